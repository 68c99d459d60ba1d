package search

import (
	"cmp"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A variable is the twin of a leader if one copy of it does just what some
// copies of the leader do, as C(3) and C(1) do beside a coefficient C(3). The
// search leaves twins out, and the leader's value is split among them afterwards.
// So a row that forces their total does not have to try each way to make it.
//
// A leader's bound holds for the total, since it could take all of that itself.
// Finding twins takes one sort of the problem's columns.
type twins struct {
	of     map[int][]Entry // by leader, each twin with the copies that it is worth
	isTwin []bool          // by variable; nil if there are none
}

// A column lists what a variable does, in lowest terms.
type column struct {
	variable int
	group    int // if it must not be 0, and otherwise -1
	scale    nat.N
	uses     []use
}

// A use is an entry in a row or a form, or a conflict, whose amount is 0.
type use struct {
	place  int
	amount nat.N
}

func (c *column) compare(d *column) int {
	return cmp.Or(c.group-d.group, len(c.uses)-len(d.uses), slices.CompareFunc(c.uses, d.uses, func(a, b use) int {
		return cmp.Or(a.place-b.place, a.amount.Cmp(b.amount))
	}))
}

func findTwins(m *meter.Meter, p *Problem) (t twins) {
	columns := tiedColumns(m, p)
	slices.SortFunc(columns, func(c, d *column) int {
		m.Tick(4)
		return cmp.Or(c.compare(d), c.scale.Cmp(d.scale), c.variable-d.variable)
	})
	var leader *column
	for _, c := range columns {
		if leader == nil || leader.compare(c) != 0 {
			leader = c
		} else if copies, rest := c.scale.DivMod(leader.scale); rest.IsZero() && !leader.isBetterPaired(p, copies) {
			if t.isTwin == nil {
				t = twins{map[int][]Entry{}, make([]bool, len(p.Variables))}
			}
			t.of[leader.variable], t.isTwin[c.variable] = append(t.of[leader.variable], Entry{c.variable, copies}), true
		}
	}
	return t
}

// isBetterPaired reports whether a leader should do without a twin that is worth
// so many copies. A leader cannot be in a pair, which takes any number of values
// at once, so merging could cost that many times more than it saves.
func (c *column) isBetterPaired(p *Problem, copies nat.N) bool {
	const fewCopies = 16
	isPrivate := len(c.uses) == 1 && c.uses[0].place < len(p.Rows)
	return isPrivate && copies.Int() > fewCopies
}

// tiedColumns returns the columns of the variables that are in a row with terms,
// or in a group that must not be 0. Convolving serves the others as they are.
func tiedColumns(m *meter.Meter, p *Problem) (tied []*column) {
	if len(p.Forms)+len(p.Nonzero) == 0 {
		return nil
	}
	columns, isTied := make([]column, len(p.Variables)), make([]bool, len(p.Variables))
	add := func(v, place int, amount nat.N) {
		c := &columns[v]
		m.Tick(2)
		if c.uses == nil {
			c.uses = make([]use, 0, min(len(p.Rows), 8))
		}
		if last := len(c.uses) - 1; last >= 0 && c.uses[last].place == place {
			c.uses[last].amount = c.uses[last].amount.Add(amount)
		} else {
			c.uses = append(c.uses, use{place, amount})
		}
	}
	for r, row := range p.Rows {
		for _, e := range row.Linear {
			add(e.Variable, r, e.Coefficient)
			isTied[e.Variable] = isTied[e.Variable] || len(row.Terms) > 0
		}
	}
	for f, form := range p.Forms {
		for _, e := range form {
			add(e.Variable, len(p.Rows)+f, e.Coefficient)
			isTied[e.Variable] = true
		}
	}
	for _, pair := range p.Conflicts {
		add(pair[0], -1-pair[1], nat.N{})
		add(pair[1], -1-pair[0], nat.N{})
	}
	tied = make([]*column, 0, len(columns))
	nonzero := slices.Sorted(slices.Values(p.Nonzero))
	for v := range columns {
		c := &columns[v]
		c.variable, c.group = v, p.Variables[v].Group
		if _, found := slices.BinarySearch(nonzero, c.group); !found {
			c.group = -1
		}
		if (isTied[v] || c.group >= 0) && c.reduce(m) {
			tied = append(tied, c)
		}
	}
	return tied
}

// reduce puts a column in order and in lowest terms, unless it has no amounts.
func (c *column) reduce(m *meter.Meter) bool {
	slices.SortFunc(c.uses, func(a, b use) int { return a.place - b.place })
	for _, u := range c.uses {
		c.scale = nat.MeteredGCD(m, u.amount, c.scale)
	}
	if c.scale.IsZero() {
		return false
	}
	for i := range c.uses {
		c.uses[i].amount = c.uses[i].amount.Div(c.scale)
	}
	return true
}

func (t twins) has(v int) bool { return t.isTwin != nil && t.isTwin[v] }

// start returns the copies that a variable has from the start, its twins' included.
func (t twins) start(p *Problem, v int) (copies nat.N) {
	for _, present := range p.Present {
		if present == v {
			copies = copies.Add(nat.One)
		} else if i := slices.IndexFunc(t.of[v], func(e Entry) bool { return e.Variable == present }); i >= 0 {
			copies = copies.Add(t.of[v][i].Coefficient)
		}
	}
	return copies
}

// leftOut returns the problem in which no twin does anything.
func (t twins) leftOut(m *meter.Meter, p *Problem) *Problem {
	if t.isTwin == nil {
		return p
	}
	without := func(entries []Entry) []Entry {
		m.Tick(len(entries))
		return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return t.isTwin[e.Variable] })
	}
	q := *p
	q.Forms, q.Rows = slices.Clone(p.Forms), slices.Clone(p.Rows)
	for f := range q.Forms {
		q.Forms[f] = without(q.Forms[f])
	}
	for r := range q.Rows {
		q.Rows[r].Linear = without(q.Rows[r].Linear)
	}
	if len(p.Present) > 0 { // the copy that a twin must have is beyond its leader's bound
		q.Variables = slices.Clone(p.Variables)
		for v := range t.of {
			q.Variables[v].Bound = q.Variables[v].Bound.Add(t.start(p, v))
		}
	}
	q.Conflicts = slices.DeleteFunc(slices.Clone(p.Conflicts), func(pair [2]int) bool { return t.isTwin[pair[0]] || t.isTwin[pair[1]] })
	return &q
}
