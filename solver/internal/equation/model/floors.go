package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/nat"
)

// Part of a solution makes part of b, so it has room at each single length, and
// not only in each mark. By inclusion and exclusion, the marks at the divisors of
// k say how much of the k-th mark is spoken for by shorter cycles.

const (
	mostMarks  = 32 // keeps the weights of a floor below 2^20
	widestMark = 36 // bits, so that its sum fits in a word
)

// addFloors gives floors to the rows of marks from first on, which have these
// lengths. It leaves out those that claim under half of a row, and seldom bite.
//
// It is Möbius inversion over the lengths, and cubic in their number.
func (c *cycleModel) addFloors(first int, lengths []nat.N) {
	rows := c.Rows[first:]
	if len(lengths) > mostMarks || slices.ContainsFunc(rows, func(r search.Row) bool { return r.Right.BitLen() > widestMark }) {
		return
	}
	falling := make([]int, len(lengths))
	for i := range falling {
		falling[i] = i
	}
	slices.SortFunc(falling, func(i, j int) int { return lengths[j].Cmp(lengths[i]) })
	var floor []search.Multiple
	for at, i := range falling {
		floor = floor[:0]
		var claimed int64
		for _, j := range falling[at+1:] {
			c.meter.Tick(len(floor))
			if !lengths[j].Divides(lengths[i]) {
				continue
			}
			weight := int64(1) // less how often the cycles of this length are counted already
			for _, s := range floor {
				if lengths[j].Divides(lengths[s.Row-first]) {
					weight -= s.Weight
				}
			}
			if weight != 0 {
				floor, claimed = append(floor, search.Multiple{Row: first + j, Weight: weight}), claimed+weight*int64(rows[j].Right.Int())
			}
		}
		if len(floor) > 0 && 2*claimed >= int64(rows[i].Right.Int()) {
			rows[i].Floor = slices.Clone(floor)
		}
	}
}
