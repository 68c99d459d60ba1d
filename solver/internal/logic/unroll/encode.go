package unroll

import (
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/sat"
	"example.org/dds/solver/internal/meter"
)

// A table is the truth table of a function of a few variables.
type table uint64

// columns are the tables of the variables themselves.
var columns = [...]table{
	0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
	0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000,
}

func (t table) cofactors(variable int) (low, high table) {
	low, high = t&^columns[variable], t&columns[variable]
	return low | low<<(1<<variable), high | high>>(1<<variable)
}

// A cut is a wire's value as a function of a few variables of the solver.
type cut struct {
	variables []int
	table     table
}

// over returns the table of c on a list that holds all of its variables.
func (c cut) over(variables []int) table {
	if len(c.variables) == 0 {
		return c.table
	}
	last, column := len(c.variables)-1, 0
	for variables[column] != c.variables[last] {
		column++
	}
	low, high := c.table.cofactors(last)
	if low == high {
		return cut{c.variables[:last], low}.over(variables)
	}
	return cut{c.variables[:last], low}.over(variables)&^columns[column] | cut{c.variables[:last], high}.over(variables)&columns[column]
}

// An encoder writes the clauses of one step. It gives a gate a variable of its
// own only when a table would need more columns, since the fewer variables there
// are between genes, the more each conflict teaches.
type encoder struct {
	meter     *meter.Meter
	clauses   [][]sat.Literal
	variables int // in frame 0
}

// earlier is added to a bit of the step before, until the stride is known.
const earlier = 1 << 29

// encode returns the clauses that make frame 0 the successor of frame 1, and the
// number of variables in a frame. The first of those are the state's bits.
func encode(m *meter.Meter, c *circuit.Circuit) (clauses [][]sat.Literal, stride int) {
	e := &encoder{meter: m, variables: len(c.Next)}
	for bit, f := range c.Next {
		out := e.function(f)
		e.define(bit, out)
		for i, v := range out.variables {
			// A bit that can only rise, or only fall, is constant on a cycle.
			if low, high := out.table.cofactors(i); v == earlier+bit && (low == 0 || ^high == 0) {
				e.define(bit, cut{[]int{v}, columns[0]})
			}
		}
	}
	for _, clause := range e.clauses {
		for i, l := range clause {
			if l.Variable() >= earlier {
				clause[i] = l - sat.Is(earlier-e.variables, true)
			}
		}
	}
	return e.clauses, e.variables
}

func (e *encoder) function(f circuit.Function) cut {
	cuts := []cut{{}}
	for _, bit := range f.Reads {
		cuts = append(cuts, cut{[]int{earlier + bit}, columns[0]})
	}
	on := func(w circuit.Wire, variables []int) table {
		if w.Negated() {
			return ^cuts[w.Index()].over(variables)
		}
		return cuts[w.Index()].over(variables)
	}
	for _, g := range f.Gates {
		e.meter.Tick(64)
		variables := e.narrow(&cuts[g.If.Index()], &cuts[g.Yes.Index()], &cuts[g.No.Index()])
		condition := on(g.If, variables)
		cuts = append(cuts, cut{variables, condition&on(g.Yes, variables) | ^condition&on(g.No, variables)})
	}
	variables := cuts[f.Out.Index()].variables
	return cut{variables, on(f.Out, variables)}
}

// narrow returns the variables of some cuts, after naming the widest ones until
// there are few enough.
func (e *encoder) narrow(cuts ...*cut) []int {
	for {
		var variables []int
		widest, seen := cuts[0], map[int]bool{}
		for _, c := range cuts {
			if len(c.variables) > len(widest.variables) {
				widest = c
			}
			for _, v := range c.variables {
				if !seen[v] {
					seen[v], variables = true, append(variables, v)
				}
			}
		}
		if len(variables) <= len(columns) {
			return variables
		}
		e.define(e.variables, *widest)
		*widest = cut{[]int{e.variables}, columns[0]}
		e.variables++
	}
}

// define makes a variable equal to a cut.
func (e *encoder) define(variable int, c cut) {
	e.cover(c.table, c.table, c.variables, []sat.Literal{sat.Is(variable, true)})
	e.cover(^c.table, ^c.table, c.variables, []sat.Literal{sat.Is(variable, false)})
}

// cover adds a clause for each term of an irredundant sum of products between
// two tables, and returns that sum (Minato and Morreale's algorithm).
func (e *encoder) cover(least, most table, variables []int, clause []sat.Literal) table {
	e.meter.Tick(4)
	switch {
	case least == 0:
		return 0
	case ^most == 0:
		e.clauses = append(e.clauses, clause)
		return most
	}
	last := len(variables) - 1
	with := func(value bool) []sat.Literal {
		return append(clause[:len(clause):len(clause)], sat.Is(variables[last], value))
	}
	least0, least1 := least.cofactors(last)
	most0, most1 := most.cofactors(last)
	low := e.cover(least0&^most1, most0, variables[:last], with(true))
	high := e.cover(least1&^most0, most1, variables[:last], with(false))
	both := e.cover(least0&^low|least1&^high, most0&most1, variables[:last], clause)
	return low&^columns[last] | high&columns[last] | both
}
