// Package unroll finds the cycles of a circuit with a SAT solver, after Dubrova
// and Teslenko (2011). It suits few attractors, whatever the wiring.
//
// It asks for a path whose last state is on no known cycle, and runs the circuit
// on from there. That finds a new cycle, or else shows that the path is too
// short. When there is no such path, every cycle is known. It takes one search
// for each cycle, on paths up to twice the height.
package unroll

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/sat"
	"example.org/dds/solver/internal/meter"
)

// A path has a frame of variables for each step, the last step first.
//
// Every stretch of every unknown cycle satisfies its clauses. So a clause that
// the solver learns about some frames holds for any others equally far apart,
// and the short ones are added for all.
type path struct {
	meter  *meter.Meter
	solver *sat.Solver
	stride int // variables in a frame
	frames int

	// laws hold when shifted by any number of frames. Each starts in frame 0.
	laws    [][]sat.Literal
	lessons [][]sat.Literal // learnt, and not yet among the laws
}

// Cycles returns every cycle, each named by its least state.
func Cycles(m *meter.Meter, c *circuit.Circuit) (cycles []circuit.Cycle) {
	p := &path{meter: m, solver: sat.New(m)}
	p.laws, p.stride = encode(m, c)
	p.solver.Learned = p.note
	p.lengthen(2)
	runner, known := c.Runner(m), map[string]bool{}
	for p.exists() {
		m.Report("finding attractors", len(cycles), 0)
		last := make(circuit.State, len(c.Next))
		for bit := range last {
			last[bit] = p.solver.Value(bit)
		}
		cycle := runner.Settle(last)
		if known[circuit.Name(cycle.State)] {
			p.lengthen(p.frames / 2)
			continue
		}
		known[circuit.Name(cycle.State)], cycles = true, append(cycles, cycle)
		for s := range runner.Around(cycle) {
			p.forbid(s)
		}
	}
	return cycles
}

// exists searches with restarts, whose lengths follow the ruler sequence.
func (p *path) exists() bool {
	const conflicts = 64
	for round := uint(1); ; round++ {
		for _, lesson := range p.lessons {
			p.laws = append(p.laws, lesson)
			p.impose(lesson, 0)
		}
		p.lessons = nil
		if outcome := p.solver.Solve(conflicts * (1 + bits.TrailingZeros(round))); outcome != sat.Undecided {
			return outcome == sat.Satisfied
		}
	}
}

func (p *path) note(clause []sat.Literal) {
	const longest = 3
	if len(clause) > longest {
		return
	}
	lesson, shift := slices.Clone(clause), p.shift(p.frameOf(slices.Min(clause)))
	for i := range lesson {
		lesson[i] -= shift
	}
	p.lessons = append(p.lessons, lesson)
}

func (p *path) frameOf(l sat.Literal) int    { return l.Variable() / p.stride }
func (p *path) shift(frames int) sat.Literal { return sat.Is(frames*p.stride, true) }

// lengthen adds frames at the early end.
func (p *path) lengthen(frames int) {
	p.solver.Grow(frames * p.stride)
	p.frames += frames
	for _, law := range p.laws {
		p.impose(law, p.frames-frames)
	}
}

// impose adds each shift of a law that reaches a frame or an earlier step.
func (p *path) impose(law []sat.Literal, frame int) {
	shifted, span := slices.Clone(law), p.frameOf(slices.Max(law))
	for first := max(0, frame-span); first+span < p.frames; first++ {
		for i, l := range law {
			shifted[i] = l + p.shift(first)
		}
		p.solver.Add(shifted...)
	}
}

// forbid keeps the path from ending in a state.
func (p *path) forbid(s circuit.State) {
	clause := make([]sat.Literal, len(s))
	for bit, value := range s {
		clause[bit] = sat.Is(bit, !value)
	}
	p.solver.Add(clause...)
}
