// Package serve is the side of the protocol that runs Go code. Whatever that
// code does, only this process suffers.
//
// The interpreter's child and a compiled child both use it, so they agree on
// values and errors. Its source is built with the user's, so it may import only
// package wire and Go's own library.
package serve

import (
	"encoding/gob"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"example.org/dds/dsl/internal/gocode/wire"
)

// The process has one parent, and one pair of streams to it.
var parent struct {
	mu      sync.Mutex
	replies *gob.Encoder
	calls   chan wire.Call
	load    wire.Load
	muted   atomic.Bool
}

// Open takes over the standard streams and returns the first request. The process
// ends when its input does, which happens however the parent dies.
func Open() wire.Load {
	signal.Ignore(os.Interrupt) // a terminal sends it to both; the parent decides
	in := gob.NewDecoder(os.Stdin)
	parent.replies, parent.calls = gob.NewEncoder(os.Stdout), make(chan wire.Call)
	receive(in, &parent.load)
	go func() {
		for {
			var call wire.Call
			receive(in, &call)
			parent.calls <- call
		}
	}()
	debug.SetMaxStack(int(parent.load.Limits.Stack.Max))
	runtime.GOMAXPROCS(parent.load.Threads)
	log.SetOutput(Stderr)
	return parent.load
}

func receive(in *gob.Decoder, message any) {
	if in.Decode(message) != nil {
		os.Exit(0)
	}
}

// Send sends a reply. Any goroutine may call it.
func Send(reply wire.Reply) {
	parent.mu.Lock()
	defer parent.mu.Unlock()
	if parent.replies.Encode(reply) != nil {
		os.Exit(1)
	}
}

// Finish sends the last reply to a request.
func Finish(reply wire.Reply, err error) {
	if err != nil {
		failure, ok := errors.AsType[*wire.Failure](err)
		if !ok {
			_, limit := errors.AsType[wire.Excess](err)
			failure = &wire.Failure{Cause: err.Error(), Limit: limit}
		}
		reply = wire.Reply{Failure: failure}
	}
	reply.Done = true
	Send(reply)
}

// Abort reports that a limit was passed, and ends the process.
func Abort(limit error) {
	Finish(wire.Reply{}, limit)
	os.Exit(1)
}

// A Program is Go code whose initialisers have run.
type Program struct {
	Functions map[string]Function
	Systems   Systems
	// Begin is called before each call.
	Begin func()
	// Locate says where a panic began. It is called by the function that recovers.
	Locate func(failure *wire.Failure)
}

// Serve answers calls, and never returns.
func (p *Program) Serve() {
	for call := range parent.calls {
		result, err := p.answer(call)
		Finish(wire.Reply{Result: result}, err)
	}
}

func (p *Program) answer(call wire.Call) (result wire.Value, err error) {
	f, ok := p.Functions[call.Function]
	if !ok {
		return result, fmt.Errorf("%s is no longer a function in the Go code", call.Function)
	}
	callee := function{f, call.Function, converter{p.Systems, parent.load.Limits}}
	if call.Tabulate {
		return result, p.tabulate(callee, call.States)
	}
	err = p.Protect(func() error {
		result, err = callee.call(call.Arguments)
		return err
	})
	return result, err
}

// Protect runs the user's code, and words its panic.
func (p *Program) Protect(run func() error) (err error) {
	p.Begin()
	defer func() {
		if raised := recover(); raised != nil {
			failure := &wire.Failure{Cause: wire.PanicCause(fmt.Sprint(raised))}
			p.Locate(failure)
			err = failure
		}
	}()
	return run()
}

// tabulate sends the results of f in parts, so that the parent can show progress.
func (p *Program) tabulate(f function, states int) error {
	const part, unset = 1 << 13, -1 << 31
	for first := 0; first < states; first += part {
		table := slices.Repeat([]int{unset}, min(part, states-first))
		if err := p.Protect(func() error { return f.tabulate(first, table) }); err != nil {
			if failure, ok := errors.AsType[*wire.Failure](err); ok {
				failure.Cause += fmt.Sprintf(" (in %s(%d))", f.name, first+slices.Index(table, unset))
			}
			return err
		}
		Send(wire.Reply{Successors: table})
	}
	return nil
}
