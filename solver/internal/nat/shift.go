package nat

import "math/big"

// Shift returns a times 2^places, rounded down if places is negative.
func (a N) Shift(places int) N {
	switch {
	case places < 0 && a.big == nil:
		return N{word: a.word >> -places}
	case places < 0:
		return own(new(big.Int).Rsh(a.big, uint(-places)))
	case a.BitLen()+places <= 64:
		return N{word: a.word << places}
	}
	return own(new(big.Int).Lsh(a.view(), uint(places)))
}
