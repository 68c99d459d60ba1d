package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/word"
)

// A floor is the Floor of a row, by slot.
type floor []Multiple

// addFloors gives each variable the floors of its rows, whose slots start at
// first. A row outside the block is one without variables, which lacks nothing.
func (pl *plan) addFloors(p *Problem, b *block, first slot) {
	var floors []floor
	for i, r := range b.rows {
		for _, s := range p.Rows[r].Floor {
			if floors == nil {
				floors = make([]floor, len(b.rows))
			}
			if j, inBlock := slices.BinarySearch(b.rows, s.Row); inBlock {
				floors[i] = append(floors[i], Multiple{int(first) + j, s.Weight})
			}
		}
	}
	if floors == nil {
		return
	}
	for i := range pl.choices {
		c := &pl.choices[i]
		for _, f := range c.rows {
			if floor := floors[f.row-first]; floor != nil {
				c.floors = append(c.floors, flooredRow{f.row, floor})
			}
		}
	}
}

type flooredRow struct {
	row slot
	floor
}

func (f flooredRow) holds(state []word.W) bool {
	var least int64
	for _, s := range f.floor {
		least += s.Weight * int64(state[s.Row])
	}
	return int64(state[f.row]) >= least
}
