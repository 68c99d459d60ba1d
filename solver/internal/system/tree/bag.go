package tree

import (
	"slices"

	"example.org/dds/solver/internal/nat"
)

// A Bag holds the children of a tree that are not yet accounted for, deepest
// first and then greatest first.
type Bag struct {
	items []Branch
	top   int        // all items before it are used up
	index map[ID]int // nil when a scan is faster

	logging bool
	undo    []oldCount // of each taking since the first checkpoint
}

type oldCount struct {
	item  int
	count nat.N
}

// A Checkpoint is a state of a bag to go back to.
type Checkpoint struct{ top, takings int }

const fewItems = 12

// Bag returns all the children of the finite tree t.
func (f *Forest) Bag(t ID) Bag {
	b := Bag{items: slices.Clone(f.Branches(t))}
	f.meter.Tick(len(b.items))
	slices.SortStableFunc(b.items, func(x, y Branch) int { return f.Depth(y.Tree) - f.Depth(x.Tree) })
	if len(b.items) > fewItems {
		b.index = make(map[ID]int, len(b.items))
		for i, item := range b.items {
			b.index[item.Tree] = i
		}
	}
	return b
}

// Checkpoint returns the present state of b.
func (b *Bag) Checkpoint() Checkpoint {
	b.logging = true
	return Checkpoint{b.top, len(b.undo)}
}

// Rewind puts back all that was taken since a checkpoint.
func (b *Bag) Rewind(to Checkpoint) {
	for _, old := range slices.Backward(b.undo[to.takings:]) {
		b.items[old.item].Count = old.count
	}
	b.top, b.undo = to.top, b.undo[:to.takings]
}

// Top returns the first child that is left.
func (b *Bag) Top() (top Branch, left bool) {
	for ; b.top < len(b.items); b.top++ {
		if !b.items[b.top].Count.IsZero() {
			return b.items[b.top], true
		}
	}
	return Branch{}, false
}

// Rest returns the children that are left, in order.
func (b *Bag) Rest() []Branch {
	return slices.DeleteFunc(slices.Clone(b.items[b.top:]), func(item Branch) bool { return item.Count.IsZero() })
}

// Count returns how many copies of t are left.
func (b *Bag) Count(t ID) nat.N {
	if i := b.find(t); i >= 0 {
		return b.items[i].Count
	}
	return nat.N{}
}

func (b *Bag) find(t ID) int {
	if b.index == nil {
		return slices.IndexFunc(b.items, func(item Branch) bool { return item.Tree == t })
	}
	if i, found := b.index[t]; found {
		return i
	}
	return -1
}

// Take removes copies of a child, and reports whether there were enough.
func (b *Bag) Take(child Branch) bool {
	i := b.find(child.Tree)
	if i < 0 || b.items[i].Count.Less(child.Count) {
		return false
	}
	if b.logging {
		b.undo = append(b.undo, oldCount{i, b.items[i].Count})
	}
	b.items[i].Count = b.items[i].Count.Sub(child.Count)
	return true
}

// TakeProducts removes the product of x with each of factors, and reports
// whether all were there.
func (f *Forest) TakeProducts(b *Bag, x Branch, factors []Branch) bool {
	f.meter.Tick(4 * len(factors))
	for _, factor := range factors {
		if !b.Take(Branch{f.Product(x.Tree, factor.Tree), f.copiesOfProduct(x, factor)}) {
			return false
		}
	}
	return true
}

// Lead returns the greatest of branches when cut at a depth, among those at
// least that deep, and how many are equal to it under that cut.
func (f *Forest) Lead(branches []Branch, depth int) (lead Branch) {
	f.meter.Tick(len(branches))
	for _, b := range branches {
		if f.Depth(b.Tree) < depth {
			continue
		}
		order := 1
		if !lead.Count.IsZero() {
			order = f.CompareCuts(b.Tree, lead.Tree, depth)
		}
		if order > 0 {
			lead = b
		} else if order == 0 {
			lead.Count = lead.Count.Add(b.Count)
		}
	}
	return lead
}
