package dd

// Choose returns the diagram that is yes within a set, and no outside it.
func (d *Manager) Choose(set, yes, no Node) Node {
	switch {
	case set == True || yes == no:
		return yes
	case set == False:
		return no
	case (yes == True || yes == set) && (no == False || no == set):
		return set
	}
	if f, known := d.recall(set, yes, no|opChoose); known {
		return f
	}
	level := min(d.nodes[set].level, d.nodes[yes].level, d.nodes[no].level)
	set0, set1 := d.cofactors(set, level)
	yes0, yes1 := d.cofactors(yes, level)
	no0, no1 := d.cofactors(no, level)
	return d.remember(set, yes, no|opChoose, d.Node(level, d.Choose(set0, yes0, no0), d.Choose(set1, yes1, no1)))
}

// Not returns the complement of a set.
func (d *Manager) Not(f Node) Node { return d.Choose(f, False, True) }

// And returns the intersection of two sets.
func (d *Manager) And(f, g Node) Node { return d.Choose(min(f, g), max(f, g), False) }

// Or returns the union of two sets.
func (d *Manager) Or(f, g Node) Node { return d.Choose(min(f, g), True, max(f, g)) }

// Without returns f, but False within a set.
func (d *Manager) Without(f, set Node) Node { return d.Choose(set, False, f) }

// Same returns the set of the states that are in both sets or in neither.
func (d *Manager) Same(f, g Node) Node { return d.Choose(f, g, d.Not(g)) }

// Constrain returns a diagram that equals f within a set, which must not be
// empty, and is often smaller. It is f after a map of all states into the set,
// so it commutes with the other operations (the generalised cofactor of Coudert
// and Madre, 1990).
func (d *Manager) Constrain(f, set Node) Node {
	if set == True || d.IsBag(f) {
		return f
	}
	if result, known := d.recall(f, set, opConstrain); known {
		return result
	}
	level := min(d.nodes[f].level, d.nodes[set].level)
	f0, f1 := d.cofactors(f, level)
	set0, set1 := d.cofactors(set, level)
	var result Node
	switch {
	case set0 == False:
		result = d.Constrain(f1, set1)
	case set1 == False:
		result = d.Constrain(f0, set0)
	default:
		result = d.Node(level, d.Constrain(f0, set0), d.Constrain(f1, set1))
	}
	return d.remember(f, set, opConstrain, result)
}

// Compose returns f with each bit b replaced by the set with[b]. It takes one
// Choose for each node of f.
func (d *Manager) Compose(f Node, with []Node) Node {
	known := map[Node]Node{}
	var compose func(f Node) Node
	compose = func(f Node) Node {
		n := d.nodes[f]
		if n.level == bottom {
			return f
		}
		result, found := known[f]
		if found {
			return result
		}
		d.meter.Tick(stepsPerVisit)
		switch set := with[n.level/2]; set {
		case False:
			result = compose(n.low)
		case True:
			result = compose(n.high)
		default:
			result = d.Choose(set, compose(n.high), compose(n.low))
		}
		known[f] = result
		return result
	}
	return compose(f)
}
