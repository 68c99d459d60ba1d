package divide

import (
	"slices"
	"sort"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// A lifter finds the splits of a ring b into factors of two given periods, one
// depth at a time. A split of the unroll at one position, cut at depth k, gives
// the children on the cycle for a split at the next position, cut at depth k+1.
type lifter struct {
	*Divider
	setting *Setting
	a, b    View
	periods [2]int

	// So far ahead, the second factor is back where it was, and the first is
	// short of that by lag, the greatest common divisor of the periods.
	ahead, lag int
}

func (l *lifter) setPeriods(periods [2]int) {
	l.periods, l.ahead, l.lag = periods, 0, nat.GCD(nat.Of(periods[0]), nat.Of(periods[1])).Int()
	l.Meter.Tick(periods[0])
	for (l.ahead+l.lag)%periods[0] != 0 {
		l.ahead += periods[1]
	}
}

// A lift is a split of the unroll at some position, cut one deeper than that.
type lift struct {
	unrolls  [2]tree.ID
	trees    [2]tree.ID // the unrolls without their child on the cycle
	states   [2]nat.N   // in the last period of trees
	whole    [2]int     // how many trees in a row, up to these, end above the cut
	product  tree.ID    // the unroll of the product turned by one step
	turned   []View     // where that may lie
	previous *lift
}

// lift appends one factor of each split whose sides have these peak degrees.
// It ends when the cut is as deep as the height plus the shorter period, if not
// before.
func (l *lifter) lift(factors []*algebra.Ring, peaks [2]nat.N) []*algebra.Ring {
	lifts := []*lift{{}}
	for position := 0; len(lifts) > 0; position++ {
		l.Meter.Report("splitting a component", position, l.b.ring.Height()+l.periods[0])
		var next []*lift
		for _, from := range lifts {
			next = l.extend(next, from, position, peaks)
		}
		lifts = lifts[:0]
		for _, at := range l.lookAhead(next, position) {
			if !l.turns(at, position) {
				continue
			}
			if factor, found := l.wholeFactor(at); found {
				factors = append(factors, factor)
			} else {
				lifts = append(lifts, at)
			}
		}
	}
	return factors
}

// wholeFactor returns a side of which the cuts have spared a full period.
func (l *lifter) wholeFactor(at *lift) (factor *algebra.Ring, found bool) {
	for side, period := range l.periods {
		if at.whole[side] < period {
			continue
		}
		trees := make([]tree.ID, period)
		for i := range slices.Backward(trees) {
			trees[i], at = at.trees[side], at.previous
		}
		return l.Ring(trees), true
	}
	return nil, false
}

// extend appends the lifts at a position that continue one from the last.
func (l *lifter) extend(lifts []*lift, from *lift, position int, peaks [2]nat.N) []*lift {
	target := l.CutUnroll(l.unroll(l.b, position), position+1)
	degree := l.Degree(target)
	var quotas [2]*quota
	firsts := l.firstDegrees(degree, peaks)
	// One period earlier, a factor had the same unroll, less deeply cut.
	for side, period := range l.periods {
		if position < period {
			continue
		}
		before := l.earlier(from, period-1).unrolls[side]
		firsts = slices.DeleteFunc(slices.Clone(firsts), func(first nat.N) bool {
			return !l.Degree(before).Equal([2]nat.N{first, degree.Div(first)}[side])
		})
		if position > period {
			quotas[side] = l.cutQuota(before, position+1-period)
		}
	}
	for _, first := range firsts {
		degrees := [2]nat.N{first, degree.Div(first)}
		l.splitChildren(target, from.unrolls, degrees, quotas, func(children [2][]tree.Branch) {
			next := &lift{previous: from}
			for side, all := range children {
				next.trees[side], next.unrolls[side] = l.Node(slices.Clone(all[1:])), l.Node(slices.Clone(all))
				if l.Depth(next.trees[side]) <= position {
					next.whole[side] = from.whole[side] + 1
				}
			}
			if l.isSmall(next, position) && l.repeats(next, position) && l.meetsAgain(next, position) {
				lifts = append(lifts, next)
			}
		})
	}
	return lifts
}

// firstDegrees returns the first side of each way to split a degree within the
// peaks. It is called for every divisor of the peak degree, so it only searches.
func (d *Divider) firstDegrees(degree nat.N, peaks [2]nat.N) []nat.N {
	divisors := d.divisors[degree.Key()]
	d.Meter.Tick(16)
	if divisors == nil {
		divisors = nat.Divisors(d.Meter, degree)
		d.divisors[degree.Key()] = divisors
	}
	upTo := func(most nat.N) int {
		return sort.Search(len(divisors), func(i int) bool { return most.Less(divisors[i]) })
	}
	// The second sides are the same divisors, falling.
	end := upTo(peaks[0])
	return divisors[min(len(divisors)-upTo(peaks[1]), end):end]
}

// earlier returns the lift that at continues, some positions back.
func (l *lifter) earlier(at *lift, positions int) *lift {
	l.Meter.Tick(positions)
	for range positions {
		at = at.previous
	}
	return at
}

// isSmall counts the states of a lift, and reports whether a side still has as few
// as the setting asks.
func (l *lifter) isSmall(at *lift, position int) bool {
	if l.setting.Smaller.IsZero() {
		return true
	}
	for side, period := range l.periods {
		at.states[side] = at.previous.states[side].Add(l.Size(at.trees[side]))
		if position >= period {
			at.states[side] = at.states[side].Sub(l.Size(l.earlier(at, period).trees[side]))
		}
	}
	return !l.setting.Smaller.Less(at.states[0].Min(at.states[1]))
}

// repeats reports whether each factor agrees with itself one period earlier.
func (l *lifter) repeats(at *lift, position int) bool {
	for side, period := range l.periods {
		if position >= period && l.Cut(at.trees[side], position+1-period) != l.earlier(at, period).trees[side] {
			return false
		}
	}
	return true
}

// meetsAgain reports whether the factors give b where the first lags behind the
// second by the greatest common divisor of their periods.
func (l *lifter) meetsAgain(at *lift, position int) bool {
	if position < l.lag {
		return true
	}
	product := l.Product(l.earlier(at, l.lag).unrolls[0], at.unrolls[1])
	return product == l.CutUnroll(l.unroll(l.b, position+l.ahead), position+1-l.lag)
}

// fewReturns is how far lookAhead goes even when there is no choice to settle.
const fewReturns = 4

// lookAhead keeps the lifts whose factors divide the ring where their periods
// bring them back. Without it, a wrong choice would only show a period later.
func (l *lifter) lookAhead(lifts []*lift, position int) []*lift {
	for n := 1; n*l.periods[0] < l.b.ring.Period() && (n <= fewReturns || len(lifts) > 1); n++ {
		for side, period := range l.periods {
			if n*period >= l.b.ring.Period() {
				continue
			}
			lifts = slices.DeleteFunc(lifts, func(at *lift) bool {
				l.Meter.Tick(8)
				_, divides := l.Divide(l.CutUnroll(l.unroll(l.b, position+n*period), position+1), at.unrolls[side])
				return !divides
			})
		}
	}
	return lifts
}

// turns reports whether the factors, turned by one step against each other,
// still give a ring of the setting. This is what ties the choices around a long
// cycle together when the periods have a common divisor.
func (l *lifter) turns(at *lift, position int) bool {
	if position == 0 || l.lag == 1 {
		return true // with coprime periods, this is the test of meetsAgain
	}
	at.product = l.Product(l.unroll(l.a, position), l.Product(at.previous.unrolls[0], at.unrolls[1]))
	// The views, which count from position 1, already agree with the product's
	// child on the cycle.
	transients, views := l.Without(at.product, at.previous.product), at.previous.turned
	if position == 1 {
		at.turned = l.positions(l.setting, l.Degree(transients))
		return at.turned != nil
	}
	l.Meter.Tick(len(views))
	for _, v := range views {
		if t := v.tree(position - 1); l.Degree(t).Equal(l.Degree(transients)) && l.Cut(t, position) == transients {
			at.turned = append(at.turned, v)
		}
	}
	return at.turned != nil
}
