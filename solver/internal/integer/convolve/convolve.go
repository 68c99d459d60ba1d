// Package convolve builds the diagram of rows in which each variable adds its
// own amount, whatever the others are.
//
// A table lists the sums that some variables can make, each with a node for the
// ways to make it. Tables grow from the terminal up, in flat passes over sorted
// words. Since a table does not depend on the other variables, it is built once
// where a search would build it again for each of their states.
package convolve

import (
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Problem asks for the values whose contributions add up to each row's
// right side.
type Problem struct {
	Variables []Variable // in an order that keeps few rows open at once
	Rights    []nat.N    // by row; every row has some contribution
	Flags     int        // how many there are; each must be raised
}

// A Variable has at least one contribution.
type Variable struct {
	ID            int   // for the diagram
	Bound         nat.N // no solution passes it; a chain does not test it
	Contributions []Contribution

	Raises   uint64 // a bit for the flag that a value above 0 raises, if any
	Stepwise bool   // its chain must not leap
}

// A Contribution adds to a row as much as Coefficient*(Start + Step*value)^Exponent
// rises from the value 0. Only Start may be 0.
type Contribution struct {
	Row                      int
	Coefficient, Start, Step nat.N
	Exponent                 int
}

// at returns the amount at a value, if that is within most.
func (t Contribution) at(value, most nat.N) (amount nat.N, within bool) {
	if value.IsZero() {
		return amount, true
	}
	atZero := t.Start.Pow(t.Exponent)
	power, within := t.Start.Add(t.Step.Mul(value)).PowAtMost(t.Exponent, most.Add(atZero))
	if !within {
		return amount, false
	}
	amount = power.Sub(atZero).Mul(t.Coefficient)
	return amount, !most.Less(amount)
}

// isLinear reports whether each copy does the same, so that a chain will serve.
func (v Variable) isLinear() bool {
	return v.Raises == 0 && !slices.ContainsFunc(v.Contributions, func(t Contribution) bool { return t.Exponent != 1 })
}

// values returns how many values a list would hold, and 0 for a chain.
func (v Variable) values() nat.N {
	if v.isLinear() {
		return nat.N{}
	}
	return v.Bound.Add(nat.One)
}

// Build returns the diagram of all solutions, uncounted. Before each pass it asks
// whether to go on, with the steps that it will then have taken. It returns nil
// if told to stop, or if the sums are too many or do not fit in a word.
//
// This is bucket elimination, meeting in the middle of each bucket. Its time and
// memory are linear in the links of its chains and the pairs of its joins. A
// table has at most the product of the open rows' right sides, each plus 1, as
// keys, and twice as many for each flag.
func Build(m *meter.Meter, p *Problem, goOn func(steps int) bool) *mdd.Diagram {
	b := &builder{meter: m, goOn: goOn}
	rows, all := newOpenRows(p), unit()
	for rest := p.Variables; len(rest) > 0; {
		bucket, next := rows.nextBucket(m, rest)
		if next == nil {
			return nil
		}
		if b.layout != nil {
			next.repack(m, b.layout, all.keys)
		}
		b.layout, rest = next, rest[len(bucket):]
		all = b.absorb(all, bucket)
		if all == nil {
			return nil
		}
		if len(all.keys) == 0 {
			return &mdd.Diagram{Root: mdd.Dead}
		}
	}
	d := all.diagram()
	d.Root = mdd.Node(len(all.keys) - 1)
	if all.keys[d.Root] != b.flags {
		return &mdd.Diagram{Root: mdd.Dead}
	}
	d.Trim(m)
	return d
}

// A builder's methods return a nil table once they may not go on.
type builder struct {
	*layout
	meter   *meter.Meter
	goOn    func(steps int) bool
	steps   int
	stopped bool
	nodes   []uint64 // of the pairs of a join; kept for the next
}

// afford reports whether a pass of so many steps may be taken.
func (b *builder) afford(steps int) bool {
	if int64(steps) > budget.Nodes.Max || b.stopped {
		return false
	}
	b.steps += steps
	b.stopped = !b.goOn(b.steps)
	return !b.stopped
}

// absorb adds a bucket of variables to a table, and keeps the sums that fill the
// rows which the bucket closes. The variables are shared between that table and
// a new one, which then meet in the middle.
func (b *builder) absorb(all *table, bucket []Variable) *table {
	// The widest powers go first, so that narrow ones can even the tables out.
	// Chains go last: they cost as much as they make, where a power costs more.
	bucket = slices.Clone(bucket)
	slices.SortStableFunc(bucket, func(u, v Variable) int { return v.values().Cmp(u.values()) })
	outer, inner := all, unit()
	for i, v := range bucket {
		smaller := &outer
		if len(inner.keys) <= len(outer.keys) {
			smaller = &inner
		}
		isLast, made := i == len(bucket)-1, len(outer.keys)+len(inner.keys)
		if isLast && b.canLeap(outer, inner, v) {
			inner = b.leaps(outer, inner, v)
		} else {
			// The last chain can dwarf both tables, where one table would need none.
			if isLast && i > 1 && b.mayPass(*smaller, v, 32*made) {
				if t := b.absorbByChains(all, bucket, 4*made); t != nil {
					return t
				}
			}
			*smaller = b.extend(*smaller, v)
		}
		if inner == nil || outer == nil {
			return nil
		}
	}
	// When most pairs make the same few sums, chains are cheaper.
	if pairs := b.pairs(outer, inner, true); pairs/fewPairs > len(outer.keys)*len(bucket) {
		if t := b.absorbByChains(all, bucket, pairs/2); t != nil {
			return t
		}
	}
	return b.join(outer, inner, true)
}

// fewPairs is how many pairs a sum may be in before chains are worth a try.
const fewPairs = 4

// absorbByChains is absorb, one variable at a time. It gives up after so many
// links.
func (b *builder) absorbByChains(all *table, bucket []Variable, links int) *table {
	if slices.ContainsFunc(bucket, func(v Variable) bool { return !v.isLinear() }) {
		return nil
	}
	last := len(bucket) - 1
	for i, v := range bucket[:last] {
		// Tables only grow, so each later variable will cost at least as much.
		all = b.chain(all, v, links/(len(bucket)-i))
		if all == nil {
			return nil
		}
		links -= len(all.keys)
	}
	inner := b.extend(unit(), bucket[last])
	if inner == nil {
		return nil
	}
	return b.join(all, inner, true)
}

// extend adds one variable to a table.
func (b *builder) extend(t *table, v Variable) *table {
	if v.isLinear() {
		return b.chain(t, v, int(budget.Nodes.Max))
	}
	values := b.list(v)
	if values == nil || t.top == nil {
		return values
	}
	return b.join(t, values, false)
}
