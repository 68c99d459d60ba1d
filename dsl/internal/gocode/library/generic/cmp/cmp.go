// Package cmp is what interpreted code gets for Go's package of that name.
package cmp

type Ordered interface {
	~string | ~float32 | ~float64 | ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Less puts NaN before every number.
func Less[T Ordered](a, b T) bool { return a < b || !(a >= b) && isNumber(b) } //nolint:staticcheck // NaN is neither

func isNumber[T Ordered](x T) bool { return x == x } // NaN differs from itself

func Compare[T Ordered](a, b T) int {
	if Less(a, b) {
		return -1
	}
	if Less(b, a) {
		return 1
	}
	return 0
}

func Or[T comparable](choices ...T) (none T) {
	for _, choice := range choices {
		if choice != none {
			return choice
		}
	}
	return none
}
