package engine

import (
	"fmt"
	"iter"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/census"
)

// An unknown is loose in a case if no monomial holds it, but a condition or the goal
// is about it. If its size is bounded, every small enough component is a candidate.

// looseUnknowns is what becomes of the loose unknowns of one case.
type looseUnknowns struct {
	decided []string // all the unknowns, but for loose ones without a bound
	listed  []listing
	refusal error // why the case cannot be answered, if it has solutions at all
	endless error // why it cannot, if it has some of the best
}

// A listing is a loose unknown with a bound.
type listing struct {
	unknown    int
	scope      *condition.Scope
	candidates []algebra.FrozenSummand // once they are needed
}

// looseUnknowns changes c, so that those without a bound are free.
func (n *narrowing) looseUnknowns(c []status) (l looseUnknowns) {
	var scopes condition.Scopes
	for u, name := range n.unknowns {
		if !n.isLoose(c, u) {
			l.decided = append(l.decided, name)
			continue
		}
		if scopes == nil {
			scopes = n.scopes(c)
		}
		scope := scopes[name]
		unbounded := &condition.UnboundedError{Unknowns: []string{name}, Cause: condition.Free}
		switch term, _ := n.goalTerm(u); {
		case scope.Size.Known:
		case n.tested[u]:
			l.refusal = unbounded
		case n.answer.Goal.Greatest:
			l.refusal, unbounded.Cause = unbounded, condition.Objective
		case c[u] == positive && term.States.Sign() == 0:
			l.endless = unbounded // every connected system is as good as a fixed point
			fallthrough
		default:
			scope.Size.Lower(nat.One)
		}
		if scope.Size.Known {
			l.decided, l.listed = append(l.decided, name), append(l.listed, listing{unknown: u, scope: scope})
		} else {
			c[u] = free
		}
	}
	return l
}

// scopes returns what the conditions and the sizes of a case's equations allow.
func (n *narrowing) scopes(c []status) condition.Scopes {
	scopes := condition.NewScopes(n.unknowns)
	for u, name := range n.unknowns {
		if c[u] == zero {
			scopes[name].Size.Lower(nat.N{})
		}
	}
	for _, e := range n.equations {
		for _, mono := range e.Left {
			if vanishes(mono, c) {
				continue
			}
			for _, p := range mono.Powers {
				most, _ := e.Right.Size().Div(mono.Coefficient.Size()).Root(p.Exponent)
				scopes[n.unknowns[p.Unknown]].Size.Lower(most)
			}
		}
	}
	scopes.Narrow(n.conditions)
	return scopes
}

// addTo returns a model with the candidates of the listed unknowns, and rows to hold them.
func (l *looseUnknowns) addTo(n *narrowing, md *model.Model) *model.Model {
	var limits []model.Limit
	for i := range l.listed {
		x := &l.listed[i]
		if x.candidates == nil {
			x.candidates = componentsIn(n.meter, n.unknowns[x.unknown], x.scope)
		}
		md, limits = md.WithCandidates(x.unknown, x.candidates), append(limits, x.limits()...)
	}
	return md.WithRows(n.meter, limits, len(n.unknowns))
}

func (x *listing) limits() (limits []model.Limit) {
	limit := func(most nat.N, weight func(algebra.FrozenComponent) nat.N) model.Limit {
		return model.Limit{Most: most, Weight: func(u int, c algebra.FrozenComponent) nat.N {
			if u != x.unknown {
				return nat.N{}
			}
			return weight(c)
		}}
	}
	if x.scope.Within == nil {
		return []model.Limit{limit(x.scope.Size.Most, algebra.FrozenComponent.Size)}
	}
	for _, t := range x.candidates {
		one := algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: t.FrozenComponent, Count: nat.One}})
		limits = append(limits, limit(t.Count, one.Copies))
	}
	return limits
}

// componentsIn returns the components that a bounded scope allows, in canonical order
// and each with its most copies. They are exponentially many in the size.
func componentsIn(m *meter.Meter, name string, scope *condition.Scope) []algebra.FrozenSummand {
	if scope.Within != nil {
		return scope.Within.Summands()
	}
	var components []algebra.FrozenSummand
	add := func(c algebra.FrozenComponent) {
		components = append(meter.Grow(m, components, 1), algebra.FrozenSummand{FrozenComponent: c, Count: scope.Size.Most.Div(c.Size())})
	}
	// Counting is far quicker than building, so too many are refused at once.
	var count int64
	tally := func() {
		m.Tick(64)
		count++
		if count > budget.Levels.Max {
			meter.Must(fmt.Errorf("%s is free, and cannot be listed up to %v states: %w", name, scope.Size.Most, budget.Levels.Check(count)))
		}
	}
	for length := range lengthsIn(scope) {
		tally()
		for range withTransients(scope, length) {
			tally()
		}
	}
	for length := range lengthsIn(scope) {
		add(algebra.FrozenComponent{Length: length})
		for next := range withTransients(scope, length) {
			add(algebra.FromSuccessors(m, next).Summands()[0].FrozenComponent)
		}
	}
	slices.SortFunc(components, func(a, b algebra.FrozenSummand) int { return a.Compare(b.FrozenComponent) })
	return components
}

// lengthsIn yields the lengths of cycles that a bounded scope allows.
func lengthsIn(scope *condition.Scope) iter.Seq[nat.N] {
	return func(yield func(nat.N) bool) {
		longest := scope.Length.Cap(scope.Size.Most)
		if scope.Cycles != nil {
			for _, t := range scope.Cycles.Periodic().Summands() {
				if longest.Less(t.Length) || !yield(t.Length) {
					return
				}
			}
			return
		}
		for length := nat.One; !longest.Less(length) && yield(length); {
			length = length.Add(nat.One)
		}
	}
}

// withTransients yields the components in a scope that have transients on a given cycle.
func withTransients(scope *condition.Scope, length nat.N) iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		kind := census.Kind{Height: scope.MostSteps(), Cycles: []census.Copies{{Count: 1, Length: length.Int()}}}
		for size := length.Add(nat.One); kind.Height > 0 && !scope.Size.Most.Less(size); size = size.Add(nat.One) {
			meter.Must(budget.States.CheckBig(size.Big()))
			for next := range census.MapsOf(size.Int(), kind) {
				if !yield(next) {
					return
				}
			}
		}
	}
}
