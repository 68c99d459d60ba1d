package poly

import (
	"cmp"
	"slices"
)

// Unknowns returns the unknowns of all the polynomials, in natural order.
func Unknowns(ps ...Polynomial) []string {
	var names []string
	for _, p := range ps {
		names = append(names, p.unknowns...)
	}
	slices.SortFunc(names, CompareNames)
	return slices.Compact(names)
}

// CompareNames is the natural order, in which x2 comes before x10.
func CompareNames(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		xNumber, xRest := leadingNumber(x)
		yNumber, yRest := leadingNumber(y)
		order := cmp.Or(cmp.Compare(len(xNumber), len(yNumber)), cmp.Compare(xNumber, yNumber))
		if xRest == x || yRest == y {
			order, xRest, yRest = cmp.Compare(x[0], y[0]), x[1:], y[1:]
		}
		if order != 0 {
			return order
		}
		x, y = xRest, yRest
		if (x == "") != (y == "") {
			return cmp.Compare(len(x), len(y))
		}
	}
	return cmp.Compare(a, b)
}

// leadingNumber splits off the digits at the start of s, less leading zeros.
func leadingNumber(s string) (number, rest string) {
	start, end := 0, 0
	for ; end < len(s) && '0' <= s[end] && s[end] <= '9'; end++ {
		if start == end && s[end] == '0' {
			start++
		}
	}
	return s[start:end], s[end:]
}
