package algebra

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// ShortestPeriod returns the length of the shortest run that a cycle of n
// letters repeats. Repeats reports whether the first so many letters are each
// the same as the one a shift earlier. It asks O(log n) times.
func ShortestPeriod(m *meter.Meter, n int, repeats func(shift, within int) bool) int {
	if repeats(1, n) {
		return 1
	}
	period := n
	for _, power := range nat.Factor(m, nat.Of(n)) {
		for prime := power.Prime.Int(); period%prime == 0 && repeats(period/prime, period); {
			period /= prime
		}
	}
	return period
}

// GreatestRotation returns where the lexicographically greatest rotation of n
// letters starts, after at most 3n comparisons of the letters at two indices.
func GreatestRotation(n int, compare func(i, j int) int) int {
	// When two rotations first differ after k letters, none of the k+1
	// rotations that start along the smaller one can be the greatest.
	i, j := 0, 1
	for k := 0; i < n && j < n && k < n; {
		switch order := compare((i+k)%n, (j+k)%n); {
		case order == 0:
			k++
			continue
		case order < 0:
			i += k + 1
		default:
			j += k + 1
		}
		k = 0
		if i == j {
			j++
		}
	}
	return min(i, j)
}
