// Package remote lets another program, the Python package dds_kernel, use the
// values of a session.
//
// A request is a JSON object that names an operation, and its answer is one
// JSON value. Booleans, small integers, strings and lists travel as themselves.
// Anything else is an object with a "kind". Most kinds stay here, and the other
// program gets a handle with which to ask about them, so that nothing is listed
// or built before it is wanted. Both ends ship together, so the format may change.
package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// A Session is what requests need of the language.
type Session interface {
	// Run runs code and shows its top-level values.
	Run(ctx context.Context, code string) error
	// Last runs code and returns the last of those values, or nil, without showing any.
	Last(ctx context.Context, code string) (value.Value, error)
	Globals() map[string]value.Value
	// Define clears the name if v is nil.
	Define(name string, v value.Value)
}

// A Server answers the requests of one program. Its zero value holds nothing.
type Server struct {
	held   map[int64]value.Value
	handle int64 // the last one given out
}

type object = map[string]any

type request struct {
	Op       string
	Text     string // code, or the name of a variable or a field
	Values   []any
	Columns  []string
	TextOnly bool
	Release  []int64 // handles that are no longer in use
}

// Answer carries out a request, and returns what package json can write as its answer.
func (s *Server) Answer(ctx context.Context, session Session, text []byte) (any, error) {
	var r request
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&r); err != nil {
		return nil, fmt.Errorf("cannot read the request: %w", err)
	}
	for _, handle := range r.Release {
		delete(s.held, handle)
	}
	if r.TextOnly {
		ctx = value.TextOnly(ctx)
	}
	values, err := s.decodeAll(ctx, r.Values)
	if err != nil {
		return nil, err
	}
	do, ok := operations[signature{r.Op, len(values)}]
	if !ok {
		return nil, fmt.Errorf("there is no operation %q on %d values", r.Op, len(values))
	}
	first := s.handle + 1
	answer, err := do(call{encoder{ctx, s, false}, session, r, values})
	for handle := first; err != nil && handle <= s.handle; handle++ {
		delete(s.held, handle) // nobody has heard of it
	}
	return answer, err
}

func (s *Server) hold(v value.Value) int64 {
	if s.held == nil {
		s.held = map[int64]value.Value{}
	}
	s.handle++
	s.held[s.handle] = v
	return s.handle
}

// A call is a request with its values read.
type call struct {
	encoder
	session Session
	request
	args []value.Value
}

type signature struct {
	op     string
	values int
}

var operations = map[signature]func(call) (any, error){
	{"wait", 0}:   func(call) (any, error) { return nil, nil },
	{"run", 0}:    func(c call) (any, error) { return nil, c.session.Run(c.ctx, c.Text) },
	{"eval", 0}:   func(c call) (any, error) { return c.result(c.session.Last(c.ctx, c.Text)) },
	{"names", 0}:  func(c call) (any, error) { return c.encode(names(c.session)) },
	{"get", 0}:    func(c call) (any, error) { return c.encode(c.session.Globals()[c.Text]) },
	{"set", 1}:    func(c call) (any, error) { return nil, c.define(c.args[0]) },
	{"clear", 0}:  func(c call) (any, error) { return nil, c.define(nil) },
	{"text", 1}:   func(c call) (any, error) { return value.Text(c.ctx, c.args[0]) },
	{"equal", 2}:  func(c call) (any, error) { return value.Equal(c.ctx, c.args[0], c.args[1]) },
	{"field", 1}:  func(c call) (any, error) { return c.result(value.Field(c.ctx, c.args[0], c.Text)) },
	{"index", 2}:  func(c call) (any, error) { return c.result(value.Index(c.ctx, c.args[0], c.args[1])) },
	{"slice", 3}:  func(c call) (any, error) { return c.result(value.Slice(c.ctx, c.args[0], c.args[1], c.args[2])) },
	{"brief", 1}:  call.brief,
	{"show", 1}:   call.show,
	{"system", 1}: call.asSystem,
	{"states", 1}: call.states,
	{"table", 1}:  call.table,
}

func names(session Session) value.Value {
	return value.Strings(slices.Sorted(maps.Keys(session.Globals())))
}

func (c call) define(v value.Value) error {
	if !syntax.IsName(c.Text) {
		return source.Errorf("%q cannot be the name of a variable", source.Clip(c.Text, 60)).
			Hint("a name has letters, digits and underscores, starts with no digit, and is no keyword")
	}
	c.session.Define(c.Text, v)
	return nil
}

func (c call) brief() (any, error) {
	text, _, err := value.Brief(c.ctx, c.args[0], briefLength)
	return text, err
}

func (c call) show() (any, error) {
	d, err := value.Document(c.ctx, c.args[0])
	return d.Bundle(), err
}

func (c call) asSystem() (any, error) {
	d, err := value.NeedDynamics(c.args[0], "system")
	if err != nil {
		return nil, err
	}
	return c.system(c.args[0], d)
}
