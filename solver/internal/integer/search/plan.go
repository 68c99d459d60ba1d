package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
)

// The state of the search is a slice of slots. With every open variable taken
// as 0, a slot holds one of:
//
//   - what a row still lacks of its right side
//   - the value of a form
//   - 1 if a group that must not be 0 has a variable above 0
//   - 1 if a conflict has ruled out an open variable
type slot = int32

const noSlot slot = -1

// A choice says how setting one variable changes the state.
type choice struct {
	variable int
	bound    word.W
	rows     []effect
	forms    []increment
	floors   []flooredRow
	raises   []slot // become 1 when the value is above 0
	banned   slot   // if it holds 1, the value must be 0
	needs    slot   // unless it holds 1, the value must not be 0

	steps     int  // of work, to try one value
	closes    bool // it is the last variable of some row
	nonlinear bool
	leads     bool // it has twins
	divisor   *divisorRule
	derived   *derivedRow
}

// An effect is what a variable takes from a row.
type effect struct {
	row         slot
	coefficient word.W
	terms       []*term // those that hold the variable
	closes      bool
	modulus     word.W  // above 1, it must divide what the row then lacks
	power       []*term // if set, the one power that must then fill the row

	room word.W // while the variable is being chosen: the row with its terms given back
}

type increment struct {
	form        slot
	coefficient word.W
	before      word.W // while the variable is being chosen
}

// increment returns what the variable adds to one of its forms.
func (c *choice) increment(form slot) *increment {
	return &c.forms[slices.IndexFunc(c.forms, func(f increment) bool { return f.form == form })]
}

type term struct {
	coefficient word.W
	factors     []factor
	last        int // the position of its last variable
}

type factor struct {
	form     slot
	exponent int
}

// A life says when a slot matters: from after the variable at position first
// is set until that at position last is.
type life struct {
	first, last int
	most        word.W
}

// A plan is a block prepared for the search.
type plan struct {
	words   *word.Table
	choices []choice // by position
	state   []word.W // at the root
	lives   []life   // by slot
	tail    int      // the position of the sparse tail

	termLists slab[*term]
	terms     slab[term]
	factors   slab[factor]
	positions []int
}

func newPlan(m *meter.Meter, p *Problem, b *block, words *word.Table) *plan {
	pl := &plan{words: words, choices: make([]choice, len(b.variables))}
	pl.state, pl.lives = make([]word.W, 0, 4*len(b.rows)), make([]life, 0, 4*len(b.rows))
	var effects slab[effect]
	var increments slab[increment]
	for i, v := range b.variables {
		pl.choices[i] = choice{
			variable: v, bound: words.Word(p.Variables[v].Bound), nonlinear: b.nonlinear[v], leads: b.twins.of[v] != nil,
			rows: effects.cut(len(b.rowsOf[v])), banned: noSlot, needs: noSlot,
		}
		if b.nonlinear[v] {
			pl.choices[i].forms = increments.cut(min(len(b.rowsOf[v]), 16))
		}
	}
	pl.addForms(p, b)
	firstRow := slot(len(pl.state))
	for _, r := range b.rows {
		pl.addRow(m, p, b, &p.Rows[r], b.forms)
	}
	pl.addFloors(p, b, firstRow)
	pl.addGroups(p, b)
	pl.addConflicts(m, b)
	pl.eliminate(m)
	pl.tail = pl.sparseTail()
	for i := range pl.choices {
		pl.choices[i].countSteps()
	}
	return pl
}

func (c *choice) countSteps() {
	c.steps = 2
	for i := range c.rows {
		c.steps += max(1, len(c.rows[i].terms))
	}
}

func (pl *plan) addSlot(value, most word.W) slot {
	pl.state, pl.lives = append(pl.state, value), append(pl.lives, life{len(pl.choices), -1, most})
	return slot(len(pl.state) - 1)
}

func (pl *plan) touch(s slot, position int) {
	l := &pl.lives[s]
	l.first, l.last = min(l.first, position), max(l.last, position)
}

type plannedForm struct {
	plan *plan // a block can be planned more than once
	slot slot
	last int // the position of its last variable
}

func (pl *plan) addForms(p *Problem, b *block) {
	for _, r := range b.rows {
		for _, t := range p.Rows[r].Terms {
			for _, f := range t.Factors {
				if b.forms[f.Form].plan != pl {
					b.forms[f.Form] = pl.addForm(b, p.Forms[f.Form])
				}
			}
		}
	}
}

func (pl *plan) addForm(b *block, entries []Entry) plannedForm {
	s := pl.addSlot(0, 0)
	for _, e := range entries {
		c, coefficient := &pl.choices[b.position[e.Variable]], pl.words.Word(e.Coefficient)
		c.forms = append(c.forms, increment{form: s, coefficient: coefficient})
		pl.touch(s, b.position[e.Variable])
		pl.lives[s].most = pl.words.Add(pl.lives[s].most, pl.words.Mul(coefficient, c.bound))
	}
	return plannedForm{pl, s, pl.lives[s].last}
}

func (pl *plan) addRow(m *meter.Meter, p *Problem, b *block, row *Row, forms []plannedForm) {
	right := pl.words.Word(row.Right)
	s := pl.addSlot(right, right)
	positions := pl.positions[:0]
	effectOf := func(v int) *effect {
		m.Tick(4)
		c := &pl.choices[b.position[v]]
		if len(c.rows) == 0 || c.rows[len(c.rows)-1].row != s {
			c.rows, positions = append(c.rows, effect{row: s}), append(positions, b.position[v])
			pl.touch(s, b.position[v])
		}
		return &c.rows[len(c.rows)-1]
	}
	for _, e := range row.Linear {
		f := effectOf(e.Variable)
		f.coefficient = pl.words.Add(f.coefficient, pl.words.Word(e.Coefficient))
	}
	terms := pl.terms.cut(len(row.Terms))[:len(row.Terms)]
	for i, given := range row.Terms {
		t := &terms[i]
		t.coefficient, t.factors = pl.words.Word(given.Coefficient), pl.factors.cut(len(given.Factors))[:len(given.Factors)]
		for j, f := range given.Factors {
			t.factors[j], t.last = factor{forms[f.Form].slot, f.Exponent}, max(t.last, forms[f.Form].last)
			for _, e := range p.Forms[f.Form] {
				if f := effectOf(e.Variable); f.terms == nil {
					f.terms = append(pl.termLists.cut(2), t)
				} else if f.terms[len(f.terms)-1] != t {
					f.terms = append(f.terms, t)
				}
			}
		}
		for _, f := range t.factors {
			pl.touch(f.form, t.last)
		}
	}
	slices.Sort(positions)
	pl.positions = positions
	pl.addLookahead(positions, terms, forms, row)
}

func (pl *plan) addGroups(p *Problem, b *block) {
	flags := map[int]slot{}
	for position, v := range slices.Backward(b.variables) {
		group, c := p.Variables[v].Group, &pl.choices[position]
		if !b.nonzero[group] {
			continue
		}
		flag, seen := flags[group]
		if seen {
			c.raises = append(c.raises, flag)
		} else {
			flag = pl.addSlot(0, 1)
			flags[group], c.needs = flag, flag
		}
		pl.touch(flag, position)
	}
}

func (pl *plan) addConflicts(m *meter.Meter, b *block) {
	for _, pair := range b.conflicts {
		m.Tick(4)
		u, v := b.position[pair[0]], b.position[pair[1]]
		earlier, later := &pl.choices[min(u, v)], &pl.choices[max(u, v)]
		if later.banned == noSlot {
			later.banned = pl.addSlot(0, 1)
		}
		earlier.raises = append(earlier.raises, later.banned)
		pl.touch(later.banned, u)
		pl.touch(later.banned, v)
	}
}

// kind returns how to store the choice at a position.
func (pl *plan) kind(position int) mdd.Kind {
	c := &pl.choices[position]
	// States meet along a chain only if its forms already have other variables.
	startsForm := slices.ContainsFunc(c.forms, func(f increment) bool { return pl.lives[f.form].first == position })
	if c.closes || c.isForced() || c.divisor != nil || startsForm || len(c.rows) == 0 || position >= pl.tail {
		return mdd.List
	}
	if next := &pl.choices[position+1]; c.isPrivate() && next.isPrivate() && next.closes && next.rows[0].row == c.rows[0].row {
		return mdd.Pair
	}
	return mdd.Chain
}

// isPrivate reports whether the variable is just one entry of one row.
func (c *choice) isPrivate() bool {
	return len(c.rows) == 1 && !c.nonlinear && !c.leads && c.banned == noSlot
}

// isForced reports whether a division gives the variable's only possible value.
func (c *choice) isForced() bool { return c.closes && !c.nonlinear || c.derived != nil }
