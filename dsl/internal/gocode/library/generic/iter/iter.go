// Package iter is what interpreted code gets for Go's package of that name.
package iter

type (
	Seq[V any]     func(yield func(V) bool)
	Seq2[K, V any] func(yield func(K, V) bool)
)

// Pull2 runs the sequence in a goroutine, which takes turns with the caller.
func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	type step struct {
		key    K
		value  V
		ok     bool
		raised any
	}
	resume, steps := make(chan bool), make(chan step)
	go func() {
		defer func() { steps <- step{raised: recover()} }()
		if wanted := <-resume; wanted {
			seq(func(key K, value V) bool {
				if wanted {
					steps <- step{key: key, value: value, ok: true}
					wanted = <-resume
				}
				return wanted
			})
		}
	}()
	ended := false
	advance := func(wanted bool) (K, V, bool) {
		var s step
		if !ended {
			resume <- wanted
			s = <-steps
			ended = !s.ok
		}
		if s.raised != nil {
			panic(s.raised)
		}
		return s.key, s.value, s.ok
	}
	return func() (K, V, bool) { return advance(true) }, func() { advance(false) }
}

func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	pair, stop := Pull2(func(yield func(V, bool) bool) {
		seq(func(v V) bool { return yield(v, true) })
	})
	return func() (V, bool) {
		v, _, ok := pair()
		return v, ok
	}, stop
}
