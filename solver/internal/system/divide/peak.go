// Package divide undoes products of rings, the runs of trees around cycles: by
// division, by roots, and by splitting one ring into two.
//
// A product of two components holds one ring for each way to turn the factors
// against each other. Everything here is about one of those, the peak product,
// in which the greatest unrolls of the factors meet. Its greatest unroll is the
// product of theirs, so there is never a rotation to search for, and its period
// is the least common multiple of theirs.
//
// docs/method.md draws rings and peaks under "Words", and gives the arguments
// under "Transients" and "Products of unknowns".
package divide

import (
	"slices"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// A Divider works on the rings of one workspace.
type Divider struct {
	*algebra.Workspace
	peaks     map[peakKey]int
	quotients map[quotientKey]*algebra.Ring // nil where there is none
	divisors  map[nat.Key][]nat.N           // of in-degrees
	grades    map[nat.Key]int               // of in-degrees
	gradings  map[tree.ID]*grading
}

type peakKey struct {
	ring  *algebra.Ring
	depth int
}

// New returns a divider for a workspace.
func New(w *algebra.Workspace) *Divider {
	return &Divider{
		Workspace: w, peaks: map[peakKey]int{}, quotients: map[quotientKey]*algebra.Ring{},
		divisors: map[nat.Key][]nat.N{}, grades: map[nat.Key]int{}, gradings: map[tree.ID]*grading{},
	}
}

// A View is a ring with its positions counted from its peak.
type View struct {
	ring *algebra.Ring
	peak int
}

// View finds the peak of a ring that may be a factor of rings of some height.
//
// Positions are ordered by reading backwards from each: first the in-degrees
// all the way round, then the unrolls, cut just below that height. Products
// keep this order, and it never ties two positions of one period.
//
// It takes O(p log p) comparisons of in-degrees for a period p, and O(p) of
// unrolls if those tie.
func (d *Divider) View(r *algebra.Ring, height int) View {
	if r.Period() == 1 {
		return View{r, 0}
	}
	key := peakKey{r, height + 1}
	peak, known := d.peaks[key]
	if !known {
		start, step := d.degreePeak(r.Period(), func(i int) nat.N { return d.Degree(r.At(i)) })
		turns := algebra.GreatestRotation(r.Period()/step, func(i, j int) (order int) {
			for k := 0; k < step && order == 0; k++ {
				order = d.CompareCuts(d.Unroll(r, start-i*step-k), d.Unroll(r, start-j*step-k), key.depth)
			}
			return order
		})
		peak = start - turns*step
		d.peaks[key] = peak
	}
	return View{r, peak}
}

// degreePeak returns a peak by the degrees alone, of which there are n around a
// cycle, and the distance between two such peaks. It prefers position 0.
func (d *Divider) degreePeak(n int, degree func(position int) nat.N) (start, step int) {
	compare := func(i, j int) int {
		d.Meter.Tick(2)
		return degree(-i).Cmp(degree(-j))
	}
	step = algebra.ShortestPeriod(d.Meter, n, func(shift, within int) bool {
		for i := shift; i < within; i++ {
			if compare(i, i-shift) != 0 {
				return false
			}
		}
		return true
	})
	return -algebra.GreatestRotation(step, compare), step
}

// ComparePeaks orders rings of at most some height as View orders positions,
// each read from its peak. Peak products keep this order, and it has no ties.
func (d *Divider) ComparePeaks(a, b *algebra.Ring, height int) int {
	order := a.PeakDegree().Cmp(b.PeakDegree())
	d.Meter.Tick(2)
	if order != 0 || a == b {
		return order
	}
	// Two repetitions that agree for both periods together agree for ever.
	v, w, positions := d.View(a, height), d.View(b, height), a.Period()+b.Period()
	d.Meter.Tick(positions)
	for i := 0; i < positions && order == 0; i++ {
		order = d.Degree(v.tree(-i)).Cmp(d.Degree(w.tree(-i)))
	}
	for i := 0; i < positions && order == 0; i++ {
		order = d.CompareCuts(d.unroll(v, -i), d.unroll(w, -i), height+1)
	}
	return order
}

// PeakProduct returns the product in which the peaks of two rings meet.
func (d *Divider) PeakProduct(a, b *algebra.Ring, height int) *algebra.Ring {
	if a == d.Bare || b == d.Bare || a == b {
		return d.Align(a, b, 0)
	}
	return d.Align(a, b, d.View(b, height).peak-d.View(a, height).peak)
}

// PeakPower returns the peak product of w copies of a ring.
func (d *Divider) PeakPower(r *algebra.Ring, w, height int) *algebra.Ring {
	if w == 0 {
		return d.Bare
	}
	half := d.PeakPower(r, w/2, height)
	power := d.PeakProduct(half, half, height)
	if w%2 == 1 {
		power = d.PeakProduct(power, r, height)
	}
	return power
}

func (v View) tree(position int) tree.ID { return v.ring.At(v.peak + position) }

// from returns the view that counts from a position of v.
func (v View) from(position int) View { return View{v.ring, v.peak + position} }

// tallest returns a position of the deepest tree.
func (d *Divider) tallest(v View) int {
	return slices.IndexFunc(v.ring.Trees, func(t tree.ID) bool { return d.Depth(t) == v.ring.Height() }) - v.peak
}

func (d *Divider) unroll(v View, position int) tree.ID { return d.Unroll(v.ring, v.peak+position) }

// inDegree counts the preimages of a state of a cycle that carries t.
func (d *Divider) inDegree(t tree.ID) nat.N { return d.Degree(t).Add(nat.One) }
