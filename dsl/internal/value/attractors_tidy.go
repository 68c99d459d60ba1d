package value

import (
	"context"
	"iter"
	"math/big"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

// tidyAttractors have a row for each state on a cycle, and no lists in their cells.
type tidyAttractors struct {
	attractors Tabular
	cycles     solver.System
	header     []string
	rules      *network.Network // or nil
}

// TidyAttractors returns the table with a row for each state on a cycle of a system.
func TidyAttractors(ctx context.Context, d Dynamics) (Value, error) {
	attractors, err := Attractors(ctx, d)
	if err != nil {
		return nil, err
	}
	t := tidyAttractors{attractors: attractors.(Tabular), rules: RulesOf(d), header: []string{"attractor", "step", "length", "basin"}}
	switch attractors.(type) {
	case networkAttractors:
		t.header = withGenes(t.header, t.rules)
	case namedAttractors:
		t.header = append(t.header, "state")
	}
	t.cycles, err = d.Cycles(ctx)
	return t, err
}

func (tidyAttractors) Type() string        { return Table{}.Type() }
func (t tidyAttractors) Print(p *Printer)  { printList(p, t) }
func (t tidyAttractors) Columns() []string { return t.header }
func (t tidyAttractors) Len() *big.Int     { return t.cycles.Size() }

func (t tidyAttractors) Document(ctx context.Context) (doc.Document, error) {
	table, err := FirstRows(ctx, t, false)
	return append(doc.Document{table}, held(t.rules)...), err
}

func (t tidyAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	return Draw(ctx, t.attractors)
}

// locate returns the attractor and the step of a row. Attractors go by length, as terms do.
func (t tidyAttractors) locate(position *big.Int) (index, step *big.Int) {
	index, step = new(big.Int), new(big.Int).Set(position)
	for _, term := range t.cycles.Terms() {
		passed := new(big.Int).Quo(step, term.Length)
		isHere := passed.Cmp(term.Count) < 0
		if !isHere {
			passed.Set(term.Count)
		}
		index.Add(index, passed)
		step.Sub(step, passed.Mul(passed, term.Length))
		if isHere {
			break
		}
	}
	return index, step
}

func (t tidyAttractors) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		first, firstStep := t.locate(position)
		index, step := NewBig(first), NewBig(firstStep)
		for row := range t.attractors.From(first) {
			cycle := row.(Record)
			for length := cycle.Values[0].(Int); step.Cmp(length) < 0; step = step.Add(NewInt(1)) {
				if !yield(newRow(t.header, t.cells(cycle, index, step))) {
					return
				}
			}
			index, step = index.Add(NewInt(1)), Int{}
		}
	}
}

// cells takes one step from each list in the row of a cycle.
func (t tidyAttractors) cells(cycle Record, index, step Int) []Value {
	cells := append(make([]Value, 0, len(t.header)), index, step, cycle.Values[0], cycle.Values[1])
	for _, along := range cycle.Values[len(cycle.Values)-(len(t.header)-len(cells)):] {
		cells = append(cells, pending{func(ctx context.Context, _ bool) (Value, error) {
			steps, err := settled(ctx, along)
			if err != nil {
				return nil, err
			}
			return Index(ctx, steps, step)
		}})
	}
	return cells
}
