package value

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// An Int is an integer of any size. A natural one is also a system, of that
// many fixed points.
type Int struct {
	small  int64
	large  *big.Int // nil when small holds the value
	origin *origin
}

// NewInt returns n.
func NewInt[T int | int64](n T) Int { return Int{small: int64(n)} }

// NewBig returns n, which the caller must not change afterwards.
func NewBig(n *big.Int) Int {
	if n.IsInt64() {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Big returns n as a number that the caller must not change.
func (n Int) Big() *big.Int {
	if n.large != nil {
		return n.large
	}
	return big.NewInt(n.small)
}

// Small returns n, if it fits in an int.
func (n Int) Small() (int, bool) {
	return int(n.small), n.large == nil && int64(int(n.small)) == n.small
}

// Word returns n, if it fits in 64 bits.
func (n Int) Word() (int64, bool) { return n.small, n.large == nil }

// Sign returns -1, 0 or 1.
func (n Int) Sign() int { return n.Cmp(Int{}) }

// Cmp returns the sign of n - m.
func (n Int) Cmp(m Int) int {
	if n.large == nil && m.large == nil {
		return cmp.Compare(n.small, m.small)
	}
	return n.Big().Cmp(m.Big())
}

// Type implements Value.
func (Int) Type() string { return "integer" }

// Print implements Value.
func (n Int) Print(p *Printer) {
	switch {
	case n.large == nil:
		p.Text(strconv.FormatInt(n.small, 10))
	case n.large.BitLen() <= quickBits:
		p.Text(n.large.String())
	default:
		p.await(n.large.String)
	}
}

// PrintTeX implements Mathematical.
func (n Int) PrintTeX(p *Printer) { n.Print(p) }

// quickBits is a size up to which every operation is quicker than an interrupt.
const quickBits = 1 << 16

// Neg returns -n.
func (n Int) Neg() Int {
	if n.large == nil && n.small != math.MinInt64 {
		return Int{small: -n.small}
	}
	return NewBig(new(big.Int).Neg(n.Big()))
}

// Abs returns n without its sign.
func (n Int) Abs() Int {
	if n.Sign() < 0 {
		return n.Neg()
	}
	return n
}

// Add returns n + m.
func (n Int) Add(m Int) Int {
	if sum := n.small + m.small; n.large == nil && m.large == nil && (sum > n.small) == (m.small > 0) {
		return Int{small: sum}
	}
	return NewBig(new(big.Int).Add(n.Big(), m.Big()))
}

// Mul returns n * m.
func (n Int) Mul(ctx context.Context, m Int) (Int, error) {
	if n.large == nil && m.large == nil && magnitudeBits(n.small)+magnitudeBits(m.small) < 63 {
		return Int{small: n.small * m.small}, nil
	}
	if err := checkDigits(n.log10() + m.log10()); err != nil {
		return Int{}, err
	}
	return n.apply(ctx, m, (*big.Int).Mul)
}

func magnitudeBits(n int64) int { return bits.Len64(uint64(n ^ n>>63)) }

// DivMod returns n // m and n % m, which round towards minus infinity.
func (n Int) DivMod(ctx context.Context, m Int) (quotient, rest Int, err error) {
	switch {
	case m.Sign() == 0:
		return Int{}, Int{}, source.Errorf("division by zero")
	case n.large == nil && m.large == nil && m.small != -1:
		quotient, rest = Int{small: n.small / m.small}, Int{small: n.small % m.small}
	default:
		r := new(big.Int)
		quotient, err = n.apply(ctx, m, func(q, x, y *big.Int) *big.Int {
			q.QuoRem(x, y, r)
			return q
		})
		if err != nil {
			return Int{}, Int{}, err
		}
		rest = NewBig(r)
	}
	if rest.Sign()*m.Sign() < 0 {
		return quotient.Add(NewInt(-1)), rest.Add(m), nil
	}
	return quotient, rest, nil
}

// Pow returns n to a natural power.
func (n Int) Pow(ctx context.Context, w Int) (Int, error) {
	if w.Sign() == 0 {
		return NewInt(1), nil
	}
	if n.Abs().Cmp(NewInt(1)) <= 0 {
		if w.Big().Bit(0) == 0 {
			n = n.Abs()
		}
		return Int{small: n.small}, nil
	}
	exponent, _ := w.Big().Float64()
	if math.IsInf(exponent*n.log10(), 0) {
		return Int{}, budget.Digits.CheckBig(w.Big())
	}
	digits := exponent * n.log10()
	if err := checkDigits(digits); err != nil {
		return Int{}, err
	}
	power := func() Int { return NewBig(new(big.Int).Exp(n.Big(), w.Big(), nil)) }
	if digits < quickBits/4 {
		return power(), nil
	}
	return budget.Await(ctx, power)
}

// GCD returns the greatest common divisor, which is never negative.
func (n Int) GCD(ctx context.Context, m Int) (Int, error) {
	return n.apply(ctx, m, func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) })
}

// LCM returns the least common multiple, which is never negative.
func (n Int) LCM(ctx context.Context, m Int) (Int, error) {
	divisor, err := n.GCD(ctx, m)
	if err != nil || divisor.Sign() == 0 {
		return Int{}, err
	}
	part, _, err := n.Abs().DivMod(ctx, divisor)
	if err != nil {
		return Int{}, err
	}
	return part.Mul(ctx, m.Abs())
}

func (n Int) apply(ctx context.Context, m Int, op func(z, x, y *big.Int) *big.Int) (Int, error) {
	x, y := n.Big(), m.Big()
	work := func() Int { return NewBig(op(new(big.Int), x, y)) }
	if max(x.BitLen(), y.BitLen()) <= quickBits {
		return work(), nil
	}
	return budget.Await(ctx, work)
}

// log10 returns the logarithm of the magnitude of n, or 0 for 0.
func (n Int) log10() float64 {
	if n.large == nil {
		return math.Log10(max(1, math.Abs(float64(n.small))))
	}
	mantissa := new(big.Float)
	exponent := new(big.Float).SetPrec(53).SetInt(n.large).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return math.Log10(math.Abs(fraction)) + float64(exponent)*math.Log10(2)
}

// checkDigits refuses an integer by its logarithm, before it is computed.
func checkDigits(log10 float64) error {
	if log10 < float64(budget.Digits.Max) {
		return nil
	}
	digits, _ := big.NewFloat(log10 + 1).Int(nil)
	return budget.Digits.CheckBig(digits)
}

// checked returns n unless it has too many digits.
func (n Int) checked() (Value, error) {
	if n.large != nil && n.large.BitLen() > quickBits {
		if err := checkDigits(n.log10() - 1e-6); err != nil {
			return nil, err
		}
	}
	return n, nil
}
