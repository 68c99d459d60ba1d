package main

// Go does not say whether a variable is read before or after a call in the same statement. These hold the compiler's choice.

import "fmt"

type arena struct {
	nodes []struct{ left, size int }
	top   int
}

func (a *arena) build(depth int) int {
	at := len(a.nodes)
	a.nodes = append(a.nodes[:at:at], struct{ left, size int }{})
	if depth > 0 {
		a.nodes[at].left = a.build(depth - 1)
		a.nodes[at].size += a.build(0)
	}
	return at
}

func (a *arena) next() int       { a.top++; return a.top }
func (a arena) plus(n int) int   { return a.top*100 + n }
func (a *arena) two() (int, int) { return a.next(), a.next() }

func StoreAfterGrowth(n int) string {
	var a arena
	a.build(n)
	return fmt.Sprint(a.nodes)
}

var ticks int

func tick() int { ticks++; return ticks }

func ReadsFollowCalls(n int) string {
	ticks = n
	a := ticks*10 + tick()
	b, c := ticks, tick()
	list := []int{ticks, tick(), ticks, tick()}
	record := struct{ a, b int }{ticks, tick()}
	ticks += tick()
	ticks = ticks - tick()*2
	var d, e = ticks, tick()
	return fmt.Sprint(a, b, c, list, record, d, e, ticks, tick(), ticks)
}

func ArgumentsAreReadAtTheirCall(n int) int {
	ticks = n
	same := func(x int) int { return x }
	return same(ticks)*10000 + same(ticks+tick())*100 + ticks + tick()
}

func ReadsOfElements(n int) string {
	xs, m, p := []int{n, 1}, map[int]int{0: n}, &arena{}
	change := func() int { xs[0]++; m[0]++; p.top++; return 0 }
	a := xs[0] + m[0]*10 + p.top*100 + change()
	xs = append(xs, func() int { xs = append(xs, 7); return 8 }())
	m[p.top] = p.next()
	xs[p.top%2], m[9] = p.two()
	b := len(xs) + func() int { xs = nil; return 0 }()
	return fmt.Sprint(a, b, m, p.plus(p.next()))
}

func resultAndChange(n int) (int, int) {
	return n, func() int { n *= 2; return n }()
}

func ReadsInReturnsAndConditions(n int) string {
	ticks = n
	s := fmt.Sprint(resultAndChange(n))
	if ticks == tick() {
		s += "late"
	}
	if before := ticks; before < tick() && ticks == n+2 && tick() > 0 {
		s += "early"
	}
	switch ticks {
	case tick():
		s += "tag"
	}
	count := func(b bool) int { return map[bool]int{true: 1}[b] }
	return s + fmt.Sprint(ticks+count(n > 2 && tick() > 0), ticks > n+4 || tick() < 0)
}
