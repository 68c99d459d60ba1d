package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/divide"
)

// A target is a right side within the finder's workspace.
type target struct {
	system   algebra.System
	summands []algebra.Summand
	size     nat.N
	height   int
	index    map[algebra.ComponentKey]int
	rings    map[*algebra.Ring]bool
	settings map[nat.Key]*divide.Setting // by cycle length
	outlines map[outlineKey]bool
}

// An outline is what is known of a product of components before multiplying: its
// cycle length, and the height and greatest in-degree of its peak product.
type outline struct {
	length, degree nat.N
	height         int
}

type outlineKey struct {
	length, degree nat.Key
	height         int
}

func (o outline) key() outlineKey { return outlineKey{o.length.Key(), o.degree.Key(), o.height} }

func outlineOf(p algebra.Component) outline { return outline{p.Length, p.PeakDegree(), p.Height()} }

func (f *finder) newTarget(b algebra.System) *target {
	t := &target{
		system: b, summands: f.ThawSystem(b), size: b.Size(), height: b.Height(),
		index: map[algebra.ComponentKey]int{}, rings: map[*algebra.Ring]bool{},
		settings: map[nat.Key]*divide.Setting{}, outlines: map[outlineKey]bool{},
	}
	for i, s := range t.summands {
		t.index[s.Key()], t.outlines[outlineOf(s.Component).key()] = i, true
		t.rings[s.Ring] = true
		setting := t.setting(s.Length)
		setting.Rings, setting.Periodic = append(setting.Rings, s.Ring), setting.Periodic.Add(s.Length.Mul(s.Count))
	}
	return t
}

// setting returns what a product of components can be in the target, since all
// of it has one cycle length.
func (t *target) setting(length nat.N) *divide.Setting {
	if t.settings[length.Key()] == nil {
		t.settings[length.Key()] = &divide.Setting{Height: t.height}
	}
	return t.settings[length.Key()]
}

// A factor is a power of a component.
type factor struct {
	algebra.Component
	exponent int
}

// inside multiplies a coefficient by factors. If the target contains the
// product, it returns it as entries whose variables are the target's summands.
func (f *finder) inside(b *target, a algebra.System, factors []factor) (product []search.Entry, ok bool) {
	c := f.coefficient(a)
	if !f.mayBeInside(b, c, factors) {
		return nil, false
	}
	summands, last := c.summands, len(factors)-1
	for _, x := range factors[:last] {
		summands = f.Mul(summands, f.power(x))
	}
	for s := range f.Expand(summands, f.power(factors[last])) {
		i, found := b.index[s.Key()]
		if !found {
			return nil, false
		}
		product = append(product, search.Entry{Variable: i, Coefficient: s.Count})
	}
	product = gathered(product)
	return product, !slices.ContainsFunc(product, func(e search.Entry) bool { return b.summands[e.Variable].Count.Less(e.Coefficient) })
}

// gathered adds up the entries of each variable, in place. There must be some.
func gathered(entries []search.Entry) []search.Entry {
	slices.SortFunc(entries, func(a, b search.Entry) int { return a.Variable - b.Variable })
	sums := entries[:1]
	for _, e := range entries[1:] {
		if last := &sums[len(sums)-1]; last.Variable == e.Variable {
			last.Coefficient = last.Coefficient.Add(e.Coefficient)
		} else {
			sums = append(sums, e)
		}
	}
	return sums
}

// mayBeInside tests sizes and outlines, which is far cheaper than multiplying.
func (f *finder) mayBeInside(b *target, a coefficient, factors []factor) bool {
	f.Meter.Tick(32 * len(factors))
	size, all := a.size, outline{length: nat.One, degree: nat.One}
	for _, x := range factors {
		states, fits := x.Size().PowAtMost(x.exponent, b.size)
		size = size.Mul(states)
		if !fits || b.size.Less(size) {
			return false
		}
		o := outlineOf(x.Component)
		o.degree = o.degree.Pow(x.exponent)
		all = all.times(o)
	}
	for _, s := range a.summands {
		f.Meter.Tick(32)
		if !b.outlines[all.times(outlineOf(s.Component)).key()] {
			return false
		}
	}
	return true
}

func (o outline) times(p outline) outline {
	return outline{nat.LCM(o.length, p.length), o.degree.Mul(p.degree), max(o.height, p.height)}
}

func (f *finder) power(x factor) []algebra.Summand {
	one := []algebra.Summand{{Component: x.Component, Count: nat.One}}
	if x.exponent == 1 {
		return one
	}
	half := f.power(factor{x.Component, x.exponent / 2})
	power := f.Mul(half, half)
	if x.exponent%2 == 1 {
		power = f.Mul(power, one)
	}
	return power
}
