package serve

import (
	"fmt"
	"reflect"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"example.org/dds/dsl/internal/gocode/wire"
)

// OpenCompiled starts a compiled child. It must run before the user's initialisers.
func OpenCompiled() {
	load := Open()
	Mute(load.Quiet)
	debug.SetMemoryLimit(load.Memory)
	go watchMemory(load.Memory)
}

// ServeCompiled is the main function of a compiled child.
func ServeCompiled(functions map[string]any) {
	p := &Program{Functions: map[string]Function{}, Begin: func() {}, Locate: locate}
	for name, f := range functions {
		p.Functions[name] = Function{Value: reflect.ValueOf(f)}
	}
	Mute(false)
	Finish(wire.Reply{}, nil)
	p.Serve()
}

// locate finds the user's innermost call on the stack of a panic.
func locate(failure *wire.Failure) {
	var counters [256]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(0, counters[:])])
	for more := true; more && failure.Line == 0; {
		var frame runtime.Frame
		frame, more = frames.Next()
		failure.Line = wire.CellLine(fmt.Sprint(frame.File, ":", frame.Line))
	}
}

// watchMemory does the job of package budget, which a compiled child lacks.
func watchMemory(allowed int64) {
	over := func() bool {
		samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
		metrics.Read(samples)
		return int64(samples[0].Value.Uint64()+samples[1].Value.Uint64()) > allowed
	}
	for range time.Tick(10 * time.Millisecond) {
		if over() {
			runtime.GC() // garbage does not count
		}
		if over() {
			size, unit := float64(allowed)/(1<<20), "MiB"
			if size >= 1024 {
				size, unit = size/1024, "GiB"
			}
			Abort(wire.Excess(fmt.Sprintf("stopped by the memory budget of %.4g %s, before the work was complete", size, unit)))
		}
	}
}
