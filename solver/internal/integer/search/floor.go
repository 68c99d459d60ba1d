package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/word"
)

// A floor is the Floor of a row, by slot. The test takes one product for each of
// its multiples.
type floor struct {
	row       slot
	multiples []Multiple
}

// attachFloors gives each variable the floors of its rows. A row outside the
// block is one without variables, which lacks nothing.
func attachFloors(pl *plan) {
	var floors []floor
	for i, row := range pl.rows {
		for _, m := range row.given.Floor {
			if floors == nil {
				floors = make([]floor, len(pl.rows))
			}
			j, inBlock := slices.BinarySearchFunc(pl.rows, m.Row, func(r plannedRow, number int) int { return r.number - number })
			if inBlock {
				floors[i] = floor{row.slot, append(floors[i].multiples, Multiple{int(pl.rows[j].slot), m.Weight})}
			}
		}
	}
	if floors == nil {
		return
	}
	for i := range pl.choices {
		c := &pl.choices[i]
		for _, f := range c.rows {
			if floor := &floors[pl.rowIndex(f.row)]; floor.multiples != nil {
				c.guards = append(c.guards, floor)
			}
		}
	}
}

func (f *floor) holds(state []word.W) bool {
	var least int64
	for _, m := range f.multiples {
		least += m.Weight * int64(state[m.Row])
	}
	return int64(state[f.row]) >= least
}
