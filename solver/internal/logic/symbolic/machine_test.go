package symbolic

import (
	"testing"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/meter"
)

// The tests of package route compare every question with plain stepping, but on
// circuits that are too small to be reordered.
func TestReorderingKeepsASetAndTheRules(t *testing.T) {
	m := meter.New(t.Context())
	for _, rule := range []uint8{18, 30, 110, 184} {
		c := circuit.Compile(m, logic.ECA(rule, 11))
		a := newMachine(m, c)
		a.arrange([]int{0, 5, 10, 4, 9, 3, 8, 2, 7, 1, 6})
		set := a.step().image(a.states)
		a.Keep(&set)
		before := len(a.Nodes(set))
		a.reorder(&set)
		if after := len(a.Nodes(set)); after >= before {
			t.Errorf("rule %d: %d nodes became %d", rule, before, after)
		}
		set = a.step().image(set)
		next, reached := explicit.Successors(m, c), map[uint32]bool{}
		for _, s := range next {
			reached[next[s]] = true
		}
		for s := range uint32(len(next)) {
			if got := a.at(set, explicit.State(c, s)) != 0; got != reached[s] {
				t.Fatalf("rule %d: state %b is reached: %v", rule, s, got)
			}
		}
	}
}
