package nat

import "math/big"

// A Z is an integer of any size and sign. The zero value is 0.
type Z struct {
	abs      N
	negative bool // never for 0
}

// Signed returns a as an integer.
func (a N) Signed() Z { return Z{abs: a} }

// SignedFromBig returns v, which may be negative.
func SignedFromBig(v *big.Int) Z { return Z{FromBig(new(big.Int).Abs(v)), v.Sign() < 0} }

// Abs returns a without its sign.
func (a Z) Abs() N { return a.abs }

// Sign returns -1, 0 or 1.
func (a Z) Sign() int {
	switch {
	case a.negative:
		return -1
	case a.abs.IsZero():
		return 0
	}
	return 1
}

// Neg returns -a.
func (a Z) Neg() Z { return Z{a.abs, a.Sign() > 0} }

// Add returns a + b.
func (a Z) Add(b Z) Z {
	if a.negative == b.negative {
		return Z{a.abs.Add(b.abs), a.negative}
	}
	if a.abs.Less(b.abs) {
		a, b = b, a
	}
	rest := a.abs.Sub(b.abs)
	return Z{rest, a.negative && !rest.IsZero()}
}

// Sub returns a - b.
func (a Z) Sub(b Z) Z { return a.Add(b.Neg()) }

// Next returns a + 1.
func (a Z) Next() Z { return a.Add(One.Signed()) }

// Previous returns a - 1.
func (a Z) Previous() Z { return a.Sub(One.Signed()) }

// Times returns a * n.
func (a Z) Times(n N) Z { return Z{a.abs.Mul(n), a.negative && !n.IsZero()} }

// Floor returns a / n, rounded down.
func (a Z) Floor(n N) Z {
	quotient, rest := a.abs.DivMod(n)
	if a.negative && !rest.IsZero() {
		quotient = quotient.Add(One)
	}
	return Z{quotient, a.negative}
}

// Less reports whether a < b.
func (a Z) Less(b Z) bool {
	switch {
	case a.negative != b.negative:
		return a.negative
	case a.negative:
		return b.abs.Less(a.abs)
	}
	return a.abs.Less(b.abs)
}

// Equal reports whether a = b.
func (a Z) Equal(b Z) bool { return a.negative == b.negative && a.abs.Equal(b.abs) }

// Min returns the lesser of a and b.
func (a Z) Min(b Z) Z {
	if b.Less(a) {
		return b
	}
	return a
}

// Max returns the greater of a and b.
func (a Z) Max(b Z) Z {
	if a.Less(b) {
		return b
	}
	return a
}
