package gocode

import (
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"example.org/dds/dsl/internal/gocode/child"
	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/solver/budget"
)

// ServeIfChild never returns if this process was started to run Go code.
func ServeIfChild() {
	if len(os.Args) == 2 && os.Args[1] == wire.ChildArgument {
		child.Serve()
	}
}

// A process is a running child.
type process struct {
	command   *exec.Cmd
	requests  *gob.Encoder
	replies   *gob.Decoder
	lastWords head
	ended     bool
	missed    bool // it had died before the last request
}

func start(executable, dir string) (*process, error) {
	p := &process{command: exec.Command(executable, wire.ChildArgument)}
	p.command.Dir, p.command.Stderr = dir, &p.lastWords
	var err error
	var in io.Writer
	var out io.Reader
	if in, err = p.command.StdinPipe(); err != nil {
		return nil, err
	}
	if out, err = p.command.StdoutPipe(); err != nil {
		return nil, err
	}
	p.requests, p.replies = gob.NewEncoder(in), gob.NewDecoder(out)
	return p, p.command.Start()
}

// kill may be called from any goroutine. It fails only if the child is dead already.
func (p *process) kill() { _ = p.command.Process.Kill() }

func (p *process) end() {
	if p != nil && !p.ended {
		p.kill()
		_ = p.command.Wait() // it reports the kill
		p.ended = true
	}
}

// ask sends a request and passes each reply but the last to hear. If it cannot
// get to the last, it ends the process: Go code can be stopped in no other way.
func (p *process) ask(ctx context.Context, request any, hear func(wire.Reply) error) (wire.Reply, error) {
	spare := context.AfterFunc(ctx, p.kill)
	defer func() {
		if !spare() {
			p.end()
		}
	}()
	p.missed = p.requests.Encode(request) != nil // its replies will say why
	var panicked *wire.Place
	for {
		var reply wire.Reply
		if err := p.replies.Decode(&reply); err != nil || ctx.Err() != nil {
			p.end()
			return reply, cmp.Or[error](budget.Err(ctx), p.crash(panicked))
		}
		if reply.Failure != nil {
			if reply.Failure.Limit {
				p.end()
			}
			return reply, reply.Failure
		}
		if reply.Done {
			return reply, nil
		}
		panicked = cmp.Or(reply.Panicking, panicked)
		if err := hear(reply); err != nil {
			p.end()
			return reply, err
		}
	}
}

// crash explains the death of the child from what Go's runtime wrote.
func (p *process) crash(panicked *wire.Place) *wire.Failure {
	for line := range strings.Lines(string(p.lastWords)) {
		kind, message, _ := strings.Cut(strings.TrimSpace(line), ": ")
		switch {
		case kind == "panic":
			message, _, _ = strings.Cut(message, " [recovered")
			failure := &wire.Failure{Place: panicked, Line: wire.CellLine(string(p.lastWords)), Cause: wire.PanicCause(message)}
			if !strings.Contains(string(p.lastWords), "\ngoroutine 1 [running") { // which is in a compiled initialiser
				failure.Cause += " (in a goroutine)"
			}
			return failure
		case kind != "fatal error":
		case message == "stack overflow":
			cause := fmt.Sprintf("too many nested calls in the Go code: its stack passed the limit of %d bytes", budget.GoStackBytes.Max)
			return &wire.Failure{Cause: cause, Fix: "does its recursion end?", Limit: true}
		case strings.Contains(message, "memory"):
			return &wire.Failure{Cause: "the Go code asked for more memory than the machine has", Limit: true}
		default:
			return &wire.Failure{Cause: "the Go code crashed: " + message}
		}
	}
	return &wire.Failure{Cause: fmt.Sprintf("the process that runs Go code ended (%v)", p.command.ProcessState)}
}

// A head keeps the start of what is written to it.
type head []byte

func (h *head) Write(text []byte) (int, error) {
	const most = 4096
	*h = append(*h, text[:min(len(text), most-len(*h))]...)
	return len(text), nil
}
