// Package gocode runs a session's Go code in a child process: the same binary,
// which interprets it, or a program compiled from it. It keeps the source, so a
// child that crashes or is interrupted is replaced at the next call.
package gocode

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// Output receives what Go code writes. An error from it stops the code.
type Output interface {
	Print(text string) error
	Note(text string) error
}

// A Runner holds the Go declarations of a session. Call one method at a time.
type Runner struct {
	dir      string
	out      Output
	patience time.Duration // before an interpreted dds(n, F) mentions the compiler

	blocks  []source.Span // that still declare something, oldest first
	shelved []string
	current *loaded
}

// NewRunner returns a runner whose code works in dir, or in the working
// directory if that is "". It starts no process yet.
func NewRunner(dir string, out Output) *Runner {
	return &Runner{dir: dir, out: out, patience: 3 * time.Second}
}

// Close ends the child, if there is one.
func (r *Runner) Close() {
	if r.current != nil {
		r.current.end()
	}
}

// define adds a block of Go code and returns its functions, main among them.
// If it fails, all is as before.
func (r *Runner) define(ctx context.Context, block source.Span) ([]wire.Function, error) {
	blocks := append(slices.Clone(r.blocks), block)
	next, err := r.load(ctx, blocks, true)
	if err != nil {
		return nil, err
	}
	program := next.program
	r.Close()
	r.current, r.blocks = next, nil
	for i, needed := range program.Needed {
		if needed {
			r.blocks = append(r.blocks, blocks[i])
		}
	}
	broken := slices.DeleteFunc(slices.Clone(program.Shelved), func(name string) bool { return slices.Contains(r.shelved, name) })
	r.shelved = program.Shelved
	if len(broken) > 0 {
		err = r.out.Note("this change breaks earlier Go code, which is set aside until it compiles again: " + strings.Join(broken, ", "))
	}
	return program.Functions, err
}

func (r *Runner) call(ctx context.Context, function string, arguments []wire.Value) (wire.Value, error) {
	reply, err := r.ask(ctx, wire.Call{Function: function, Arguments: arguments}, nil)
	return reply.Result, err
}

// tabulate returns the results of a function from 0 to states-1. The loop runs in the child.
func (r *Runner) tabulate(ctx context.Context, function string, states int) ([]int, error) {
	if err := budget.Reserve(ctx, 8*float64(states), "the list of successors"); err != nil {
		return nil, err
	}
	table, began := make([]int, 0, states), time.Now()
	var done atomic.Int64
	interpreted := !r.current.compiled()
	report := func() {
		stage := "running " + function
		if interpreted && time.Since(began) >= r.patience {
			stage += " (%%go compile is faster)"
		}
		budget.Report(ctx, stage, done.Load(), int64(states))
	}
	defer time.AfterFunc(r.patience, report).Stop() // a slow rule may not have sent a part by then
	_, err := r.ask(ctx, wire.Call{Function: function, Tabulate: true, States: states}, func(part []int) {
		table = append(table, part...)
		done.Store(int64(len(table)))
		report()
	})
	return table, err
}

// ask makes a call. A child that a stray goroutine killed since the last one is
// not this call's fault, so it only gets a note.
func (r *Runner) ask(ctx context.Context, call wire.Call, collect func([]int)) (wire.Reply, error) {
	reply, err := r.askOnce(ctx, call, collect)
	if err == nil || !r.current.missed || ctx.Err() != nil {
		return reply, err
	}
	r.current.missed = false
	if err := r.out.Note("Go starts afresh, because after the last call " + err.Error()); err != nil {
		return reply, err
	}
	return r.askOnce(ctx, call, collect)
}

func (r *Runner) askOnce(ctx context.Context, call wire.Call, collect func([]int)) (wire.Reply, error) {
	if r.current.memory != budget.Memory(ctx) {
		r.current.end() // a child keeps the budget that it started with
	}
	if r.current.ended {
		next, err := r.load(ctx, r.blocks, false)
		if err != nil {
			return wire.Reply{}, err
		}
		r.current = next
	}
	if failure := r.current.program.Uncallable[call.Function]; failure != nil {
		return wire.Reply{}, r.current.place(failure)
	}
	reply, err := r.current.ask(ctx, call, func(reply wire.Reply) error {
		if reply.Successors != nil {
			collect(reply.Successors)
		}
		return r.relay(reply)
	})
	return reply, r.current.place(err)
}

func (r *Runner) relay(reply wire.Reply) error {
	switch {
	case reply.Print != "":
		return r.out.Print(reply.Print)
	case reply.Note != "":
		return r.out.Note(reply.Note)
	}
	return nil
}
