package search

import (
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A trade solves a*u + b*v = right, for any right.
type trade struct {
	a, b, gcd  word.W
	rise, fall word.W // b/gcd and a/gcd
	inverse    nat.N  // of fall, modulo rise
}

func newTrade(m *meter.Meter, words *word.Table, a, b word.W) *trade {
	t := &trade{a: a, b: b, gcd: words.GCD(a, b)}
	t.rise, t.fall = words.Div(b, t.gcd), words.Div(a, t.gcd)
	t.inverse = nat.Inverse(m, words.Nat(t.fall), words.Nat(t.rise))
	return t
}

// run returns all solutions, by rising u.
func (t *trade) run(words *word.Table, right word.W) (r mdd.Run, ok bool) {
	if words.Mod(right, t.gcd) != 0 {
		return r, false
	}
	// This product is not bounded by the row, so it must not saturate.
	r.Value = words.Word(words.Nat(words.Div(right, t.gcd)).Mul(t.inverse).Mod(words.Nat(t.rise)))
	used := words.Mul(t.a, r.Value)
	if words.Less(right, used) {
		return r, false
	}
	r.Partner = words.Div(words.Sub(right, used), t.b)
	r.Length = words.Add(words.Div(r.Partner, t.fall), 1)
	return r, true
}

// pair solves for the last two variables of a row at once. Only whether each is
// 0 matters below, so the run splits into at most its two ends and its middle.
func (w *walker) pair(i int) mdd.Node {
	l, words := &w.levels[i], w.words
	rest, more := l.trade.run(words, w.state[l.rows[0].row])
	var parts [3]mdd.Run
	live := parts[:0]
	for flagged := l.isFlagged() || l.partner.isFlagged(); more; {
		part := rest
		if flagged && rest.Value == 0 {
			part.Length = 1
		} else if flagged && rest.Length != 1 && words.Mod(rest.Partner, l.trade.fall) == 0 {
			part.Length = words.Sub(rest.Length, 1)
		}
		part.To = w.descendPair(i, part)
		if part.To != mdd.Dead {
			live = append(live, part)
		}
		more = part.Length != rest.Length && (!w.first || len(live) == 0)
		if more {
			rest.Value = words.Add(rest.Value, words.Mul(l.trade.rise, part.Length))
			rest.Partner = words.Sub(rest.Partner, words.Mul(l.trade.fall, part.Length))
			rest.Length = words.Sub(rest.Length, part.Length)
		}
	}
	if len(live) == 0 {
		return mdd.Dead
	}
	return l.stored.AddPair(w.meter, live)
}

func (c *choice) isFlagged() bool { return len(c.raises) > 0 || c.needs != noSlot }

func (w *walker) descendPair(i int, r mdd.Run) mdd.Node {
	l, node := &w.levels[i], mdd.Dead
	if !l.isFlagged() && !l.partner.isFlagged() {
		return w.visit(i + 1)
	}
	checkpoint, partnerCheckpoint := w.save(l.choice), w.save(l.partner)
	if r.Value != 0 {
		w.raise(l.choice)
	}
	if r.Partner != 0 {
		w.raise(l.partner)
	}
	if met := func(c *choice) bool { return c.needs == noSlot || w.state[c.needs] == 1 }; met(l.choice) && met(l.partner) {
		node = w.visit(i + 1)
	}
	w.restore(l.partner, partnerCheckpoint)
	w.restore(l.choice, checkpoint)
	return node
}
