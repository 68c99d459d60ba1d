// Package poly holds polynomials whose coefficients are systems.
package poly

import (
	"math"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Power is an unknown with an exponent above 0.
type Power struct {
	Unknown  string
	Exponent int
}

// A Monomial is a coefficient other than 0 times powers of distinct unknowns,
// in natural order.
type Monomial struct {
	Coefficient algebra.System
	Powers      []Power
}

// A Polynomial is a sum of monomials with distinct powers, in the order in
// which they were first written. The zero value is 0.
type Polynomial struct {
	monomials []Monomial
	unknowns  []string // in natural order, with those that vanished as in 0*x
}

// Unknown returns the polynomial that is one unknown.
func Unknown(name string) Polynomial {
	return Polynomial{[]Monomial{{algebra.Int(nat.One), []Power{{name, 1}}}}, []string{name}}
}

// Constant returns the polynomial that is s.
func Constant(s algebra.System) Polynomial {
	if s.IsZero() {
		return Polynomial{}
	}
	return Polynomial{monomials: []Monomial{{Coefficient: s}}}
}

// Monomials returns the terms. The caller must not change them.
func (p Polynomial) Monomials() []Monomial { return p.monomials }

// Unknowns returns every unknown that was written. The caller must not change
// them.
func (p Polynomial) Unknowns() []string { return p.unknowns }

// Map returns p with each coefficient replaced. None may become 0.
func (p Polynomial) Map(replace func(algebra.System) algebra.System) Polynomial {
	monomials := slices.Clone(p.monomials)
	for i := range monomials {
		monomials[i].Coefficient = replace(monomials[i].Coefficient)
	}
	return Polynomial{monomials, p.unknowns}
}

// Sum returns the sum of polynomials.
func Sum(ps ...Polynomial) Polynomial {
	var sum collector
	for _, p := range ps {
		for _, mono := range p.monomials {
			sum.add(mono)
		}
	}
	return Polynomial{sum.monomials(func(int) {}), Unknowns(ps...)}
}

// Mul returns p times q, multiplied out.
func Mul(m *meter.Meter, p, q Polynomial) Polynomial {
	times := func(a, b Monomial) Monomial {
		m.Tick(64 + len(a.Powers) + len(b.Powers))
		return Monomial{algebra.Mul(m, a.Coefficient, b.Coefficient), mulPowers(a.Powers, b.Powers)}
	}
	if len(p.monomials) == 1 && len(q.monomials) == 1 {
		return Polynomial{[]Monomial{times(p.monomials[0], q.monomials[0])}, Unknowns(p, q)}
	}
	var sum collector
	for _, a := range p.monomials {
		for _, b := range q.monomials {
			sum.add(times(a, b))
		}
	}
	return Polynomial{sum.monomials(m.Tick), Unknowns(p, q)}
}

// Pow returns the product of w copies of p, multiplied out.
func Pow(m *meter.Meter, p Polynomial, w nat.N) Polynomial {
	switch {
	case w.IsZero():
		return Polynomial{Constant(algebra.Int(nat.One)).monomials, p.unknowns}
	case w.IsOne() || len(p.monomials) == 0:
		return p
	}
	// With every unknown at 1, the power has this many states.
	var size nat.N
	for _, mono := range p.monomials {
		size = size.Add(mono.Coefficient.Size())
	}
	nat.CheckBits(size.Log2() * float64(w.Int()))
	meter.Must(budget.Exponent.CheckBig(w.Big()))

	if n := float64(w.Int()); len(p.monomials) > 1 {
		// The binomial coefficients alone have this many bits.
		m.Reserve(n*n/(2*math.Ln2)/8, "multiplying out this power")
	}
	half, odd := w.DivMod(nat.Of(2))
	root := Pow(m, p, half)
	power := Mul(m, root, root)
	if odd.IsOne() {
		power = Mul(m, power, p)
	}
	return power
}

func mulPowers(as, bs []Power) []Power {
	all := slices.Concat(as, bs)
	slices.SortFunc(all, func(a, b Power) int { return CompareNames(a.Unknown, b.Unknown) })
	merged := all[:0]
	for _, p := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].Unknown == p.Unknown {
			merged[last].Exponent += p.Exponent
			meter.Must(budget.Exponent.Check(int64(merged[last].Exponent)))
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}

// A collector adds up monomials.
type collector struct {
	index  map[string]int // once there are many
	powers [][]Power
	terms  [][]algebra.FrozenSummand
}

// fewMonomials is how many are quicker to compare than to look up.
const fewMonomials = 8

// place returns where the monomial with these powers is, after adding it if it
// is new.
func (c *collector) place(powers []Power) int {
	if len(c.powers) <= fewMonomials {
		if i := slices.IndexFunc(c.powers, func(p []Power) bool { return slices.Equal(p, powers) }); i >= 0 {
			return i
		}
	} else {
		if c.index == nil {
			c.index = map[string]int{}
		}
		for i := len(c.index); i < len(c.powers); i++ {
			c.index[key(c.powers[i])] = i
		}
		if i, seen := c.index[key(powers)]; seen {
			return i
		}
	}
	c.powers, c.terms = append(c.powers, powers), append(c.terms, nil)
	return len(c.powers) - 1
}

func key(powers []Power) string {
	var key []byte
	for _, p := range powers {
		key = append(nat.Of(len(p.Unknown)).Append(key), ':')
		key = append(nat.Of(p.Exponent).Append(append(key, p.Unknown...)), ' ')
	}
	return string(key)
}

func (c *collector) add(mono Monomial) {
	i := c.place(mono.Powers)
	terms, more := c.terms[i], mono.Coefficient.Summands()
	if len(terms) >= 16 && len(terms)+len(more) > cap(terms) {
		// Joining like terms before growing keeps memory in step with the result.
		joined := algebra.New(terms).Summands()
		terms = append(make([]algebra.FrozenSummand, 0, 2*len(joined)+len(more)), joined...)
	}
	c.terms[i] = append(terms, more...)
}

func (c *collector) monomials(tick func(steps int)) []Monomial {
	monomials := make([]Monomial, len(c.powers))
	for i := range monomials {
		tick(16 * len(c.terms[i]))
		monomials[i] = Monomial{algebra.New(c.terms[i]), c.powers[i]}
	}
	return monomials
}
