// Package marks undoes products and powers of unions of cycles.
//
// The k-th mark of a system counts its states on cycles whose length divides k.
// Marks respect products, so each mark of a factor divides that of the product.
package marks

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// of returns the k-th mark of some cycles.
func of(m *meter.Meter, cycles []algebra.FrozenSummand, k nat.N) (mark nat.N) {
	m.Tick(2 * len(cycles))
	for _, t := range cycles {
		if k.Less(t.Length) {
			break
		}
		if t.Length.Divides(k) {
			mark = mark.Add(t.Length.Mul(t.Count))
		}
	}
	return mark
}

// MayDivide reports whether the marks of one union of cycles divide those of another, at
// its lengths and in all.
func MayDivide(m *meter.Meter, a, b algebra.System) bool {
	return a.Size().Divides(b.Size()) && !slices.ContainsFunc(b.Summands(), func(t algebra.FrozenSummand) bool {
		mark := of(m, a.Summands(), t.Length)
		return mark.IsZero() || !mark.Divides(of(m, b.Summands(), t.Length))
	})
}

func summand(count, length nat.N) algebra.FrozenSummand {
	return algebra.FrozenSummand{FrozenComponent: algebra.FrozenComponent{Length: length}, Count: count}
}

// Root returns the system whose w-th power is the union of cycles b.
//
// Each length of the root is a length of b, where the root of b's mark gives its
// count. That is quadratic in the lengths, and then a power checks it.
func Root(m *meter.Meter, b algebra.System, w int) (root algebra.System, found bool) {
	var cycles []algebra.FrozenSummand
	size, _ := b.Size().Root(w)
	// Lengths come in rising order, so a mark of the root is complete when it is read.
	for _, t := range b.Summands() {
		if size.Less(t.Length) {
			break
		}
		mark, exact := of(m, b.Summands(), t.Length).Root(w)
		known := of(m, cycles, t.Length)
		if !exact || mark.Less(known) {
			return root, false
		}
		count, remainder := mark.Sub(known).DivMod(t.Length)
		if !remainder.IsZero() || size.Less(mark.Sub(known)) {
			return root, false
		}
		if !count.IsZero() {
			cycles, size = append(cycles, summand(count, t.Length)), size.Sub(mark.Sub(known))
		}
	}
	root = algebra.Canonical(cycles)
	return root, size.IsZero() && hasPower(m, root, w, b)
}

// hasPower reports whether x^w = b. Every lower power has only lengths of b, which
// stops a wrong x before its powers have exponentially many.
func hasPower(m *meter.Meter, x algebra.System, w int, b algebra.System) bool {
	power := algebra.Int(nat.One)
	for bit := nat.Of(w).BitLen() - 1; bit >= 0; bit-- {
		power = algebra.Mul(m, power, power)
		if w>>bit&1 == 1 && len(power.Summands()) <= len(b.Summands()) {
			power = algebra.Mul(m, power, x)
		}
		if len(power.Summands()) > len(b.Summands()) {
			return false
		}
	}
	return power.Equal(b)
}

// witnesses is how many lengths of b are asked about each length of a factor.
const witnesses = 8

// FactorLengths returns, rising, the cycle lengths that a factor of the union of
// cycles b can have.
//
// For each length k of b, the cofactor has a length that divides k. So a length d
// of the factor divides a length of b that divides lcm(d, k). If b has a fixed
// point, that leaves only the lengths of b.
func FactorLengths(m *meter.Meter, b algebra.System) (lengths []nat.N) {
	cycles := b.Summands()
	multiples := map[nat.Key][]nat.N{}
	for _, t := range cycles {
		divisors := []nat.N{t.Length}
		if !cycles[0].Length.IsOne() {
			divisors = nat.Divisors(m, t.Length)
		}
		for _, d := range divisors {
			m.Tick(16)
			if multiples[d.Key()] == nil {
				lengths = append(lengths, d)
			}
			multiples[d.Key()] = append(multiples[d.Key()], t.Length)
		}
	}
	nat.Sort(m, lengths)
	return slices.DeleteFunc(lengths, func(d nat.N) bool {
		return slices.ContainsFunc(cycles[:min(witnesses, len(cycles))], func(t algebra.FrozenSummand) bool {
			k := nat.LCM(d, t.Length)
			m.Tick(8 + len(multiples[d.Key()]))
			return !slices.ContainsFunc(multiples[d.Key()], func(q nat.N) bool { return q.Divides(k) })
		})
	})
}
