package model

import (
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/divide"
)

// A finder lists candidates that may have transients.
//
// Fix a component A of the coefficient a. If X is a component of x in a*x^w*r,
// where r is any product of other unknowns, then the right side holds the peak
// product of A, w times X, and a ring of r. So dividing each of its components
// by A, splitting off r and taking the w-th root finds every X.
//
// Without r, that is one division and one root for each distinct component of the
// right side. With it, see divide.Divider.Splits.
type finder struct {
	*divide.Divider
	splits       map[splitKey][]*algebra.Ring
	coefficients map[*algebra.FrozenSummand]coefficient // by first summand
}

// A right side is identified by its first summand, which all cases share.
type splitKey struct {
	right       *algebra.FrozenSummand
	component   algebra.ComponentKey
	coefficient *algebra.Ring
}

func (b *Builder) newFinder() *finder {
	return &finder{divide.New(algebra.NewWorkspace(b.meter)), map[splitKey][]*algebra.Ring{}, map[*algebra.FrozenSummand]coefficient{}}
}

// A coefficient is a system other than 0 within the finder's workspace.
type coefficient struct {
	summands []algebra.Summand
	size     nat.N
}

func (f *finder) coefficient(a algebra.System) coefficient {
	c, known := f.coefficients[&a.Summands()[0]]
	if !known {
		c = coefficient{f.ThawSystem(a), a.Size()}
		f.coefficients[&a.Summands()[0]] = c
	}
	return c
}

// candidates returns distinct components, among them every component that the
// unknown of some occurrences can have in a case.
func (f *finder) candidates(occurrences []occurrence, targets []*target, s summits) (components []algebra.Component) {
	o, partner := s.source(f, occurrences)
	b := targets[o.equation]
	a := f.summit(f.coefficient(o.Coefficient).summands, b.height) // as a divisor, it rules out the most
	seen := map[algebra.ComponentKey]bool{}
	for i, summand := range b.summands {
		f.Meter.Report("finding candidates", i, len(b.summands))
		for _, power := range f.powers(a, summand.Component, b, partner) {
			ring, exact := f.Root(power, o.Exponent)
			if !exact || !s.allow(f, o.Unknown, ring) {
				continue
			}
			for _, length := range f.lengths(o, a.Length, summand.Length) {
				if component := (algebra.Component{Length: length, Ring: ring}); nat.Of(ring.Period()).Divides(length) && !seen[component.Key()] {
					components, seen[component.Key()] = append(components, component), true
				}
			}
		}
	}
	return components
}

// powers returns the rings that an unknown's power can contribute to a component of
// b. The partner, if known, is a ring that the other unknowns make.
func (f *finder) powers(a, component algebra.Component, b *target, partner *algebra.Ring) []*algebra.Ring {
	if partner == nil {
		return f.factors(a, component, b)
	}
	ring, divides := f.divide(component, a, b)
	if divides {
		ring, divides = f.Quotient(ring, partner, b.height)
	}
	if !divides {
		return nil
	}
	return []*algebra.Ring{ring}
}

func (f *finder) divide(component, a algebra.Component, b *target) (*algebra.Ring, bool) {
	f.Meter.Tick(16)
	if !a.Length.Divides(component.Length) {
		return nil, false
	}
	return f.Quotient(component.Ring, a.Ring, b.height)
}

// factors returns the sides of the splits of a component of b, once a is divided out.
func (f *finder) factors(a, component algebra.Component, b *target) []*algebra.Ring {
	quotient, divides := f.divide(component, a, b)
	if !divides {
		return nil
	}
	key := splitKey{&b.system.Summands()[0], component.Key(), a.Ring}
	if f.splits[key] == nil {
		for _, degree := range f.lesserDivisors(quotient.PeakDegree()) {
			for _, pair := range f.Splits(quotient, a.Ring, b.setting(component.Length), degree) {
				f.splits[key] = append(f.splits[key], pair[:]...)
			}
		}
	}
	return f.splits[key]
}

// lesserDivisors returns the divisors of n up to its square root, rising.
func (f *finder) lesserDivisors(n nat.N) []nat.N {
	divisors := nat.Divisors(f.Meter, n)
	return divisors[:(len(divisors)+1)/2]
}

// lengths returns the cycle lengths with which an unknown can turn a
// coefficient's length p into q.
func (f *finder) lengths(o occurrence, p, q nat.N) []nat.N {
	if o.isPure() {
		return cofactors(f.Meter, nil, p, q, nat.Divisors(f.Meter, p))
	}
	return nat.Divisors(f.Meter, q)
}
