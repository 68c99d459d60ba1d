package python

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"example.org/dds/dsl"
	"example.org/dds/dsl/doc"
	"example.org/dds/solver/budget"
)

// A reply writes the lines that belong to one request. It is a [dsl.Output].
type reply struct {
	out    io.Writer
	number int
	lost   func() // called when the client has gone
	mu     sync.Mutex
}

func (r *reply) Print(text string) error  { return r.send("print", text) }
func (r *reply) Show(d dsl.Display) error { return r.send("show", d.Bundle()) }

func (r *reply) Note(text string) error {
	return r.send("note", doc.Document{doc.Paragraph("note: " + text)}.Bundle())
}

func (r *reply) send(key string, content any) error {
	text, err := json.Marshal(content)
	if err != nil {
		return err
	}
	return r.write(key, text)
}

func (r *reply) write(key string, content []byte) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	_, err := fmt.Fprintf(r.out, "{\"request\":%d,%q:%s}\n", r.number, key, content)
	if err != nil {
		r.lost()
	}
	return err
}

// pulse writes a line now and then, until stop is called. Python notices Ctrl-C
// only between reads on Windows, and when another thread passes it on.
func (r *reply) pulse() (stop func()) {
	const interval = 200 * time.Millisecond
	done := make(chan struct{})
	go func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(interval):
				_ = r.send("busy", true) // write has dealt with a failure
			}
		}
	}()
	return func() { done <- struct{}{} }
}

// finish writes the last line. If that fails, there is nobody left to tell.
func (r *reply) finish(answer []byte, err error) {
	if err == nil {
		_ = r.write("answer", answer)
		return
	}
	_, isBudget := errors.AsType[*budget.Error](err)
	_ = r.send("error", map[string]any{"message": message(err), "budget": isBudget})
}

// message leaves out the place of an error that has none.
func message(err error) string {
	e, ok := errors.AsType[*dsl.Error](err)
	if !ok || e.File != "" {
		return err.Error()
	}
	text := e.Cause
	for fix := range strings.Lines(e.Fix) {
		text += "\nhint: " + strings.TrimSuffix(fix, "\n")
	}
	return text
}
