package algebra

import (
	"iter"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// Mul returns the system that runs s and t in step.
//
// It multiplies each summand of s by each of t. With transients, rings of periods
// p and q can be aligned in gcd(p,q) ways, of lcm(p,q) trees each, so a pair
// costs p*q products of trees, whatever its cycle lengths and counts.
func Mul(m *meter.Meter, s, t System) System {
	if s.IsZero() || t.IsZero() {
		return System{}
	}
	nat.CheckBits(s.Size().Log2() + t.Size().Log2())
	if isCycles := !s.HasTransients() && !t.HasTransients(); isCycles || s.isInt() || t.isInt() {
		return mulPlain(m, s, t)
	}
	w := NewWorkspace(m)
	return w.FreezeSystem(w.Mul(w.ThawSystem(s), w.ThawSystem(t)))
}

func (s System) isInt() bool {
	_, ok := s.Int()
	return ok
}

// mulPlain is Mul when no tree of one system can meet a tree of the other.
func mulPlain(m *meter.Meter, s, t System) System {
	if len(s.summands) > len(t.summands) {
		s, t = t, s
	}
	var summands []FrozenSummand
	merged := 0
	for _, a := range s.summands {
		summands = meter.Grow(m, summands, len(t.summands))
		for _, b := range t.summands {
			m.Tick(16 + a.Count.BitLen()/8 + b.Count.BitLen()/8)
			copies := nat.GCD(a.Length, b.Length)
			product := FrozenSummand{FrozenComponent{a.Length.Div(copies).Mul(b.Length), a.Ring}, a.Count.Mul(b.Count).Mul(copies)}
			if b.Ring != nil {
				product.Ring = b.Ring
			}
			summands = append(summands, product)
		}
		if len(summands) > 2*merged+1024 {
			summands = New(summands).summands
			merged = len(summands)
		}
	}
	return New(summands)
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

// Mul returns the product of two sums, with each component once.
func (w *Workspace) Mul(as, bs []Summand) []Summand {
	var product []Summand
	index := map[ComponentKey]int{}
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

// Expand yields the product of two sums, in which a component may repeat.
func (w *Workspace) Expand(as, bs []Summand) iter.Seq[Summand] {
	return func(yield func(Summand) bool) {
		for _, a := range as {
			for _, b := range bs {
				// The cycles give gcd(p, q) cycles of length lcm(p, q), which the
				// alignments of the rings share evenly.
				turns, cycles := turns(a.Ring, b.Ring), nat.GCD(a.Length, b.Length)
				length, count := a.Length.Div(cycles).Mul(b.Length), a.Count.Mul(b.Count).Mul(cycles.Div(nat.Of(turns)))
				for turn := range turns {
					w.Meter.Tick(16 + count.BitLen()/8)
					if !yield(Summand{Component{length, w.Align(a.Ring, b.Ring, turn)}, count}) {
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
	turn = b.wrap(turn) % turns(a, b)
	if a == b {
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
