package jupyter

import (
	"testing"
	"testing/synctest"
	"time"

	"example.org/dds/kernel/internal/wire"
)

func TestLateCellsCountAsQueued(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const lull = shortLull
		queue := make(chan *request, backlog)
		go func() {
			for _, gap := range []time.Duration{lull / 2, lull / 2, lull / 2, 2 * lull} {
				time.Sleep(gap)
				queue <- &request{Message: &wire.Message{Type: executeRequest}}
			}
		}()
		if taken := takeQueued(queue, time.Now(), lull); len(taken) != 3 {
			t.Errorf("took %d requests, want those before the lull", len(taken))
		}
		<-queue
		start := time.Now()
		takeQueued(queue, start.Add(-lull), lull)
		if time.Since(start) != 0 {
			t.Errorf("a slow cell's failure was held back for %v", time.Since(start))
		}
	})
}
