package main

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
)

type (
	number            interface{ ~int | ~uint8 | ~float64 }
	stack[T any]      struct{ items []T }
	set[T comparable] map[T]struct{}
	entry[K, V any]   struct {
		Key   K
		Value V
	}
	tree[T cmp.Ordered] struct {
		left, right *tree[T]
		value       T
	}
	option[T any] interface{ get() (T, bool) }
	some[T any]   struct{ value T }
	list[T any]   = []T
	level         uint8
)

func (s *stack[T]) push(v T) { s.items = append(s.items, v) }
func (s *stack[T]) pop() (v T, ok bool) {
	if len(s.items) == 0 {
		return
	}
	v, s.items = s.items[len(s.items)-1], s.items[:len(s.items)-1]
	return v, true
}
func (s some[T]) get() (T, bool)     { return s.value, true }
func (e entry[K, V]) String() string { return fmt.Sprint(e.Key, "=", e.Value) }

func (t *tree[T]) insert(v T) *tree[T] {
	switch {
	case t == nil:
		return &tree[T]{value: v}
	case v < t.value:
		t.left = t.left.insert(v)
	default:
		t.right = t.right.insert(v)
	}
	return t
}

func (t *tree[T]) all(yield func(T) bool) {
	if t == nil {
		return
	}
	for v := range t.left.all {
		if !yield(v) {
			return
		}
	}
	if yield(t.value) {
		t.right.all(yield)
	}
}

func total[T number](xs ...T) (sum T) {
	for _, x := range xs {
		sum += x*2 + 1
	}
	return sum / 2
}

func convert[To, From number](x From) To { return To(x) + 100 }

func mapped[T, U any](xs list[T], f func(T) U) (out []U) {
	for _, x := range xs {
		out = append(out, f(x))
	}
	return out
}

func kind[T any]() string {
	var zero T
	type local struct{ v T }
	switch any(zero).(type) {
	case int:
		return "int"
	case nil:
		return "nil"
	}
	return fmt.Sprintf("%T %v", zero, local{})
}

func memo[K comparable, V any](f func(func(K) V, K) V) func(K) V {
	known := map[K]V{}
	var self func(K) V
	self = func(k K) V {
		if _, ok := known[k]; !ok {
			known[k] = f(self, k)
		}
		return known[k]
	}
	return self
}

func renamed[T any, P interface {
	*T
	bump(int)
}](n int) (t T) {
	P(&t).bump(n)
	return t
}

func (l *level) bump(n int) { *l += level(n) * 100 }

func joined[T fmt.Stringer](xs ...T) string { return strings.Join(mapped(xs, T.String), "+") }

func firstByte[T ~string | ~[]byte](s T) string {
	return fmt.Sprint(s[0], len(s[1:]), string(s), append([]byte{}, s...))
}

var totals = total(1, 2, 3)

func Containers(n int) string {
	var s stack[entry[string, level]]
	push := s.push
	push(entry[string, level]{"a", level(n)})
	first, _ := s.pop()
	second, ok := s.pop()
	var o option[[]int] = some[[]int]{[]int{n}}
	_, wrong := any(o).(option[int])
	return fmt.Sprintf("%v %v %v %T %T %v %v", first, second, ok, s, o, wrong, set[level]{1: {}})
}

func Constraints(n int) string {
	return fmt.Sprint(total(level(n*40), 90), total(0.5, float64(n)), totals, convert[level](n*60), convert[int](2.9), renamed[level](n),
		kind[int](), kind[error](), kind[[]level](), kind[*tree[string]](), mapped([]int{n, 2}, convert[float64, int]),
		joined(entry[int, int]{n, 1}), joined[fmt.Stringer](entry[bool, int]{}), firstByte("abc"), firstByte([]byte("xy")))
}

func Memo(n int) int {
	return memo(func(fib func(int) int, k int) int {
		if k < 2 {
			return k
		}
		return fib(k-1) + fib(k-2)
	})(n * 10)
}

func RangeOverTree(n int) (s string) {
	var t *tree[int]
	for i := range 7 {
		t = t.insert(i * (n + 2) % 7)
	}
	for v := range t.all {
		s += fmt.Sprint(v)
	}
	return s
}

func naturals(log *string) iter.Seq[int] {
	return func(yield func(int) bool) {
		defer func() { *log += "." }()
		for i := 0; yield(i); i++ {
		}
	}
}

func RangeExits(n int) (log string) {
outer:
	for i := range naturals(&log) {
		defer func() { log += fmt.Sprint("d", i) }()
		for j := range naturals(&log) {
			switch {
			case i == n+1:
				break outer
			case i+j == 5:
				return log + "r"
			case i == 2 && n == 4:
				goto end
			case j > i:
				continue outer
			}
			log += fmt.Sprint(i, j)
		}
	}
	log += "b"
end:
	return log + "e"
}

func RangePanics(n int) (log string) {
	defer func() { log += fmt.Sprint(recover()) }()
	for range func(yield func() bool) { yield(); yield() } {
		if n == 0 {
			break
		}
	}
	for i := range naturals(&log) {
		log += fmt.Sprint(6 / (n - i))
	}
	return log
}

func RecoverInRangeBody(n int) (r int) {
	for i := range slices.Values([]int{1, 2}) {
		defer func() {
			if recover() != nil {
				r += i
			}
		}()
	}
	r = 10
	return 60 / n
}

func Pull(n int) (log string) {
	next, stop := iter.Pull(naturals(&log))
	for range n {
		v, ok := next()
		log += fmt.Sprint(v, ok)
	}
	stop()
	_, ok := next()
	return log + fmt.Sprint(ok)
}

func shuffled(n, size int) (xs []int) {
	for i := range size {
		xs = append(xs, (i*i*(n+3)+i)%17)
	}
	return xs
}

func SlicesSorting(n int) string {
	xs := shuffled(n, 70)
	byParity := func(a, b int) int { return cmp.Compare(a%3, b%3) }
	unstable, stable := slices.Clone(xs), slices.SortedStableFunc(slices.Values(xs), byParity)
	slices.SortFunc(unstable, byParity)
	slices.Sort(xs)
	at, found := slices.BinarySearch(xs, n*3)
	floats, levels := []float64{2, math.NaN(), -1}, []level{3, level(n), 1}
	slices.Sort(floats)
	slices.Sort(levels)
	return fmt.Sprint(unstable, stable, at, found, slices.IsSorted(xs), slices.Compact(xs), xs[20], floats, slices.Max(floats), levels, slices.MinFunc(stable, byParity))
}

func SlicesEditing(n int) string {
	xs := append(make([]int, 0, 9), 0, 1, 2, 3, 4, 5)
	inserted := slices.Insert(xs, n, xs[1:3]...)
	s := fmt.Sprint(inserted, xs, slices.Delete(inserted, 1, n+1), inserted, slices.Replace(xs, 0, n, 7), xs)
	s += fmt.Sprint(slices.DeleteFunc(xs, func(x int) bool { return x%2 == 0 }), xs, slices.Collect(slices.Chunk(xs, n+1)), slices.Repeat(xs[:2], n))
	s += fmt.Sprint(slices.Concat(xs, nil, xs[:n]), slices.Index(xs, 3), slices.Contains(xs, n), slices.Equal(xs[:0], nil), slices.Compare(xs[:n], xs[:3]))
	for i, v := range slices.Backward(xs[:n]) {
		s += fmt.Sprint(i, v)
	}
	return s + fmt.Sprint(slices.Clone([]int(nil)) == nil, slices.Clone(xs[:0]) == nil, cap(slices.Grow(xs, 20)) >= 26, cap(slices.Clip(xs)))
}

func Maps(n int) string {
	m := maps.Collect(slices.All(shuffled(n, 5)))
	clone := maps.Clone(m)
	maps.DeleteFunc(clone, func(k, v int) bool { return k == n })
	maps.Copy(m, map[int]int{9: n})
	return fmt.Sprint(slices.Sorted(maps.Keys(m)), slices.Sorted(maps.Values(clone)), maps.Equal(m, clone), cmp.Or(0, n, 7), cmp.Or("", "a"),
		cmp.Compare("a", "b"), cmp.Less(math.NaN(), 0), cmp.Compare(math.NaN(), math.NaN()))
}

func LibrarySequences(n int) (s string) {
	for part := range strings.SplitSeq("a,b,c,d", ",") {
		if s += part; len(s) > n {
			break
		}
	}
	return s + fmt.Sprint(slices.Collect(strings.FieldsSeq("x y")), slices.Sorted(strings.Lines("b\na\n")))
}
