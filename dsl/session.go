// Package dsl runs the dds language for a notebook, a script or a terminal.
package dsl

import (
	"context"
	"maps"

	"example.org/dds/dsl/internal/builtin"
	"example.org/dds/dsl/internal/eval"
	"example.org/dds/dsl/internal/remote"
	"example.org/dds/dsl/internal/source"
)

// Options configure a Session.
type Options struct {
	// Dir is where relative paths start; "" is the working directory.
	Dir string
	// Set maps names to expressions. Each takes the place of the first
	// top-level assignment to its name. See Session.CheckSet.
	Set map[string]string
	// TextOnly leaves pictures out of displays, for a front end that shows no HTML.
	TextOnly bool
}

// Output receives what a program writes. An error from it stops the program.
// Texts hold no control characters but newlines and tabs.
type Output interface {
	// Print receives printed text, with its newlines.
	Print(text string) error
	// Note receives a remark that is no part of the results, without a final newline.
	Note(text string) error
	// Show receives the value of a top-level expression, or of a call of show.
	Show(Display) error
}

// A Session holds the variables of a program. Call one method at a time.
type Session struct {
	host     *host
	topLevel *topLevel
	machine  *eval.Machine
	remote   *remote.Server
}

// NewSession returns a session without variables.
func NewSession(options Options) *Session {
	h := &host{dir: options.Dir, textOnly: options.TextOnly}
	top := &topLevel{host: h}
	machine := eval.New(top, builtin.Functions(h), maps.Clone(options.Set))
	return &Session{host: h, topLevel: top, machine: machine, remote: new(remote.Server)}
}

// Close releases what the session holds.
func (s *Session) Close() { s.host.closeGo() }

// Run runs text, which errors will call name. Nothing runs if it does not
// parse. When a statement fails, those before it keep their effect. The error
// is an *Error.
func (s *Session) Run(ctx context.Context, name, text string, out Output) error {
	file := s.file(name, text)
	return s.with(file, out, func() error { return s.machine.Run(ctx, file) })
}

// Evaluate returns the value of one expression. It prints nothing and leaves _ alone.
func (s *Session) Evaluate(ctx context.Context, expression string) (d Display, err error) {
	file := s.file("expression", expression)
	err = s.with(file, discard{}, func() error {
		v, err := s.machine.Evaluate(ctx, file)
		if err == nil {
			d, err = s.host.display(ctx, v)
		}
		return err
	})
	return d, err
}

// CheckSet reports wrong usage of Options.Set before anything runs: a value
// that is no expression, or a name that none of the texts assigns at top level.
func (s *Session) CheckSet(ctx context.Context, texts ...string) error {
	files := make([]*source.File, len(texts))
	for i, text := range texts {
		files[i] = s.file("", text)
	}
	return s.with(s.file("--set", ""), discard{}, func() error { return s.machine.CheckSettings(ctx, files) })
}

func (s *Session) file(name, text string) *source.File {
	return &source.File{Name: name, Dir: s.host.dir, Text: text}
}

// with does work on a file, writing to out, and reports how it ended.
func (s *Session) with(file *source.File, out Output, work func() error) (err error) {
	s.host.out, s.host.noted = out, map[string]bool{}
	defer func() {
		s.host.out, s.host.noted = discard{}, nil
		if failure := recover(); failure != nil {
			err = source.Bug(failure)
		}
		err = report(file, err)
	}()
	return work()
}
