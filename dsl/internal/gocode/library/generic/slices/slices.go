// Package slices is what interpreted code gets for Go's package of that name.
// It sorts with package sort, which has the same algorithms, so equal items end in the same order.
package slices

import (
	"cmp"
	"iter"
	"sort"
)

func All[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(visit func(int, E) bool) {
		for i := 0; i < len(s) && visit(i, s[i]); i++ {
		}
	}
}

func Backward[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(visit func(int, E) bool) {
		for i := len(s) - 1; i >= 0 && visit(i, s[i]); i-- {
		}
	}
}

func Values[S ~[]E, E any](s S) iter.Seq[E] {
	return func(visit func(E) bool) {
		for i := 0; i < len(s) && visit(s[i]); i++ {
		}
	}
}

func Chunk[S ~[]E, E any](s S, size int) iter.Seq[S] {
	if size < 1 {
		panic("cannot be less than 1")
	}
	return func(visit func(S) bool) {
		for rest := s; len(rest) > 0; {
			n := min(size, len(rest))
			if !visit(rest[:n:n]) {
				break
			}
			rest = rest[n:]
		}
	}
}

func AppendSeq[S ~[]E, E any](s S, items iter.Seq[E]) S {
	for item := range items {
		s = append(s, item)
	}
	return s
}

func Collect[E any](items iter.Seq[E]) []E { return AppendSeq[[]E](nil, items) }

func Sort[S ~[]E, E cmp.Ordered](s S) {
	switch plain := any([]E(s)).(type) {
	case []int:
		sort.Ints(plain)
	case []float64:
		sort.Float64s(plain)
	case []string:
		sort.Strings(plain)
	default:
		sort.Slice(s, func(i, j int) bool { return cmp.Less(s[i], s[j]) })
	}
}

func SortFunc[S ~[]E, E any](s S, order func(a, b E) int) {
	sort.Slice(s, func(i, j int) bool { return order(s[i], s[j]) < 0 })
}

func SortStableFunc[S ~[]E, E any](s S, order func(a, b E) int) {
	sort.SliceStable(s, func(i, j int) bool { return order(s[i], s[j]) < 0 })
}

func Sorted[E cmp.Ordered](items iter.Seq[E]) []E {
	all := Collect(items)
	Sort(all)
	return all
}

func SortedFunc[E any](items iter.Seq[E], order func(E, E) int) []E {
	all := Collect(items)
	SortFunc(all, order)
	return all
}

func SortedStableFunc[E any](items iter.Seq[E], order func(E, E) int) []E {
	all := Collect(items)
	SortStableFunc(all, order)
	return all
}

func IsSorted[S ~[]E, E cmp.Ordered](s S) bool { return IsSortedFunc(s, cmp.Compare[E]) }

func IsSortedFunc[S ~[]E, E any](s S, order func(a, b E) int) bool {
	return sort.SliceIsSorted(s, func(i, j int) bool { return order(s[i], s[j]) < 0 })
}

func BinarySearch[S ~[]E, E cmp.Ordered](s S, target E) (int, bool) {
	return BinarySearchFunc(s, target, cmp.Compare[E])
}

func BinarySearchFunc[S ~[]E, E, T any](s S, target T, order func(E, T) int) (int, bool) {
	at := sort.Search(len(s), func(i int) bool { return order(s[i], target) >= 0 })
	return at, at < len(s) && order(s[at], target) == 0
}

func first[E any](s []E, caller string) E {
	if len(s) == 0 {
		panic("slices." + caller + ": empty list")
	}
	return s[0]
}

func Min[S ~[]E, E cmp.Ordered](s S) E {
	least := first(s, "Min")
	for _, item := range s {
		least = min(least, item)
	}
	return least
}

func Max[S ~[]E, E cmp.Ordered](s S) E {
	most := first(s, "Max")
	for _, item := range s {
		most = max(most, item)
	}
	return most
}

func MinFunc[S ~[]E, E any](s S, order func(a, b E) int) E {
	least := first(s, "MinFunc")
	for _, item := range s[1:] {
		if order(item, least) < 0 {
			least = item
		}
	}
	return least
}

func MaxFunc[S ~[]E, E any](s S, order func(a, b E) int) E {
	most := first(s, "MaxFunc")
	for _, item := range s[1:] {
		if order(item, most) > 0 {
			most = item
		}
	}
	return most
}

func Index[S ~[]E, E comparable](s S, wanted E) int {
	for i, item := range s {
		if item == wanted {
			return i
		}
	}
	return -1
}

func IndexFunc[S ~[]E, E any](s S, wanted func(E) bool) int {
	for i, item := range s {
		if wanted(item) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, wanted E) bool { return Index(s, wanted) != -1 }

func ContainsFunc[S ~[]E, E any](s S, wanted func(E) bool) bool { return IndexFunc(s, wanted) != -1 }

func Equal[S ~[]E, E comparable](a, b S) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = a[i] == b[i]
	}
	return same
}

func EqualFunc[A ~[]X, B ~[]Y, X, Y any](a A, b B, equal func(X, Y) bool) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = equal(a[i], b[i])
	}
	return same
}

func Compare[S ~[]E, E cmp.Ordered](a, b S) int { return CompareFunc(a, b, cmp.Compare[E]) }

func CompareFunc[A ~[]X, B ~[]Y, X, Y any](a A, b B, order func(X, Y) int) int {
	for i := range min(len(a), len(b)) {
		if difference := order(a[i], b[i]); difference != 0 {
			return difference
		}
	}
	return cmp.Compare(len(a), len(b))
}

func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		s[i], s[len(s)-1-i] = s[len(s)-1-i], s[i]
	}
}

func Clip[S ~[]E, E any](s S) S { return s[0:len(s):len(s)] }

func Clone[S ~[]E, E any](s S) S { return append(Clip(s[:0]), s...) }

func Grow[S ~[]E, E any](s S, room int) S {
	if room < 0 {
		panic("cannot be negative")
	}
	lacking := max(0, len(s)+room-cap(s))
	return append(s[:cap(s)], make(S, lacking)...)[:len(s)]
}

func Concat[S ~[]E, E any](parts ...S) S {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	whole := Grow(S(nil), total)
	for _, part := range parts {
		whole = append(whole, part...)
	}
	return whole
}

func Repeat[S ~[]E, E any](s S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	if len(s) > 0 && len(s)*count/len(s) != count {
		panic("the result of (len(x) * count) overflows")
	}
	whole := make(S, len(s)*count)
	for done := copy(whole, s); done < len(whole); {
		done += copy(whole[done:], whole[:done])
	}
	return whole
}

// Replace works in place if there is room, and zeroes what it vacates.
func Replace[S ~[]E, E any](s S, i, j int, items ...E) S {
	_ = s[i:j]
	tail := append(Clone(items), s[j:]...)
	if i+len(tail) > cap(s) {
		return append(s[:i], tail...)
	}
	return vacate(s, append(s[:i], tail...))
}

func vacate[S ~[]E, E any](before, after S) S {
	if len(after) < len(before) {
		clear(before[len(after):])
	}
	return after
}

func Insert[S ~[]E, E any](s S, i int, items ...E) S {
	_ = s[i:]
	return Replace(s, i, i, items...)
}

func Delete[S ~[]E, E any](s S, i, j int) S {
	_ = s[i:j:len(s)]
	return vacate(s, append(s[:i], s[j:]...))
}

func DeleteFunc[S ~[]E, E any](s S, unwanted func(E) bool) S {
	kept := 0
	for _, item := range s {
		if !unwanted(item) {
			s[kept] = item
			kept++
		}
	}
	return vacate(s, s[:kept])
}

func Compact[S ~[]E, E comparable](s S) S { return CompactFunc(s, func(a, b E) bool { return a == b }) }

func CompactFunc[S ~[]E, E any](s S, same func(E, E) bool) S {
	kept := 0
	var previous E
	for i, item := range s {
		if i == 0 || !same(item, previous) {
			s[kept] = item
			kept++
		}
		previous = item
	}
	return vacate(s, s[:kept])
}
