package poly

import (
	"cmp"
	"testing"
)

func TestNaturalOrder(t *testing.T) {
	names := []string{"a", "x", "x0", "x02", "x2", "x2a", "x2a9", "x2a10", "x10", "x99999999999999999999", "x_1", "xy", "y", "α"}
	for i, a := range names {
		for j, b := range names {
			if got := CompareNames(a, b); got != cmp.Compare(i, j) {
				t.Errorf("CompareNames(%s, %s) = %d", a, b, got)
			}
		}
	}
}
