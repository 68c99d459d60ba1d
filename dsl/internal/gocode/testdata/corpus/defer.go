package main

import (
	"errors"
	"fmt"
	"strings"
)

func try(f func()) (outcome string) {
	defer func() {
		if r := recover(); r != nil {
			outcome = fmt.Sprint(r)
		}
	}()
	f()
	return "fine"
}

func DeferOrder(n int) (s string) {
	for i := range n {
		defer func(j int) { s += fmt.Sprint(i, j, ";") }(i * 2)
	}
	return "x"
}

func DeferUnnamedResult(n int) int {
	r := n
	defer func() { r *= 2 }()
	return r
}

func DeferUnnamedAfterPanic(n int) int {
	defer func() { recover() }()
	return 10 / (n - 2)
}

func DeferPanicsAfterReturn(n int) int {
	defer func() { recover() }()
	defer func() { panic("late") }()
	return n + 1
}

func DeferRepanic(n int) string {
	return try(func() {
		defer func() { panic(fmt.Sprint("second after ", recover())) }()
		defer func() {
			if n%2 == 0 {
				panic(n)
			}
		}()
		panic("first")
	})
}

func indirectRecover() any { return recover() }

func RecoverIndirectly(n int) string {
	return try(func() {
		defer func() { indirectRecover() }()
		panic(n)
	})
}

func RecoverAsTheDeferredCall(n int) string {
	return try(func() { defer indirectRecover(); panic(n) }) + try(func() { defer recover(); panic(n) })
}

func RecoverTwice(n int) (s string) {
	defer func() { s = fmt.Sprint(recover(), recover()) }()
	panic(n)
}

func RecoverWithoutPanic(n int) (s string) {
	defer func() { s = fmt.Sprint(recover() == nil, n) }()
	return fmt.Sprint(recover())
}

func RecoverInsideAnotherPanic(n int) (s string) {
	defer func() {
		s += try(func() { panic("inner") })
		func() {
			defer func() { s += fmt.Sprint(recover()) }()
		}()
		s += fmt.Sprint(recover())
	}()
	panic(n)
}

func RecoverInDeferredCallsOwnDefer(n int) string {
	return try(func() {
		defer func() { defer func() { recover() }() }()
		panic(n)
	})
}

type catcher struct{ caught *any }

func (c catcher) catch() { *c.caught = recover() }

type wrappedCatcher struct{ catcher }

func RecoverInMethods(n int) string {
	var a, b, c, d any
	func() { defer catcher{&a}.catch(); panic(n) }()
	func() { var i interface{ catch() } = &wrappedCatcher{catcher{&b}}; defer i.catch(); panic(n + 1) }()
	func() { f := catcher{&c}.catch; defer f(); panic(n + 2) }()
	func() { defer (*catcher).catch(&catcher{&d}); panic(n + 3) }()
	return fmt.Sprint(a, b, c, d)
}

func catchInto[T any](into *T) { *into, _ = recover().(T) }

func RecoverInGeneric(n int) (r int) {
	defer catchInto(&r)
	panic(n * 3)
}

func RecoverInFunctionThatDefers(n int) (s string) {
	defer func() {
		defer func() { s += "!" }()
		s = fmt.Sprint(recover())
	}()
	panic(n)
}

type overflow struct{ by int }

func (o overflow) Error() string { return fmt.Sprint("over by ", o.by) }

func PanicValues(n int) (s string) {
	defer func() {
		switch r := recover().(type) {
		case overflow:
			s = fmt.Sprint("own ", r.by)
		case *overflow:
			s = fmt.Sprint("pointer ", r.by)
		case interface{ RuntimeError() }:
			s = "runtime"
		case error:
			s = "error " + r.Error()
		case string:
			s = r
		default:
			s = fmt.Sprintf("%T", r)
		}
	}()
	panic([]any{overflow{1}, &overflow{2}, errors.New("e"), "s", 1.5, nil}[n])
}

func RuntimeMessages(n int) string {
	var (
		m       map[int]int
		p       *struct{ a, b int }
		q       *[4]int
		ip      *int
		f       func()
		e       error
		x       any = "s"
		xs          = make([]int, 2, 3)
		a       [2]int
		c       chan int
		closed  = make(chan int)
		outcome []string
	)
	close(closed)
	for _, f := range []func(){
		func() { m[1] = 1 }, func() { _ = p.b }, func() { p.b = 1 }, func() { q[n%4] = 1 }, func() { _ = q[:] }, func() { _ = &p.b },
		func() { *ip = 1 }, func() { n += *ip }, func() { f() }, func() { _ = e.Error() }, func() { _ = x.(int) }, func() { _ = x.(error) },
		func() { _ = e.(overflow) }, func() { _ = xs[n] }, func() { xs[n-1] = 0 }, func() { _ = a[n] }, func() { _ = "ab"[n] },
		func() { _ = xs[n:] }, func() { _ = xs[:n] }, func() { _ = xs[1:n:3] }, func() { _ = "ab"[1:n] }, func() { _ = a[:n] },
		func() { _ = 1 / n }, func() { _ = 1 % uint8(n) }, func() { _ = 1 << (n - 1) }, func() { _ = make([]int, n-1) },
		func() { _ = make([]int, n, 2) }, func() { close(c) }, func() { close(closed) }, func() { closed <- 1 },
		func() { _ = [3]int(xs) }, func() { _ = (*[3]int)(xs) }, func() { _ = any(xs) == any(xs) }, func() { _ = map[any]int{xs: 1} },
		func() { _ = make(chan int, n-1) }, func() { _ = strings.Repeat("a", n-1) }, func() { defer f() },
		func() { _ = xs[uint64(n)<<62] }, func() {
			for range *q {
			}
		}, func() {
			for _, v := range q {
				n += v
			}
		}, func() { _ = *q },
	} {
		outcome = append(outcome, fmt.Sprint(len(outcome), " ", try(f)))
	}
	return strings.Join(outcome, "\n")
}

func DeferBuiltins(n int) string {
	m, xs, c := map[int]int{1: 1, n: 2}, []int{1, 2}, make(chan int)
	func() {
		defer delete(m, n)
		defer copy(xs, []int{n})
		defer close(c)
		defer clear(xs)
	}()
	_, open := <-c
	return fmt.Sprint(m, xs, open)
}

type tally struct{ n int }

func (t tally) into(p *int) { *p += t.n }
func (t *tally) add(p *int) { *p += 100 * t.n }

func DeferFixesItsArguments(n int) (r int) {
	t, a := tally{n}, [2]int{n, 1}
	defer t.into(&r)
	defer t.add(&r)
	defer func(a [2]int, rest ...int) { r += a[0] + len(rest) }(a, 1, 2)
	t.n, a[0] = 7, 1000
	return 0
}

func DeferInLoopOfOneFrame(n int) (s string) {
	for i, name := range []string{"a", "b", "c"} {
		defer func(i int, name string) { s += fmt.Sprint(i*n, name) }(i, name)
	}
	return ""
}

func descend(depth int, log *[]int) {
	defer func() { *log = append(*log, depth) }()
	if depth == 0 {
		panic("bottom")
	}
	descend(depth-1, log)
}

func DeferWhileUnwinding(n int) string {
	var log []int
	return try(func() { descend(n, &log) }) + fmt.Sprint(log)
}

func divide(a, b int) (q, r int, err error) {
	defer func() {
		if raised := recover(); raised != nil {
			err = fmt.Errorf("divide: %w", raised.(error))
		}
	}()
	r = -1
	return a / b, a % b, nil
}

func RecoverToError(n int) string { return fmt.Sprint(divide(7, n)) }

func PanicLeavesTargetAlone(n int) (r int) {
	defer func() { recover() }()
	r = 5
	r = func() (x int) { x = 9; return x / n }()
	return r + 1
}

func ManyRecoveries(n int) (count int) {
	for i := range 2500 * (n / 5) {
		func() {
			defer func() {
				if recover() != nil {
					count++
				}
			}()
			panic(i)
		}()
	}
	return count
}

func UncaughtPanic(n int) int { return []int{1, 2, 3}[n] }
