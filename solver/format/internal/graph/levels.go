package graph

import (
	"slices"
	"strconv"
)

// StateName returns the levels of the genes in a state, given how many each has.
func StateName(state int, levels []int) string {
	isWide := slices.Max(levels) > 10
	name := make([]byte, 0, len(levels))
	for _, count := range slices.Backward(levels) {
		if !isWide {
			name = append(name, byte('0'+state%count))
		} else {
			name = slices.Concat([]byte("_"+strconv.Itoa(state%count)), name)
		}
		state /= count
	}
	if isWide {
		return string(name[1:])
	}
	slices.Reverse(name)
	return string(name)
}
