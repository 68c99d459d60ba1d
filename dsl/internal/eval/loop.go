package eval

import (
	"context"
	"errors"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

func (m *Machine) loop(ctx context.Context, n *syntax.For, s *scope) error {
	items, err := m.eval(ctx, n.Items, s)
	if err != nil {
		return err
	}
	err = m.iterate(ctx, n.Names, items, s, func(ctx context.Context, inner *scope) error {
		_, err := m.block(ctx, n.Body, inner)
		if err != nil && errors.Is(err, errContinue) {
			return nil
		}
		return err
	})
	if err == nil || errors.Is(err, errBreak) {
		return nil
	}
	return n.Items.Span().Mark(err)
}

// iterate runs body for each item, in a new scope where the item has the names.
func (m *Machine) iterate(ctx context.Context, names []*syntax.Name, items value.Value, s *scope, body func(context.Context, *scope) error) (err error) {
	step := func() {}
	if total, ok := sweepLength(items); ok && !m.sweeping {
		m.sweeping = true
		defer func() { m.sweeping = false }()
		step = stepReporter(ctx, "loop over "+names[0].Text, total)
		ctx = budget.WithProgress(ctx, nil)
	}
	turn := func(members ...contents) error {
		step()
		inner := m.enter(s, false)
		for i, name := range names {
			inner.bind(name.Text, members[i])
		}
		err := body(ctx, inner)
		m.leave(inner)
		return err
	}
	if first, end, ok := wordRange(items); ok && len(names) == 1 {
		for word := first; word < end && err == nil; word++ {
			err = budget.Err(ctx)
			if err == nil {
				err = turn(contents{word: word, isWord: true})
			}
		}
		return err
	}
	return value.Each(ctx, items, func(item value.Value) error {
		if len(names) == 1 {
			return turn(holding(item))
		}
		members, err := unpack(ctx, item, names)
		if err != nil {
			return err
		}
		return turn(members...)
	})
}

// wordRange returns the ends of a range of machine words, of which the second is excluded.
func wordRange(items value.Value) (first, end int64, ok bool) {
	r, isRange := items.(value.Range)
	first, firstFits := r.First.Word()
	end, endFits := r.Last.Add(value.NewInt(1)).Word()
	return first, end, isRange && firstFits && endFits
}

// unpack returns a member of an item for each of several names.
func unpack(ctx context.Context, item value.Value, names []*syntax.Name) (members []contents, err error) {
	parts, ok := item.(value.Sequence)
	if !ok || value.NewBig(parts.Len()).Cmp(value.NewInt(len(names))) != 0 {
		return nil, names[0].Span().To(names[len(names)-1].Span()).
			Errorf("these %d names need items with %[1]d members each, and one item is %s", len(names), value.Quote(ctx, item))
	}
	err = value.Each(ctx, parts, func(v value.Value) error {
		members = append(members, holding(v))
		return nil
	})
	return members, err
}

// sweepLength reports whether a loop is long enough that its own progress says
// more than the stages inside it. The length is 0 if it is unknown or vast.
func sweepLength(items value.Value) (length int64, long bool) {
	const shortest = 10
	s, ok := items.(value.Sequence)
	if !ok || !s.Len().IsInt64() {
		return 0, true
	}
	length = s.Len().Int64()
	return length, length >= shortest
}

func stepReporter(ctx context.Context, stage string, total int64) func() {
	done := int64(0)
	return func() {
		// Past a few thousand turns, one more shows as no change.
		if done < 1<<12 || done%16 == 0 {
			budget.Report(ctx, stage, done, total)
		}
		done++
	}
}

func (m *Machine) comprehension(ctx context.Context, n *syntax.Comprehension, s *scope) (value.Value, error) {
	var list value.Builder
	if err := m.clauses(ctx, n.Item, n.Clauses, s, &list); err != nil {
		return nil, err
	}
	return list.List()
}

func (m *Machine) clauses(ctx context.Context, item syntax.Node, clauses []syntax.Clause, s *scope, list *value.Builder) error {
	if len(clauses) == 0 {
		v, err := m.eval(ctx, item, s)
		if err != nil {
			return err
		}
		return list.Add(ctx, v)
	}
	clause := clauses[0]
	rest := func(ctx context.Context, inner *scope) error {
		m.depth++
		err := m.clauses(ctx, item, clauses[1:], inner, list)
		m.depth--
		return err
	}
	if clause.Names == nil {
		if holds, err := m.condition(ctx, clause.Value, s); !holds {
			return err
		}
		return rest(ctx, s)
	}
	items, err := m.eval(ctx, clause.Value, s)
	if err == nil {
		err = foresee(ctx, list, items, clauses[1:])
	}
	if err == nil {
		err = m.iterate(ctx, clause.Names, items, s, rest)
	}
	return mark(clause.Value.Span(), err)
}
