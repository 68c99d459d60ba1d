package support

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// A runtimeError is a panic with the words of Go's runtime.
type runtimeError struct{ message string }

func (e runtimeError) Error() string { return e.message }
func (runtimeError) RuntimeError()   {}

var errNil = runtimeError{"runtime error: invalid memory address or nil pointer dereference"}

// Raise panics with an error of Go's runtime.
func Raise(message string) Op {
	return func([]reflect.Value) []reflect.Value { panic(runtimeError{"runtime error: " + message}) }
}

// A Frame is one call of a function that defers.
type Frame struct {
	deferred  []func()
	results   []reflect.Value // pointers to the variables that the call returns
	panicking bool
	raised    any
}

// Protect returns a function of type t that runs body, whose first parameter is a *Frame, and then what that has deferred.
func (r *Runtime) Protect(body reflect.Value, t reflect.Type) reflect.Value {
	results := slices.Collect(t.Outs())
	return reflect.MakeFunc(t, func(in []reflect.Value) []reflect.Value {
		f := &Frame{results: make([]reflect.Value, len(results))}
		f.attempt(func() { Call(body, append([]reflect.Value{reflect.ValueOf(f)}, in...)) })
		r.unwind(f)
		for i, variable := range f.results {
			f.results[i] = Fit(reflect.Indirect(variable), results[i])
		}
		return f.results
	})
}

func (f *Frame) attempt(call func()) {
	defer func() {
		if raised := recover(); raised != nil {
			f.panicking, f.raised = true, raised
		}
	}()
	call()
}

func (f *Frame) pop() func() {
	last := f.deferred[len(f.deferred)-1]
	f.deferred = f.deferred[:len(f.deferred)-1]
	return last
}

// finish makes a deferred call when there is no panic. On the stack it stands for the function that deferred.
func (f *Frame) finish() { f.pop()() }

func (r *Runtime) unwind(f *Frame) {
	for len(f.deferred) > 0 {
		if f.panicking {
			f.attempt(func() { r.offers.offer(f, f.pop()) })
		} else {
			f.attempt(f.finish)
		}
	}
	if f.panicking {
		panic(f.raised)
	}
}

func frameOf(v reflect.Value) *Frame { return v.Interface().(*Frame) }

// Defer postpones call. Its operands are a frame, and then those of call.
func Defer(call Op) Op {
	return func(in []reflect.Value) []reflect.Value {
		f := frameOf(in[0])
		f.deferred = append(f.deferred, func() { call(in[1:]) })
		return nil
	}
}

// KeepResult tells a frame the address of its ith result.
func KeepResult(i int) Op {
	return func(in []reflect.Value) []reflect.Value {
		frameOf(in[0]).results[i] = in[1]
		return nil
	}
}

// Forward marks a call that a method's wrapper makes, so that recover looks through the wrapper.
func Forward(call Op) Op {
	return func(in []reflect.Value) []reflect.Value { return forward(call, in) }
}

func forward(call Op, in []reflect.Value) []reflect.Value { return call(in) }

// offers holds, for each goroutine, the frame whose panic a deferred call may recover.
type offers struct {
	open   atomic.Int64
	frames sync.Map
}

func (o *offers) offer(f *Frame, call func()) {
	id := goroutine()
	outer, nested := o.frames.Swap(id, f)
	o.open.Add(1)
	defer func() {
		o.open.Add(-1)
		if nested {
			o.frames.Store(id, outer)
		} else {
			o.frames.Delete(id)
		}
	}()
	call()
}

// Recover is the built-in function.
func (r *Runtime) Recover([]reflect.Value) []reflect.Value {
	if r.offers.open.Load() == 0 || !deferredDirectly() {
		return []reflect.Value{{}}
	}
	offered, _ := r.offers.frames.Load(goroutine())
	f := offered.(*Frame)
	raised := f.raised
	f.panicking, f.raised = false, nil
	r.recovered()
	return []reflect.Value{reflect.ValueOf(asCompiled(raised))}
}

func goroutine() string {
	var trace [32]byte
	id, _, _ := strings.Cut(string(trace[:runtime.Stack(trace[:], false)]), "[")
	return id
}

// deferredDirectly reports whether exactly one interpreted call lies between the caller and an offer.
func deferredDirectly() bool {
	var counters [128]uintptr
	frames, calls := runtime.CallersFrames(counters[:runtime.Callers(0, counters[:])]), 0
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		switch {
		case strings.HasSuffix(frame.Function, "/interp.runCfg"), strings.HasSuffix(frame.Function, "/support.(*Frame).finish"):
			calls++
		case strings.HasSuffix(frame.Function, "/support.forward"):
			calls--
		case strings.HasSuffix(frame.Function, "/support.(*offers).offer"):
			return calls == 1
		}
	}
	return false
}

// asCompiled turns a panic of package reflect into the one that compiled code raises.
func asCompiled(raised any) any {
	message, _ := raised.(string)
	if _, ok := raised.(*reflect.ValueError); ok || strings.HasPrefix(message, "reflect") && strings.Contains(message, "nil") {
		return errNil
	}
	if cause, ok := strings.CutPrefix(message, "reflect: "); ok {
		return runtimeError{"runtime error: " + cause}
	}
	return raised
}
