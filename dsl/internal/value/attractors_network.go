package value

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/network"
)

// networkAttractors have their states and a column for each gene. Only their
// lengths are known beforehand: the rest of a row is pending.
type networkAttractors struct {
	rules   *network.Network
	header  []string
	lengths runs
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
	a := networkAttractors{rules: n, header: []string{"length", "basin", "states"}, hard: new(bool)}
	for _, kind := range kinds {
		a.lengths.add(NewBig(kind.Length), kind.Count)
	}
	taken := map[string]bool{"length": true, "basin": true, "states": true}
	for _, gene := range n.Genes() {
		for taken[gene] {
			gene += "_"
		}
		a.header, taken[gene] = append(a.header, gene), true
	}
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
	cells := append(make([]Value, 0, len(a.header)), length, pending{at.basin}, at.along(stateName))
	for gene := range len(a.header) - firstGene {
		cells = append(cells, at.along(func(levels []uint8) Value { return NewInt(int(levels[gene])) }))
	}
	return Record{"row", a.header, cells}
}

// stateName writes a digit for each gene, or numbers with commas if some level needs two digits.
func stateName(levels []uint8) Value {
	digits, separator := make([]string, len(levels)), ""
	for gene, level := range levels {
		digits[gene] = strconv.Itoa(int(level))
	}
	if slices.Max(levels) > 9 {
		separator = ","
	}
	return String(strings.Join(digits, separator))
}

// An attractor is what the cells of one row share.
type attractor struct {
	table networkAttractors
	index Int
	found *network.Attractor // nil until a cell needs it
}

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
		return asList(steps{a.found.Len(), func(step int) Value { return of(a.found.State(step)) }}), nil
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

// Document implements Documented. The genes are drawn, not tabled.
func (a networkAttractors) Document(ctx context.Context) (doc.Document, error) {
	*a.hard = false // the network may have learnt its basins since
	brief := a
	brief.header = a.header[:firstGene]
	table, err := FirstRows(ctx, brief, false)
	if err != nil {
		return nil, err
	}
	grids, err := a.Draw(ctx)
	if err != nil {
		return nil, err
	}
	return doc.Document{table, Block(ctx, grids)}, nil
}

// Draw implements Drawable.
func (a networkAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	indices, byBasin, err := a.drawn(ctx)
	if err != nil {
		return picture.Picture{}, err
	}
	grids := picture.Grids{Genes: a.rules.Genes(), States: a.rules.Size(), Total: a.Len(), ByBasin: byBasin}
	for _, index := range indices {
		at := &attractor{table: a, index: NewInt(index)}
		basin, err := previewed(ctx, pending{at.basin})
		if err != nil {
			return picture.Picture{}, err
		}
		drawn := picture.Attractor{Number: index + 1, Length: at.found.Len(), State: at.found.State}
		if size, known := basin.(Int); known {
			drawn.Basin = size.Big()
		}
		grids.Attractors = append(grids.Attractors, drawn)
	}
	return budget.Await(ctx, grids.Draw)
}

// drawn returns the positions of the attractors to draw, in order. They have the
// largest basins where the order of the table rests on basins, and else come first.
func (a networkAttractors) drawn(ctx context.Context) (indices []int, byBasin bool, err error) {
	if budget.States.CheckBig(a.rules.Size()) != nil {
		for i := 0; i < picture.MostGrids && NewInt(i).Cmp(NewBig(a.Len())) < 0; i++ {
			indices = append(indices, i)
		}
		return indices, false, nil
	}
	basins, err := Network{a.rules}.Basins(ctx)
	if err != nil {
		return nil, false, err
	}
	type candidate struct{ index, size int }
	var candidates []candidate
	first := 0
	for _, basin := range basins {
		count := int(basin.Count.Int64())
		for i := range min(count, picture.MostGrids) {
			candidates = append(candidates, candidate{first + i, int(basin.Size.Int64())})
		}
		first += count
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int { return y.size - x.size })
	for _, c := range candidates[:min(len(candidates), picture.MostGrids)] {
		indices = append(indices, c.index)
	}
	slices.Sort(indices)
	return indices, true, nil
}
