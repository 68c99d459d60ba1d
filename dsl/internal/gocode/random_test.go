package gocode

import (
	"flag"
	"fmt"
	"testing"
)

var (
	functions = flag.Int("functions", 200, "how many random functions to compare with the compiler")
	firstSeed = flag.Int("first", 0, "the number of the first random function")
)

func TestRandomProgramsAgreeWithTheCompiler(t *testing.T) {
	const batch = 500
	for first, end := *firstSeed, *firstSeed+*functions; first < end && !t.Failed(); first += batch {
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			program := newSample(t, "random.go", randomProgram(first, min(batch, end-first)))
			if panicked := newSession(t, program.code).compare(program, answersOfCompiler(t, program)); panicked > 0 {
				t.Errorf("%d calls panicked, and so compared nothing", panicked)
			}
			if t.Failed() && len(program.functions) == 1 {
				t.Log(program.code)
			} else if t.Failed() {
				t.Log("to see the function Rn, run with -first n -functions 1")
			}
		})
	}
}
