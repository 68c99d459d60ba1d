// Package word gives the search naturals of any size that are always one
// machine word, so that its states hash and compare as flat memory. A number
// below 2^63 is itself; a greater one is an index into a Table.
package word

import (
	"math/bits"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A W is a natural number of one Table. Equal numbers are equal words.
type W uint64

const indexed W = 1 << 63

// IsPlain reports whether the word is the number itself.
func (a W) IsPlain() bool { return a < indexed }

// A Table holds the numbers that do not fit in a word. Its sums and products
// saturate: a result above its ceiling is the ceiling.
type Table struct {
	meter   *meter.Meter
	ceiling nat.N
	numbers []nat.N
	index   map[nat.Key]W
}

// NewTable returns a table whose ceiling is above largest. Its arithmetic on
// long numbers counts as work of m; Nat does not, and so may outlive it.
func NewTable(m *meter.Meter, largest nat.N) Table {
	return Table{meter: m, ceiling: largest.Add(nat.One).Max(nat.Of(uint64(indexed - 1)))}
}

// Word returns the word for n, or for the ceiling if that is smaller.
func (t *Table) Word(n nat.N) W {
	if w, ok := n.Word(); ok && W(w) < indexed {
		return W(w)
	}
	return t.intern(n)
}

func (t *Table) intern(n nat.N) W {
	n = n.Min(t.ceiling)
	if w, ok := n.Word(); ok && W(w) < indexed {
		return W(w)
	}
	w, known := t.index[n.Key()]
	if !known {
		if t.index == nil {
			t.index = map[nat.Key]W{}
		}
		w = indexed + W(len(t.numbers))
		t.index[n.Key()], t.numbers = w, append(t.numbers, n)
	}
	return w
}

// Nat returns the number that a stands for.
func (t *Table) Nat(a W) nat.N {
	if a < indexed {
		return nat.Of(uint64(a))
	}
	return t.numbers[a-indexed]
}

type operation int

const (
	add operation = iota
	sub
	mul
	div
	mod
	gcd
	less
)

// slow is apart so that the fast paths are small enough to inline.
func (t *Table) slow(op operation, a, b W) W {
	x, y := t.Nat(a), t.Nat(b)
	t.meter.Tick((x.BitLen() + y.BitLen()) / 16)
	switch op {
	case add:
		return t.Word(x.Add(y))
	case sub:
		return t.Word(x.Sub(y))
	case mul:
		return t.Word(x.Mul(y))
	case div:
		return t.Word(x.Div(y))
	case mod:
		return t.Word(x.Mod(y))
	case gcd:
		return t.Word(nat.MeteredGCD(t.meter, x, y))
	}
	if x.Less(y) {
		return 1
	}
	return 0
}

// Less reports whether a < b.
func (t *Table) Less(a, b W) bool {
	if a|b < indexed {
		return a < b
	}
	return t.slow(less, a, b) == 1
}

// Min returns the smaller of a and b.
func (t *Table) Min(a, b W) W {
	if t.Less(b, a) {
		return b
	}
	return a
}

// Add returns a + b.
func (t *Table) Add(a, b W) W {
	if a|b|(a+b) < indexed {
		return a + b
	}
	return t.slow(add, a, b)
}

// Sub returns a - b, for b at most a.
func (t *Table) Sub(a, b W) W {
	if a < indexed {
		return a - b
	}
	return t.slow(sub, a, b)
}

// Mul returns a * b.
func (t *Table) Mul(a, b W) W {
	if a|b < 1<<31 {
		return a * b
	}
	return t.mulWide(a, b)
}

func (t *Table) mulWide(a, b W) W {
	if high, low := bits.Mul64(uint64(a), uint64(b)); high == 0 && a|b|W(low) < indexed {
		return W(low)
	}
	return t.slow(mul, a, b)
}

// Div returns a / b, rounded down.
func (t *Table) Div(a, b W) W {
	if a|b < indexed {
		return a / b
	}
	return t.slow(div, a, b)
}

// Mod returns the remainder of a by b.
func (t *Table) Mod(a, b W) W {
	if a|b < indexed {
		return a % b
	}
	return t.slow(mod, a, b)
}

// Pow returns a to the power w, for w > 0.
func (t *Table) Pow(a W, w int) W {
	result := a
	for w--; w > 0; w >>= 1 {
		if w&1 == 1 {
			result = t.Mul(result, a)
		}
		if w > 1 {
			a = t.Mul(a, a)
		}
	}
	return result
}

// GCD returns the greatest common divisor of a and b.
func (t *Table) GCD(a, b W) W {
	if a|b >= indexed {
		return t.slow(gcd, a, b)
	}
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
