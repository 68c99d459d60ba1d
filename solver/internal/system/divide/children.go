package divide

import (
	"slices"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// splitChildren visits every way to write the children of target as all the
// products of two lists of these lengths. Each list starts with a known child,
// as deep as any child of target. The lists last only until visit returns.
//
// It is long division with backtracking, exponential in the distinct children at
// worst. Quotas spare it most guesses, and it finds some if it is given none.
func (d *Divider) splitChildren(target tree.ID, known [2]tree.ID, degrees [2]nat.N, given [2]*quota, visit func([2][]tree.Branch)) {
	plans := slices.Values([][2]*quota{given})
	if given == [2]*quota{} {
		plans = d.gradeQuotas(target, known, degrees)
	}
	var rest *tree.Bag
	for quotas := range plans {
		if rest == nil {
			all := d.Bag(target)
			rest = &all
		}
		s := partial{degrees: degrees, planned: [2]nat.N{nat.One, nat.One}, room: [2]nat.N{nat.One, nat.One}, quotas: quotas, rest: rest}
		d.add(&s, [2]tree.Branch{{Tree: known[0], Count: nat.One}, {Tree: known[1], Count: nat.One}}, visit)
	}
}

// A partial split has some children on each side, and has accounted for all
// their products. It shares its bag and lists with those that extend it, one at
// a time.
type partial struct {
	children [2][]tree.Branch
	degrees  [2]nat.N // children that each side will have in all
	planned  [2]nat.N // those of them at the depths reached so far
	room     [2]nat.N // those of the planned that are still to be found
	quotas   [2]*quota
	rest     *tree.Bag
}

// complete explains the first child that is left, top, in every possible way.
// No new child is deeper than top, since its product with the other side's
// first child would be too.
func (d *Divider) complete(s *partial, visit func([2][]tree.Branch)) {
	top, left := s.rest.Top()
	if !left {
		visit(s.children)
		return
	}
	depth := d.Depth(top.Tree)
	if s.room[0].IsZero() && s.room[1].IsZero() {
		d.planDepth(s, depth, visit)
		return
	}
	if depth == 0 {
		d.add(s, [2]tree.Branch{{Tree: tree.Leaf, Count: s.room[0]}, {Tree: tree.Leaf, Count: s.room[1]}}, visit)
		return
	}
	leads := [2]tree.Branch{d.Lead(s.children[0], depth), d.Lead(s.children[1], depth)}
	var partners [2]tree.Branch // new children that make top with the other side's lead
	for side := range partners {
		if t, divides := d.Divide(top.Tree, leads[1-side].Tree); divides {
			partners[side] = tree.Branch{Tree: t, Count: s.quotas[side].limit(t, s.room[side])}
		}
	}
	switch order := d.CompareCuts(top.Tree, d.Product(leads[0].Tree, leads[1].Tree), depth); {
	case order < 0:
		d.belowLeads(s, top, leads, partners, visit)
	case order == 0:
		d.asLeads(s, top, [2]tree.Branch{{Tree: partners[0].Tree, Count: leads[0].Count}, {Tree: partners[1].Tree, Count: leads[1].Count}}, visit)
	default:
		d.aboveLeads(s, top, leads, partners, visit)
	}
}

// planDepth settles how many children of a depth each side has. The numbers of
// children at least that deep multiply, like the degrees.
func (d *Divider) planDepth(s *partial, depth int, visit func([2][]tree.Branch)) {
	all := s.planned[0].Mul(s.planned[1])
	for _, item := range s.rest.Rest() {
		if d.Depth(item.Tree) == depth {
			all = all.Add(item.Count)
		}
	}
	firsts := s.degrees[:1]
	if depth > 0 {
		firsts = nat.Divisors(d.Meter, all)
	}
	for _, first := range firsts {
		next := *s
		next.planned = [2]nat.N{first, all.Div(first)}
		allowed := s.quotas[0].allows(depth, first) && s.quotas[1].allows(depth, next.planned[1])
		if allowed && atMost(s.planned, next.planned) && atMost(next.planned, s.degrees) {
			next.room = [2]nat.N{first.Sub(s.planned[0]), next.planned[1].Sub(s.planned[1])}
			d.complete(&next, visit)
		}
	}
}

func atMost(a, b [2]nat.N) bool { return !b[0].Less(a[0]) && !b[1].Less(a[1]) }

// belowLeads shares the copies of top between the two sides' partners, whose
// counts are the most that there is room for.
func (d *Divider) belowLeads(s *partial, top tree.Branch, leads, partners [2]tree.Branch, visit func([2][]tree.Branch)) {
	for side, p := range partners {
		for _, other := range s.children[1-side] {
			if count := &partners[side].Count; !count.IsZero() {
				*count = count.Min(s.rest.Count(d.Product(p.Tree, other.Tree)).Div(other.Count))
			}
		}
	}
	few := 0
	if partners[1].Count.Less(partners[0].Count) {
		few = 1
	}
	// The side with few takes at least what the other has no room for.
	added, short := partners, top.Count.Sub(top.Count.Min(partners[1-few].Count.Mul(leads[few].Count)))
	for n := short.Div(leads[1-few].Count); !partners[few].Count.Less(n); n = n.Add(nat.One) {
		d.Meter.Tick(4)
		made := n.Mul(leads[1-few].Count)
		if top.Count.Less(made) {
			return
		}
		others, remainder := top.Count.Sub(made).DivMod(leads[few].Count)
		if remainder.IsZero() && !partners[1-few].Count.Less(others) {
			added[few].Count, added[1-few].Count = n, others
			d.add(s, added, visit)
		}
	}
}

// asLeads makes top from the trees that will lead each side, of which the sides
// already have some copies.
func (d *Divider) asLeads(s *partial, top tree.Branch, leads [2]tree.Branch, visit func([2][]tree.Branch)) {
	all := top.Count.Add(leads[0].Count.Mul(leads[1].Count))
	for _, first := range nat.Divisors(d.Meter, all) {
		if second := all.Div(first); !first.Less(leads[0].Count) && !second.Less(leads[1].Count) {
			added := leads
			added[0].Count, added[1].Count = first.Sub(leads[0].Count), second.Sub(leads[1].Count)
			d.add(s, added, visit)
		}
	}
}

// aboveLeads makes top with a new lead on one side or on both.
func (d *Divider) aboveLeads(s *partial, top tree.Branch, leads, partners [2]tree.Branch, visit func([2][]tree.Branch)) {
	depth := d.Depth(top.Tree)
	for side, p := range partners {
		if !p.Count.IsZero() {
			var next [2]tree.Branch
			next[side].Tree = p.Tree
			next[1-side] = tree.Branch{Tree: d.Cut(leads[1-side].Tree, depth), Count: leads[1-side].Count}
			d.asLeads(s, top, next, visit)
		}
	}
	if s.room[0].IsZero() || s.room[1].IsZero() {
		return
	}
	// If both are new, the first times the second side's old lead is left too.
	for _, item := range s.rest.Rest()[1:] {
		d.Meter.Tick(8)
		if d.Depth(item.Tree) < depth {
			return
		}
		x, divides := d.Divide(item.Tree, leads[1].Tree)
		if !divides || d.CompareCuts(x, leads[0].Tree, depth) <= 0 {
			continue
		}
		if y, divides := d.Divide(top.Tree, x); divides {
			d.asLeads(s, top, [2]tree.Branch{{Tree: x}, {Tree: y}}, visit)
		}
	}
}

// add gives each side more children, possibly none, and goes on if all their
// products are there.
func (d *Divider) add(s *partial, added [2]tree.Branch, visit func([2][]tree.Branch)) {
	if !atMost([2]nat.N{added[0].Count, added[1].Count}, s.room) {
		return
	}
	next := *s
	defer s.rest.Rewind(s.rest.Checkpoint())
	for side, child := range added {
		if child.Count.IsZero() {
			continue
		}
		if !s.quotas[side].take(child) {
			return
		}
		defer s.quotas[side].giveBack(child)
		if !d.TakeProducts(next.rest, child, next.children[1-side]) {
			return
		}
		next.children[side] = append(next.children[side], child)
		next.room[side] = next.room[side].Sub(child.Count)
	}
	d.complete(&next, visit)
}
