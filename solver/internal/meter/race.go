package meter

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"example.org/dds/solver/budget"
)

// checksPerTurn makes a turn about a millisecond long.
const checksPerTurn = 64

// Race runs methods that all give the same answer, and returns that of the first
// to finish. They get equal numbers of steps, on as many threads as [Meter.Each]
// allows. One that meets a limit drops out, unless it is the last.
func Race[T any](m *Meter, methods ...func(*Meter) T) (answer T) {
	var (
		mu      sync.Mutex
		won     bool
		failure error
	)
	finish := func(method func(*Meter) T, own *Meter) (done bool) {
		result, err := Run(own.ctx, func(*Meter) T { return method(own) })
		mu.Lock()
		defer mu.Unlock()
		if _, isLimit := errors.AsType[*budget.Error](err); isLimit {
			failure = err
			return false
		}
		Must(err)
		answer, won = result, true
		return true
	}
	lanes := min(len(methods), m.threads())
	m.Each(lanes, func(m *Meter, lane int) bool {
		var runners []func(*Meter) bool
		for i := lane; i < len(methods); i += lanes {
			runners = append(runners, func(own *Meter) bool { return finish(methods[i], own) })
		}
		return !m.takeTurns(runners)
	})
	if !won {
		m.Poll()
		Must(failure)
	}
	return answer
}

// takeTurns runs some work as coroutines, until one returns true or all end.
func (m *Meter) takeTurns(runners []func(*Meter) bool) (done bool) {
	var turns []func() (checks int, running bool)
	for _, run := range runners {
		turn, abandon := iter.Pull(func(yield func(int) bool) {
			defer func() {
				if r := recover(); r != nil && r != (abandoned{}) {
					panic(r)
				}
			}()
			taken := 0
			done = run(&Meter{ctx: m.ctx, worker: true, pause: func(checks int) {
				taken += checks
				for ; taken >= checksPerTurn; taken -= checksPerTurn {
					if !yield(checksPerTurn) {
						panic(abandoned{})
					}
				}
			}})
			m.steps += taken * stepsPerCheck
		})
		defer abandon()
		turns = append(turns, turn)
	}
	for len(turns) > 0 && !done {
		turns = slices.DeleteFunc(turns, func(turn func() (int, bool)) bool {
			if done {
				return true
			}
			checks, running := turn()
			m.Tick(checks * stepsPerCheck)
			return !running
		})
	}
	return done
}

// abandoned unwinds a coroutine whose answer is no longer needed.
type abandoned struct{}
