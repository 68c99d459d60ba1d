// Command stopwatch times dds from inside its process for bench/compare.py,
// as the peers time themselves. It prints one JSON object for each stage.
package main

import (
	"context"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"example.org/dds/dsl"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

func main() {
	var line struct {
		Cap     time.Duration  `required:"" help:"Stop each stage after this long."`
		Script  scriptCommand  `cmd:"" help:"Time a script, which leaves its result in the variable answer."`
		Planted plantedCommand `cmd:"" help:"Time building b = a*x from its successors, and then solving for x."`
	}
	command := kong.Parse(&line)
	command.FatalIfErrorf(command.Run(budget.Budget{Timeout: line.Cap}))
}

type scriptCommand struct {
	Setup  string        `arg:"" help:"Runs first, and is not timed."`
	Timed  string        `arg:""`
	Repeat time.Duration `help:"Run the timed script again, as a stage each time, until this long has passed."`
}

func (c *scriptCommand) Run(limits budget.Budget) error {
	session := dsl.NewSession(dsl.Options{})
	defer session.Close()
	var printed transcript
	if err := session.Run(context.Background(), "setup", c.Setup, &printed); err != nil {
		return err
	}
	run := func(ctx context.Context) error { return session.Run(ctx, "timed", c.Timed, &printed) }
	answer := func() (string, error) {
		printed.Reset()
		err := session.Run(context.Background(), "answer", "print(answer)", &printed)
		return strings.TrimSpace(printed.String()), err
	}
	for start := time.Now(); ; {
		if err := stage(limits, run, answer); err != nil || time.Since(start) >= c.Repeat {
			return err
		}
	}
}

// A transcript keeps what a script prints.
type transcript struct{ strings.Builder }

func (t *transcript) Print(text string) error {
	_, err := t.WriteString(text)
	return err
}
func (*transcript) Note(string) error      { return nil }
func (*transcript) Show(dsl.Display) error { return nil }

type plantedCommand struct {
	States int    `arg:"" help:"The states in each of a and x."`
	Seed   uint64 `arg:""`
}

func (c *plantedCommand) Run(limits budget.Budget) error {
	a, aNext, err := randomMap(c.States, 2*c.Seed)
	if err != nil {
		return err
	}
	x, xNext, err := randomMap(c.States, 2*c.Seed+1)
	if err != nil {
		return err
	}
	next := make([]int32, 0, len(aNext)*len(xNext))
	for _, u := range aNext {
		for _, v := range xNext {
			next = append(next, int32(u*len(xNext)+v))
		}
	}

	var b solver.System
	debug.FreeOSMemory() // or a stage could reuse earlier garbage, and hide its own needs
	err = stage(limits, func(ctx context.Context) (err error) {
		b, err = solver.FromSuccessors(ctx, next)
		return err
	}, func() (string, error) { return b.Size().String(), nil })
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	return solvePlanted(limits, a, x, b)
}

// solvePlanted answers whether x is among the solutions of a*x = b.
func solvePlanted(limits budget.Budget, a, x, b solver.System) error {
	var solutions *solver.Solutions
	return stage(limits, func(ctx context.Context) error {
		left, err := solver.Constant(a).Mul(ctx, solver.Unknown("x"))
		if err != nil {
			return err
		}
		solutions, err = solver.Solve(ctx, []solver.Equation{{Left: left, Right: b}})
		return err
	}, func() (string, error) {
		planted := func(s solver.Solution) bool { return s[0].System.Equal(x) }
		return strconv.FormatBool(slices.ContainsFunc(slices.Collect(solutions.All()), planted)), nil
	})
}

func randomMap(states int, seed uint64) (solver.System, []int, error) {
	system, err := solver.Random(context.Background(), states, seed)
	if err != nil {
		return system, nil, err
	}
	next, err := system.Successors(context.Background())
	return system, next, err
}
