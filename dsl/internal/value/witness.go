package value

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sort"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/isomorphism"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// A witness is the table that gives each state of a system its place in a sum of products.
type witness struct {
	Table
	legend string
}

// Document implements Documented.
func (w witness) Document(ctx context.Context) (doc.Document, error) {
	d, err := w.Table.Document(ctx)
	return append(d, doc.Paragraph(w.legend)), err
}

// Witness returns the isomorphism from b to a product.
func Witness(ctx context.Context, b Dynamics, factors []Dynamics) (Value, error) {
	table, err := pairStates(ctx, b, [][]Dynamics{factors})
	if errors.Is(err, isomorphism.ErrNone) {
		return nil, source.Errorf("the system is not the product of these factors, so there is no witness").
			Hint("b == x*y asks without failing, and factor(b) gives factors")
	}
	row := table.Row
	table.Header, table.Row = []string{"state", "parts"}, func(i int) []Value { return slices.Delete(row(i), 1, 2) }
	return witness{table, "parts lists a state's position in successors(x), for each factor x."}, err
}

// SolutionWitness returns the isomorphism from the constant of an equation to
// its other side, under a solution.
func SolutionWitness(ctx context.Context, v Value) (Value, error) {
	solution, _ := v.(Record)
	set, ok := solution.owner.(Solutions)
	switch {
	case !ok:
		return nil, Mismatch(v, "witness needs a solution").Hint("write witness(s[0]) for a solution set s, or witness(b, [x, y]) for a product")
	case len(set.Equations) != 1:
		return nil, source.Errorf("witness needs a solution of one equation, and this one has %d", len(set.Equations)).
			Hint("witness(b, [x, y]) takes any product")
	}
	equation := set.Equations[0]
	b, isConstant := AsDynamics(equation.right)
	if isConstant && budget.States.CheckBig(b.Size()) != nil {
		return nil, budget.States.CheckBig(b.Size())
	}
	bare, err := equation.Bare(ctx, "witness")
	if err != nil {
		return nil, err
	}
	var terms [][]Dynamics
	for _, monomial := range bare.Left.Monomials() {
		factors, err := substituted(monomial, solution)
		if err != nil {
			return nil, err
		}
		terms = append(terms, factors)
	}
	table, err := pairStates(ctx, b, terms)
	return witness{table, "term counts the terms of " + Quote(ctx, Polynomial{expanded: bare.Left}) + " from 0. parts lists a state's position " +
		"in successors of the term's coefficient, even if that is 1, and then of each unknown, as often as its exponent."}, err
}

// substituted lists the factors of a monomial under a solution.
func substituted(monomial solver.Monomial, solution Record) ([]Dynamics, error) {
	factors, free := []Dynamics{System{system: monomial.Coefficient}}, Value(nil)
	for _, power := range monomial.Powers {
		v := solution.Values[slices.Index(solution.Names, power.Unknown)]
		d, isSystem := AsDynamics(v)
		switch {
		case !isSystem:
			free = v
		case d.Size().Sign() == 0: // the term has no states
			return []Dynamics{d}, nil
		case power.Exponent > mostParts:
			return nil, source.Errorf("a witness lists at most %d parts for one unknown", mostParts)
		default:
			factors = append(factors, slices.Repeat([]Dynamics{d}, power.Exponent)...)
		}
	}
	if free != nil {
		return nil, Mismatch(free, "witness needs definite values")
	}
	return factors, nil
}

const mostParts = 1 << 16

// pairStates returns the table of state, term and parts for an isomorphism from b
// to a sum of products.
func pairStates(ctx context.Context, b Dynamics, terms [][]Dynamics) (table Table, err error) {
	if err := budget.States.CheckBig(b.Size()); err != nil {
		return table, err
	}
	total := new(big.Int)
	for _, factors := range terms {
		total.Add(total, productSize(factors))
	}
	if total.Cmp(b.Size()) != 0 {
		return table, isomorphism.ErrNone
	}
	if err := budget.Reserve(ctx, 24*float64(total.Int64()), "listing these states"); err != nil {
		return table, err
	}
	sum, ends := make([]uint32, 0, total.Int64()), []int{}
	for _, factors := range terms {
		if sum, err = appendProduct(ctx, sum, factors); err != nil {
			return table, err
		}
		ends = append(ends, len(sum))
	}
	states, err := statesOf(ctx, b)
	if err != nil {
		return table, err
	}
	next, err := states.Successors(ctx)
	if err != nil {
		return table, err
	}
	pairing, err := isomorphism.Find(ctx, next, sum)
	row := func(state int) []Value {
		term := sort.SearchInts(ends, int(pairing[state])+1)
		rest := int(pairing[state]) - ends[term] + int(productSize(terms[term]).Int64())
		parts := make([]Value, len(terms[term]))
		for i, factor := range slices.Backward(terms[term]) {
			size := int(factor.Size().Int64())
			parts[i], rest = NewInt(rest%size), rest/size
		}
		return []Value{ownName(states, state), NewInt(term), List{items: parts}}
	}
	return Table{[]string{"state", "term", "parts"}, len(pairing), row}, err
}

func productSize(factors []Dynamics) *big.Int {
	size := big.NewInt(1)
	for _, factor := range factors {
		size.Mul(size, factor.Size())
	}
	return size
}

// appendProduct adds the states of a product to a successor list. A state's
// digits are its positions in the factors, the first being the most significant.
func appendProduct(ctx context.Context, sum []uint32, factors []Dynamics) ([]uint32, error) {
	if productSize(factors).Sign() == 0 {
		return sum, nil
	}
	product := []uint32{0}
	for _, factor := range factors {
		next, err := canonicalSuccessors(ctx, factor)
		if err != nil {
			return nil, err
		}
		larger := make([]uint32, 0, len(product)*len(next))
		for _, high := range product {
			for _, low := range next {
				larger = append(larger, high*uint32(len(next))+uint32(low))
			}
		}
		product = larger
	}
	first := uint32(len(sum))
	for _, successor := range product {
		sum = append(sum, first+successor)
	}
	return sum, nil
}
