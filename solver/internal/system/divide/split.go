package divide

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Setting is what is known of a whole product of components a*x*y, of which
// one ring is being split.
type Setting struct {
	Rings    []*algebra.Ring // every ring of the product is among these
	Periodic nat.N           // at least the product of the periods of x and y
	Height   int             // at least that of every ring
	Smaller  nat.N           // unless 0, at least the states in one of the two rings

	byDegree map[nat.Key][]View // the results of positions
}

// positions returns a view from each tree of the setting that has a degree.
func (d *Divider) positions(s *Setting, degree nat.N) []View {
	views, known := s.byDegree[degree.Key()]
	if known {
		return views
	}
	for _, r := range s.Rings {
		d.Meter.Tick(r.Period())
		for i, t := range r.Trees {
			if d.Degree(t).Equal(degree) {
				views = append(meter.Grow(d.Meter, views, 1), View{r, i})
			}
		}
	}
	if s.byDegree == nil {
		s.byDegree = map[nat.Key][]View{}
	}
	s.byDegree[degree.Key()] = views
	return views
}

// Splits returns distinct pairs of rings. Their peak product is b, and one has
// the given divisor of b's peak degree as its own. They include, in one order or
// the other, every such pair that fits the setting with the coefficient a.
//
// It lifts each pair of periods. The splits can be exponentially many, and so can
// the lifts that die on the way.
func (d *Divider) Splits(b, a *algebra.Ring, setting *Setting, degree nat.N) (pairs [][2]*algebra.Ring) {
	other := b.PeakDegree().Div(degree)
	if degree.IsOne() || other.IsOne() {
		return [][2]*algebra.Ring{{d.Bare, b}}
	}
	l := lifter{Divider: d, setting: setting, a: d.View(a, setting.Height), b: d.View(b, setting.Height)}
	var factors []*algebra.Ring
	for _, periods := range d.periodPairs(l.b, setting.Periodic) {
		l.setPeriods(periods)
		factors = l.lift(factors, [2]nat.N{degree, other})
		if periods[0] != periods[1] && !degree.Equal(other) {
			factors = l.lift(factors, [2]nat.N{other, degree})
		}
	}
	seen := map[*algebra.Ring]bool{}
	for _, x := range factors {
		if seen[x] {
			continue
		}
		if y, divides := d.Quotient(b, x, setting.Height); divides {
			pairs, seen[x], seen[y] = append(pairs, [2]*algebra.Ring{x, y}), true, true
		}
	}
	return pairs
}

// periodPairs returns the periods that two factors of b can have, the shorter
// first, if their product is at most a bound.
func (d *Divider) periodPairs(b View, most nat.N) (pairs [][2]int) {
	periods := nat.Divisors(d.Meter, nat.Of(b.ring.Period()))
	for i, short := range periods {
		for _, long := range periods[i:] {
			d.Meter.Tick(4)
			if nat.LCM(short, long).Int() == b.ring.Period() && !most.Less(short.Mul(long)) && d.degreesSplit(b, short.Int(), long.Int()) {
				pairs = append(pairs, [2]int{short.Int(), long.Int()})
			}
		}
	}
	return pairs
}

// degreesSplit tests whether the in-degrees of b can be the product of a
// sequence of period p and one of period q. If they are, then those at i and
// i+p+q have the same four factors as those at i+p and i+q.
func (d *Divider) degreesSplit(b View, p, q int) bool {
	degree := func(i int) nat.N { return d.inDegree(b.tree(i)) }
	for i := 0; i < b.ring.Period() && q < b.ring.Period(); i++ {
		d.Meter.Tick(8)
		if !degree(i).Mul(degree(i + p + q)).Equal(degree(i + p).Mul(degree(i + q))) {
			return false
		}
	}
	return true
}
