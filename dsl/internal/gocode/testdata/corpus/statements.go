package main

import "fmt"

var (
	initLog            []string
	derived            = note("derived", seed*2)
	seed               = note("seed", limit+1)
	quotient, leftover = split(derived)
	_                  = note("blank", 0)
	lookup             = map[string]func(int) int{"add": func(x int) int { return x + seed }}
	grid               [3][3]int
	origin             = &struct{ x, y int }{y: quotient}
	calls              int
)

const (
	limit      = 1 << 100 >> 98
	kilo, mega = 1 << (10 * (iota + 0)), 1 << (20 * iota)
	third      = 1.0 / 3
)

func note(name string, v int) int { initLog = append(initLog, name); return v }
func split(n int) (int, int)      { return n / 3, n % 3 }
func init()                       { grid[1][2] = note("first init", leftover) }
func init()                       { grid[2] = grid[1]; note("second init", 0) }

func Initialisation(n int) string {
	calls++
	origin.x += n
	return fmt.Sprint(initLog, derived, lookup["add"](n), grid, *origin, calls, kilo, mega, third*3, float32(third)*float32(n))
}

func Labels(n int) (s string) {
	i := 0
again:
	i++
rows:
	for r := range 3 {
		for c := 0; ; c++ {
			switch {
			case c > r:
				continue rows
			case r+c == n:
				break rows
			case c == 1:
				break
			default:
				s += "-"
			}
			s += fmt.Sprint(r, c)
		}
	}
	if i < 2 {
		goto again
	}
	return s
}

func Fallthrough(n int) (s string) {
	probe := func(v int) int { s += fmt.Sprint("?", v); return v }
	switch probe(n) {
	case probe(0), probe(1):
		s += "a"
		fallthrough
	default:
		s += "d"
		fallthrough
	case probe(2):
		s += "b"
	case 3:
	}
	return s
}

func LoopVariables(n int) string {
	var fs []func() int
	var ps []*int
	for i, j := 0, n; i < 4; i, j = i+1, j*2 {
		fs, ps = append(fs, func() int { j++; return i + j }), append(ps, &i)
		if i == 1 {
			i++
		}
	}
	for _, v := range []int{n, 7} {
		var zero [2]int
		zero[v%2]++
		fs = append(fs, func() int { return v + zero[0] })
	}
	return fmt.Sprint(fs[0](), fs[0](), fs[2](), fs[3](), fs[4](), *ps[0], *ps[1])
}

func RangeCopies(n int) (s string) {
	a, xs := [3]int{1, 2, n}, []int{1, 2, n}
	for i, v := range a {
		a[2] += i + 1
		s += fmt.Sprint(v)
	}
	for i, v := range &a {
		a[2] += i
		s += fmt.Sprint(v)
	}
	for i, v := range xs {
		xs[2]++
		xs = append(xs, i)
		s += fmt.Sprint(v)
	}
	var k uint8
	for k = range uint8(n) {
	}
	for a[0], a[1] = range xs {
	}
	return fmt.Sprint(s, k, a)
}

func Swaps(n int) string {
	xs, i := []int{0, 1, 2, 3, 4, 5}, n
	i, xs[i] = 0, 9
	xs[0], xs[xs[0]%6] = xs[1], 7
	a, b, c := 1, 2, 3
	for range n {
		a, b, c = b, c, a
	}
	p, q := [2]int{1, n}, [2]int{3, 4}
	for range n {
		p, q = q, [2]int{p[1], p[0]}
	}
	p = [2]int{p[1], p[0]}
	return fmt.Sprint(xs, i, a, b, c, p, q)
}

type cellGrid struct {
	cells [2][2]int
	tags  []int
}

func (g cellGrid) with(v int) cellGrid { g.cells[0][1] = v; g.tags[0] = v; return g }

func ValuesAndAliases(n int) string {
	g := cellGrid{tags: make([]int, 1, 4)}
	h := g.with(n)
	row, cell := &h.cells[1], &h.cells[0][1]
	row[0], *cell = 5, *cell+1
	view := h.cells[1][:]
	h = h.with(8)
	view[1]++
	left, right := append(g.tags, 1), append(g.tags, 2)
	capped := append(left[:1:1], 3)
	m := map[int]cellGrid{0: h}
	copied := m[0]
	copied.cells[0][0] = 1
	pointer := (*[2]int)(left)
	pointer[0]--
	return fmt.Sprint(g, h, left, right, capped, m, m[1].cells[1][n%2], [1]int(left), h.cells == copied.cells)
}

func MapsOfThings(n int) string {
	lists, nestedMaps, sums := map[bool][]int{}, map[int]map[string]int{}, map[[2]int]float64{}
	for i := range n + 2 {
		lists[i%2 == 0] = append(lists[i%2 == 0], i)
		if nestedMaps[i/2] == nil {
			nestedMaps[i/2] = make(map[string]int, i)
		}
		nestedMaps[i/2]["k"] += i
		sums[[2]int{i % 2}] -= 0.5
	}
	for k := range nestedMaps {
		if k == 1 {
			delete(nestedMaps, k)
		}
	}
	var none map[string]int
	delete(none, "a")
	clear(none)
	for range none {
		n++
	}
	return fmt.Sprint(lists, nestedMaps, sums, none["a"], len(none), n)
}

func variadic(first int, rest ...int) string {
	if len(rest) > 0 {
		rest[0] = first
	}
	return fmt.Sprint(rest == nil, rest)
}

func Variadics(n int) string {
	xs, f := []int{1, 2}, variadic
	sprint := fmt.Sprint
	return sprint(variadic(n), f(n, xs...), xs, variadic(split(n)), sprint([]any{1, "a"}...), sprint([]any{1, "a"}))
}

func Closures(n int) string {
	counter := func() (func() int, func()) {
		count := n
		return func() int { count++; return count }, func() { count = 0 }
	}
	next, reset := counter()
	other, _ := counter()
	a := next()
	reset()
	compose := func(f, g func(int) int) func(int) int { return func(x int) int { return f(g(x)) } }
	f := func(x int) int { return x + 1 }
	for range n {
		f = compose(f, f)
	}
	var none func()
	return fmt.Sprint(a, next(), other(), f(0), none == nil, f != nil)
}

func Literals(n int) string {
	type pair struct{ a, b int }
	return fmt.Sprint([...]int{3: n, 1, 1: 2}, []*pair{{b: n}}[0].b, map[pair][]pair{{1, 2}: {{n, n}}}, *new(n + 1), len([5]struct{}{}),
		struct {
			_ int
			a int
		}{1, n} == struct {
			_ int
			a int
		}{2, n})
}

func ConstantLiterals(n int) (s string) {
	for range 2 {
		xs, p, a := []int{1, 2, n, 4}, &[3]int{7, 8}, [2]string{1: "b", 0: "a"}
		p[2] = 9
		s += fmt.Sprint(xs, *p, a)
		xs[0], p[0], a[0] = n, n, "c"
	}
	items := append([]any{}, []any{n, 2})
	return s + fmt.Sprint(items, append([][]int{}, nil), append([]func(){}, nil)[0] == nil, append([]byte("a"), 'b'))
}

func NegativeZero(n int) string {
	zero := 0.0
	inverse := func(x float64) float64 { return 1 / x }
	nan := zero / zero
	m := map[float64]int{nan: 1, -zero: 2}
	m[nan]++
	return fmt.Sprint(inverse(-zero), 1/min(zero, -zero), max(nan, float64(n)), len(m), m[0], nan == nan, !(nan < 1), [1]float64{nan} == [1]float64{nan})
}
