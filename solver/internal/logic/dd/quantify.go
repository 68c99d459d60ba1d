package dd

import "slices"

// Variables returns the set in which the variables at some levels are all 1,
// which is how they are named to [Manager.Exists] and [Manager.Sum].
func (d *Manager) Variables(levels []Level) Node {
	all := True
	for _, level := range slices.Backward(slices.Sorted(slices.Values(levels))) {
		all = d.Node(level, False, all)
	}
	return all
}

// Exists returns the set in which some values of the variables satisfy both f
// and g. Its cost can be exponential in the number of variables.
func (d *Manager) Exists(variables, f, g Node) Node {
	f, g = min(f, g), max(f, g)
	if f == False || g == True {
		return f
	}
	level := min(d.nodes[f].level, d.nodes[g].level)
	for d.nodes[variables].level < level {
		variables = d.nodes[variables].high
	}
	if variables == True {
		return d.And(f, g)
	}
	if result, known := d.recall(f, g, variables|opExists); known {
		return result
	}
	f0, f1 := d.cofactors(f, level)
	g0, g1 := d.cofactors(g, level)
	result := d.Exists(variables, f0, g0)
	switch {
	case d.nodes[variables].level != level:
		result = d.Node(level, result, d.Exists(variables, f1, g1))
	case result != True:
		result = d.Or(result, d.Exists(variables, f1, g1))
	}
	return d.remember(f, g, variables|opExists, result)
}

// Sum adds the bags of f, within a set, over all values of the variables. Its
// cost can be exponential in their number.
func (d *Manager) Sum(variables, f, set Node) Node {
	if f == False || set == False {
		return False
	}
	if variables == True {
		return d.Choose(set, f, False)
	}
	if result, known := d.recall(f, set, variables|opSum); known {
		return result
	}
	first := d.nodes[variables]
	level := min(d.nodes[f].level, d.nodes[set].level, first.level)
	f0, f1 := d.cofactors(f, level)
	set0, set1 := d.cofactors(set, level)
	var result Node
	if level == first.level {
		result = d.Add(d.Sum(first.high, f0, set0), d.Sum(first.high, f1, set1))
	} else {
		result = d.Node(level, d.Sum(variables, f0, set0), d.Sum(variables, f1, set1))
	}
	return d.remember(f, set, variables|opSum, result)
}

// Advance returns f with the next value of each bit as its present one. It
// must not depend on both values of one bit.
func (d *Manager) Advance(f Node) Node {
	n := d.nodes[f]
	if n.level == bottom {
		return f
	}
	if result, known := d.recall(f, False, opRename); known {
		return result
	}
	return d.remember(f, False, opRename, d.Node(n.level&^1, d.Advance(n.low), d.Advance(n.high)))
}
