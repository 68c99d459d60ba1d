package tree

import (
	"slices"

	"example.org/dds/solver/internal/nat"
)

// Divide returns the tree x as deep as c with a*x = c. There is at most one.
// The divisor may be an unroll.
//
// It is long division. The first child of c not yet accounted for must be the
// next child of x times the greatest child of a that is deep enough.
//
// It solves each pair of a subtree of c and one of a at most once, and multiplies
// each child that it finds by the children of a, so it costs about as much as
// Product(a, x). That trees cancel is due to Naquin and Gadouleau
// (arXiv:2210.11270); see also Doré, Perrot, Porreca, Riva and Rolland
// (arXiv:2405.09236).
func (f *Forest) Divide(c, a ID) (ID, bool) { return f.invert(division{f}, &f.quotients, pair{c, a}) }

// Root returns the tree x with x^w = c, for w > 1. There is at most one.
//
// The first child of c not yet accounted for is the next child of x, times
// w-1 copies of the greatest child of x so far, that one included.
//
// For each distinct child of x it takes one smaller root or one division, and 2w
// products of lists of children. The sources are those of Divide.
func (f *Forest) Root(c ID, w int) (ID, bool) {
	if w > f.Size(c).BitLen() {
		// Only a path has roots of every degree, and it is its own.
		if !f.isPath(c) {
			return none, false
		}
		return c, true
	}
	return f.invert(extraction{f}, &f.roots, pair{c, ID(w)})
}

// RootBeside is Root for a tree of which one child is known, and is as deep as
// any other. That child's power is given apart, and may be an unroll; c holds
// the other children of the whole power, and the result those of the root.
func (f *Forest) RootBeside(c ID, w int, known, power ID) (ID, bool) {
	j := job{args: pair{c, ID(w)}, rest: f.Bag(c), found: []Branch{{known, nat.One}}}
	for top, left := j.rest.Top(); left; top, left = j.rest.Top() {
		lead, leadPower := f.Lead(j.found, f.Depth(top.Tree)).Tree, power
		if lead != known {
			leadPower = f.Power(lead, w)
		}
		var child ID
		if f.CompareCuts(top.Tree, leadPower, f.Depth(top.Tree)) > 0 {
			child, _ = f.Root(top.Tree, w)
		} else {
			child, _ = f.Divide(top.Tree, f.Power(lead, w-1))
		}
		if child == none || !(extraction{f}).account(&j, top, child) {
			return none, false
		}
	}
	return f.Node(j.found[1:]), true
}

// none records that an inversion has no result.
const none ID = -1

// An inversion undoes a product of trees, one child at a time.
type inversion interface {
	// plausible is a quick test that every solvable problem passes.
	plausible(args pair) bool
	// next returns the child that accounts for top, or the smaller problem
	// whose result that child is.
	next(j *job, top ID) (child ID, smaller pair, recurse bool)
	// account takes out of the job all that a new child explains.
	account(j *job, top Branch, child ID) bool
}

// A job is an inversion under way.
type job struct {
	args  pair
	rest  Bag
	found []Branch
}

// invert runs jobs on a stack of its own, with their results in a memo.
func (f *Forest) invert(op inversion, results *memo, args pair) (ID, bool) {
	var stack []job
	// result starts a job when it has no result yet.
	result := func(args pair) (t ID, done bool) {
		if args.a == Leaf {
			return Leaf, true
		}
		if !op.plausible(args) {
			return none, true
		}
		t, done = results.get(args)
		if !done {
			stack = append(stack, job{args: args, rest: f.Bag(args.a)})
		}
		return t, done
	}
	t, _ := result(args)
	for len(stack) > 0 {
		f.meter.Tick(16)
		j := &stack[len(stack)-1]
		if top, left := j.rest.Top(); left {
			child, smaller, recurse := op.next(j, top.Tree)
			if recurse {
				var done bool
				child, done = result(smaller)
				if !done {
					continue
				}
			}
			if child != none && op.account(j, top, child) {
				continue
			}
			t = none
		} else {
			t = f.Node(j.found)
		}
		results.put(f.meter, j.args, t)
		stack = stack[:len(stack)-1]
	}
	return t, t != none
}

type division struct{ *Forest }

func (f division) plausible(args pair) bool {
	return f.Depth(args.b) >= f.Depth(args.a) && f.Degree(args.b).Divides(f.Degree(args.a))
}

func (f division) next(j *job, top ID) (child ID, smaller pair, recurse bool) {
	divisors := f.Branches(j.args.b)
	lead := slices.IndexFunc(divisors, func(b Branch) bool { return f.Depth(b.Tree) >= f.Depth(top) })
	return none, pair{top, divisors[lead].Tree}, true
}

func (f division) account(j *job, top Branch, child ID) bool {
	divisors := f.Branches(j.args.b)
	var each nat.N
	for _, b := range divisors {
		if f.Product(b.Tree, child) == top.Tree {
			each = each.Add(b.Count)
		}
	}
	copies, remainder := top.Count.DivMod(each)
	j.found = append(j.found, Branch{child, copies})
	return remainder.IsZero() && f.TakeProducts(&j.rest, Branch{child, copies}, divisors)
}

type extraction struct{ *Forest }

func (f extraction) plausible(args pair) bool {
	_, exact := f.Degree(args.a).Root(int(args.b))
	return exact
}

func (f extraction) next(j *job, top ID) (child ID, smaller pair, recurse bool) {
	w, lead := int(j.args.b), f.Lead(j.found, f.Depth(top))
	if lead.Count.IsZero() || f.CompareCuts(top, f.Power(lead.Tree, w), f.Depth(top)) > 0 {
		return none, pair{top, j.args.b}, true
	}
	child, _ = f.Divide(top, f.Power(lead.Tree, w-1))
	return child, pair{}, false
}

func (f extraction) account(j *job, top Branch, child ID) bool {
	w := int(j.args.b)
	copies, exact := f.multiplicity(top, child, f.Lead(j.found, f.Depth(child)), w)
	if !exact {
		return false
	}
	// With x added to g, the power gains x times the sum of g^i * (g+x)^(w-1-i).
	x, before := Branch{child, copies}, slices.Clip(j.found)
	j.found = append(before, x)
	sum, power := slices.Concat(before, j.found), j.found
	for range w - 2 {
		power = merge(f.Products(nil, power, j.found))
		sum = merge(append(f.Products(nil, sum, before), power...))
	}
	return f.TakeProducts(&j.rest, x, sum)
}

// multiplicity returns how many of a new child make top, given the earlier lead.
func (f extraction) multiplicity(top Branch, child ID, lead Branch, w int) (n nat.N, exact bool) {
	order := 1
	if !lead.Count.IsZero() {
		order = f.CompareCuts(child, lead.Tree, f.Depth(child))
	}
	switch {
	case order > 0:
		return top.Count.Root(w)
	case order == 0:
		all, exact := top.Count.Add(lead.Count.Pow(w)).Root(w)
		return all.Sub(lead.Count), exact
	}
	n, remainder := top.Count.DivMod(lead.Count.Pow(w - 1).Mul(nat.Of(w)))
	return n, remainder.IsZero()
}
