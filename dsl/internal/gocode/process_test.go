package gocode

import (
	"context"
	"encoding/gob"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/solver/budget"
)

const hazards = `import ("log"; "sync")
func Alive() int { return 42 }
func Depth(n int) int { if n == 0 { return 0 }; return Depth(n-1) + 1 }
func Fall(n int) int { return 1/n + Fall(n-1) }
func Stray() {
	go func() {
		panic("lost")
	}()
	select {}
}
func Unlock() { var m sync.Mutex; m.Unlock() }
func Fatal() { log.SetFlags(0); log.Default().SetFlags(0); log.Default().Fatal("enough") }
func Spin() { print("spinning"); for {} }
func Hoard() { var all [][]byte; for len(all) < 1000 { all = append(all, make([]byte, 1<<20)) }; for len(all) > 0 {} }`

func TestTheNextCallSurvivesACrash(t *testing.T) {
	s := newSession(t, hazards)
	s.expect("50000", "Depth", 50_000)
	s.expect("too many nested calls in the Go code: its stack passed the limit of 268435456 bytes", "Depth", -1)
	s.expect("42", "Alive")
	s.expect("4:24: the Go code panicked under more than 2000 nested calls", "Fall", 2500)
	s.expect("42", "Alive")
	s.expect("7:3: the Go code panicked: lost (in a goroutine)", "Stray")
	s.expect("42", "Alive")
	s.expect("the Go code crashed: sync: unlock of unlocked mutex", "Unlock")
	s.expect("42", "Alive")
	s.expect("the process that runs Go code ended (exit status 1)", "Fatal")
	s.expectPrinted("note: enough\n")
	s.expect("42", "Alive")
}

func TestADeathBetweenCallsIsOnlyANote(t *testing.T) {
	s := newSession(t, hazards)
	s.current.kill()
	for s.current.requests.Encode(wire.Call{Function: "Spin"}) == nil { // until it is gone
		time.Sleep(time.Millisecond)
	}
	s.expect("42", "Alive")
	if !strings.Contains(s.printed.String(), "note: Go starts afresh") {
		t.Errorf("printed %q", s.printed.String())
	}
}

func TestAnInterruptKillsTheChild(t *testing.T) {
	s := newSession(t, hazards)
	ctx, cancel := context.WithCancel(t.Context())
	s.onPrint = cancel
	if _, err := s.call(ctx, "Spin", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if s.current.command.ProcessState == nil {
		t.Error("the child still runs")
	}
	s.expect("42", "Alive")
}

func TestBudgetsHoldInTheChild(t *testing.T) {
	s := newSession(t, hazards)
	for function, b := range map[string]budget.Budget{"Spin": {Timeout: 50 * time.Millisecond}, "Hoard": {Memory: 64 << 20}} {
		ctx, stop := b.Start(t.Context())
		_, err := s.call(ctx, function, nil)
		stop()
		if _, ok := errors.AsType[*budget.Error](err); !ok {
			t.Errorf("%s: got %v", function, err)
		}
		s.expect("42", "Alive")
	}
}

// All that a child sees of its parent being killed is the end of its input.
func TestABusyChildEndsWithItsInput(t *testing.T) {
	command := exec.CommandContext(t.Context(), os.Args[0], wire.ChildArgument)
	in, _ := command.StdinPipe()
	out, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	requests, replies := gob.NewEncoder(in), gob.NewDecoder(out)
	var reply wire.Reply
	err := errors.Join(
		requests.Encode(wire.Load{Blocks: []string{hazards}, Threads: 1, Limits: limits()}), replies.Decode(&reply),
		requests.Encode(wire.Call{Function: "Spin"}), replies.Decode(&reply),
		in.Close(), command.Wait())
	if err != nil || reply.Print != "spinning" {
		t.Errorf("the child printed %q and ended with %v", reply.Print, err)
	}
}

func BenchmarkTabulateAMillion(b *testing.B) {
	s := newSession(b, "func Step(i int) int { return (i*i + 1) % 1000000 }")
	for b.Loop() {
		if _, err := s.tabulate(b.Context(), "Step", 1_000_000); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCall(b *testing.B) {
	s := newSession(b, hazards)
	for b.Loop() {
		s.expect("42", "Alive")
	}
}

func BenchmarkDefine(b *testing.B) {
	s := newSession(b)
	for b.Loop() {
		if err := s.add(hazards); err != nil {
			b.Fatal(err)
		}
	}
}
