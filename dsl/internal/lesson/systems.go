package lesson

import (
	"math/big"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/paper"
)

// A fate is one thing that can become of a feasible system.
type fate struct {
	systems *big.Int
	what    string
}

// systems returns the solutions of the a-abstraction, or nil if they were left out.
func (l *lesson) systems(basic paper.BasicStage) *solver.Solutions {
	l.heading("Solving the feasible systems (sections 4.2 and 4.3)")
	l.say("A system gives each monomial an equation of its own, which a stack of SB-MDDs solves. " +
		"The equations in one power X = x^w are intersected, the w-th root of X gives x, and the powers of x must agree.")
	stage, err := l.method.Cycles(l.ctx)
	if !l.finished(err, systemStage, "cycles") {
		return nil
	}
	failures := slices.DeleteFunc([]fate{
		{stage.Zero, "an unknown would be 0"},
		{stage.Disjoint, "the equations in one power have no common solution"},
		{stage.Rootless, "no value of a power has a root"},
		{stage.Disagreeing, "the powers of one unknown disagree"},
	}, func(f fate) bool { return f.systems.Sign() == 0 })
	total := new(big.Int)
	var rows [][]value.Value
	for _, f := range append(slices.Clip(failures), fate{stage.Solved, "solved"}) {
		total.Add(total, f.systems)
		rows = append(rows, []value.Value{value.String(number(f.systems)), value.String(f.what)})
	}
	l.table([]string{"systems", "outcome"}, rows)
	count := stage.Solutions.Count()
	l.narrowed(systemStage, counted(total, "system"), number(stage.Solved)+" solved, with "+counted(count, "solution"))
	if count.Sign() == 0 {
		var reasons []string
		for _, f := range failures {
			reasons = append(reasons, f.what)
		}
		l.ruleOut(systemStage, "in every system, %s", strings.Join(reasons, ", or "))
		return nil
	}
	l.solvedSystems(basic.Monomials, stage)
	l.say("In all, the a-abstraction has %s:", counted(count, "solution"))
	l.members(l.report.set(stage.Solutions, l.report.equation.Cycles()))
	return stage.Solutions
}

func (l *lesson) solvedSystems(monomials []solver.Monomial, stage paper.CycleStage) {
	which := "Each row is a solved system"
	if shown := big.NewInt(int64(len(stage.Examples))); shown.Cmp(stage.Solved) < 0 {
		which = "Each row is one of the first " + counted(shown, "solved system")
	}
	l.say("%s, with the cycles that each monomial makes in it:", which)
	header := []string{"solutions"}
	for _, mono := range monomials {
		header = append(header, mono.String())
	}
	var rows [][]value.Value
	for _, example := range stage.Examples {
		row := []value.Value{value.String(number(example.Solutions))}
		for _, share := range example.Shares {
			row = append(row, value.NewSystem(share))
		}
		rows = append(rows, row)
	}
	l.table(header, rows)
}
