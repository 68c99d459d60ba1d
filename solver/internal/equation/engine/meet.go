package engine

import (
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// meet returns the parts of solved cases that meet conditions, without listing them.
func (n *narrowing) meet(cases []*solvedCase, conditions []condition.Condition) []*solvedCase {
	for _, c := range conditions {
		var kept []*solvedCase
		ranges := c.Ranges()
		for _, b := range cases {
			kept = append(kept, n.answer.sift(b, ranges, c.Negated)...)
		}
		cases = kept
	}
	return cases
}

// sift returns the part of a case that is within all the ranges or, if negated, the
// rest. That is divided by the first range that it misses, and on which side.
func (a *Answer) sift(b *solvedCase, ranges []condition.Range, negated bool) (parts []*solvedCase) {
	var passed []weighedCase
	inside := b
	for _, r := range ranges {
		w := inside.weigh(a.meter, a.weights(b, r.Weight))
		inside = w.within(a.meter, r.Least, r.Most)
		switch {
		case inside == nil && negated:
			return []*solvedCase{b}
		case inside == nil:
			return nil
		case negated:
			passed = append(passed, w)
		}
	}
	if !negated {
		return []*solvedCase{inside}
	}
	for i, r := range ranges {
		if r.Least != nil {
			parts = append(parts, passed[i].within(a.meter, nil, new(r.Least.Previous())))
		}
		if r.Most != nil {
			parts = append(parts, passed[i].within(a.meter, new(r.Most.Next()), nil))
		}
	}
	return slices.DeleteFunc(parts, func(b *solvedCase) bool { return b == nil })
}

// weight weighs a candidate of a group, which may be a slack.
func (a *Answer) weight(weight condition.Weight, group int, c algebra.FrozenComponent) nat.Z {
	if group >= len(a.Unknowns) {
		return nat.Z{}
	}
	return weight(a.Unknowns[group], c)
}

// weights returns the weight of each variable of a case.
func (a *Answer) weights(b *solvedCase, weight condition.Weight) []nat.Z {
	weights := make([]nat.Z, len(b.Variables))
	for v, c := range b.Candidates {
		a.meter.Tick(8)
		weights[v] = a.weight(weight, b.Variables[v].Group, c)
	}
	return weights
}

// A weighedCase knows how light and how heavy the solutions of a case can be.
type weighedCase struct {
	*solvedCase
	weights   []nat.Z
	span      mdd.Interval
	fixed     nat.Z           // what all solutions have in common
	steady    []*mdd.Diagram  // the blocks whose paths all weigh the same
	varying   []*mdd.Diagram  // the others
	weighings []*mdd.Weighing // of those
}

func (b *solvedCase) weigh(m *meter.Meter, weights []nat.Z) weighedCase {
	w := weighedCase{solvedCase: b, weights: weights}
	for _, v := range b.Present {
		w.fixed = w.fixed.Add(weights[v])
	}
	for _, block := range b.blocks {
		if !w.touches(block) {
			w.steady = append(w.steady, block)
			continue
		}
		weighing := block.Weigh(m, weights)
		if span := weighing.Span(); span.Least.Equal(span.Most) {
			w.steady, w.fixed = append(w.steady, block), w.fixed.Add(span.Least)
		} else {
			w.varying, w.weighings, w.span = append(w.varying, block), append(w.weighings, weighing), w.span.Plus(span)
		}
	}
	w.span = w.span.Less(w.fixed.Neg())
	return w
}

func (w *weighedCase) touches(block *mdd.Diagram) bool {
	for i := range block.Levels {
		if slices.ContainsFunc(block.Levels[i].Variables(), func(v int) bool { return w.weights[v].Sign() != 0 }) {
			return true
		}
	}
	return false
}

// within returns the solutions whose weight lies between two ends, or nil if there are none.
func (w *weighedCase) within(m *meter.Meter, least, most *nat.Z) *solvedCase {
	wanted := w.span
	if least != nil {
		wanted.Least = wanted.Least.Max(*least)
	}
	if most != nil {
		wanted.Most = wanted.Most.Min(*most)
	}
	lightest, heaviest := wanted.Most.Equal(w.span.Least), wanted.Least.Equal(w.span.Most)
	blocks := slices.Clone(w.steady)
	switch {
	case wanted.IsEmpty():
		return nil
	case wanted.Least.Equal(w.span.Least) && wanted.Most.Equal(w.span.Most):
		return w.solvedCase
	case lightest || heaviest: // each block must be at its own extreme, so they stay apart
		for _, weighing := range w.weighings {
			extreme := weighing.Span().Most
			if lightest {
				extreme = weighing.Span().Least
			}
			blocks = append(blocks, weighing.Restrict(m, mdd.Interval{Least: extreme, Most: extreme}))
		}
	default:
		weighing := w.weighings[0]
		if len(w.varying) > 1 {
			weighing = mdd.Stack(w.varying).Weigh(m, w.weights)
		}
		block := weighing.Restrict(m, wanted.Less(w.fixed))
		if block == nil {
			return nil
		}
		blocks = append(blocks, block)
	}
	return &solvedCase{Model: w.Model, statuses: w.statuses, blocks: blocks}
}
