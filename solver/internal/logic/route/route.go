// Package route answers questions about a network. For each it applies the
// reductions that keep the answer, and chooses among the explicit and symbolic
// routes. Answers are canonical, so they never show which one was taken.
package route

import (
	"slices"
	"sync/atomic"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/symbolic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Dynamics works out what it is asked about a network, and remembers it. It is
// safe for concurrent use.
type Dynamics struct {
	network *logic.Network
	limits

	circuit memo[*circuit.Circuit]
	cycles  memo[found]
	height  memo[int]
	system  memo[algebra.System]
	basins  memo[[]symbolic.Basin]

	all   memo[[]explicit.Attractor]
	list  memo[[]circuit.Cycle]
	sizes memo[[]nat.N]
	order memo[[]int]
	index memo[*symbolic.Index]
}

// limits say when each method applies. Tests lower them to force one.
type limits struct {
	explicit int // the most states to visit
	carried  int // the most cycles to list while counting them
	listed   int // the most cycles to list at all
	byBasin  int // the most states for which attractors go by basin
}

// New returns the dynamics of a network, of which nothing is known yet.
func New(n *logic.Network) *Dynamics {
	return &Dynamics{network: n, limits: limits{int(budget.States.Max), 1 << 8, 1 << 16, 1 << 30}}
}

// Of returns the dynamics of a circuit.
func Of(c *circuit.Circuit) *Dynamics {
	d := New(nil)
	d.circuit.Store(&c)
	return d
}

// A memo is an answer once it has been found. Work that is stopped leaves none.
type memo[T any] struct{ atomic.Pointer[T] }

func (r *memo[T]) get(find func() T) T {
	if r.Load() == nil {
		answer := find()
		r.Store(&answer)
	}
	return *r.Load()
}

// Circuit returns the network's next-state function.
func (d *Dynamics) Circuit(m *meter.Meter) *circuit.Circuit {
	return d.circuit.get(func() *circuit.Circuit { return circuit.Compile(m, d.network) })
}

// Below these numbers of states, visiting them all is quicker than to try
// anything else.
const (
	fewForCycles = 1 << 12
	fewForBasins = 1 << 18
	fewForTrees  = 1 << 24
)

// either answers by visiting the states, if there are few. If there are more but
// they fit, it first gives the symbolic route about a tenth of that time.
func either[T any](m *meter.Meter, l limits, c *circuit.Circuit, few int, visit, reason func(*meter.Meter) T) (answer T) {
	states := c.Size().Int()
	if states > l.explicit || !m.Fits(explicit.BytesPerState*float64(states)) {
		return reason(m)
	}
	if states > few && m.Try(states/2, func(m *meter.Meter) { answer = reason(m) }) {
		return answer
	}
	return visit(m)
}

// A module is the copies of one group of genes that reads no others.
type module struct {
	*circuit.Circuit
	copies int
}

// modules splits a circuit into factors, unless it has few states.
func (l limits) modules(m *meter.Meter, c *circuit.Circuit) (modules []module) {
	if c.Size().Int() <= max(1, min(fewForTrees, l.explicit)) {
		return []module{{c, 1}}
	}
	index := map[circuit.Key]int{}
	for _, genes := range c.Modules() {
		m.Tick(64 * len(genes))
		part := c.Part(genes)
		key := part.Key()
		if _, known := index[key]; !known {
			index[key], modules = len(modules), append(modules, module{part.Circuit, 0})
		}
		modules[index[key]].copies++
	}
	// A product costs at least its larger factor, so that should come last.
	slices.SortStableFunc(modules, func(a, b module) int { return len(a.Next) - len(b.Next) })
	// Diagrams take a few more genes in their stride, and a product would make
	// every tree a second time.
	const fewBits = 12
	if largest := modules[len(modules)-1]; largest.Size().Int() > l.explicit && len(c.Next)-len(largest.Next) <= fewBits {
		return []module{{c, 1}}
	}
	return modules
}

// System returns the whole dynamics, with every transient.
func (d *Dynamics) System(m *meter.Meter) algebra.System {
	return d.system.get(func() algebra.System {
		product := algebra.Int(nat.One)
		for _, c := range d.modules(m, d.Circuit(m)) {
			factor := either(m, d.limits, c.Circuit, fewForTrees,
				func(m *meter.Meter) algebra.System { return explicit.System(m, c.Circuit) },
				func(m *meter.Meter) algebra.System { return symbolic.System(m, c.Circuit) })
			if c.copies > 1 {
				factor = algebra.Pow(m, factor, nat.Of(c.copies))
			}
			if !product.IsOne() {
				factor = algebra.Mul(m, product, factor)
			}
			product = factor
		}
		return product
	})
}

// Height returns the most steps that a state takes to reach a cycle.
func (d *Dynamics) Height(m *meter.Meter) int {
	if s := d.system.Load(); s != nil {
		return s.Height()
	}
	return d.height.get(func() int {
		heights := []int{0}
		for _, c := range d.modules(m, d.Circuit(m)) {
			heights = append(heights, either(m, d.limits, c.Circuit, fewForBasins,
				func(m *meter.Meter) int { return d.visit(m, c.Circuit).Height() },
				func(m *meter.Meter) int { return symbolic.Height(m, c.Circuit) }))
		}
		return slices.Max(heights)
	})
}

// visit is the explicit route, and keeps the system if it is the network's own.
func (d *Dynamics) visit(m *meter.Meter, c *circuit.Circuit) algebra.System {
	if len(c.Genes) < len(d.Circuit(m).Genes) {
		return explicit.System(m, c)
	}
	return d.system.get(func() algebra.System { return explicit.System(m, c) })
}
