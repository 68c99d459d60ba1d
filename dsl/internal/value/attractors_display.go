package value

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver/budget"
)

// chosenAttractors are rows from the attractors of one network, to be shown.
type chosenAttractors struct {
	table networkAttractors
	rows  Sequence // the table, or a slice or a list of its rows
}

// attractorsIn recognises a row of a network's attractors, or a list of such rows.
func attractorsIn(v Value) (chosen chosenAttractors, ok bool) {
	if row, isRow := v.(Record); isRow {
		v = List{items: []Value{row}}
	}
	rows, isList := IsList(v)
	if !isList || Columns(v) == nil {
		return chosen, false
	}
	for row := range All(rows) {
		at, isAttractor := row.(Record).owner.(*attractor)
		if !isAttractor || ok && at.table.rules != chosen.table.rules {
			return chosen, false
		}
		chosen, ok = chosenAttractors{at.table, rows}, true
		if _, isStored := v.(List); !isStored { // a slice has one source
			break
		}
	}
	return chosen, ok
}

// Document implements Documented.
func (a networkAttractors) Document(ctx context.Context) (doc.Document, error) {
	return chosenAttractors{a, a}.Document(ctx)
}

// Draw implements Drawable.
func (a networkAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	return chosenAttractors{a, a}.Draw(ctx)
}

// Document draws the genes, and tables the rest.
func (c chosenAttractors) Document(ctx context.Context) (doc.Document, error) {
	grids, err := c.grids(ctx)
	if err != nil {
		return nil, err
	}
	drawing, err := budget.Await(ctx, grids.Draw)
	if err != nil {
		return nil, err
	}
	table, err := FirstRows(ctx, briefAttractors{c.rows}, false)
	if grids.ByBasin && c.rows.Len().Cmp(big.NewInt(int64(len(table.Rows)))) > 0 {
		var largest []string
		for _, a := range grids.Attractors[:min(len(grids.Attractors), firstRows)] {
			largest = append(largest, fmt.Sprintf("#%v (%s)", a.Index, picture.Share(a.Basin, grids.States)))
		}
		table.Note += " The largest basins are those of " + Names(largest) + "."
	}
	return slices.Concat(doc.Document{Block(ctx, drawing), table}, held(c.table.rules)), err
}

// Draw implements Drawable.
func (c chosenAttractors) Draw(ctx context.Context) (picture.Picture, error) {
	grids, err := c.grids(ctx)
	if err != nil {
		return picture.Picture{}, err
	}
	return budget.Await(ctx, grids.Draw)
}

// briefAttractors have their index and their share of the states, and no genes.
type briefAttractors struct{ Sequence }

func (briefAttractors) Columns() []string { return []string{"#", "length", "basin", "share", "states"} }

func (b briefAttractors) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for row := range b.Sequence.From(position) {
			cells, at := row.(Record).Values, row.(Record).owner.(*attractor)
			if !yield(newRow(b.Columns(), []Value{at.index, cells[0], cells[1], pending{at.share}, cells[2]})) {
				return
			}
		}
	}
}

func (a *attractor) share(ctx context.Context, briefly bool) (Value, error) {
	basin, err := a.basin(ctx, briefly)
	if err != nil {
		return nil, err
	}
	return String(picture.Share(basin.(Int).Big(), a.table.rules.Size())), nil
}

// grids takes a whole table by falling basin if it can, and other rows in their order.
func (c chosenAttractors) grids(ctx context.Context) (picture.Grids, error) {
	*c.table.hard = false // the network may have learnt its basins since
	var drawn []*attractor
	if _, isWhole := c.rows.(networkAttractors); isWhole {
		largest, err := c.table.largest(ctx)
		if err != nil {
			return picture.Grids{}, err
		}
		for _, index := range largest {
			drawn = append(drawn, &attractor{table: c.table, index: NewInt(index)})
		}
	}
	grids := picture.Grids{Genes: drawnGenes(c.table.rules), States: c.table.rules.Size(), Total: c.rows.Len(), ByBasin: drawn != nil}
	for row := range All(c.rows) {
		if grids.ByBasin || len(drawn) == picture.MostGrids {
			break
		}
		drawn = append(drawn, row.(Record).owner.(*attractor))
	}
	find := previewed
	if grids.ByBasin { // the basins are known
		find = settled
	}
	for _, at := range drawn {
		basin, err := find(ctx, pending{at.basin})
		if err != nil {
			return picture.Grids{}, err
		}
		grid := picture.Attractor{Index: at.index.Big(), Length: at.found.Len(), State: at.found.State}
		if size, known := basin.(Int); known {
			grid.Basin = size.Big()
		}
		grids.Attractors = append(grids.Attractors, grid)
	}
	return grids, nil
}

// A ranked is the position of an attractor, with the size of its basin.
type ranked struct {
	index int
	basin *big.Int
}

// largest returns the positions of the attractors with the largest basins, from
// the largest, or nil if those are not quick to find.
func (a networkAttractors) largest(ctx context.Context) (indices []int, err error) {
	rank := a.rankByKind
	if budget.States.CheckBig(a.rules.Size()) != nil {
		rank = a.rankEach
	}
	candidates, err := rank(ctx)
	slices.SortStableFunc(candidates, func(x, y ranked) int { return y.basin.Cmp(x.basin) })
	for _, c := range candidates[:min(len(candidates), picture.MostGrids)] {
		indices = append(indices, c.index)
	}
	return indices, err
}

// rankByKind suits a table whose order rests on basins.
func (a networkAttractors) rankByKind(ctx context.Context) (candidates []ranked, err error) {
	basins, err := Network{a.rules}.Basins(ctx)
	first := 0
	for _, basin := range basins {
		count := int(basin.Count.Int64())
		for i := range min(count, picture.MostGrids) {
			candidates = append(candidates, ranked{first + i, basin.Size})
		}
		first += count
	}
	return candidates, err
}

// rankEach asks for every basin, if the cycles have few states.
func (a networkAttractors) rankEach(ctx context.Context) (candidates []ranked, err error) {
	const mostStates = 1 << 14
	cycles, err := a.rules.Cycles(ctx)
	if err != nil || NewBig(cycles.Size()).Cmp(NewInt(mostStates)) > 0 {
		return nil, err
	}
	for index := range int(a.Len().Int64()) {
		basin, err := previewed(ctx, pending{(&attractor{table: a, index: NewInt(index)}).basin})
		if basin == nil || err != nil {
			return nil, err
		}
		candidates = append(candidates, ranked{index, basin.(Int).Big()})
	}
	return candidates, nil
}
