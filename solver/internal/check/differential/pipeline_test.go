package differential

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/paper"
)

// againstPipeline compares both abstractions with the engine's answers to the
// same equations, and the candidates with their definition.
func (c *checker) againstPipeline(eqs []solver.Equation, exact *solver.Solutions) error {
	options := paper.Options{Nonzero: c.nonzero, Steps: pipelineSteps}
	p, err := paper.New(eqs[0], options)
	if len(eqs) > 1 || gaveUp(err) {
		return nil
	}
	sizes, sizesErr := p.Sizes(c.ctx)
	if gaveUp(sizesErr) {
		return nil
	}
	cycles, cyclesErr := p.Cycles(c.ctx)
	if gaveUp(cyclesErr) {
		return nil
	}
	c.count("pipeline")
	var solveErr error
	if solved, err := paper.Solve(c.ctx, eqs[0], options); !gaveUp(err) {
		solveErr = errors.Join(sameSets("solutions", exact, solved), c.multipliesOut(solved))
	}
	return errors.Join(solveErr,
		sameSets("sizes", c.engine(eqs[0].Sizes()), sizes.Solutions),
		sameSets("cycles", c.engine(eqs[0].Cycles()), cycles.Solutions),
		c.checkCandidates(p, sizes.Solutions, cycles.Solutions, exact))
}

func sameSets(what string, engine, pipeline *solver.Solutions) error {
	if engine.Count().Cmp(pipeline.Count()) != 0 || pipeline.Diagram().Paths.Cmp(pipeline.Count()) != 0 {
		return fmt.Errorf("the engine counts %v %s, and the pipeline %v on %v paths",
			engine.Count(), what, pipeline.Count(), pipeline.Diagram().Paths)
	}
	if engine.HasFamilies() != pipeline.HasFamilies() {
		return fmt.Errorf("only one route has families among its %s", what)
	}
	if !listable(engine) {
		return nil
	}
	return sameLists("for "+what+" the engine", "the pipeline",
		texts(engine, solver.Value.String), texts(pipeline, solver.Value.String))
}

func (c *checker) checkCandidates(p *paper.Pipeline, sizes, cycles, exact *solver.Solutions) error {
	if !listable(sizes) || !listable(cycles) || sizes.Count().Int64()*cycles.Count().Int64() > mostListed {
		return nil
	}
	candidates, err := p.Candidates(c.ctx)
	if gaveUp(err) {
		return nil
	}
	var want []string
	for size := range sizes.All() {
		for periodic := range cycles.All() {
			if slices.EqualFunc(periodic, size, fits) {
				want = append(want, candidate(periodic, size))
			}
		}
	}
	slices.Sort(want)
	if err := sameLists("Candidates", "its definition", texts(candidates, solver.Value.String), want); err != nil {
		return err
	}
	for _, solution := range must(exact.Sample(c.ctx, 10, 0)) {
		periodic, size := slices.Clone(solution), slices.Clone(solution)
		for u, v := range solution {
			periodic[u].System, size[u].System = v.System.Cycles(), must(solver.Int(v.System.Size()))
		}
		if !slices.Contains(want, candidate(periodic, size)) {
			return fmt.Errorf("the solution %v matches no candidate", solution)
		}
	}
	return nil
}

// fits reports whether some system has these cycles and this size.
func fits(periodic, size solver.Value) bool {
	return periodic.System.Size().Cmp(size.System.Size()) <= 0 && periodic.System.IsZero() == size.System.IsZero()
}

func candidate(periodic, size solver.Solution) string {
	var members []string
	for u := range periodic {
		members = append(members, periodic[u].String(), size[u].String())
	}
	return strings.Join(members, ",")
}
