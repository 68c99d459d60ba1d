package twosided

import (
	"slices"

	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A term is the like monomials of both sides of an equation.
type term struct {
	powers      []power
	left, right algebra.System
}

type power struct{ unknown, exponent int }

// termsOf numbers the unknowns of an equation.
func termsOf(e Equation, unknowns []string) (terms []term) {
	place := func(mono poly.Monomial) *term {
		var powers []power
		for _, p := range mono.Powers {
			powers = append(powers, power{slices.Index(unknowns, p.Unknown), p.Exponent})
		}
		i := slices.IndexFunc(terms, func(t term) bool { return slices.Equal(t.powers, powers) })
		if i < 0 {
			i, terms = len(terms), append(terms, term{powers: powers})
		}
		return &terms[i]
	}
	for _, mono := range e.Left.Monomials() {
		place(mono).left = mono.Coefficient
	}
	for _, mono := range e.Right.Monomials() {
		place(mono).right = mono.Coefficient
	}
	return terms
}

// A row is what an equation says of one invariant: a number that respects sums and
// products. Its two sides are polynomials over the naturals, without like terms.
type row [2][]monomial

type monomial struct {
	coefficient nat.N
	powers      []power
}

func rowsOf(equations [][]term, invariant func(algebra.System) nat.N) []row {
	rows := make([]row, len(equations))
	for i, terms := range equations {
		for _, t := range terms {
			if c := invariant(t.left).Signed().Sub(invariant(t.right).Signed()); c.Sign() != 0 {
				side := &rows[i][(1-c.Sign())/2]
				*side = append(*side, monomial{c.Abs(), t.powers})
			}
		}
	}
	return rows
}

// An interval holds the values that an invariant of one unknown can still have.
type interval struct {
	least, most nat.N
	endless     bool // most means nothing
}

func exactly(n nat.N) interval { return interval{least: n, most: n} }

// A box has an interval for each unknown.
type box []interval

// span returns the interval of one side of a row.
func (b box) span(side []monomial) (sum interval) {
	for _, mono := range side {
		product, vanishes := exactly(mono.coefficient), false
		for _, p := range mono.powers {
			x := b[p.unknown]
			if p.exponent > 1 {
				nat.CheckBits(float64(max(x.most.BitLen()-1, 0)) * float64(p.exponent))
				x.least, x.most = x.least.Pow(p.exponent), x.most.Pow(p.exponent)
			}
			product = interval{product.least.Mul(x.least), product.most.Mul(x.most), product.endless || x.endless}
			vanishes = vanishes || !x.endless && x.most.IsZero()
		}
		sum = interval{sum.least.Add(product.least), sum.most.Add(product.most), sum.endless || product.endless && !vanishes}
	}
	return sum
}

// allows reports whether the two sides of each row overlap. That is exact where the
// intervals are points.
func (b box) allows(rows []row) bool {
	for _, r := range rows {
		left, right := b.span(r[0]), b.span(r[1])
		if !left.endless && left.most.Less(right.least) || !right.endless && right.most.Less(left.least) {
			return false
		}
	}
	return true
}

// points visits each way to narrow some unknowns to points that the rows allow, until
// visit returns false. An interval's points are a stride apart. It bisects, so the roots
// of a polynomial cost about the logarithm of their range.
func (s *search) points(rows []row, b box, unknowns []int, stride nat.N, visit func() bool) bool {
	s.meter.Tick(32 * len(rows))
	if !b.allows(rows) {
		return true
	}
	for len(unknowns) > 0 && b[unknowns[0]].least.Equal(b[unknowns[0]].most) {
		unknowns = unknowns[1:]
	}
	if len(unknowns) == 0 {
		return visit()
	}
	x := &b[unknowns[0]]
	whole := *x
	defer func() { *x = whole }()
	middle := whole.least.Add(whole.most.Sub(whole.least).Div(stride).Div(nat.Of(2)).Mul(stride))
	x.least = middle.Add(stride)
	if !s.points(rows, b, unknowns, stride, visit) {
		return false
	}
	x.least, x.most = whole.least, middle
	return s.points(rows, b, unknowns, stride, visit)
}
