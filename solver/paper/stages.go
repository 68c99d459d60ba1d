package paper

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
	"example.org/dds/solver/paper/internal/pipeline"
)

// examples is the number of solved systems that a [CycleStage] spells out.
const examples = 6

// A Pipeline is the method applied to one equation, which may have transients.
// Each stage runs when it is first needed, and is kept if it finishes. A
// Pipeline is not safe for concurrent use.
type Pipeline struct {
	options Options
	shape   shape

	sizes       *layered.Graph
	simplified  *pipeline.Simplified
	families    pipeline.Families // valid if simplified is set
	contraction *pipeline.Contraction
	systems     *pipeline.Systems
}

// New returns the pipeline for an equation, or [ErrProduct]. It runs no stage.
func New(eq solver.Equation, options Options) (*Pipeline, error) {
	s, err := shapeOf(eq, options.Nonzero)
	if err != nil {
		return nil, err
	}
	return &Pipeline{options: options, shape: s}, nil
}

// A SizeStage is the c-abstraction, solved (section 3).
type SizeStage struct {
	Bound     *big.Int  // the ways to share out the states among the terms
	Diagram   Reduction // one level for each unknown
	Solutions *solver.Solutions
}

// Sizes solves the equation between the numbers of states.
func (p *Pipeline) Sizes(ctx context.Context) (SizeStage, error) {
	return run(ctx, p.options, func(m *effort.Meter) SizeStage {
		eq, g := abstract(p.shape, size), p.sizeDiagram(m)
		var levels []string
		for _, name := range p.shape.bound {
			levels = append(levels, "|"+name+"|")
		}
		d := describeNamed(g, levels)
		return SizeStage{
			Bound:     pipeline.StarsAndBars(m, eq.Right-eq.Constant, len(slices.Concat(eq.Unknowns...))),
			Diagram:   d,
			Solutions: p.shape.sizeSet(g, d.Diagram),
		}
	})
}

func (p *Pipeline) sizeDiagram(m *effort.Meter) *layered.Graph {
	if p.sizes == nil {
		p.sizes = pipeline.SizeDiagram(m, abstract(p.shape, size))
	}
	return p.sizes
}

// A BasicStage is the a-abstraction, taken apart into basic equations
// (sections 4 and 4.1).
type BasicStage struct {
	// Monomials add up to Right, which is the cycles of the right side without
	// those of the constant term. Each has cycles of one length as its
	// coefficient. Impossible says that the right side lacks some of those.
	Monomials  []solver.Monomial
	Right      solver.System
	Impossible bool

	// Basic counts the distinct basic equations, and Necessary those that have
	// a solution.
	Basic, Necessary *big.Int
	Families         []Family
}

// A Family is the basic equations C(1,P)*X = C(n,Q) for n from 1 to N.
type Family struct {
	P, Q, N   int64
	Divisors  []int64 // the feasible ones, up to N
	Necessary int64
}

// Basic finds the basic equations, and which of them are necessary.
func (p *Pipeline) Basic(ctx context.Context) (BasicStage, error) {
	return run(ctx, p.options, func(m *effort.Meter) BasicStage {
		s := p.simplify(m)
		stage := BasicStage{Right: system(s.Right), Impossible: s.Impossible, Basic: new(big.Int), Necessary: new(big.Int)}
		for _, mono := range s.Monomials {
			stage.Monomials = append(stage.Monomials, p.shape.monomial(mono))
		}
		for _, f := range p.families {
			m.Tick(1)
			stage.Basic.Add(stage.Basic, big.NewInt(f.N))
			stage.Necessary.Add(stage.Necessary, big.NewInt(f.Necessary))
			stage.Families = append(stage.Families, Family{f.P, f.Q, f.N, slices.Clone(f.Divisors), f.Necessary})
		}
		return stage
	})
}

func (p *Pipeline) simplify(m *effort.Meter) pipeline.Simplified {
	if p.simplified == nil {
		s := pipeline.Simplify(abstract(p.shape, cycles))
		p.families = pipeline.FindNecessary(m, s)
		p.simplified = &s
	}
	return *p.simplified
}

// A Contraction is the ways in which the monomials can make some cycles between
// them (section 4.2). Each level of its diagram chooses how many cycles of one
// length one monomial makes.
type Contraction struct {
	Cycles  solver.System
	Bound   *big.Int // the ways, if every basic equation had a solution
	Diagram Reduction
}

// Contractions returns the diagram CS, whose paths are the feasible systems,
// and the CS_j that it stacks: one for each cycle length of the right side.
func (p *Pipeline) Contractions(ctx context.Context) (cs Contraction, parts []Contraction, err error) {
	all, err := run(ctx, p.options, func(m *effort.Meter) []Contraction {
		c := p.contract(m)
		var monomials, levels []string
		for _, mono := range c.Monomials {
			monomials = append(monomials, p.shape.monomial(mono).String())
		}
		all, bound := make([]Contraction, 1), big.NewInt(1)
		for j, g := range c.Parts {
			ways := pipeline.StarsAndBars(m, c.Right[j].Count, len(monomials))
			m.Tick(len(monomials) + len(ways.Bits())*len(bound.Bits()))
			bound.Mul(bound, ways)
			all = append(all, Contraction{system(c.Right[j : j+1]), ways, describeNamed(g, monomials)})
			for _, mono := range monomials {
				levels = append(levels, fmt.Sprintf("%s → C(%d)", mono, c.Right[j].Length))
			}
		}
		all[0] = Contraction{system(c.Right), bound, describeNamed(c.CS, levels)}
		return all
	})
	if err != nil {
		return Contraction{}, nil, err
	}
	return all[0], all[1:], nil
}

func (p *Pipeline) contract(m *effort.Meter) *pipeline.Contraction {
	if p.contraction == nil {
		s := p.simplify(m)
		p.contraction = pipeline.Contract(m, s, p.families)
	}
	return p.contraction
}

// A CycleStage is the a-abstraction, solved (sections 4.2 and 4.3).
type CycleStage struct {
	// These count the feasible systems by what became of them. One that fails
	// in several ways counts where its first unknown to fail does.
	Zero        *big.Int // an unknown is 0, and [Options.Nonzero] is set
	Disjoint    *big.Int // the equations of one power have no common solution
	Rootless    *big.Int // no value of a power has a root
	Disagreeing *big.Int // no root suits the other powers of its unknown
	Solved      *big.Int

	Examples  []SolvedSystem // the first few
	Solutions *solver.Solutions
}

// A SolvedSystem is a feasible system that has solutions.
type SolvedSystem struct {
	Shares    []solver.System // the cycles that each of [BasicStage.Monomials] makes
	Solutions *big.Int
}

// Cycles solves the equation between the cycles, one feasible system at a time.
func (p *Pipeline) Cycles(ctx context.Context) (CycleStage, error) {
	return run(ctx, p.options, func(m *effort.Meter) CycleStage {
		solved := p.solveSystems(m)
		count := func(v pipeline.Verdict) *big.Int { return new(big.Int).Set(&solved.Verdicts[v]) }
		stage := CycleStage{
			Zero: count(pipeline.Zero), Disjoint: count(pipeline.Disjoint), Rootless: count(pipeline.Rootless),
			Disagreeing: count(pipeline.Disagreeing), Solved: count(pipeline.Solved),
			Solutions: p.shape.cycleSet(&solved.Solutions),
		}
		for _, first := range solved.First {
			example := SolvedSystem{Solutions: new(big.Int).Set(first.Solutions)}
			for i := range p.simplified.Monomials {
				example.Shares = append(example.Shares, system(p.simplified.MadeBy(first.System, i)))
			}
			stage.Examples = append(stage.Examples, example)
		}
		return stage
	})
}

func (p *Pipeline) solveSystems(m *effort.Meter) *pipeline.Systems {
	if p.systems == nil {
		p.systems = pipeline.SolveSystems(m, p.contract(m), examples)
	}
	return p.systems
}

// Candidates intersects the two abstractions (section 5). For each unknown x, a
// member gives its cycles as x and its number of states as size_x. Every
// solution of the equation matches a member, but a member may match none.
func (p *Pipeline) Candidates(ctx context.Context) (*solver.Solutions, error) {
	names, err := p.shape.candidateNames()
	if err != nil {
		return nil, err
	}
	return run(ctx, p.options, func(m *effort.Meter) *solver.Solutions {
		candidates := &layered.Union{}
		if sizes := p.sizeDiagram(m); !sizes.Empty() {
			candidates = pipeline.Candidates(m, sizes, &p.solveSystems(m).Solutions)
		}
		return p.shape.candidateSet(names, candidates)
	})
}
