package format

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
)

// A Slice is Count consecutive solutions of a set, from the one at Start. The
// set must have them all.
type Slice struct {
	Set          *solver.Solutions
	Start, Count *big.Int
}

// punctuation is what a format puts around the values of solutions.
type punctuation struct {
	first, before, between, after string // first stands for before on the first row
}

// solutions writes each value's text in quotes, which serves CSV and JSON
// alike: the text of a system has commas, but nothing to escape.
func (w writer) solutions(s Slice, p punctuation) {
	if err := budget.Items.CheckBig(s.Count); err != nil {
		meter.Must(fmt.Errorf("%w; save a slice or a sample of the solutions", err))
	}
	done, total, before := 0, int(s.Count.Int64()), p.first
	for values := range s.Set.Scan(s.Start) {
		if done == total {
			break
		}
		line := append(w.Pending(), before...)
		for i := range values {
			if i > 0 {
				line = append(line, p.between...)
			}
			line = append(line, '"')
			if values[i].Free == solver.Fixed {
				line = must(values[i].System.AppendText(w.ctx, line))
			} else {
				line = append(line, values[i].String()...)
			}
			line = append(line, '"')
		}
		w.Commit(append(line, p.after...))
		w.Progress(done, total)
		done, before = done+1, p.before
	}
}

// listed is a solution set that was read from a file, and so is a plain list.
type listed [][]solution.Value

func (l listed) Count() *big.Int { return big.NewInt(int64(len(l))) }

func (l listed) From(start *big.Int) iter.Seq[[]solution.Value] {
	return slices.Values(l[start.Int64():])
}

func (l listed) HasFamilies() bool {
	isFree := func(v solution.Value) bool { return v.Free != solution.Fixed }
	return slices.ContainsFunc(l, func(values []solution.Value) bool { return slices.ContainsFunc(values, isFree) })
}

// rows yields the solutions in order, with free values as their words.
func (l listed) rows() Stream {
	return func(yield func(Value, error) bool) {
		for _, values := range l {
			row := make([]Value, len(values))
			for i, v := range values {
				row[i] = (Model{System: solver.System(v.System)})
				if v.Free != solution.Fixed {
					row[i] = solver.Value{Free: solver.Freedom(v.Free)}.String()
				}
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

// Diagram describes the list as one level, with an edge for each solution.
func (l listed) Diagram() *diagram.Diagram {
	const mostDrawn = 30
	d := &diagram.Diagram{Levels: []diagram.Level{{Name: "saved solution", Width: 1}}, Nodes: 2, Edges: len(l), Paths: l.Count()}
	if len(l) <= mostDrawn {
		d.Graph = []diagram.Node{{}, {Level: 1}}
		for i := range l {
			d.Graph[0].Edges = append(d.Graph[0].Edges, diagram.Edge{Label: strconv.Itoa(i), To: 1})
		}
	}
	return d
}
