package twosided

import (
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A search finds values for the chosen unknowns, among them those of every solution.
// Its stages return false once the visitor has had enough. Where invariants say
// little, it takes time exponential in the sizes.
type search struct {
	engine.Question
	meter     *meter.Meter
	equations []Equation
	terms     [][]term // by equation
	chosen    []int
	names     []string // of chosen
	visit     func([]*shape) bool

	// By unknown.
	scopes   []*condition.Scope
	positive []bool // it cannot be 0
	sizes    box    // points for the chosen
	shapes   []*shape

	*nursery
	views map[int]*view // by depth
}

func newSearch(m *meter.Meter, q engine.Question, oneSided []engine.Equation, twoSided []Equation) *search {
	s := &search{Question: q, meter: m, equations: slices.Clone(twoSided), nursery: newNursery(m), views: map[int]*view{}}
	for _, e := range oneSided {
		s.equations = append(s.equations, Equation{e.Left, poly.Constant(e.Right)})
	}
	for _, e := range s.equations {
		s.terms = append(s.terms, termsOf(e, q.Unknowns))
	}
	s.bound(oneSided)
	s.sizes, s.shapes = s.sizeBox(), make([]*shape, len(q.Unknowns))
	for u := range s.sizes {
		if s.positive[u] {
			s.sizes[u].least = nat.One
		}
	}
	if s.isPossible() {
		s.choose(twoSided)
	}
	return s
}

// isPossible reports whether the bounds on sizes leave any hope.
func (s *search) isPossible() bool {
	return !slices.ContainsFunc(s.sizes, func(x interval) bool { return !x.endless && x.most.Less(x.least) }) &&
		s.sizes.allows(rowsOf(s.terms, algebra.System.Size))
}

// run visits the shapes of the unknowns, of which only the chosen ones are set.
func (s *search) run(visit func([]*shape) bool) {
	if s.chosen == nil {
		return
	}
	s.visit = visit
	s.meter.Report("searching both sides", 0, 0)
	s.points(rowsOf(s.terms, algebra.System.Size), s.sizes, s.chosen, nat.One, func() bool {
		for _, u := range s.chosen {
			s.shapes[u] = &shape{system: algebra.Int(s.sizes[u].most)}
		}
		return !s.meets(condition.Condition.SeesOnlySizes) || !s.isSolvable(s.view(sizesOnly)) || s.choosePeriodic()
	})
}

// values returns the present shapes of the chosen unknowns.
func (s *search) values() map[string]algebra.System {
	values := make(map[string]algebra.System, len(s.chosen))
	for i, u := range s.chosen {
		values[s.names[i]] = s.shapes[u].system
	}
	return values
}

// meets tests the conditions on chosen unknowns that their present shapes decide.
func (s *search) meets(isDecided func(condition.Condition) bool) bool {
	values := s.values()
	return !slices.ContainsFunc(s.Conditions, func(c condition.Condition) bool {
		s.meter.Tick(64)
		return isDecided(c) && c.IsAbout(s.names) && !c.Holds(values)
	})
}

// part returns a box for an invariant that counts some of the states of each unknown.
func (s *search) part() box {
	b := slices.Clone(s.sizes)
	for u := range b {
		b[u].least = nat.N{}
	}
	return b
}

// choosePeriodic chooses how many states of each unknown are on cycles.
func (s *search) choosePeriodic() bool {
	b := s.part()
	for _, u := range s.chosen {
		x, scope := &b[u], s.scopes[u]
		x.least = x.most.Min(nat.One)
		if scope.MostSteps() == 0 {
			x.least = x.most
		}
		if scope.Cycles != nil {
			x.least, x.most = x.least.Max(scope.Cycles.Size()), x.most.Min(scope.Cycles.Size())
		}
		if x.most.Less(x.least) {
			return true
		}
	}
	return s.points(s.view(0).sizes, b, s.chosen, nat.One, func() bool {
		c := cycleSearch{search: s, cycles: make([]algebra.System, len(b)), left: make([]nat.N, len(b))}
		for _, u := range s.chosen {
			c.left[u] = b[u].most
		}
		return c.addCycles(nat.One)
	})
}

// deepen goes on from shapes that are right down to a depth, if the equations allow them.
func (s *search) deepen(depth int) bool {
	if !slices.ContainsFunc(s.chosen, func(u int) bool { return s.shapes[u].size.Less(s.sizes[u].most) }) {
		return !s.balances(s.view(whole)) || s.visit(s.shapes)
	}
	if v := s.view(depth); !s.balances(v) || !s.isSolvable(v) {
		return true
	}
	b := s.part()
	for _, u := range s.chosen {
		b[u].least = b[u].most.Min(s.shapes[u].size.Add(nat.One))
		if s.scopes[u].MostSteps() == depth+1 {
			b[u].least = b[u].most
		}
	}
	return s.points(s.view(depth+1).sizes, b, s.chosen, nat.One, func() bool { return s.addLayers(depth+1, b, s.chosen) })
}

// addLayers gives some unknowns their states at a depth in every way, up to the sizes in a box.
func (s *search) addLayers(depth int, sizes box, unknowns []int) bool {
	if len(unknowns) == 0 {
		return s.deepen(depth)
	}
	u := unknowns[0]
	above := s.shapes[u]
	defer func() { s.shapes[u] = above }()
	for _, s.shapes[u] = range s.layers(above, depth, sizes[u].most.Sub(above.size).Int()) {
		if s.imagesAgree(depth, unknowns[1:]) && !s.addLayers(depth, sizes, unknowns[1:]) {
			return false
		}
	}
	return true
}

// imagesAgree tests the size of each image of the shapes, which is far cheaper than
// multiplying them. Some unknowns still lack their states at this depth.
func (s *search) imagesAgree(depth int, lacking []int) bool {
	b := s.part()
	for steps := 1; steps < depth; steps++ {
		s.meter.Tick(32 * len(s.terms))
		for _, u := range s.chosen {
			b[u] = exactly(s.shapes[u].image(s.meter, steps))
			if slices.Contains(lacking, u) {
				b[u].most = s.sizes[u].most
			}
		}
		if !b.allows(s.view(depth).image(s.meter, steps)) {
			return false
		}
	}
	return true
}
