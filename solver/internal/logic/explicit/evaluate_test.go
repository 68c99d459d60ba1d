package explicit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
)

// With 18 genes of three levels, a state's bits need a second word.
func TestAnyRisingStatesAgreeWithSingleSteps(t *testing.T) {
	m := meter.New(t.Context())
	for seed := range uint64(10) {
		r, n := rand.New(rand.NewPCG(seed, 2)), logic.ECA(uint8(30+20*seed), 18)
		for g := range n.Genes {
			if seed%2 == 1 {
				n.Genes[g].Rules = append(n.Genes[g].Rules, logic.Above(r.IntN(len(n.Genes)), 1))
			}
		}
		c := circuit.Compile(m, n)
		apply, size := applier(m, c), c.Size().Int()
		for range 12 {
			state := blockStates*r.IntN(size/blockStates) + []int{0, 0, 0, r.IntN(blockStates)}[r.IntN(4)]
			length, gap := []int{1, blockStates - 1, blockStates, 2*blockStates + 5}[r.IntN(4)], 1+2*(r.IntN(3)/2)
			var states []uint32
			for ; len(states) < length && state < size; state += 1 + r.IntN(gap) {
				states = append(states, uint32(state))
			}
			got := slices.Clone(states)
			apply(got)
			for i := len(states) - 1; i >= 0; i -= 1 + r.IntN(40) {
				want := State(c, states[i])
				c.Runner(m).Step(want)
				if !slices.Equal(State(c, got[i]), want) {
					t.Fatalf("seed %d: state %d goes to %d, want %v", seed, states[i], got[i], want)
				}
			}
		}
	}
}
