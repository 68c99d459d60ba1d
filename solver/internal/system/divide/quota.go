package divide

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/integer/modular"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A quota says how many children of each class one side of a split has, so that long
// division need not guess their counts. A nil quota allows anything.
type quota struct {
	class func(child tree.ID) int
	left  map[int]nat.N // by class
	deep  []nat.N       // the most children of at least each depth; the last serves all greater
}

// limit returns n, or the copies of a child that the quota has left if those are fewer.
func (q *quota) limit(child tree.ID, n nat.N) nat.N {
	if q == nil || child == tree.Leaf || n.IsZero() {
		return n
	}
	return n.Min(q.left[q.class(child)])
}

// take uses up copies of a child, if there are enough.
func (q *quota) take(child tree.Branch) bool {
	if q == nil || child.Tree == tree.Leaf {
		return true
	}
	class := q.class(child.Tree)
	if q.left[class].Less(child.Count) {
		return false
	}
	q.left[class] = q.left[class].Sub(child.Count)
	return true
}

// giveBack undoes take.
func (q *quota) giveBack(child tree.Branch) {
	if q != nil && child.Tree != tree.Leaf {
		class := q.class(child.Tree)
		q.left[class] = q.left[class].Add(child.Count)
	}
}

// allows reports whether so many children can be at least as deep as a depth.
func (q *quota) allows(depth int, children nat.N) bool {
	return q == nil || !q.deep[min(depth, len(q.deep)-1)].Less(children)
}

// cutQuota is the quota of a tree that is known down to a depth above 1. The class of
// a child is its cut.
func (d *Divider) cutQuota(cut tree.ID, depth int) *quota {
	q := &quota{func(child tree.ID) int { return int(d.Cut(child, depth-1)) }, map[int]nat.N{}, make([]nat.N, depth)}
	d.Meter.Tick(depth + 4*len(d.Branches(cut)))
	for _, b := range d.Branches(cut) {
		q.left[int(b.Tree)], q.deep[d.Depth(b.Tree)] = b.Count, q.deep[d.Depth(b.Tree)].Add(b.Count)
	}
	for k := depth - 2; k >= 0; k-- {
		q.deep[k] = q.deep[k].Add(q.deep[k+1])
	}
	return q
}

// The grade of a tree other than a leaf is the number of small prime factors of its
// degree. Grades add in a product. So if children are counted by grade, as the
// coefficients of a polynomial, a split of a tree splits its polynomial.
func (d *Divider) grade(t tree.ID) int {
	degree := d.Degree(t)
	grade, known := d.grades[degree.Key()]
	if !known {
		rest := degree
		for _, p := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31} {
			for ; nat.Of(p).Divides(rest); grade++ {
				d.Meter.Tick(4)
				rest = rest.Div(nat.Of(p))
			}
		}
		d.grades[degree.Key()] = grade
	}
	return grade
}

// A grading is the polynomial of a tree, as content * z^shift times each of its
// splits over the natural numbers.
type grading struct {
	contents []nat.N // the divisors of the content
	shift    int
	splits   [][2]modular.Polynomial
}

// Past these, factoring the polynomial would cost more than it is likely to save.
const (
	mostGrades   = 256
	mostDivisors = 1 << 14
)

// grading returns nil if the polynomial of t is 0, or too large to factor.
func (d *Divider) grading(t tree.ID) *grading {
	counts := map[int]nat.N{}
	var content, total nat.N
	low, high := mostGrades<<20, 0
	for _, b := range d.Branches(t) {
		if b.Tree != tree.Leaf {
			grade := d.grade(b.Tree)
			counts[grade], total = counts[grade].Add(b.Count), total.Add(b.Count)
			low, high = min(low, grade), max(high, grade)
		}
	}
	for _, count := range counts {
		content = nat.GCD(content, count)
	}
	if total.IsZero() || high-low >= mostGrades || !total.Div(content).Less(nat.Of(uint64(modular.Prime))) {
		return nil
	}
	f := make(modular.Polynomial, high-low+1)
	for grade, count := range counts {
		f[grade-low], _ = count.Div(content).Word()
	}
	divisors := modular.Divisors(d.Meter, f, mostDivisors)
	if divisors == nil {
		return nil
	}
	return &grading{nat.Divisors(d.Meter, content), low, d.naturalSplits(divisors, f.AtOne())}
}

// naturalSplits returns the pairs of cofactors that have multiples with natural
// coefficients, whose sums multiply to a total.
func (d *Divider) naturalSplits(divisors []modular.Polynomial, total uint64) (splits [][2]modular.Polynomial) {
	sums := nat.Divisors(d.Meter, nat.Of(total))
	for i, g := range divisors {
		d.Meter.Tick(256 + 4*len(sums))
		h := divisors[len(divisors)-1-i]
		unitG, unitH := modular.Inverse(g.AtOne()), modular.Inverse(h.AtOne())
		for _, n := range sums {
			sum, _ := n.Word()
			if x := scaled(g, unitG, sum); x != nil {
				if y := scaled(h, unitH, total/sum); y != nil {
					splits = append(splits, [2]modular.Polynomial{x, y})
				}
			}
		}
	}
	return splits
}

// scaled returns sum*unit*f, or nil if its residues add up to more than sum.
func scaled(f modular.Polynomial, unit, sum uint64) (multiple modular.Polynomial) {
	scale := modular.Mul(unit, sum)
	for _, c := range f {
		c = modular.Mul(c, scale)
		if c > sum {
			return nil
		}
		multiple, sum = append(multiple, c), sum-c
	}
	return multiple
}

// fewChildren is the degree of a side up to which guessing its counts is cheap.
const fewChildren = 16

// gradeQuotas yields pairs of quotas, of which each split of target with these
// degrees and known children meets exactly one.
func (d *Divider) gradeQuotas(target tree.ID, known [2]tree.ID, degrees [2]nat.N) iter.Seq[[2]*quota] {
	var g *grading
	if known[0] != tree.Leaf && degrees[0].Min(degrees[1]).Int() > fewChildren {
		var done bool
		g, done = d.gradings[target]
		if !done {
			g = d.grading(target)
			d.gradings[target] = g
		}
	}
	if g == nil {
		return slices.Values([][2]*quota{{}})
	}
	return func(yield func([2]*quota) bool) {
		for _, split := range g.splits {
			for i, content := range g.contents {
				d.Meter.Tick(8 + len(split[0]) + len(split[1]))
				contents := [2]nat.N{content, g.contents[len(g.contents)-1-i]}
				totals := [2]nat.N{contents[0].Mul(nat.Of(split[0].AtOne())), contents[1].Mul(nat.Of(split[1].AtOne()))}
				for shift := 0; shift <= g.shift && atMost(totals, degrees); shift++ {
					x := d.gradeQuota(split[0], contents[0], shift, known[0], degrees[0])
					y := d.gradeQuota(split[1], contents[1], g.shift-shift, known[1], degrees[1])
					if x != nil && y != nil && !yield([2]*quota{x, y}) {
						return
					}
				}
			}
		}
	}
}

// gradeQuota returns the quota of content * z^shift * f, or nil if that has no place
// for the known child.
func (d *Divider) gradeQuota(f modular.Polynomial, content nat.N, shift int, known tree.ID, degree nat.N) *quota {
	d.Meter.Tick(8)
	if at := d.grade(known) - shift; at < 0 || at >= len(f) || f[at] == 0 {
		return nil
	}
	d.Meter.Tick(8 * len(f))
	q := &quota{d.grade, make(map[int]nat.N, len(f)), []nat.N{degree, content.Mul(nat.Of(f.AtOne()))}}
	for i, c := range f {
		q.left[shift+i] = content.Mul(nat.Of(c))
	}
	return q
}
