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
	position int
	bound    word.W
	rows     []effect
	forms    []increment
	raises   []slot // become 1 when the value is above 0
	banned   slot   // if it holds 1, the value must be 0
	needs    slot   // unless it holds 1, the value must not be 0

	steps     int  // of work, to try one value
	closes    bool // it is the last variable of some row
	nonlinear bool
	leads     bool // it has twins

	// The rest is set by devices.
	builder    builder // nil for a list
	proposers  []proposer
	guards     []guard
	blank      *mdd.Level // what its level starts as; nil for a List
	solved     bool       // the builder finds its values without trying others
	ownSharing bool       // the builder shares its nodes, so the walk does not
	absorbed   bool       // the level before sets it, and it has none of its own
}

// isUnclaimed reports whether the walk would try every value of a variable that
// is in some row, and ends none.
func (c *choice) isUnclaimed() bool {
	return len(c.rows) > 0 && !c.closes && c.builder == nil && c.proposers == nil
}

// An effect is what a variable takes from a row.
type effect struct {
	row         slot
	coefficient word.W
	terms       []*term // those that hold the variable
	closes      bool
	laterGCD    word.W // of the coefficients of the row's later variables
	filters     []filter

	room word.W // while the variable is being chosen: the row with its terms given back
}

// isPower reports whether the variable is in the row only under one plain power.
func (f *effect) isPower() bool {
	return f.coefficient == 0 && len(f.terms) == 1 && len(f.terms[0].factors) == 1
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
	last     int // the position of the last variable of the form
}

// A life says when a slot matters: from after the variable at position first
// is set until that at position last is.
type life struct {
	first, last int
	most        word.W
}

// A plan is a block prepared for the search.
type plan struct {
	meter   *meter.Meter
	words   *word.Table
	choices []choice     // by position
	state   []word.W     // at the root
	lives   []life       // by slot
	rows    []plannedRow // by rising number, in consecutive slots

	positions []int // scratch for addRow
}

type plannedRow struct {
	given      *Row
	number     int // in the problem
	slot       slot
	terms      []term
	lastLinear int // the position of the last variable with an entry, or -1
}

func (pl *plan) rowIndex(s slot) int { return int(s - pl.rows[0].slot) }

func (pl *plan) hasTerms() bool {
	return slices.ContainsFunc(pl.rows, func(r plannedRow) bool { return len(r.terms) > 0 })
}

func newPlan(m *meter.Meter, p *Problem, b *block, words *word.Table, devices []device) *plan {
	pl := &plan{meter: m, words: words, choices: make([]choice, len(b.variables)), rows: make([]plannedRow, 0, len(b.rows))}
	pl.state, pl.lives = make([]word.W, 0, 4*len(b.rows)), make([]life, 0, 4*len(b.rows))
	for i, v := range b.variables {
		pl.choices[i] = choice{
			variable: v, position: i, bound: words.Word(p.Variables[v].Bound), nonlinear: b.nonlinear[v], leads: b.twins.of[v] != nil,
			rows: make([]effect, 0, len(b.rowsOf[v])), banned: noSlot, needs: noSlot,
		}
		if b.nonlinear[v] {
			pl.choices[i].forms = make([]increment, 0, min(len(b.rowsOf[v]), 16))
		}
	}
	pl.addForms(p, b)
	for _, r := range b.rows {
		pl.addRow(p, b, r)
	}
	pl.addGroups(p, b)
	pl.addConflicts(b)
	for _, d := range devices {
		d.attach(pl)
	}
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

func (pl *plan) addRow(p *Problem, b *block, r int) {
	row, forms, lastLinear := &p.Rows[r], b.forms, -1
	right := pl.words.Word(row.Right)
	s := pl.addSlot(right, right)
	positions := pl.positions[:0]
	effectOf := func(v int) *effect {
		pl.meter.Tick(4)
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
		lastLinear = max(lastLinear, b.position[e.Variable])
	}
	terms := make([]term, len(row.Terms))
	for i, given := range row.Terms {
		t := &terms[i]
		t.coefficient, t.factors = pl.words.Word(given.Coefficient), make([]factor, len(given.Factors))
		for j, f := range given.Factors {
			t.factors[j], t.last = factor{forms[f.Form].slot, f.Exponent, forms[f.Form].last}, max(t.last, forms[f.Form].last)
			for _, e := range p.Forms[f.Form] {
				own := effectOf(e.Variable)
				if len(own.terms) == 0 || own.terms[len(own.terms)-1] != t {
					own.terms = append(own.terms, t)
				}
			}
		}
		for _, f := range t.factors {
			pl.touch(f.form, t.last)
		}
	}
	slices.Sort(positions)
	pl.positions, pl.rows = positions, append(pl.rows, plannedRow{row, r, s, terms, lastLinear})
	pl.noteLater(positions)
}

// noteLater tells the variables of the row just added, which are at these rising
// positions, what comes after them in it.
func (pl *plan) noteLater(positions []int) {
	var gcd word.W
	for i, position := range slices.Backward(positions) {
		c := &pl.choices[position]
		f := &c.rows[len(c.rows)-1]
		f.closes, f.laterGCD = i == len(positions)-1, gcd
		c.closes = c.closes || f.closes
		gcd = pl.words.GCD(gcd, f.coefficient)
		for _, t := range f.terms {
			gcd = pl.words.GCD(gcd, t.coefficient)
		}
	}
}
