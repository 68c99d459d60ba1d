package algebra

import (
	"iter"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// Mul returns the system that runs s and t in step.
func Mul(m *meter.Meter, s, t System) System {
	if s.IsZero() || t.IsZero() {
		return System{}
	}
	nat.CheckBits(s.Size().Log2() + t.Size().Log2())
	if isCycles := !s.HasTransients() && !t.HasTransients(); isCycles || s.isInt() || t.isInt() {
		return mulPlain(m, s, t)
	}
	w := NewWorkspace(m)
	return w.System(w.Mul(w.Shares(s), w.Shares(t)))
}

func (s System) isInt() bool {
	_, ok := s.Int()
	return ok
}

// mulPlain is Mul when no tree of one system can meet a tree of the other.
func mulPlain(m *meter.Meter, s, t System) System {
	if len(s.terms) > len(t.terms) {
		s, t = t, s
	}
	var terms []Term
	merged := 0
	for _, a := range s.terms {
		terms = meter.Grow(m, terms, len(t.terms))
		for _, b := range t.terms {
			m.Tick(16 + a.Count.BitLen()/8 + b.Count.BitLen()/8)
			copies := nat.GCD(a.Length, b.Length)
			product := Term{Component{a.Length.Div(copies).Mul(b.Length), a.Pattern}, a.Count.Mul(b.Count).Mul(copies)}
			if b.Pattern != nil {
				product.Pattern = b.Pattern
			}
			terms = append(terms, product)
		}
		if len(terms) > 2*merged+1024 {
			terms = New(terms).terms
			merged = len(terms)
		}
	}
	return New(terms)
}

// Pow returns the product of w copies of s.
func Pow(m *meter.Meter, s System, w nat.N) System {
	switch {
	case w.IsZero():
		return Int(nat.One)
	case s.IsZero() || s.IsOne():
		return s
	}
	nat.CheckBits(s.Size().Log2() * float64(w.Int()))
	return pow(m, s, w.Int())
}

func pow(m *meter.Meter, s System, w int) System {
	if w == 1 {
		return s
	}
	half := pow(m, s, w/2)
	power := Mul(m, half, half)
	if w%2 == 1 {
		power = Mul(m, power, s)
	}
	return power
}

// Mul returns the product of two sums of shares, with each part once.
func (w *Workspace) Mul(as, bs []Share) []Share {
	var product []Share
	index := map[PartKey]int{}
	for s := range w.Expand(as, bs) {
		if i, seen := index[s.Key()]; seen {
			product[i].Count = product[i].Count.Add(s.Count)
		} else {
			index[s.Key()] = len(product)
			product = append(product, s)
		}
	}
	return product
}

// Expand yields the product of two sums of shares, in which a part may repeat.
func (w *Workspace) Expand(as, bs []Share) iter.Seq[Share] {
	return func(yield func(Share) bool) {
		for _, a := range as {
			for _, b := range bs {
				// The cycles give gcd(p, q) cycles of length lcm(p, q), which the
				// alignments of the rings share evenly.
				turns, cycles := turns(a.Ring, b.Ring), nat.GCD(a.Length, b.Length)
				length, count := a.Length.Div(cycles).Mul(b.Length), a.Count.Mul(b.Count).Mul(cycles.Div(nat.Of(turns)))
				for turn := range turns {
					if w.Meter.Tick(16 + count.BitLen()/8); !yield(Share{Part{length, w.Align(a.Ring, b.Ring, turn)}, count}) {
						return
					}
				}
			}
		}
	}
}

// turns returns the number of ways to turn one ring against another.
func turns(a, b *Ring) int { return nat.GCD(nat.Of(a.Period()), nat.Of(b.Period())).Int() }

// An alignment is the arguments of Align in a normal form.
type alignment struct {
	a, b *Ring
	turn int
}

// Align returns the product of two rings in which position 0 of a meets
// position turn of b.
func (w *Workspace) Align(a, b *Ring, turn int) *Ring {
	if a.number > b.number {
		a, b, turn = b, a, -turn
	}
	if a == w.Bare {
		return b
	}
	if turn = b.wrap(turn) % turns(a, b); a == b {
		turn = min(turn, b.wrap(-turn))
	}
	key := alignment{a, b, turn}
	product := w.products[key]
	if product == nil {
		product = w.align(a, b, turn)
		w.products[key] = product
	}
	return product
}

func (w *Workspace) align(a, b *Ring, turn int) *Ring {
	period := nat.LCM(nat.Of(a.Period()), nat.Of(b.Period()))
	meter.Must(budget.States.CheckBig(period.Big()))
	trees := meter.Make[tree.ID](w.Meter, period.Int())
	for i := range trees {
		w.branches = w.Products(w.branches[:0], w.Branches(w.Unroll(a, i)), w.Branches(w.Unroll(b, i+turn)))
		trees[i] = w.Node(w.branches)
	}
	return w.Ring(trees)
}
