// Package meter lets deep, hot loops honour a context without returning an
// error from every call. A Meter panics when work must stop, and Catch turns
// that into an error at the edge of the solver.
package meter

import (
	"context"
	"unsafe"

	"example.org/dds/solver/budget"
)

// stepsPerCheck keeps checks cheap, yet far less than a millisecond apart.
const stepsPerCheck = 4096

// A Meter counts the work of one goroutine.
type Meter struct {
	ctx   context.Context
	steps int
	left  int // checks until Try gives up; not above 0 outside Try

	worker bool             // it is one of the threads of Each, or runs in a Race
	pause  func(checks int) // lets the others in a Race take their turns
}

type (
	stop   struct{ err error }
	giveUp struct{}
)

// New returns a meter that stops when ctx ends.
func New(ctx context.Context) *Meter { return &Meter{ctx: ctx} }

// Catch, when deferred, stores the reason for a stop in *err.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case stop:
		*err = r.err
	default:
		panic(r)
	}
}

// Run returns what work returns, or the reason why it was stopped.
func Run[T any](ctx context.Context, work func(*Meter) T) (result T, err error) {
	defer Catch(&err)
	Must(budget.Err(ctx))
	return work(New(ctx)), nil
}

// Must stops the work if err is not nil.
func Must(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// Tick counts steps of work, each of some nanoseconds. The weights that callers
// give are no mere pacing: [Meter.Try] and [Race] choose between methods by them.
func (m *Meter) Tick(steps int) {
	m.steps += steps
	if m.steps >= stepsPerCheck {
		m.check()
	}
}

func (m *Meter) check() {
	checks := max(1, m.steps/stepsPerCheck)
	m.steps = 0
	m.Poll()
	if m.pause != nil {
		m.pause(checks)
	}
	if m.left > 0 {
		m.left -= checks
		if m.left <= 0 {
			panic(giveUp{})
		}
	}
}

// Poll stops the work if its context has ended. Unlike [Meter.Tick] it never
// ends a Try, so it suits a step that must not be left half done.
func (m *Meter) Poll() { Must(budget.Err(m.ctx)) }

// Expect ends a Try at once if it has too few steps left for what comes next.
func (m *Meter) Expect(steps int) {
	if m.left > 0 && steps/stepsPerCheck > m.left {
		panic(giveUp{})
	}
}

// Fits reports whether the memory budget has room for more bytes.
func (m *Meter) Fits(bytes float64) bool { return budget.Reserve(m.ctx, bytes, "") == nil }

// Try runs work on one thread for about so many steps, and reports whether it
// finished. Steps are counted, not timed, so the outcome never varies. They
// also count against any Try around this one.
func (m *Meter) Try(steps int, work func(*Meter)) (finished bool) {
	Must(budget.Err(m.ctx))
	outer, checks := *m, 1+steps/stepsPerCheck
	if outer.left > 0 {
		checks = min(checks, outer.left)
	}
	m.steps, m.left = 0, checks
	defer func() {
		taken := (checks-m.left)*stepsPerCheck + m.steps
		*m = outer
		if r := recover(); r != nil && r != (giveUp{}) {
			panic(r)
		}
		m.Tick(taken)
	}()
	work(m)
	return true
}

// Reserve stops the work if the memory budget lacks room for more bytes.
func (m *Meter) Reserve(bytes float64, what string) {
	Must(budget.Reserve(m.ctx, bytes, what))
}

// Report records the progress of a stage.
func (m *Meter) Report(stage string, done, total int) {
	budget.Report(m.ctx, stage, int64(done), int64(total))
}

// Make returns a slice of n zeros, within the memory budget.
func Make[T any](m *Meter, n int) []T {
	var zero T
	m.Reserve(float64(n)*float64(unsafe.Sizeof(zero)), "the next step of this work")
	return make([]T, n)
}

// Grow returns s with room for n more elements, within the memory budget.
func Grow[T any](m *Meter, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return regrow(m, s, n)
}

func regrow[T any](m *Meter, s []T, n int) []T {
	grown := Bulk[T](m, max(2*len(s), len(s)+n, 8))
	// Copying a gigabyte into fresh pages can take a second.
	const piece = 1 << 18
	done := 0
	for ; len(s)-done > piece; done += piece {
		Must(budget.Err(m.ctx))
		copy(grown[done:], s[done:done+piece])
	}
	copy(grown[done:], s[done:])
	return grown[:len(s)]
}
