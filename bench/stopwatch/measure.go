package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"example.org/dds/solver/budget"
)

// A measurement mirrors Run in bench/measure.py.
type measurement struct {
	Seconds float64 `json:"seconds"`
	Answer  *string `json:"answer"` // nil if the work was stopped
	Peak    int64   `json:"peak"`
	Growth  int64   `json:"growth"`
}

// measure times work. Reading its answer is not timed.
func measure(limits budget.Budget, work func(context.Context) error, answer func() (string, error)) (measurement, error) {
	before, err := resetPeak()
	if err != nil {
		return measurement{}, err
	}
	ctx, stop := limits.Start(context.Background())
	defer stop()
	start := time.Now()
	failure := work(ctx)
	result := measurement{Seconds: time.Since(start).Seconds()}
	result.Peak, err = peak()
	if err != nil {
		return result, err
	}
	result.Growth = result.Peak - before

	if errors.As(failure, new(*budget.Error)) {
		return result, nil
	} else if failure != nil {
		return result, failure
	}
	text, err := answer()
	result.Answer = &text
	debug.FreeOSMemory() // or later work could reuse this garbage, and hide its own needs
	return result, err
}

// resetPeak lowers the peak to the memory that is resident now, and returns it. It needs Linux.
func resetPeak() (int64, error) {
	if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
		return 0, err
	}
	return peak()
}

// peak returns the most bytes that have been resident.
func peak() (int64, error) {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes int64
	_, err = fmt.Sscan(rest, &kibibytes)
	return kibibytes << 10, err
}
