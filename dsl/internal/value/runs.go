package value

import (
	"context"
	"iter"
	"math/big"
	"sort"
)

// runs is a sequence in which each item repeats, perhaps too often for an int.
// The zero value is empty.
type runs struct {
	items []Value
	ends  []Int // the position after the last copy of each item
}

// add appends copies of an item.
func (r *runs) add(item Value, copies *big.Int) {
	r.ends = append(r.ends, NewBig(r.Len()).Add(NewBig(copies)))
	r.items = append(r.items, item)
}

func (runs) Type() string       { return List{}.Type() }
func (r runs) Print(p *Printer) { printList(p, r) }

func (r runs) Len() *big.Int {
	if len(r.ends) == 0 {
		return new(big.Int)
	}
	return r.ends[len(r.ends)-1].Big()
}

func (r runs) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		at := NewBig(position)
		for i := sort.Search(len(r.ends), func(i int) bool { return r.ends[i].Cmp(at) > 0 }); i < len(r.ends); i++ {
			for ; at.Cmp(r.ends[i]) < 0; at = at.Add(NewInt(1)) {
				if !yield(r.items[i]) {
					return
				}
			}
		}
	}
}

// asList returns a sequence as a list that does not store its items.
func asList(s Sequence) Value { return window{s, Int{}, NewBig(s.Len())} }

// Basins returns the list of [length, size] for each cycle, at any count.
func Basins(ctx context.Context, d Dynamics) (Value, error) {
	basins, err := d.Basins(ctx)
	if err != nil {
		return nil, err
	}
	var pairs runs
	for _, basin := range basins {
		pairs.add(List{items: []Value{NewBig(basin.Length), NewBig(basin.Size)}}, basin.Count)
	}
	return asList(pairs), nil
}
