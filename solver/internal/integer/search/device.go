package search

import (
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
)

// A device makes the walk faster, and never changes its solutions. It looks for
// the choices of a plan that it can help, and gives each a builder, a proposer, a
// filter or a guard. It lives in the file of its name, and device_test.go holds a
// problem that takes far more steps without it.
type device struct {
	name   string
	attach func(*plan)
}

// allDevices is in order of precedence: a choice keeps its first builder, and
// asks its proposers in turn.
var allDevices = []device{
	{"modulus", attachModuli},
	{"power", attachPowers},
	{"floor", attachFloors},
	{"root", attachRoots},
	{"divisor", attachDivisors},
	{"force", attachForcing},
	{"eliminate", attachElimination},
	{"tail", attachTail},
	{"pair", attachPairs},
	{"chain", attachChains},
	{"residue", attachResidues},
}

// A builder makes the node of a level for the current state, in place of a list.
// It leaves the state as it found it.
type builder interface {
	build(w *walker, l *level) mdd.Node
}

// A proposer calls try on rising values of a level's variable, among them all that
// lead to a solution, until try says to stop. If it cannot help in the current
// state, it tries none and returns false.
type proposer interface {
	propose(w *walker, l *level) bool
}

// A filter belongs to a variable's effect on a row. Once the variable is set, it
// reports whether the later ones might still make what the row lacks.
type filter interface {
	canFill(w *walker, lacks word.W) bool
}

// A guard is asked once a variable is set above 0. If it fails, no solution has
// that value or a greater one.
type guard interface {
	holds(state []word.W) bool
}
