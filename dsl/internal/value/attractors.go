package value

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"sort"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

// Attractors returns the table with a row for each cycle of a system, by
// length and then basin. With an origin, the rows name the states.
func Attractors(ctx context.Context, s solver.System, origin *format.Origin) (Value, error) {
	if origin == nil {
		return budget.Await(ctx, func() Value { return newUnnamedAttractors(s) })
	}
	cycles, err := origin.Attractors(ctx)
	if err != nil {
		return nil, err
	}
	a := namedAttractors{system: s, origin: origin, cycles: cycles}
	header := []string{"length", "basin", "states"}
	for _, gene := range origin.Genes() {
		for slices.Contains(header, gene) {
			gene += "_"
		}
		header = append(header, gene)
	}
	a.Table = Table{header, len(cycles), a.row}
	return a, nil
}

// namedAttractors have their states and, for a network, a column for each gene.
type namedAttractors struct {
	Table
	system solver.System
	origin *format.Origin
	cycles []format.Attractor
}

func (a namedAttractors) row(i int) []Value {
	cycle := a.cycles[i]
	along := func(at func(state int) Value) Value {
		return window{steps{cycle.States, at}, NewInt(0), NewInt(len(cycle.States))}
	}
	row := []Value{NewInt(len(cycle.States)), NewInt(cycle.Basin), along(a.name)}
	for gene := range a.origin.Genes() {
		row = append(row, along(func(state int) Value { return NewInt(int(a.origin.Name(state)[gene] - '0')) }))
	}
	return row
}

func (a namedAttractors) name(state int) Value {
	if base, numbered := a.origin.Base(); numbered {
		return NewInt(base + state)
	}
	return String(a.origin.Name(state))
}

// steps are something about each state of a cycle, which may be too long to list.
type steps struct {
	states []uint32
	at     func(state int) Value
}

func (steps) Type() string       { return List{}.Type() }
func (s steps) Print(p *Printer) { printList(p, s) }
func (s steps) Len() *big.Int    { return big.NewInt(int64(len(s.states))) }

func (s steps) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, state := range s.states[position.Int64():] {
			if !yield(s.at(int(state))) {
				return
			}
		}
	}
}

// Document implements Documented. A network's genes are drawn, not tabled.
func (a namedAttractors) Document(ctx context.Context) (doc.Document, error) {
	const columns = 3
	brief := Table{a.Header[:columns], a.Rows, func(i int) []Value { return a.row(i)[:columns] }}
	d, err := brief.Document(ctx)
	if err != nil || a.origin.Genes() == nil {
		return d, err
	}
	grids, err := a.Draw(ctx)
	if err != nil {
		return nil, err
	}
	return append(d, Block(ctx, grids)), nil
}

// Draw implements Drawable.
func (a namedAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	if a.origin.Genes() == nil {
		return Draw(ctx, WithOrigin(a.system, a.origin))
	}
	return budget.Await(ctx, func() picture.Picture { return picture.Attractors(a.origin, a.cycles) })
}

// unnamedAttractors may be too many for an int, so they are stored by kind.
type unnamedAttractors struct {
	system solver.System
	terms  []solver.Term
	ends   []*big.Int // the position after the last copy of each term
}

func newUnnamedAttractors(s solver.System) unnamedAttractors {
	a := unnamedAttractors{system: s, terms: s.Terms()}
	slices.SortStableFunc(a.terms, func(x, y solver.Term) int { return cmp.Or(x.Length.Cmp(y.Length), x.Size.Cmp(y.Size)) })
	end := new(big.Int)
	for _, term := range a.terms {
		end = new(big.Int).Add(end, term.Count)
		a.ends = append(a.ends, end)
	}
	return a
}

func (unnamedAttractors) Type() string       { return Table{}.Type() }
func (a unnamedAttractors) Print(p *Printer) { printList(p, a) }
func (unnamedAttractors) Columns() []string  { return []string{"length", "basin"} }

func (a unnamedAttractors) Len() *big.Int {
	if len(a.ends) == 0 {
		return new(big.Int)
	}
	return a.ends[len(a.ends)-1]
}

func (a unnamedAttractors) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		at, one := new(big.Int).Set(position), big.NewInt(1)
		for i := sort.Search(len(a.ends), func(i int) bool { return a.ends[i].Cmp(at) > 0 }); i < len(a.ends); i++ {
			row := Record{"row", a.Columns(), []Value{NewBig(a.terms[i].Length), NewBig(a.terms[i].Size)}}
			for ; at.Cmp(a.ends[i]) < 0; at.Add(at, one) {
				if !yield(row) {
					return
				}
			}
		}
	}
}

func (a unnamedAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	return Draw(ctx, NewSystem(a.system))
}

func (a unnamedAttractors) Document(ctx context.Context) (doc.Document, error) {
	table, err := FirstRows(ctx, a, false)
	return doc.Document{table}, err
}
