package value

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// FamilyRemark explains the count of a set that has families.
const FamilyRemark = "a family, which has any or any nonzero for an unknown, counts once"

// Solutions is a solution set, with the question that it answers.
type Solutions struct {
	Question
	Set    *solver.Solutions
	Noun   string // for one member; "solution" if empty
	Remark string // a sentence to show below the count
}

func (s Solutions) noun() string { return cmp.Or(s.Noun, "solution") }

// Type implements Value.
func (s Solutions) Type() string { return s.noun() + " set" }

// Print implements Value. It lists a set only as far as a display does.
func (s Solutions) Print(p *Printer) {
	d, err := Document(TextOnly(p.ctx), s)
	p.Fail(err)
	p.Text(d.Text(0))
}

// Columns implements Tabular.
func (s Solutions) Columns() []string { return s.Set.Unknowns() }

// Len implements Sequence.
func (s Solutions) Len() *big.Int { return s.Set.Count() }

// From implements Sequence.
func (s Solutions) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		record := s.Recorder()
		for solution := range s.Set.From(position) {
			if !yield(record(solution)) {
				return
			}
		}
	}
}

// Recorder returns the function that turns members of the set into values.
func (s Solutions) Recorder() func(solver.Solution) Record {
	noun, names, owner := s.noun(), s.Columns(), Value(s)
	return func(solution solver.Solution) Record {
		values := make([]Value, len(solution))
		for i, v := range solution {
			values[i] = Free(v.Free)
			if v.Free == solver.Fixed {
				values[i] = NewSystem(v.System)
			}
		}
		return Record{Kind: noun, Names: names, Values: values, owner: owner}
	}
}

// Diagram returns the decision diagram behind the set.
func (s Solutions) Diagram(ctx context.Context) (Diagram, error) {
	d, err := budget.Await(ctx, s.Set.Diagram)
	return Diagram{d}, err
}

// equal compares two sets, which need not be in the same order.
func (s Solutions) equal(ctx context.Context, t Solutions) (bool, error) {
	if s.Set == t.Set {
		return true, nil
	}
	if !slices.Equal(s.Columns(), t.Columns()) || s.Len().Cmp(t.Len()) != 0 {
		return false, nil
	}
	left, right, err := both(ctx, func(ctx context.Context, v Value, _ string) ([]Value, error) {
		members, err := Collect(ctx, v)
		if err != nil {
			return nil, err
		}
		return Sorted(ctx, members, members)
	}, s, t, "==")
	if err != nil {
		return false, err
	}
	return equalItems(ctx, List{items: left}, List{items: right})
}

// given describes the variables that went into the equations, without repeats.
func (s Solutions) given(describe func(Given) string) []string {
	var all []string
	seen := map[string]bool{}
	for _, g := range s.Givens() {
		if text := describe(g); !seen[text] {
			seen[text], all = true, append(all, text)
		}
	}
	return all
}

// Document implements Documented.
func (s Solutions) Document(ctx context.Context) (doc.Document, error) {
	d, err := s.heading(ctx)
	if err != nil || s.Len().Sign() == 0 {
		return d, err
	}
	table, err := FirstRows(ctx, s, true)
	if err != nil {
		return nil, err
	}
	diagram, err := s.Diagram(ctx)
	if err != nil {
		return nil, err
	}
	return append(d, table, doc.Paragraph(diagram.measures(ctx))), nil
}

// heading states the question and counts the answers.
func (s Solutions) heading(ctx context.Context) (doc.Document, error) {
	const mostValues = 24
	d, err := s.Formulas(ctx)
	if err != nil {
		return nil, err
	}
	unknowns := "Unknowns: " + Names(s.Columns())
	if s.Nonzero {
		unknowns += " (nonzero)"
	}
	d = append(d, doc.Paragraph(unknowns))
	valuesLeft := mostValues
	given := s.given(func(g Given) string {
		valuesLeft--
		if valuesLeft < 0 {
			return g.Name
		}
		return g.Name + " = " + Quote(ctx, g.Value)
	})
	if given != nil {
		d = append(d, doc.Paragraph("Given: "+Names(given)))
	}
	if s.Objective != nil {
		d = append(d, doc.Paragraph(s.Optimum(ctx)))
	}
	d = append(d, doc.Result(s.tally(ctx)))
	if s.Remark != "" {
		d = append(d, doc.Paragraph(s.Remark))
	}
	return d, nil
}

func (s Solutions) tally(ctx context.Context) string {
	if s.Len().Sign() == 0 {
		return "no " + s.noun() + "s"
	}
	tally := Counted(ctx, NewBig(s.Len()), s.noun())
	if s.Set.HasFamilies() {
		return tally + "; " + FamilyRemark
	}
	return tally
}

// Summary implements Summarised. It holds the members of a set that is sorted,
// and the first as many of a larger one.
func (s Solutions) Summary(ctx context.Context) (Value, error) {
	const most = 1000
	diagram, err := s.Diagram(ctx)
	if err != nil {
		return nil, err
	}
	equations, err := ListOf(ctx, s.Equations, func(e Equation) Value { return e.summary(ctx) })
	if err != nil {
		return nil, err
	}
	given := Strings(s.given(func(g Given) string { return g.Name }))
	count := NewBig(s.Len())
	first, err := Slice(ctx, s, nil, NewInt(most))
	summary := Record{
		Names: []string{"equations", "unknowns", "given", "count", "families", "complete", "solutions", "diagram"},
		Values: []Value{
			equations, Strings(s.Columns()), given, count,
			Bool(s.Set.HasFamilies()), Bool(count.Cmp(NewInt(most)) <= 0), first, diagram,
		},
	}
	if s.Conditions != nil {
		conditions, listErr := ListOf(ctx, s.Conditions, func(c Condition) Value { return c })
		summary.Names, summary.Values, err = append(summary.Names, "conditions"), append(summary.Values, conditions), cmp.Or(err, listErr)
	}
	if s.Objective != nil {
		summary.Names, summary.Values = append(summary.Names, s.Objective.word()), append(summary.Values, s.Objective.Measure)
	}
	return summary, err
}
