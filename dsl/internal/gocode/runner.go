// Package gocode runs a session's Go code in a child process of the same
// binary. It keeps the source, so a child that crashes or is interrupted is
// replaced at the next call.
package gocode

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	dir string
	out Output

	blocks  []source.Span // that still declare something, oldest first
	shelved []string
	current *loaded
}

// NewRunner returns a runner whose code works in dir, or in the working
// directory if that is "". It starts no process yet.
func NewRunner(dir string, out Output) *Runner { return &Runner{dir: dir, out: out} }

// A loaded is a child with the blocks that its places refer to.
type loaded struct {
	*process
	blocks []source.Span
	memory int64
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
	next, program, err := r.load(ctx, blocks, true)
	if err != nil {
		return nil, err
	}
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

func (r *Runner) load(ctx context.Context, blocks []source.Span, fresh bool) (*loaded, wire.Program, error) {
	p, err := start(r.dir)
	if err != nil {
		return nil, wire.Program{}, fmt.Errorf("cannot start the process that runs Go code: %w", err)
	}
	request := wire.Load{Fresh: fresh, Memory: budget.Memory(ctx), Threads: budget.Threads(ctx)}
	for _, block := range blocks {
		request.Blocks = append(request.Blocks, block.Text())
	}
	next := &loaded{p, blocks, request.Memory}
	reply, err := p.ask(ctx, request, r.relay)
	if err != nil {
		p.end()
		return nil, wire.Program{}, next.place(err)
	}
	return next, reply.Program, nil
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
	table := make([]int, 0, states)
	_, err := r.ask(ctx, wire.Call{Function: function, Tabulate: true, States: states}, func(part []int) {
		table = append(table, part...)
		budget.Report(ctx, "running "+function, int64(len(table)), int64(states))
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
		next, _, err := r.load(ctx, r.blocks, false)
		if err != nil {
			return wire.Reply{}, err
		}
		r.current = next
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

// place turns a failure of the child into an error at the user's own line.
func (l *loaded) place(err error) error {
	failure, ok := errors.AsType[*wire.Failure](err)
	if !ok {
		return err
	}
	placed := &source.Error{Err: errors.New(failure.Cause), Fix: failure.Fix}
	if failure.Limit {
		placed.Err = &budget.Error{Reason: failure.Cause}
	}
	if at := failure.Place; at != nil {
		block := l.blocks[at.Block]
		placed.Span = source.Span{File: block.File, Start: block.Start + at.Start, End: block.Start + at.End}
	}
	return placed
}
