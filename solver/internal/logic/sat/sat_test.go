package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
)

func solve(s *Solver) bool {
	outcome := Undecided
	for outcome == Undecided {
		outcome = s.Solve(5)
	}
	return outcome == Satisfied
}

func TestEverySolutionOfATruthTableIsFound(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		variables, s := 1+r.IntN(12), New(meter.New(t.Context()))
		s.Grow(variables)
		s.forgetAt = -1 << 30 * int(seed%2) // half of the time, forget at every restart
		rows := make([]int, 1<<variables)
		for row := range rows {
			rows[row] = row
		}
		falsifies := func(row int, clause []Literal) bool {
			return !slices.ContainsFunc(clause, func(l Literal) bool { return l == Is(l.Variable(), row>>l.Variable()&1 == 1) })
		}
		for range variables * (2 + r.IntN(5)) {
			clause := make([]Literal, 2+r.IntN(3)+r.IntN(2))
			for i := range clause {
				clause[i] = Literal(r.IntN(2 * variables))
			}
			s.Add(clause...)
			rows = slices.DeleteFunc(rows, func(row int) bool { return falsifies(row, clause) })
		}
		s.Learned = func(clause []Literal) {
			if slices.ContainsFunc(rows, func(row int) bool { return falsifies(row, clause) }) {
				t.Fatalf("seed %d: the clause %v does not follow", seed, clause)
			}
		}
		for solve(s) {
			var other []Literal
			for v := range variables {
				other = append(other, Is(v, !s.Value(v)))
			}
			at := slices.IndexFunc(rows, func(row int) bool { return falsifies(row, other) })
			if at < 0 {
				t.Fatalf("seed %d: a solution is false, or repeated", seed)
			}
			rows = slices.Delete(rows, at, at+1)
			s.Add(other...)
		}
		if len(rows) > 0 {
			t.Fatalf("seed %d: %d solutions were missed", seed, len(rows))
		}
	}
}

// These take thousands of conflicts, and so some forgetting.
func TestPigeonsFitOnlyIfThereAreEnoughHoles(t *testing.T) {
	const holes = 7
	for _, pigeons := range []int{holes, holes + 1} {
		s := New(meter.New(t.Context()))
		s.Grow(pigeons * holes)
		for p := range pigeons {
			var somewhere []Literal
			for h := range holes {
				somewhere = append(somewhere, Is(p*holes+h, true))
				for q := range p {
					s.Add(Is(p*holes+h, false), Is(q*holes+h, false))
				}
			}
			s.Add(somewhere...)
		}
		if got := solve(s); got != (pigeons <= holes) {
			t.Errorf("%d pigeons: got %v", pigeons, got)
		}
	}
}
