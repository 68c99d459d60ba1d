package search

import "slices"

// Groups that must not be 0, and conflicts, become slots that hold 0 or 1.

func (pl *plan) addGroups(p *Problem, b *block) {
	flags := map[int]slot{}
	for position, v := range slices.Backward(b.variables) {
		group, c := p.Variables[v].Group, &pl.choices[position]
		if !b.nonzero[group] {
			continue
		}
		flag, seen := flags[group]
		if seen {
			c.raises = append(c.raises, flag)
		} else {
			flag = pl.addSlot(0, 1)
			flags[group], c.needs = flag, flag
		}
		pl.touch(flag, position)
	}
}

func (pl *plan) addConflicts(b *block) {
	for _, pair := range b.conflicts {
		pl.meter.Tick(4)
		u, v := b.position[pair[0]], b.position[pair[1]]
		earlier, later := &pl.choices[min(u, v)], &pl.choices[max(u, v)]
		if later.banned == noSlot {
			later.banned = pl.addSlot(0, 1)
		}
		earlier.raises = append(earlier.raises, later.banned)
		pl.touch(later.banned, u)
		pl.touch(later.banned, v)
	}
}

// raise records that the variable of a choice is above 0.
func (w *walker) raise(c *choice) {
	for _, s := range c.raises {
		w.state[s] = 1
	}
	if c.needs != noSlot {
		w.state[c.needs] = 1
	}
}

func (w *walker) isBanned(c *choice) bool { return c.banned != noSlot && w.state[c.banned] == 1 }

// isMet reports whether the group that a choice ends, if any, is not 0.
func (w *walker) isMet(c *choice) bool { return c.needs == noSlot || w.state[c.needs] == 1 }

func (c *choice) isFlagged() bool { return len(c.raises) > 0 || c.needs != noSlot }
