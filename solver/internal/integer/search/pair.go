package search

import (
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/nat"
)

// A pair solves a*u + b*v = right for the last two variables of a row, u and its
// partner v. The solutions are an arithmetic progression, so after one modular
// inverse any right takes a few operations, however many solutions it has.
type pair struct {
	partner    *choice
	a, b, gcd  word.W
	rise, fall word.W // b/gcd and a/gcd
	inverse    nat.N  // of fall, modulo rise
}

func attachPairs(pl *plan) {
	words := pl.words
	for i := 1; i < len(pl.choices); i++ {
		u, v := &pl.choices[i-1], &pl.choices[i]
		if !u.isUnclaimed() || !u.isPrivate() || !v.isPrivate() || !v.closes || v.rows[0].row != u.rows[0].row {
			continue
		}
		p := &pair{partner: v, a: u.rows[0].coefficient, b: v.rows[0].coefficient}
		p.gcd = words.GCD(p.a, p.b)
		p.rise, p.fall = words.Div(p.b, p.gcd), words.Div(p.a, p.gcd)
		p.inverse = nat.Inverse(pl.meter, words.Nat(p.fall), words.Nat(p.rise))
		u.builder, u.solved, v.absorbed = p, true, true
		u.blank = &mdd.Level{Kind: mdd.Pair, Partner: v.variable, Rise: words.Nat(p.rise), Fall: words.Nat(p.fall)}
	}
}

// isPrivate reports whether the variable is just one entry of one row.
func (c *choice) isPrivate() bool {
	return len(c.rows) == 1 && !c.nonlinear && !c.leads && c.banned == noSlot
}

// run returns all solutions, by rising u.
func (p *pair) run(words *word.Table, right word.W) (r mdd.Run, ok bool) {
	if words.Mod(right, p.gcd) != 0 {
		return r, false
	}
	// This product is not bounded by the row, so it must not saturate.
	r.Value = words.Word(words.Nat(words.Div(right, p.gcd)).Mul(p.inverse).Mod(words.Nat(p.rise)))
	used := words.Mul(p.a, r.Value)
	if words.Less(right, used) {
		return r, false
	}
	r.Partner = words.Div(words.Sub(right, used), p.b)
	r.Length = words.Add(words.Div(r.Partner, p.fall), 1)
	return r, true
}

// build splits the run into at most its two ends and its middle, since only
// whether each variable is 0 matters below.
func (p *pair) build(w *walker, l *level) mdd.Node {
	words := w.words
	rest, more := p.run(words, w.state[l.rows[0].row])
	var pieces [3]mdd.Run
	live := pieces[:0]
	for flagged := l.isFlagged() || p.partner.isFlagged(); more; {
		piece := rest
		if flagged && rest.Value == 0 {
			piece.Length = 1
		} else if flagged && rest.Length != 1 && words.Mod(rest.Partner, p.fall) == 0 {
			piece.Length = words.Sub(rest.Length, 1)
		}
		piece.To = p.descend(w, l, piece)
		if piece.To != mdd.Dead {
			live = append(live, piece)
		}
		more = piece.Length != rest.Length && (!w.first || len(live) == 0)
		if more {
			rest.Value = words.Add(rest.Value, words.Mul(p.rise, piece.Length))
			rest.Partner = words.Sub(rest.Partner, words.Mul(p.fall, piece.Length))
			rest.Length = words.Sub(rest.Length, piece.Length)
		}
	}
	return l.stored.AddPair(w.meter, live)
}

func (p *pair) descend(w *walker, l *level, r mdd.Run) mdd.Node {
	node := mdd.Dead
	if !l.isFlagged() && !p.partner.isFlagged() {
		return w.visit(l.below)
	}
	checkpoint, partnerCheckpoint := w.save(l.choice), w.save(p.partner)
	if r.Value != 0 {
		w.raise(l.choice)
	}
	if r.Partner != 0 {
		w.raise(p.partner)
	}
	if w.isMet(l.choice) && w.isMet(p.partner) {
		node = w.visit(l.below)
	}
	w.restore(p.partner, partnerCheckpoint)
	w.restore(l.choice, checkpoint)
	return node
}
