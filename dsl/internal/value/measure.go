package value

import (
	"context"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
)

// A Measure is an integer plus multiples of size(x) and len(components(x)), for unknowns x.
type Measure struct {
	terms    []measureTerm
	constant Int
}

type measureTerm struct {
	times      Int
	unknown    string
	components bool // it counts those, and not states
}

// An aspect is height(x), cycles(x) or components(x), for an unknown x.
type aspect struct{ function, unknown string }

// AspectOf returns a function of an unknown, such as "height".
func AspectOf(function string, p Polynomial) (Value, error) {
	name, ok := p.alone()
	if !ok {
		return nil, source.Errorf("in a condition, %s takes a single unknown", function).
			Hint("name this with another equation, as in w = x*y, and write %s(w)", function)
	}
	return aspect{function, name}, nil
}

// Connected returns the condition that an unknown has exactly one component.
func Connected(p Polynomial) (Value, error) {
	written, err := AspectOf("connected", p)
	if err != nil {
		return nil, err
	}
	count, _ := CountOf(aspect{"components", p.Unknowns()[0]})
	t := compareMeasures("=", count, Measure{constant: NewInt(1)})
	t.left = written
	return Condition{tests: []test{t}}, nil
}

// CountOf returns len(v), if v is the components of an unknown.
func CountOf(v Value) (Measure, bool) {
	a, _ := v.(aspect)
	return Measure{terms: []measureTerm{{NewInt(1), a.unknown, true}}}, a.function == "components"
}

// SizeOf returns the size of a polynomial, which must be linear.
func SizeOf(ctx context.Context, p Polynomial) (Value, error) {
	sizes, err := p.in(ctx, Sizes)
	var m Measure
	for _, name := range p.Unknowns() {
		m.terms = append(m.terms, measureTerm{unknown: name})
	}
	for _, mono := range sizes.Monomials() {
		switch size := NewBig(mono.Coefficient.Size()); {
		case len(mono.Powers) == 0:
			m.constant = size
		case len(mono.Powers) == 1 && mono.Powers[0].Exponent == 1:
			m.terms[slices.Index(p.Unknowns(), mono.Powers[0].Unknown)].times = size
		default:
			return nil, notLinear()
		}
	}
	return m, err
}

func notLinear() error {
	return source.Errorf("the sizes and the numbers of components of unknowns can only be added, and multiplied by integers").
		Hint("for the size of a product, name it with another equation, as in w = x*y, and write size(w)")
}

func asMeasure(v Value) (Measure, bool) {
	if n, ok := v.(Int); ok {
		return Measure{constant: n}, true
	}
	m, ok := v.(Measure)
	return m, ok
}

func needMeasure(_ context.Context, v Value, op string) (Measure, error) {
	m, ok := asMeasure(v)
	if !ok {
		return m, Mismatch(v, "beside a size or a number of components, %s needs an integer", op)
	}
	return m, nil
}

func measureArithmetic(ctx context.Context, op string, a, b Value) (Value, error) {
	m, n, err := both(ctx, needMeasure, a, b, op)
	switch {
	case err != nil:
		return nil, err
	case op == "+":
		return m.plus(n), nil
	case op == "-":
		return m.plus(n.negated()), nil
	case m.terms == nil:
		return n.scaled(ctx, m.constant)
	case n.terms == nil:
		return m.scaled(ctx, n.constant)
	}
	return nil, notLinear()
}

func (m Measure) plus(n Measure) Measure {
	sum := Measure{slices.Clone(m.terms), m.constant.Add(n.constant)}
	for _, t := range n.terms {
		i := slices.IndexFunc(sum.terms, func(s measureTerm) bool { return s.unknown == t.unknown && s.components == t.components })
		if i < 0 {
			sum.terms = append(sum.terms, t)
		} else {
			sum.terms[i].times = sum.terms[i].times.Add(t.times)
		}
	}
	return sum
}

func (m Measure) negated() Measure {
	m.terms, m.constant = slices.Clone(m.terms), m.constant.Neg()
	for i, t := range m.terms {
		m.terms[i].times = t.times.Neg()
	}
	return m
}

func (m Measure) scaled(ctx context.Context, factor Int) (product Measure, err error) {
	product.terms = slices.Clone(m.terms)
	product.constant, err = m.constant.Mul(ctx, factor)
	for i := 0; i < len(m.terms) && err == nil; i++ {
		product.terms[i].times, err = m.terms[i].times.Mul(ctx, factor)
	}
	return product, err
}

// bare returns m without its constant, as the solver takes it.
func (m Measure) bare() solver.Measure {
	bare := make(solver.Measure, len(m.terms))
	for i, t := range m.terms {
		bare[i].Unknown, bare[i].States = t.unknown, t.times.Big()
		if t.components {
			bare[i].States, bare[i].Components = nil, t.times.Big()
		}
	}
	return bare
}

// at returns the value of m in a member of a set that has these unknowns.
func (m Measure) at(unknowns []string, solution solver.Solution) Int {
	total := new(big.Int).Set(m.constant.Big())
	for _, t := range m.terms {
		for _, term := range solution[slices.Index(unknowns, t.unknown)].System.Terms() {
			amount := new(big.Int).Mul(term.Count, t.times.Big())
			if !t.components {
				amount.Mul(amount, term.Size)
			}
			total.Add(total, amount)
		}
	}
	return NewBig(total)
}

// Unknowns returns those that m mentions.
func (m Measure) Unknowns() (names []string) {
	for _, t := range m.terms {
		names = union(names, []string{t.unknown})
	}
	return names
}

// Type implements Value.
func (Measure) Type() string { return "measure" }

// Print implements Value.
func (m Measure) Print(p *Printer) { m.print(p, plainNotation()) }

// PrintTeX implements Mathematical.
func (m Measure) PrintTeX(p *Printer) { m.print(p, teXNotation()) }

func (m Measure) print(p *Printer, n notation) {
	plus, minus := "", "-"
	sign := func(number Int) {
		if number.Sign() < 0 {
			plus = minus
		}
		p.Text(plus)
		plus, minus = " + ", " - "
	}
	for _, t := range m.terms {
		sign(t.times)
		if t.times.Abs().Cmp(NewInt(1)) != 0 {
			t.times.Abs().Print(p)
			p.Text(n.times)
		}
		if t.components {
			p.Text(n.call("len", n.call("components", n.name(t.unknown))))
		} else {
			p.Text(n.call("size", n.name(t.unknown)))
		}
	}
	if m.constant.Sign() != 0 {
		sign(m.constant)
		m.constant.Abs().Print(p)
	}
}

func (a aspect) Type() string        { return "expression" }
func (a aspect) Unknowns() []string  { return []string{a.unknown} }
func (a aspect) Print(p *Printer)    { p.Text(plainNotation().call(a.function, a.unknown)) }
func (a aspect) PrintTeX(p *Printer) { p.Text(teXNotation().call(a.function, nameTeX(a.unknown))) }
