// Package python is the far end of a Session of the Python package dds_kernel,
// whose source lies beside it.
//
// A request is a line with a number, a space, and what [dsl.Session.Answer]
// takes. It interrupts the one before it. Each line in reply is a JSON object
// that starts with that number, and the last has an "answer" or an "error". So
// a client that was interrupted halfway through a line, in either direction,
// recovers by sending a new request and skipping what does not belong to it.
package python

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"strconv"
	"time"

	"example.org/dds/dsl"
	"example.org/dds/solver/budget"
)

// grace is how long stopped work gets to clean up before Serve returns.
const grace = time.Second

// Serve runs one session, and gives each request the budget anew. It returns
// when ctx or the input ends, which happens however the client dies.
func Serve(ctx context.Context, in io.Reader, out io.Writer, each budget.Budget) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	requests, finished := make(chan request), make(chan struct{})
	go func() {
		defer stop()
		read(ctx, in, requests)
	}()
	go func() {
		defer close(finished)
		session := dsl.NewSession(dsl.Options{})
		defer session.Close()
		for r := range requests {
			r.answer(session, &reply{out: out, number: r.number, lost: stop}, each)
		}
	}()
	<-ctx.Done()
	select {
	case <-finished:
	case <-time.After(grace):
	}
}

type request struct {
	ctx    context.Context
	number int
	body   []byte
}

func read(ctx context.Context, in io.Reader, requests chan<- request) {
	defer close(requests)
	lines := bufio.NewReader(in)
	interrupt := func() {}
	for {
		line, err := lines.ReadBytes('\n')
		interrupt()
		if err != nil {
			return
		}
		digits, body, _ := bytes.Cut(line, []byte(" "))
		if number, err := strconv.Atoi(string(digits)); err == nil {
			running, cancel := context.WithCancel(ctx)
			interrupt = cancel
			requests <- request{running, number, body}
		}
	}
}

func (r request) answer(session *dsl.Session, to *reply, each budget.Budget) {
	ctx, stop := each.Start(r.ctx)
	defer stop()
	stopPulse := to.pulse()
	answer, err := session.Answer(ctx, r.body, to)
	stopPulse()
	to.finish(answer, err)
}
