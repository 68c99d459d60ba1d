package lesson

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/paper"
)

const (
	cycleStage       = "cycles"
	basicStage       = "basic equations"
	contractionStage = "contraction steps"
	systemStage      = "feasible systems"

	cycleTitle   = "Cycles: the a-abstraction (section 4)"
	cycleMeaning = "The cycles of a sum or a product depend only on the cycles of its parts, so the cycles of a solution satisfy:"

	exampleCycles = 6 // at most, in a solution of the SB-MDD that is drawn
	drawnParts    = 8 // of CS
	listLength    = 300
)

// cycles returns the solutions of the a-abstraction, or nil if it was left out.
// It ends at the first stage that rules out every solution.
func (l *lesson) cycles() *solver.Solutions {
	equation := l.report.equation.Cycles()
	l.heading(cycleTitle)
	l.say(cycleMeaning)
	l.formula(l.report.shown(equation))
	basic, err := l.method.Basic(l.ctx)
	if !l.finished(err, basicStage, "necessary") {
		return nil
	}
	if basic.Impossible {
		l.narrowed(cycleStage, "", "0 solutions")
		l.ruleOut(cycleStage, "the right side lacks cycles of the constant term, %s", l.quote(value.NewSystem(constantTerm(equation))))
		return nil
	}
	l.say("With each coefficient split by cycle length, %s must make %s.", l.monomials(basic), l.quote(value.NewSystem(basic.Right)))
	if !l.basicEquations(basic) || !l.contractions() {
		return nil
	}
	return l.systems(basic)
}

func (l *lesson) monomials(basic paper.BasicStage) string {
	texts := make([]string, len(basic.Monomials))
	for i, mono := range basic.Monomials {
		texts[i] = mono.String()
	}
	if len(texts) == 0 {
		return "no monomial is left, and the empty sum"
	}
	return fmt.Sprintf("%s (%s)", few(len(texts), "monomial"), source.Clip(strings.Join(texts, ", "), listLength))
}

// basicEquations reports whether a solution is still possible.
func (l *lesson) basicEquations(basic paper.BasicStage) bool {
	l.heading("Basic equations (section 4.1)")
	l.narrowed(basicStage, counted(basic.Basic, "equation"), number(basic.Necessary)+" necessary")
	l.say("Whatever one monomial makes of one length comes down to a basic equation C(1,p)*X = C(n,q). " +
		"A cycle of X adds r to n if its length is (q/p)*r and r is a feasible divisor. " +
		"So the equation has a solution, and is called necessary, when n is a sum of feasible divisors.")
	l.say("This equation leads to %s, with %s necessary.", counted(basic.Basic, "distinct basic equation"), number(basic.Necessary))
	var rows [][]value.Value
	made := map[int64]bool{}
	for _, f := range basic.Families {
		rows = append(rows, []value.Value{
			value.NewInt(f.P), value.NewInt(f.Q), value.String(fmt.Sprint("1..", f.N)),
			value.String(divisors(f)), value.NewInt(f.Necessary),
		})
		made[f.Q] = made[f.Q] || f.Necessary > 0
	}
	l.table([]string{"p", "q", "n", "feasible divisors", "necessary"}, rows)
	for _, t := range basic.Right.Terms() {
		if !made[t.Length.Int64()] {
			l.ruleOut(basicStage, "the right side needs %s of length %v, and no basic equation for that length has a solution",
				counted(t.Count, "cycle"), t.Length)
			return false
		}
	}
	l.sbmdd(basic.Families)
	return true
}

func divisors(f paper.Family) string {
	switch {
	case f.Q%f.P != 0:
		return "none: p does not divide q"
	case len(f.Divisors) == 0:
		return fmt.Sprint("none up to ", f.N)
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(f.Divisors), "[]"), " ", ", ")
}

// sbmdd draws a small necessary equation from the family with most choice.
func (l *lesson) sbmdd(families []paper.Family) {
	if len(families) == 0 {
		return
	}
	f := slices.MaxFunc(families, func(a, b paper.Family) int {
		return cmp.Or(cmp.Compare(len(a.Divisors), len(b.Divisors)), cmp.Compare(a.Necessary, b.Necessary))
	})
	n := min(f.N/f.Divisors[0], exampleCycles) * f.Divisors[0]
	m, err := paper.SBMDD(l.ctx, big.NewInt(f.P), big.NewInt(f.Q), big.NewInt(n))
	if !l.finished(err, basicStage, "necessary") {
		return
	}
	l.say("An SB-MDD solves each necessary equation. Its paths list feasible divisors, never rising, that add up to n. "+
		"For example, sbmdd(%d, %d, %d) solves C(1,%[1]d)*X = C(%[3]d,%[2]d):", f.P, f.Q, n)
	l.reduction(m)
}

// contractions reports whether there are feasible systems to solve.
func (l *lesson) contractions() bool {
	l.heading("Contraction steps (section 4.2)")
	cs, parts, err := l.method.Contractions(l.ctx)
	if !l.finished(err, contractionStage, "cs_mdd") {
		return false
	}
	feasible := cs.Diagram.Diagram.Paths
	l.narrowed(contractionStage, counted(cs.Bound, "way(s) to share the cycles"), counted(feasible, "feasible system"))
	if len(parts) == 0 {
		l.say("There are no cycles to share, so the one system gives each monomial none.")
		return true
	}
	l.say("The diagram CS_j shares the cycles of the j-th length among the monomials. " +
		"Each level chooses how many one monomial makes: none, or a number that a necessary equation allows.")
	l.parts(parts)
	for j, part := range parts {
		if part.Diagram.Diagram.Paths.Sign() == 0 {
			l.ruleOut(contractionStage, "CS_%d has no path, as no shares that the monomials can make add up to %v", j+1, part.Cycles)
			return false
		}
	}
	if len(parts) == 1 {
		l.say("With one length, CS is CS_1. Each of its paths is a feasible system.")
		return true
	}
	l.say("CS stacks them. Each of its paths is a feasible system, and it keeps %s of the %s that stars and bars allows:",
		number(feasible), number(cs.Bound))
	l.draw(cs.Diagram.Diagram)
	return true
}

func (l *lesson) parts(parts []paper.Contraction) {
	var rest [][]value.Value
	for j, part := range parts {
		paths := part.Diagram.Diagram.Paths
		if j >= drawnParts {
			rest = append(rest, []value.Value{
				value.NewInt(j + 1), value.NewSystem(part.Cycles), value.String(number(part.Bound)), value.String(number(paths)),
			})
			continue
		}
		l.say("CS_%d shares %v. It keeps %s of %s:", j+1, part.Cycles, number(paths), counted(part.Bound, "way"))
		l.reduction(part.Diagram)
	}
	if rest != nil {
		l.say("The others are summarised:")
		l.table([]string{"j", "shares", "ways", "feasible"}, rest)
	}
}
