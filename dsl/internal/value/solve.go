package value

import (
	"context"

	"example.org/dds/solver"
)

// Solve returns the solution set of simultaneous equations.
func Solve(ctx context.Context, equations []Equation, nonzero bool) (Value, error) {
	bare, kept, err := narrow(ctx, equations, nonzero)
	if err != nil {
		return nil, err
	}
	s := Solutions{Equations: equations, Nonzero: nonzero}
	if kept != Whole {
		bare = []solver.Equation{contradiction(bare)}
		s.Remark = "The " + [...]string{Sizes: "sizes", Cycles: "cycles"}[kept] + " alone rule out a solution."
	}
	s.Set, err = solver.Solve(ctx, bare, solverOptions(nonzero)...)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Solvable reports whether Solve would find a solution.
func Solvable(ctx context.Context, equations []Equation, nonzero bool) (bool, error) {
	bare, kept, err := narrow(ctx, equations, nonzero)
	if err != nil || kept != Whole {
		return false, err
	}
	return solver.Solvable(ctx, bare, solverOptions(nonzero)...)
}

// narrow returns the equations in the first abstraction that has no solution,
// or else whole. So a large network is built only if its trees could matter.
func narrow(ctx context.Context, equations []Equation, nonzero bool) (bare []solver.Equation, kept Abstraction, err error) {
	bare = make([]solver.Equation, len(equations))
	for _, kept = range abstractionsFor(equations...) {
		for i, e := range equations {
			if bare[i], err = e.In(ctx, kept); err != nil {
				return nil, kept, err
			}
		}
		if kept == Whole {
			break
		}
		if possible, err := solver.Solvable(ctx, bare, solverOptions(nonzero)...); !possible || err != nil {
			return bare, kept, err
		}
	}
	return bare, Whole, nil
}

// contradiction returns 0*x + 0*y + … = 1, in the unknowns of some equations.
func contradiction(equations []solver.Equation) solver.Equation {
	var terms []solver.Polynomial
	for _, e := range equations {
		for _, name := range e.Left.Unknowns() {
			vanished, _ := solver.Unknown(name).Mul(context.Background(), solver.Polynomial{}) // it takes no step
			terms = append(terms, vanished)
		}
	}
	return solver.Equation{Left: solver.SumPolynomials(terms...), Right: solver.C(1, 1)}
}

func solverOptions(nonzero bool) []solver.Option {
	if nonzero {
		return []solver.Option{solver.Nonzero()}
	}
	return nil
}
