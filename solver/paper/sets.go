package paper

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sync"

	"example.org/dds/solver"
	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/paper/internal/layered"
	"example.org/dds/solver/paper/internal/pipeline"
)

// sizePrefix makes the name of an unknown's size in a candidate.
const sizePrefix = "size_"

// A source reads solutions off the paths of the pipeline's diagrams.
type source struct {
	shape
	count    *big.Int
	describe func() *diagram.Diagram

	// Each unknown has this many members in a solution, and at gives those of
	// the bound unknowns.
	members int
	at      func(i *big.Int) []solver.System
}

func (s source) set(names []string) *solver.Solutions {
	return (*solver.Solutions)(solution.New(names, s))
}

func (s source) Count() *big.Int           { return s.count }
func (s source) HasFamilies() bool         { return s.count.Sign() > 0 && len(s.bound) < len(s.names) }
func (s source) Diagram() *diagram.Diagram { return s.describe() }

func (s source) From(start *big.Int) iter.Seq[[]solution.Value] {
	return func(yield func([]solution.Value) bool) {
		one := big.NewInt(1)
		for i := new(big.Int).Set(start); i.Cmp(s.count) < 0; i.Add(i, one) {
			if !yield(s.withFree(s.at(i))) {
				return
			}
		}
	}
}

// withFree puts the free unknowns among the members of the bound ones.
func (s source) withFree(systems []solver.System) []solution.Value {
	free := solution.Value{Free: solution.Any}
	if s.Nonzero {
		free.Free = solution.AnyNonzero
	}
	values := slices.Repeat([]solution.Value{free}, len(s.names)*s.members)
	next := 0
	for u, name := range s.names {
		if next < len(s.bound) && s.bound[next] == name {
			for k := range s.members {
				values[u*s.members+k] = solution.Value{System: algebra.System(systems[next*s.members+k])}
			}
			next++
		}
	}
	return values
}

func (s shape) sizeSet(g *layered.Graph, d *diagram.Diagram) *solver.Solutions {
	at := func(i *big.Int) (sizes []solver.System) {
		for _, n := range g.Path(i) {
			sizes = append(sizes, fixedPoints(n))
		}
		return sizes
	}
	return source{s, g.Count(), func() *diagram.Diagram { return d }, 1, at}.set(s.names)
}

func (s shape) cycleSet(u *layered.Union) *solver.Solutions {
	at := func(i *big.Int) (values []solver.System) {
		for _, lengths := range u.Tuple(i) {
			values = append(values, system(pipeline.FromLengths(lengths)))
		}
		return values
	}
	return source{s, u.Count(), s.describer(u), 1, at}.set(s.names)
}

func (s shape) candidateSet(names []string, u *layered.Union) *solver.Solutions {
	at := func(i *big.Int) (values []solver.System) {
		tuple := u.Tuple(i)
		for unknown, size := range tuple[len(s.bound)] {
			values = append(values, system(pipeline.FromLengths(tuple[unknown])), fixedPoints(size))
		}
		return values
	}
	sizes := layered.Band{Level: func(level int) string { return sizePrefix + s.bound[level] }, Label: layered.Number}
	return source{s, u.Count(), s.describer(u, sizes), 2, at}.set(names)
}

func (s shape) candidateNames() ([]string, error) {
	var names []string
	taken := map[string]bool{}
	for _, name := range s.names {
		taken[name] = true
	}
	for _, name := range s.names {
		if taken[sizePrefix+name] {
			return nil, fmt.Errorf("the unknown %s needs another name, since candidates use that one for the size of %s", sizePrefix+name, name)
		}
		names = append(names, name, sizePrefix+name)
	}
	return names, nil
}

// describer returns the diagram of a union whose tuples begin with the cycles
// of each unknown.
func (s shape) describer(u *layered.Union, more ...layered.Band) func() *diagram.Diagram {
	return sync.OnceValue(func() *diagram.Diagram {
		var bands []layered.Band
		for _, name := range s.bound {
			bands = append(bands, layered.Band{
				Level: func(level int) string { return fmt.Sprintf("%s, cycle %d", name, level+1) },
				Label: func(length int64) string { return fmt.Sprintf("C(%d)", length) },
			})
		}
		return u.Describe("system", append(bands, more...))
	})
}

func fixedPoints(n int64) solver.System { return solver.C(uint64(n), 1) }
