package gocode

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"example.org/dds/dsl/internal/gocode/toolchain"
	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// A loaded is a child, with its program and the blocks that its places refer to.
type loaded struct {
	*process
	blocks  []source.Span
	program wire.Program
	memory  int64
}

func (l *loaded) compiled() bool { return l.program.Build != nil }

// asksToCompile reports whether a block follows a line %%go compile.
func asksToCompile(block source.Span) bool {
	before := strings.TrimSuffix(block.File.Text[:block.Start], "\n")
	words := strings.Fields(before[strings.LastIndexByte(before, '\n')+1:])
	return len(words) == 2 && words[1] == "compile"
}

func limits() wire.Limits {
	return wire.Limits{
		Stack: wire.Limit(budget.GoStackBytes), Nesting: wire.Limit(budget.Nesting),
		Items: wire.Limit(budget.Items), Digits: wire.Limit(budget.Digits),
	}
}

// load starts a child for the blocks. If fresh, the last of them has not run before.
func (r *Runner) load(ctx context.Context, blocks []source.Span, fresh bool) (*loaded, error) {
	request := wire.Load{Fresh: fresh, Memory: budget.Memory(ctx), Threads: budget.Threads(ctx), Limits: limits()}
	for _, block := range blocks {
		request.Blocks = append(request.Blocks, block.Text())
		request.Compile = append(request.Compile, fresh && asksToCompile(block))
	}
	next := &loaded{blocks: blocks, memory: request.Memory}
	if !fresh && r.current.compiled() {
		next.blocks, next.program = r.current.blocks, r.current.program
		next.program.Initialises = false
	} else if err := r.interpret(ctx, next, request); err != nil {
		return nil, err
	}
	if !next.compiled() {
		return next, nil
	}
	next.end()
	return next, r.compile(ctx, next, request)
}

// interpret starts a child of this same program. It may only check the code, and leave it to be compiled.
func (r *Runner) interpret(ctx context.Context, l *loaded, request wire.Load) error {
	self, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot start the process that runs Go code: %w", err)
	}
	l.program, err = r.start(ctx, l, self, request)
	return err
}

// compile builds and starts a program. If it is compiled only because an earlier
// block asked, a program that cannot be built is interpreted instead.
func (r *Runner) compile(ctx context.Context, l *loaded, request wire.Load) error {
	executable, err := build(ctx, l.program.Build)
	if err == nil {
		request.Quiet = !l.program.Initialises
		_, err = r.start(ctx, l, executable, request)
		return err
	}
	if ctx.Err() != nil || !request.Fresh || request.Compile[len(request.Compile)-1] {
		return l.place(err)
	}
	if err := r.out.Note("the Go code is interpreted again, because " + err.Error()); err != nil {
		return err
	}
	clear(request.Compile)
	return r.interpret(ctx, l, request)
}

func build(ctx context.Context, b *wire.Build) (string, error) {
	if b.Refusal != nil {
		return "", b.Refusal
	}
	budget.Report(ctx, "compiling the Go code", 0, 0)
	executable, err := toolchain.Build(ctx, b.Source)
	if ctx.Err() != nil {
		err = budget.Err(ctx)
	}
	return executable, err
}

func (r *Runner) start(ctx context.Context, l *loaded, executable string, request wire.Load) (wire.Program, error) {
	var err error
	l.process, err = start(executable, r.dir)
	if err != nil {
		return wire.Program{}, fmt.Errorf("cannot start the process that runs Go code: %w", err)
	}
	reply, err := l.ask(ctx, request, r.relay)
	if err != nil {
		l.end()
	}
	return reply.Program, l.place(err)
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
	at := failure.Place
	if at == nil && l.compiled() {
		at = l.program.Build.Place(failure.Line)
	}
	if at != nil {
		block := l.blocks[at.Block]
		placed.Span = source.Span{File: block.File, Start: block.Start + at.Start, End: block.Start + at.End}
	}
	return placed
}
