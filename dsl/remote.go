package dsl

import (
	"context"
	"encoding/json"

	"example.org/dds/dsl/internal/eval"
	"example.org/dds/dsl/internal/value"
)

// Answer carries out a request of the Python package dds_kernel, and returns
// the answer as one line of JSON. Their format belongs to that package, and may
// change with it. The error is an *Error, which has no File unless code is at fault.
func (s *Session) Answer(ctx context.Context, request []byte, out Output) (answer []byte, err error) {
	err = s.with(s.file("", ""), out, func() error {
		data, err := s.remote.Answer(ctx, remoteSession{s.machine, s}, request)
		if err == nil {
			answer, err = json.Marshal(data)
		}
		return err
	})
	return answer, err
}

type remoteSession struct {
	*eval.Machine
	session *Session
}

func (r remoteSession) Run(ctx context.Context, code string) error {
	file := r.session.file("dds", code)
	if err := r.Machine.Run(ctx, file); err != nil {
		return file.All().Mark(err)
	}
	return nil
}

func (r remoteSession) Last(ctx context.Context, code string) (last value.Value, err error) {
	top := r.session.topLevel
	top.keep = func(v value.Value) { last = v }
	defer func() { top.keep = nil }()
	err = r.Run(ctx, code)
	return last, err
}

// A topLevel is the evaluator's host. It can keep values in place of showing
// them, since a display may take longer than its value did.
type topLevel struct {
	*host
	keep func(value.Value)
}

func (t *topLevel) Show(ctx context.Context, v value.Value) error {
	if t.keep == nil {
		return t.host.Show(ctx, v)
	}
	t.keep(v)
	return nil
}
