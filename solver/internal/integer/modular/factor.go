package modular

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/rng"
)

// Divisors returns the monic divisors of f, which must not be 0, or nil if there are
// more than most. The i-th from the start and the i-th from the end are cofactors.
//
// It is the method of Cantor and Zassenhaus, cubic in the degree.
func Divisors(m *meter.Meter, f Polynomial, most int) []Polynomial {
	f = f.monic()
	divisors := []Polynomial{{1}}
	radical, _ := f.divMod(gcd(f, f.derivative()))
	for _, prime := range irreducibles(m, radical) {
		coprime := len(divisors)
		for rest, remainder := f.divMod(prime); len(remainder) == 0; rest, remainder = rest.divMod(prime) {
			if len(divisors)+coprime > most {
				return nil
			}
			m.Tick(len(f) * len(prime) * (1 + coprime))
			for _, d := range divisors[len(divisors)-coprime:] {
				divisors = append(divisors, d.times(prime))
			}
		}
	}
	return divisors
}

// A factorer works modulo a monic polynomial without repeated factors.
type factorer struct {
	meter  *meter.Meter
	random *rng.Source
	powers []Polynomial // of z^Prime, by which to raise any polynomial to that power
}

func irreducibles(m *meter.Meter, f Polynomial) (factors []Polynomial) {
	z := Polynomial{0, 1}
	m.Tick(128 * len(f) * len(f))
	r := factorer{m, rng.New(0), []Polynomial{{1}, z.powMod(Prime, f)}}
	for len(r.powers) < len(f) {
		m.Tick(2 * len(f) * len(f))
		r.powers = append(r.powers, r.powers[len(r.powers)-1].times(r.powers[1]).mod(f))
	}
	// z^(Prime^d) - z is the product of the irreducibles whose degree divides d.
	for degree, power := 1, z; 2*degree < len(f); degree++ {
		power = r.frobenius(power)
		same := gcd(f, power.plus(Prime-1, z))
		factors = r.separate(factors, same, degree)
		f, _ = f.divMod(same)
	}
	if len(f) > 1 {
		factors = append(factors, f)
	}
	return factors
}

// frobenius returns g^Prime.
func (r factorer) frobenius(g Polynomial) Polynomial {
	r.meter.Tick(len(r.powers) * len(r.powers))
	power := make(Polynomial, len(r.powers))
	for i, c := range g {
		power.addMultiple(c, r.powers[i])
	}
	return power.trimmed()
}

// separate appends the factors of f, which all have one degree. Modulo each, the
// trace of a random polynomial is a number, and a square half of the time.
func (r factorer) separate(factors []Polynomial, f Polynomial, degree int) []Polynomial {
	if len(f) == 1 {
		return factors
	}
	if len(f) == degree+1 {
		return append(factors, f)
	}
	var trace Polynomial
	g := make(Polynomial, len(f)-1)
	for i := range g {
		g[i] = r.random.Below(Prime)
	}
	for range degree {
		trace, g = trace.plus(1, g), r.frobenius(g)
	}
	r.meter.Tick(256 * len(f) * len(f))
	squares := gcd(f, trace.mod(f).powMod(Prime/2, f).plus(Prime-1, Polynomial{1}))
	others, _ := f.divMod(squares)
	return r.separate(r.separate(factors, squares, degree), others, degree)
}
