package budget_test

import (
	"context"
	"errors"
	"testing"

	"example.org/dds/solver/budget"
)

func TestAStopDoesNotWaitForALibraryCall(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	release := make(chan struct{})
	defer close(release)
	_, err := budget.Await(ctx, func() int {
		interrupt()
		<-release
		return 1
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want an interrupt", err)
	}
}

func TestAwaitForwardsAPanic(t *testing.T) {
	defer func() {
		if got := recover(); got != "broken" {
			t.Errorf("recovered %v", got)
		}
	}()
	_, _ = budget.Await(t.Context(), func() int { panic("broken") })
}
