// Package child is the process that checks Go code, and interprets it unless it
// is to be compiled.
package child

import (
	"context"
	"fmt"
	"go/token"
	"io"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/traefik/yaegi/interp"

	"example.org/dds/dsl/internal/gocode/library"
	"example.org/dds/dsl/internal/gocode/lower"
	"example.org/dds/dsl/internal/gocode/program"
	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/solver/budget"
)

// Serve answers the parent on the standard streams, and never returns.
func Serve() {
	load := serve.Open()
	ctx, stop := budget.Budget{Memory: load.Memory, Threads: load.Threads}.Start(context.Background())
	defer stop()
	context.AfterFunc(ctx, func() { serve.Abort(wire.Excess(budget.Err(ctx).Error())) })
	// yaegi allocates at every call, and with a small heap it spends half its time on collections.
	// These pages are never touched, but they make the collector wait longer.
	ballast := make([]byte, min(16<<20, load.Memory/64))
	defer runtime.KeepAlive(ballast)

	m := &machine{}
	m.served = serve.Program{Systems: systems{ctx}, Begin: m.forgetPanic, Locate: func(f *wire.Failure) { f.Place = m.panicking.Swap(nil) }}
	described, err := m.load(load)
	serve.Finish(wire.Reply{Program: described}, err)
	m.served.Serve()
}

// A machine is an interpreter with one program loaded.
type machine struct {
	program   *program.Program
	lowered   *lower.Program
	served    serve.Program
	panicking atomic.Pointer[wire.Place] // where the panic under way began
	unwound   atomic.Int64               // how many calls it has left
}

func (m *machine) load(load wire.Load) (wire.Program, error) {
	importer := library.NewImporter()
	var err error
	m.program, err = program.Assemble(importer, load)
	if err != nil {
		return wire.Program{}, err
	}
	described := m.program.Describe()
	if load.WantsCompiled(described.Needed) {
		described.Build = m.program.Build()
		return described, nil
	}
	err = m.translate(importer)
	if err != nil {
		return described, &wire.Failure{
			Cause: "the Go interpreter cannot run this code: " + err.Error(),
			Fix:   "this is a fault in dds; %%go compile does not use the interpreter",
		}
	}
	m.served.Functions = m.lowered.Functions
	serve.Mute(!described.Initialises)
	defer serve.Mute(false)
	return described, m.served.Protect(func() error { m.lowered.Initialise(); return nil })
}

func (m *machine) translate(importer *library.Importer) (err error) {
	defer func() {
		if raised := recover(); raised != nil {
			err = fmt.Errorf("%v", raised)
		}
	}()
	m.lowered = lower.Lower(lower.Input{Main: m.program.Source(), Library: importer, Statement: m.program.Statement, Recovered: m.forgetPanic})
	interpreter := interp.New(interp.Options{Stdin: io.MultiReader(), Stdout: io.Discard, Stderr: overheard{m}, SourcecodeFilesystem: m.lowered.Files})
	if err := interpreter.Use(m.lowered.Symbols); err != nil {
		return err
	}
	_, err = interpreter.EvalPath("./" + lower.Dir)
	return err
}

// overheard is yaegi's error stream, on which it names each function that a panic leaves, innermost first.
type overheard struct{ *machine }

func (o overheard) Write(text []byte) (int, error) {
	if position, _, unwinding := strings.Cut(string(text), ": panic: "); unwinding {
		file, _, _ := strings.Cut(position, ":")
		o.unwind(o.lowered.Reached(file))
	}
	return len(text), nil
}

func (m *machine) unwind(from token.Pos) {
	place := m.program.Place(from)
	if place != nil && m.panicking.CompareAndSwap(nil, place) {
		serve.Send(wire.Reply{Panicking: place})
	}
	const deepest = 2000 // yaegi takes quadratic time to unwind
	if m.unwound.Add(1) > deepest {
		cause := fmt.Sprintf("the Go code panicked under more than %d nested calls", deepest)
		serve.Abort(&wire.Failure{Place: m.panicking.Load(), Cause: cause, Limit: true})
	}
}

func (m *machine) forgetPanic() {
	m.panicking.Store(nil)
	m.unwound.Store(0)
}
