package pipeline

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

const (
	// maxRemembered bounds the table of solved shares, which only saves time.
	maxRemembered = 1 << 18

	// These are the rough costs of keeping the values of one unknown in a
	// solved system.
	bytesPerStack, stepsPerStack = 64, 32

	// systemsPerReport spaces the reports of progress.
	systemsPerReport = 256
)

// A Verdict is how far a feasible system gets. The failures are in the order
// of the pipeline's stages.
type Verdict int

// The verdicts.
const (
	Zero        Verdict = iota // it makes an unknown 0, and 0 is excluded
	Disjoint                   // the equations of one X have no common solution
	Rootless                   // no value of X has a root
	Disagreeing                // no root suits the unknown's other powers
	Solved
)

// Systems is the result of solving every feasible system.
type Systems struct {
	// Solutions has a product for each solved system, with a stack for each
	// unknown, whose labels are cycle lengths. A solution decides what each
	// monomial makes, so no two systems share one.
	Solutions layered.Union

	// Verdicts counts the systems by verdict, which for a failure is that of
	// the first unknown to fail.
	Verdicts [Solved + 1]big.Int

	// First holds the first few solved systems.
	First []SolvedSystem
}

// A SolvedSystem is a system with its number of solutions.
type SolvedSystem struct {
	System
	Solutions *big.Int
}

// SolveSystems solves the system of each path of CS, and keeps up to examples
// of those that have solutions.
//
// The paths are exponentially many in the monomials and the cycle lengths.
func SolveSystems(m *effort.Meter, c *Contraction, examples int) *Systems {
	w := walker{
		Contraction: c, m: m, examples: examples, result: &Systems{},
		library: library{}, remembered: map[string]outcome{},
		unknowns: runs(c.Monomials, func(mono Monomial) int { return mono.Unknown }),
		system:   make(System, len(c.Right)*len(c.Monomials)),
	}
	w.values = make(layered.Product, len(w.unknowns))
	w.walk()
	return w.result
}

type walker struct {
	*Contraction
	m        *effort.Meter
	examples int
	result   *Systems

	unknowns   []span // of monomials
	library    library
	remembered map[string]outcome // by unknown and shares
	key        []byte

	system  System          // the path so far
	values  layered.Product // of the unknowns that the path has settled
	settled int             // paths or bundles of paths
}

// walk goes through CS depth first. An unknown is solved as soon as the path
// fixes all its shares, so one failure settles every system that begins alike.
func (w *walker) walk() {
	if w.CS.Empty() {
		return
	}
	if len(w.system) == 0 {
		w.solveEmptySystem()
		return
	}
	type frame struct {
		node layered.Node
		next int // edge
	}
	frames := []frame{{node: w.CS.Root()}}
	for len(frames) > 0 {
		w.m.Tick(1)
		level := len(frames) - 1
		f := &frames[level]
		if f.next == w.CS.Degree(f.node) {
			frames = frames[:level]
			continue
		}
		share, head := w.CS.Edge(f.node, f.next)
		f.next++
		w.system[level] = share
		if verdict := w.solveAt(level); verdict != Solved || head == layered.Terminal {
			w.settle(verdict, w.CS.Below(head))
		} else {
			frames = append(frames, frame{node: head})
		}
	}
}

// solveEmptySystem handles a right side of 0, for which CS has no levels.
func (w *walker) solveEmptySystem() {
	verdict := Solved
	for unknown := range w.unknowns {
		verdict = min(verdict, w.solveUnknown(unknown))
	}
	w.settle(verdict, w.CS.Count())
}

// solveAt solves the unknown whose last share is on this level, if there is one.
func (w *walker) solveAt(level int) Verdict {
	i := level - (len(w.system) - len(w.Monomials))
	if i < 0 || i+1 < w.unknowns[w.Monomials[i].Unknown].to {
		return Solved
	}
	return w.solveUnknown(w.Monomials[i].Unknown)
}

func (w *walker) solveUnknown(unknown int) Verdict {
	own := w.unknowns[unknown]
	w.key = binary.AppendUvarint(w.key[:0], uint64(unknown))
	for j := range w.Right {
		for _, n := range w.system[j*len(w.Monomials):][own.from:own.to] {
			w.key = binary.AppendVarint(w.key, n)
		}
	}
	w.m.Tick(len(w.key))
	o, known := w.remembered[string(w.key)]
	if !known {
		if len(w.remembered) == maxRemembered {
			clear(w.remembered)
		}
		o = w.solveEquations(own)
		w.remembered[string(w.key)] = o
	}
	w.values[unknown] = o.values
	return o.verdict
}

// solveEquations solves the current system's equations for one unknown.
func (w *walker) solveEquations(own span) outcome {
	if w.Nonzero && len(w.MadeBy(w.system, own.from)) == 0 {
		return outcome{verdict: Zero}
	}
	var powers []powerSet
	for _, run := range runs(w.Monomials[own.from:own.to], func(mono Monomial) int { return mono.Exponent }) {
		p := powerSet{exponent: w.Monomials[own.from+run.from].Exponent}
		for i := own.from + run.from; i < own.from+run.to; i++ {
			p.equations = append(p.equations, w.library.solve(w.m, w.Monomials[i], w.MadeBy(w.system, i)))
		}
		p.common = intersect(w.m, p.equations)
		powers = append(powers, p)
	}
	return reconcile(w.m, powers)
}

// settle gives a verdict to this many systems. Solved ones come singly.
func (w *walker) settle(verdict Verdict, systems *big.Int) {
	r := w.result
	r.Verdicts[verdict].Add(&r.Verdicts[verdict], systems)
	w.settled++
	if w.settled%systemsPerReport == 1 {
		w.report()
	}
	if verdict != Solved {
		return
	}
	keep(w.m, &r.Solutions, slices.Clone(w.values))
	if len(r.First) < w.examples {
		r.First = append(r.First, SolvedSystem{slices.Clone(w.system), w.values.Count()})
	}
}

func (w *walker) report() {
	done := new(big.Int)
	for verdict := range w.result.Verdicts {
		done.Add(done, &w.result.Verdicts[verdict])
	}
	if w.CS.Count().Cmp(big.NewInt(math.MaxInt)) <= 0 {
		w.m.Report("solving the feasible systems", int(done.Int64()), int(w.CS.Count().Int64()))
	} else {
		w.m.Report("solving the feasible systems", w.settled, 0)
	}
}

// keep adds a product to a set of solutions, within the memory budget.
func keep(m *effort.Meter, solutions *layered.Union, p layered.Product) {
	m.Tick(stepsPerStack * len(p))
	if n := len(solutions.Products()); n&(n-1) == 0 {
		m.Reserve(float64(n)*float64(len(p)+1)*bytesPerStack, "the list of solved systems")
	}
	solutions.Add(p)
}
