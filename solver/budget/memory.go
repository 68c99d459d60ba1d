package budget

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// watchInterval is short enough that small allocations cannot run far
	// past the budget between two looks. Large ones go through Reserve.
	watchInterval = 10 * time.Millisecond

	// smallAllocation is not worth a look at the heap.
	smallAllocation = 1 << 20

	// assumedMemory stands in when the system does not say what it has.
	assumedMemory = 8 << 30
)

var defaultMemory = sync.OnceValue(func() int64 {
	total := machineMemory()
	if total <= 0 {
		total = assumedMemory
	}
	return total / 4 * 3
})

// Reserve returns an [*Error] if allocating this many more bytes would pass
// the memory budget. The message begins with what, such as "this network".
func Reserve(ctx context.Context, bytes float64, what string) error {
	if bytes < smallAllocation {
		return nil
	}
	allowed := Memory(ctx)
	if bytes <= float64(allowed) && fits(allowed-int64(bytes)) {
		return nil
	}
	return &Error{fmt.Sprintf("%s needs about %s more memory, which would pass the memory budget of %s",
		what, byteSize(bytes), byteSize(float64(allowed)))}
}

// watchMemory calls cancel if live memory passes allowed before stop is called.
// It uses timers, since waking a goroutine takes longer than most work does.
func watchMemory(allowed int64, cancel context.CancelCauseFunc) (stop func()) {
	previous := debug.SetMemoryLimit(allowed)
	var stopped atomic.Bool
	var look func()
	look = func() {
		switch {
		case stopped.Load():
		case fits(allowed):
			time.AfterFunc(watchInterval, look)
		default:
			cancel(&Error{fmt.Sprintf("stopped by the memory budget of %s, before the work was complete",
				byteSize(float64(allowed)))})
		}
	}
	first := time.AfterFunc(watchInterval, look)
	return func() {
		if first.Stop(); !stopped.Swap(true) {
			debug.SetMemoryLimit(previous)
		}
	}
}

// fits reports whether live memory is within allowed. Garbage does not count.
func fits(allowed int64) bool {
	if inUse() <= allowed {
		return true
	}
	runtime.GC()
	return inUse() <= allowed
}

func inUse() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

func byteSize(bytes float64) string {
	for _, unit := range []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"} {
		if bytes < 1024 {
			return fmt.Sprintf("%.4g %s", bytes, unit)
		}
		bytes /= 1024
	}
	return fmt.Sprintf("%.4g EiB", bytes)
}
