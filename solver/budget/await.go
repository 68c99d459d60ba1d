package budget

import "context"

// Await returns what work does, unless ctx ends first. It is for calls that may
// be slow and cannot be interrupted, like those of math/big. Abandoned work
// finishes unseen, so it must change nothing that is shared.
func Await[T any](ctx context.Context, work func() T) (T, error) {
	var result, none T
	if err := Err(ctx); err != nil {
		return none, err
	}
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		result = work()
	}()
	select {
	case <-ctx.Done():
		return none, Err(ctx)
	case failure := <-done:
		if failure != nil {
			panic(failure)
		}
		return result, nil
	}
}
