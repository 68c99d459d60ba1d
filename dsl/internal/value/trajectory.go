package value

import (
	"context"
	"fmt"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// UntilRepeat is the steps of a trajectory that ends when a state would repeat.
const UntilRepeat = -1

// A trajectory is a table of the states that follow from one. Past the first
// repeat it stores nothing.
type trajectory struct {
	Table
	system   Dynamics
	distinct int // states that were followed
	entry    int // the first step on the attractor, or -1 if it was not seen to close

	levels func(step int) []uint8 // nil unless the system is a network
}

// Trajectory returns the table of so many steps from a start.
func Trajectory(ctx context.Context, d Dynamics, start Value, steps int) (Value, error) {
	t := &trajectory{system: d}
	follow := t.followStates
	if networkOf(d) != nil {
		follow = t.followGenes
	} else if text, isText := start.(String); isText && text == "" && RulesOf(d) != nil { // no gene is left to set
		start = NewInt(0)
	}
	if err := follow(ctx, start, steps); err != nil {
		return nil, err
	}
	t.Rows = steps + 1
	if steps == UntilRepeat {
		t.Rows = t.distinct
	}
	return t, nil
}

// first returns the first step that has the same state as a step.
func (t *trajectory) first(step int) int {
	if step < t.distinct {
		return step
	}
	return t.entry + (step-t.entry)%(t.distinct-t.entry)
}

func (t *trajectory) followGenes(ctx context.Context, start Value, steps int) error {
	const lookAhead = 1000 // steps past the last, to see whether that is on the attractor
	n, most := networkOf(t.system), steps+1+lookAhead
	levels, err := startingLevels(n, start)
	if err != nil {
		return err
	}
	if steps == UntilRepeat {
		most = int(budget.Items.Max)
	}
	path, entry, err := n.Trajectory(ctx, levels, most)
	if err == nil && steps == UntilRepeat && entry < 0 {
		err = budget.Items.Check(int64(most) + 1)
	}
	if err != nil && steps == UntilRepeat {
		return source.Errorf("%w", err).Hint("no state had repeated yet; steps: 100 stops after that many steps")
	} else if err != nil {
		return err
	}
	name, genes := stateNamer(n), len(levels)
	t.distinct, t.entry, t.Header = len(path)/genes, entry, withGenes([]string{"step", "state"}, n)
	t.levels = func(step int) []uint8 { return path[t.first(step)*genes:][:genes] }
	t.Row = func(step int) []Value { return withLevels([]Value{NewInt(step), name(t.levels(step))}, t.levels(step)) }
	return nil
}

func (t *trajectory) followStates(ctx context.Context, start Value, _ int) error {
	states, err := statesOf(ctx, t.system)
	if err != nil {
		return err
	}
	state, err := findState(ctx, states, start)
	if err != nil {
		return err
	}
	if err := budget.Reserve(ctx, 16*float64(states.Len()), "this trajectory"); err != nil {
		return err
	}
	next, err := states.Successors(ctx)
	if err != nil {
		return err
	}
	var path []uint32
	for seen := make([]bool, len(next)); !seen[state]; state = next[state] {
		seen[state], path = true, append(path, state)
	}
	t.distinct, t.entry, t.Header = len(path), slices.Index(path, state), []string{"step", "state"}
	t.Row = func(step int) []Value { return []Value{NewInt(step), ownName(states, int(path[t.first(step)]))} }
	return nil
}

// verdict says where the attractor begins.
func (t *trajectory) verdict(ctx context.Context) string {
	states, attractor := Counted(ctx, NewInt(t.Rows), "state"), "a fixed point"
	if t.entry < 0 {
		return states + ", none of which repeats"
	}
	if length := t.distinct - t.entry; length > 1 {
		attractor = fmt.Sprintf("a cycle of %d", length)
	}
	if t.entry >= t.Rows {
		return fmt.Sprintf("%s; %s is reached later, at step %d", states, attractor, t.entry)
	}
	return fmt.Sprintf("%s; %s is reached at step %d", states, attractor, t.entry)
}

// Draw implements Drawable.
func (t *trajectory) Draw(ctx context.Context) (picture.Picture, error) {
	if t.levels == nil {
		return Draw(ctx, t.system)
	}
	grid := picture.Trajectory{Genes: drawnGenes(networkOf(t.system)), Steps: t.Rows, Entry: t.Rows, State: t.levels}
	if t.entry >= 0 {
		grid.Entry = min(t.entry, t.Rows)
	}
	return grid.Draw("Trajectory of " + t.verdict(ctx)), nil
}

// Document implements Documented. Genes are drawn, not tabled.
func (t *trajectory) Document(ctx context.Context) (doc.Document, error) {
	brief := t.Table
	brief.Header = t.Header[:2]
	table, err := FirstRows(ctx, brief, false)
	d := append(doc.Document{doc.Result("Trajectory of " + t.verdict(ctx)), table}, held(RulesOf(t.system))...)
	if t.levels == nil || err != nil {
		return d, err
	}
	grid, err := t.Draw(ctx)
	d[0] = Block(ctx, grid)
	return d, err
}
