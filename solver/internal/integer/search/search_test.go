package search

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

func sum(entries []Entry, values []nat.N) (total nat.N) {
	for _, e := range entries {
		total = total.Add(e.Coefficient.Mul(values[e.Variable]))
	}
	return total
}

func (p *Problem) left(row Row, values []nat.N) nat.N {
	total := sum(row.Linear, values)
	for _, t := range row.Terms {
		product := t.Coefficient
		for _, f := range t.Factors {
			product = product.Mul(sum(p.Forms[f.Form], values).Pow(f.Exponent))
		}
		total = total.Add(product)
	}
	return total
}

func (p *Problem) holds(values []nat.N) bool {
	present := map[int]bool{}
	for v, value := range values {
		present[p.Variables[v].Group] = present[p.Variables[v].Group] || !value.IsZero()
	}
	return !slices.ContainsFunc(p.Rows, func(row Row) bool { return !p.left(row, values).Equal(row.Right) }) &&
		!slices.ContainsFunc(p.Conflicts, func(c [2]int) bool { return !values[c[0]].IsZero() && !values[c[1]].IsZero() }) &&
		!slices.ContainsFunc(p.Nonzero, func(group int) bool { return !present[group] }) &&
		!slices.ContainsFunc(p.Present, func(v int) bool { return values[v].IsZero() })
}

func (p *Problem) assignments() nat.N {
	n := nat.One
	for _, v := range p.Variables {
		n = n.Mul(v.Bound.Add(nat.One))
	}
	return n
}

// plain tries every assignment within the bounds.
func (p *Problem) plain(values []nat.N) (solutions []string) {
	if len(values) == len(p.Variables) {
		if p.holds(values) {
			return []string{fmt.Sprint(values)}
		}
		return nil
	}
	for value := range p.Variables[len(values)].Bound.Int() + 1 {
		solutions = append(solutions, p.plain(append(values, nat.Of(value)))...)
	}
	return solutions
}

// randomProblem plants a solution. Each half of the variables is capped by a row
// of its own, so the bounds are true ones.
func randomProblem(r *rand.Rand) *Problem {
	n := 2 + r.IntN(5)
	p, planted := &Problem{Variables: make([]Variable, n), Rows: make([]Row, 2+r.IntN(3))}, make([]nat.N, n)
	entries := func(odds int) (entries []Entry) {
		for v := range n {
			if r.IntN(odds) == 0 {
				entries = append(entries, Entry{v, nat.Of(1 + r.IntN(4))})
			}
		}
		return entries
	}
	for v := range n {
		p.Variables[v].Group, planted[v] = v/2, nat.Of(r.IntN(3))
		p.Rows[2*v/n].Linear = append(p.Rows[2*v/n].Linear, Entry{v, nat.Of(1 + r.IntN(2))})
		p.Forms = append(p.Forms, append(entries(2*n), Entry{v, nat.One}))
		if form := p.Forms[v]; slices.ContainsFunc(form[:len(form)-1], func(e Entry) bool { return e.Variable == v }) {
			p.Forms[v] = form[:len(form)-1]
		}
	}
	for i := range p.Rows {
		row := &p.Rows[i]
		if i >= 2 && r.IntN(3) > 0 {
			row.Linear = entries(1 + r.IntN(2))
		}
		for r.IntN(4) == 0 || len(row.Linear)+len(row.Terms) == 0 {
			term := Term{Coefficient: nat.Of(1 + r.IntN(3))}
			for _, form := range r.Perm(n)[:1+r.IntN(2)] {
				term.Factors = append(term.Factors, Factor{form, 1 + r.IntN(2)})
			}
			row.Terms = append(row.Terms, term)
		}
		row.Right = p.left(*row, planted).Add(nat.Of(r.IntN(8) / 7))
	}
	for _, row := range p.Rows[:2] {
		for _, e := range row.Linear {
			p.Variables[e.Variable].Bound = row.Right.Div(e.Coefficient)
		}
	}
	for leader := r.IntN(n); r.IntN(2) == 0; n++ {
		p.addTwin(leader, nat.Of(1+r.IntN(3)))
	}
	switch pair := r.Perm(n); r.IntN(5) {
	case 0:
		p.Conflicts = [][2]int{{pair[0], pair[1]}}
	case 1:
		p.Nonzero = slices.Compact([]int{p.Variables[pair[0]].Group, p.Variables[pair[1]].Group})
	case 2:
		p.Present = pair[:1+r.IntN(2)]
	}
	return p
}

// addTwin adds a variable that does what some copies of another do.
func (p *Problem) addTwin(leader int, copies nat.N) {
	extended := func(entries []Entry) []Entry {
		for _, e := range entries {
			if e.Variable == leader {
				entries = append(entries, Entry{len(p.Variables), e.Coefficient.Mul(copies)})
			}
		}
		return entries
	}
	for f := range p.Forms {
		p.Forms[f] = extended(p.Forms[f])
	}
	for i := range p.Rows {
		p.Rows[i].Linear = extended(p.Rows[i].Linear)
	}
	p.Variables = append(p.Variables, Variable{p.Variables[leader].Group, p.Variables[leader].Bound.Div(copies)})
}

// scaled returns the same problem with both sides of each row times a factor.
func (p *Problem) scaled(by nat.N) *Problem {
	q := *p
	q.Rows = make([]Row, len(p.Rows))
	for i, row := range p.Rows {
		q.Rows[i].Right = row.Right.Mul(by)
		for _, e := range row.Linear {
			q.Rows[i].Linear = append(q.Rows[i].Linear, Entry{e.Variable, e.Coefficient.Mul(by)})
		}
		for _, t := range row.Terms {
			q.Rows[i].Terms = append(q.Rows[i].Terms, Term{t.Coefficient.Mul(by), t.Factors})
		}
	}
	return &q
}

// paths lists the solutions of stacked diagrams, seeking each one afresh.
func (p *Problem) paths(blocks []*mdd.Diagram, values []nat.N) (solutions []string) {
	if len(blocks) == 0 {
		values = slices.Clone(values)
		for _, v := range p.Present {
			values[v] = values[v].Add(nat.One)
		}
		return []string{fmt.Sprint(values)}
	}
	for i := range blocks[0].Paths().Int64() {
		blocks[0].Seek(big.NewInt(i), values)
		solutions = append(solutions, p.paths(blocks[1:], values)...)
	}
	return solutions
}

func TestTooManyLevelsAreRefused(t *testing.T) {
	long := &block{variables: make([]int, budget.Levels.Max+1)}
	_, err := meter.Run(context.Background(), func(m *meter.Meter) *walker { return newWalker(m, &Problem{}, long, without()) })
	if reason := new(budget.Error); !errors.As(err, &reason) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestSearchEqualsPlainEnumeration(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(1, 0))
	scales := []nat.N{nat.One}
	for _, bits := range []int{29, 31, 32, 59, 61, 63, 64, 100} {
		scales = append(scales, nat.Of(2).Pow(bits).Sub(nat.One))
	}
	for checked := 0; checked < 3000; {
		p := randomProblem(r)
		if p.assignments().Int() > 20_000 {
			continue
		}
		checked++
		want := p.plain(nil)
		slices.Sort(want)
		for _, scale := range []nat.N{nat.One, scales[checked%len(scales)]} {
			var got []string
			if blocks, solved := All(m, p.scaled(scale)); solved {
				got = p.paths(blocks, make([]nat.N, len(p.Variables)))
			}
			slices.Sort(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%+v times %v:\n got %v\nwant %v", p, scale, got, want)
			}
			blocks, solved := First(m, p.scaled(scale))
			if solved != (len(want) > 0) || solved && !slices.Contains(want, p.paths(blocks, make([]nat.N, len(p.Variables)))[0]) {
				t.Fatalf("%+v times %v: First disagrees with %v", p, scale, want)
			}
		}
	}
}
