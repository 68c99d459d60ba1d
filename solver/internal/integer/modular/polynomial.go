// Package modular factors polynomials in one variable over the integers modulo a
// prime, which is large enough for counts to be read back from their residues.
package modular

import (
	"math/bits"
	"slices"
)

// Prime is the modulus.
const Prime = 1<<61 - 1

// A Polynomial lists its coefficients from the constant up. The last is not 0.
type Polynomial []uint64

func add(a, b uint64) uint64 {
	if a+b >= Prime {
		return a + b - Prime
	}
	return a + b
}

// Mul multiplies two residues.
func Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return add(high<<3|low>>61, low&Prime)
}

// Inverse returns the inverse of a residue, or 0 for 0.
func Inverse(a uint64) uint64 {
	inverse := uint64(1)
	for w := uint64(Prime - 2); w > 0; w >>= 1 {
		if w&1 == 1 {
			inverse = Mul(inverse, a)
		}
		a = Mul(a, a)
	}
	return inverse
}

// AtOne returns the sum of the coefficients.
func (f Polynomial) AtOne() (sum uint64) {
	for _, c := range f {
		sum = add(sum, c)
	}
	return sum
}

func (f Polynomial) trimmed() Polynomial {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// addMultiple adds c*g to f, which must be as long.
func (f Polynomial) addMultiple(c uint64, g Polynomial) {
	for i, d := range g {
		f[i] = add(f[i], Mul(c, d))
	}
}

// plus returns f + c*g.
func (f Polynomial) plus(c uint64, g Polynomial) Polynomial {
	sum := make(Polynomial, max(len(f), len(g)))
	copy(sum, f)
	sum.addMultiple(c, g)
	return sum.trimmed()
}

func (f Polynomial) times(g Polynomial) Polynomial {
	product := make(Polynomial, len(f)+len(g))
	for i, c := range f {
		product[i:].addMultiple(c, g)
	}
	return product.trimmed()
}

func (f Polynomial) monic() Polynomial { return Polynomial{}.plus(Inverse(f[len(f)-1]), f) }

// divMod divides by a monic polynomial.
func (f Polynomial) divMod(g Polynomial) (quotient, remainder Polynomial) {
	quotient, remainder = make(Polynomial, max(0, len(f)-len(g)+1)), slices.Clone(f)
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = remainder[i+len(g)-1]
		remainder[i:].addMultiple(Mul(Prime-1, quotient[i]), g)
	}
	return quotient, remainder.trimmed()
}

func (f Polynomial) mod(g Polynomial) Polynomial {
	_, remainder := f.divMod(g)
	return remainder
}

// gcd returns the monic greatest common divisor of a monic f and any g.
func gcd(f, g Polynomial) Polynomial {
	for len(g) > 0 {
		g = g.monic()
		f, g = g, f.mod(g)
	}
	return f
}

// powMod returns f^w modulo a monic g.
func (f Polynomial) powMod(w uint64, g Polynomial) Polynomial {
	power := Polynomial{1}
	for bit := bits.Len64(w) - 1; bit >= 0; bit-- {
		power = power.times(power).mod(g)
		if w>>bit&1 == 1 {
			power = power.times(f).mod(g)
		}
	}
	return power
}

func (f Polynomial) derivative() Polynomial {
	derivative := make(Polynomial, len(f)-1)
	for i := range derivative {
		derivative[i] = Mul(uint64(i+1), f[i+1])
	}
	return derivative
}
