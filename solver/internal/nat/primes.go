package nat

import (
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// A Power is a prime and how often it divides a number.
type Power struct {
	Prime    N
	Exponent int
}

// trialLimit is where trial division hands over to Pollard's rho.
const trialLimit = 1 << 10

// Factor returns the prime powers of a, which must not be 0, by rising prime.
func Factor(m *meter.Meter, a N) []Power {
	var powers []Power
	for d := uint64(2); d < trialLimit && !a.Less(Of(d*d)); d += 1 + d&1 {
		if Of(d).Divides(a) {
			powers = append(powers, divideOut(m, &a, Of(d)))
		}
	}
	for !a.IsOne() {
		prime := a
		for !prime.Less(Of(trialLimit*trialLimit)) && !IsPrime(m, prime) {
			prime = properDivisor(m, prime)
		}
		powers = append(powers, divideOut(m, &a, prime))
	}
	slices.SortFunc(powers, func(p, q Power) int { return p.Prime.Cmp(q.Prime) })
	return powers
}

func divideOut(m *meter.Meter, a *N, prime N) Power {
	power := Power{Prime: prime}
	for prime.Divides(*a) {
		m.Tick(a.BitLen())
		*a = a.Div(prime)
		power.Exponent++
	}
	return power
}

// Divisors returns the divisors of a, which must not be 0, rising.
func Divisors(m *meter.Meter, a N) []N {
	powers := Factor(m, a)
	count := One
	for _, p := range powers {
		count = count.Mul(Of(p.Exponent + 1))
	}
	meter.Must(budget.Items.CheckBig(count.view()))

	divisors := append(meter.Make[N](m, count.Int())[:0], One)
	for _, p := range powers {
		for i := range len(divisors) * p.Exponent {
			m.Tick(1 + a.BitLen()/64)
			divisors = append(divisors, divisors[i].Mul(p.Prime))
		}
	}
	Sort(m, divisors)
	return divisors
}

// Sort puts numbers in rising order.
func Sort(m *meter.Meter, numbers []N) {
	slices.SortFunc(numbers, func(x, y N) int {
		m.Tick(1)
		return x.Cmp(y)
	})
}

// slowPrimeTest is the number of bits from which a test takes milliseconds.
const slowPrimeTest = 512

// IsPrime is exact below 2^64. Above, it is the Baillie-PSW test with more
// rounds, which no known composite passes.
func IsPrime(m *meter.Meter, a N) bool {
	test := func() bool { return a.view().ProbablyPrime(2) }
	if a.BitLen() < slowPrimeTest {
		m.Tick(a.BitLen())
		return test()
	}
	// The library's test runs on after an interrupt, so a large number first has
	// to pass Fermat's test, which does not.
	power, exponent := One, a.Sub(One).view()
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		m.Tick(a.BitLen())
		power = power.Mul(power).Mul(Of(1 + uint64(exponent.Bit(i)))).Mod(a)
	}
	return power.IsOne() && meter.Await(m, test)
}

// properDivisor splits a composite by Pollard's rho method, with Brent's way
// of finding the cycle. It expects about the square root of the least prime
// factor in steps.
func properDivisor(m *meter.Meter, a N) N {
	if root, exact := a.Root(2); exact {
		return root
	}
	for c := 1; ; c++ {
		slow, fast := Of(2), Of(2)
		for step := 1; ; step++ {
			m.Tick(a.BitLen())
			fast = fast.Mul(fast).Add(Of(c)).Mod(a)
			d := GCD(slow.Max(fast).Sub(slow.Min(fast)), a)
			if d.Equal(a) {
				break
			}
			if !d.IsOne() {
				return d
			}
			if step&(step-1) == 0 {
				slow = fast
			}
		}
	}
}
