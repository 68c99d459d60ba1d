package lesson

import (
	"fmt"
	"math/big"

	"example.org/dds/solver"
)

const (
	sizeStage   = "sizes"
	sizeTitle   = "Sizes: the c-abstraction (section 3)"
	sizeMeaning = "Numbers of states add and multiply as systems do, so the sizes of a solution satisfy:"
)

// sizes returns the solutions of the c-abstraction, or nil if it was left out.
func (l *lesson) sizes() *solver.Solutions {
	equation := l.report.equation.Sizes()
	l.heading(sizeTitle)
	l.say(sizeMeaning)
	l.formula(l.report.shown(equation))
	stage, err := l.method.Sizes(l.ctx)
	if !l.finished(err, sizeStage, "sizes") {
		return nil
	}
	count := stage.Solutions.Count()
	l.narrowed(sizeStage, counted(stage.Bound, "way(s) to share the states"), counted(count, "solution"))
	l.say("By stars and bars, the states can be shared among the terms in %s. The diagram tries far fewer. "+
		"Each level chooses the size of one unknown, and a node holds the states made so far.", counted(stage.Bound, "way"))
	l.reduction(stage.Diagram)
	if count.Sign() == 0 {
		l.ruleOut(sizeStage, "%s", l.whyNoSizes(equation))
		return stage.Solutions
	}
	l.say("Each path from r to tt is a solution, and it has %s:", counted(count, "path"))
	l.members(l.report.set(stage.Solutions, equation))
	return stage.Solutions
}

func (l *lesson) whyNoSizes(e solver.Equation) string {
	constant := constantTerm(e).Size()
	total, divisor := new(big.Int).Sub(e.Right.Size(), constant), new(big.Int)
	for _, mono := range e.Left.Monomials() {
		if len(mono.Powers) > 0 {
			divisor.GCD(nil, nil, divisor, mono.Coefficient.Size())
		}
	}
	switch {
	case total.Sign() < 0:
		return fmt.Sprintf("the constant term has %s, and the right side only %v", counted(constant, "state"), e.Right.Size())
	case divisor.Sign() == 0:
		return fmt.Sprintf("the left side has %s whatever the unknowns are, and the right side %v", counted(constant, "state"), e.Right.Size())
	case new(big.Int).Mod(total, divisor).Sign() != 0:
		return fmt.Sprintf("the unknowns' terms must make %s, but they only make multiples of %v", counted(total, "state"), divisor)
	case l.report.question.Nonzero:
		return fmt.Sprintf("no sizes above 0 make exactly %s", counted(e.Right.Size(), "state"))
	}
	return fmt.Sprintf("no sizes make exactly %s", counted(e.Right.Size(), "state"))
}
