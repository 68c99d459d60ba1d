package value

import (
	"context"
	"slices"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// A Sum adds values from left to right, but joins them only at the end, so that
// a long sum takes near-linear time.
type Sum struct {
	first  Value // decides what may be added; the total while it is an Int
	joined []Value
	terms  []Value // systems and polynomials, with first among them
	isOpen bool    // some term has unknowns or signs, so negative integers may follow
}

// NewSum starts a sum.
func NewSum(first Value) Sum { return Sum{first: first} }

// Add adds a term, or says why it cannot be added.
func (s *Sum) Add(term Value) (err error) {
	if Joins(s.first) {
		if term.Type() != s.first.Type() {
			return Mismatch(term, "+ joins %s only to another", Describe(s.first)).
				Hint("str(v) makes a string of a value, and [v] a list")
		}
		s.joined = append(s.joined, term)
		return nil
	}
	if len(s.terms) == 0 {
		total, firstInt := s.first.(Int)
		if n, ok := term.(Int); ok && firstInt {
			s.first, err = total.Add(n).checked()
			return err
		}
		s.isOpen = is[symbolic](term)
		if err := s.keep(s.first); err != nil {
			return err
		}
	}
	return s.keep(term)
}

// Subtract takes a term from the total so far, in time linear in that total.
func (s *Sum) Subtract(ctx context.Context, term Value) error {
	total, err := s.Total(ctx)
	if err != nil {
		return err
	}
	total, err = Arithmetic(ctx, "-", total, term)
	*s = NewSum(total)
	return err
}

func (s *Sum) keep(term Value) error {
	s.terms, s.isOpen = append(s.terms, term), s.isOpen || is[symbolic](term)
	if isSigned(term) || s.isOpen && isNegative(term) {
		return nil
	}
	return checkOperand(term, "+")
}

// Total returns the sum.
func (s *Sum) Total(ctx context.Context) (Value, error) {
	switch {
	case s.joined != nil:
		return join(ctx, append([]Value{s.first}, s.joined...))
	case s.terms == nil:
		return s.first, nil
	case s.isOpen && slices.ContainsFunc(s.terms, func(v Value) bool { return isSigned(v) || isNegative(v) }):
		return signedSum(ctx, s.terms)
	case putsOff(ctx, s.terms...):
		return newOperation(ctx, "+", s.terms...)
	}
	return addUp(ctx, s.terms)
}

// signedSum adds terms by halves, so that a long sum stays near-linear.
func signedSum(ctx context.Context, terms []Value) (Value, error) {
	if len(terms) == 1 {
		return terms[0], nil
	}
	a, err := signedSum(ctx, terms[:len(terms)/2])
	if err != nil {
		return nil, err
	}
	b, err := signedSum(ctx, terms[len(terms)/2:])
	switch {
	case err != nil:
		return nil, err
	case is[Int](a) && is[Int](b):
		return Arithmetic(ctx, "+", a, b)
	}
	return signedArithmetic(ctx, "+", a, b)
}

// addUp returns the sum of systems and polynomials.
func addUp(ctx context.Context, terms []Value) (Value, error) {
	var (
		systems     []solver.System
		polynomials []solver.Polynomial
	)
	for _, term := range terms {
		var err error
		if p, ok := term.(Polynomial); ok {
			p.expanded, err = p.in(ctx, Whole)
			polynomials = append(polynomials, p.expanded)
		} else {
			var s solver.System
			s, err = NeedSystem(ctx, term, "+")
			systems = append(systems, s)
		}
		if err != nil {
			return nil, err
		}
	}
	total := func() Value {
		constant := solver.Sum(systems...)
		if polynomials == nil {
			return NewSystem(constant)
		}
		return Polynomial{expanded: solver.SumPolynomials(append(polynomials, solver.Constant(constant))...)}
	}
	const quick = 1000 // terms
	if len(terms) < quick {
		return total(), nil
	}
	return budget.Await(ctx, total)
}

// Joins reports whether + joins v to another, as it does strings and lists.
func Joins(v Value) bool {
	_, isList := IsList(v)
	_, isString := v.(String)
	return isList || isString
}

// join joins strings, or lists.
func join(ctx context.Context, parts []Value) (Value, error) {
	if _, ok := parts[0].(String); ok {
		texts, size := make([]string, len(parts)), 0
		for i, part := range parts {
			texts[i] = string(part.(String))
			size += len(texts[i])
		}
		if err := budget.Reserve(ctx, float64(size), "this string"); err != nil {
			return nil, err
		}
		return String(strings.Join(texts, "")), nil
	}
	return joinLists(ctx, parts)
}

// joinLists writes into the spare room of the first list when no other join
// has, so that xs = xs + [v] in a loop takes linear time.
func joinLists(ctx context.Context, parts []Value) (Value, error) {
	var count Int
	for _, part := range parts {
		count = count.Add(NewBig(part.(Sequence).Len()))
	}
	joined, _ := parts[0].(List)
	if joined.used != nil && *joined.used == len(joined.items) && count.Cmp(NewInt(cap(joined.items))) <= 0 {
		parts = parts[1:]
	} else {
		if err := ReserveItems(ctx, count.Big()); err != nil {
			return nil, err
		}
		joined = List{items: make([]Value, 0, count.small+count.small/4), used: new(int)}
	}
	*joined.used = int(count.small)
	for _, part := range parts {
		if l, ok := part.(List); ok {
			joined.depth = max(joined.depth, l.depth)
		}
		err := Each(ctx, part, func(item Value) error {
			joined.items = append(joined.items, item)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return joined, nil
}
