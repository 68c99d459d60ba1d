package value

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"example.org/dds/solver/network"
)

// networkAttractors have their states and a column for each gene. Only their
// lengths are known beforehand: the rest of a row is pending.
type networkAttractors struct {
	rules   *network.Network
	header  []string
	lengths runs
	name    func(levels []uint8) Value
	// hard is set once a display has given up on a basin, so that it does not
	// spend the same effort on every row. A basin that is found clears it.
	hard *bool
}

// firstGene is the column after length, basin and states.
const firstGene = 3

func newNetworkAttractors(ctx context.Context, n *network.Network, system Dynamics) (Value, error) {
	cycles, err := system.Cycles(ctx)
	if err != nil {
		return nil, err
	}
	kinds, err := System{system: cycles}.Basins(ctx)
	if err != nil {
		return nil, err
	}
	a := networkAttractors{rules: n, header: []string{"length", "basin", "states"}, name: stateNamer(n), hard: new(bool)}
	for _, kind := range kinds {
		a.lengths.add(NewBig(kind.Length), kind.Count)
	}
	a.header = withGenes(a.header, n)
	return a, nil
}

func (networkAttractors) Type() string        { return Table{}.Type() }
func (a networkAttractors) Print(p *Printer)  { printList(p, a) }
func (a networkAttractors) Columns() []string { return a.header }
func (a networkAttractors) Len() *big.Int     { return a.lengths.Len() }

func (a networkAttractors) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		index := NewBig(position)
		for length := range a.lengths.From(position) {
			if !yield(a.row(&attractor{table: a, index: index}, length)) {
				return
			}
			index = index.Add(NewInt(1))
		}
	}
}

func (a networkAttractors) row(at *attractor, length Value) Record {
	cells := append(make([]Value, 0, len(a.header)), length, pending{at.basin}, at.along(a.name))
	for gene := range len(a.header) - firstGene {
		cells = append(cells, at.along(func(levels []uint8) Value { return NewInt(int(levels[gene])) }))
	}
	return Record{Kind: "row", Names: a.header, Values: cells, owner: at}
}

// An attractor is what the cells of one row share.
type attractor struct {
	table networkAttractors
	index Int
	found *network.Attractor // nil until a cell needs it

	step   int
	levels []uint8 // at that step, since a row for it reads them gene by gene
}

func (a *attractor) state(step int) []uint8 {
	if a.levels == nil || a.step != step {
		a.step, a.levels = step, a.found.State(step)
	}
	return a.levels
}

func (*attractor) Type() string       { return "attractor" }
func (a *attractor) Print(p *Printer) { p.Textf("#%v", a.index.Big()) }

func (a *attractor) find(ctx context.Context) (err error) {
	if a.found == nil {
		a.found, err = a.table.rules.Attractor(ctx, a.index.Big())
	}
	return advise(a.table.rules, err, "this needed the states of an attractor; cycles(b) and len(attractors(b)) count them without")
}

// along returns the cell that lists something about each state of the cycle.
func (a *attractor) along(of func(levels []uint8) Value) pending {
	return pending{func(ctx context.Context, _ bool) (Value, error) {
		if err := a.find(ctx); err != nil {
			return nil, err
		}
		return asList(steps{a.found.Len(), func(step int) Value { return of(a.state(step)) }}), nil
	}}
}

func (a *attractor) basin(ctx context.Context, briefly bool) (Value, error) {
	if err := a.find(ctx); err != nil {
		return nil, err
	}
	if briefly && *a.table.hard {
		return nil, network.ErrNotComputed
	} else if briefly {
		ctx = network.Briefly(ctx)
	}
	size, err := a.found.Basin(ctx)
	*a.table.hard = errors.Is(err, network.ErrNotComputed)
	if err != nil {
		return nil, advise(a.table.rules, err, withoutBasins)
	}
	return NewBig(size), nil
}
