package value

import (
	"context"
	"iter"
	"math/big"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver/format"
)

// Attractors returns the table with a row for each cycle of a system, by rising
// length. If the system came with states of its own, the rows name them.
func Attractors(ctx context.Context, d Dynamics) (Value, error) {
	if n := networkOf(d); n != nil {
		return newNetworkAttractors(ctx, n, d)
	}
	if states := originOf(d).states; states != nil {
		return newNamedAttractors(ctx, states, d)
	}
	basins, err := d.Basins(ctx)
	if err != nil {
		return nil, err
	}
	a := unnamedAttractors{system: d}
	for _, basin := range basins {
		a.add(newRow(a.Columns(), []Value{NewBig(basin.Length), NewBig(basin.Size)}), basin.Count)
	}
	return a, nil
}

// unnamedAttractors have only their lengths and basins.
type unnamedAttractors struct {
	runs
	system Dynamics
}

func (unnamedAttractors) Type() string      { return Table{}.Type() }
func (unnamedAttractors) Columns() []string { return []string{"length", "basin"} }

func (a unnamedAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	return Draw(ctx, a.system)
}

func (a unnamedAttractors) Document(ctx context.Context) (doc.Document, error) {
	table, err := FirstRows(ctx, a, false)
	return append(doc.Document{table}, held(RulesOf(a.system))...), err
}

// namedAttractors also have their states.
type namedAttractors struct {
	Table
	system Dynamics
}

func newNamedAttractors(ctx context.Context, states *format.Origin, system Dynamics) (Value, error) {
	cycles, err := states.Attractors(ctx)
	if err != nil {
		return nil, err
	}
	row := func(i int) []Value {
		cycle := cycles[i].States
		name := func(step int) Value { return ownName(states, int(cycle[step])) }
		return []Value{NewInt(len(cycle)), NewInt(cycles[i].Basin), asList(steps{len(cycle), name})}
	}
	return namedAttractors{Table{[]string{"length", "basin", "states"}, len(cycles), row}, system}, nil
}

// ownName returns the name or the number that a state came with.
func ownName(states *format.Origin, state int) Value {
	if base, numbered := states.Base(); numbered {
		return NewInt(base + state)
	}
	return String(states.Name(state))
}

func (a namedAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	return Draw(ctx, a.system)
}

// steps are something about each state of a cycle, which may be too long to list.
type steps struct {
	length int
	at     func(step int) Value
}

func (steps) Type() string       { return List{}.Type() }
func (s steps) Print(p *Printer) { printList(p, s) }
func (s steps) Len() *big.Int    { return big.NewInt(int64(s.length)) }

func (s steps) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for step := int(position.Int64()); step < s.length && yield(s.at(step)); {
			step++
		}
	}
}
