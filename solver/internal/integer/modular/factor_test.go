package modular

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
)

// Prime is 3 modulo 4, so z^2 + c^2 is irreducible, like z + c.
func TestDivisorsOfAPlantedProduct(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(1, 0))
	for range 100 {
		f, want := Polynomial{1}, 1
		for c := range uint64(4) {
			for _, prime := range []Polynomial{{c, 1}, {(c + 1) * (c + 1), 0, 1}} {
				exponent := max(0, r.IntN(5)-2)
				for range exponent {
					f = f.times(prime)
				}
				want *= exponent + 1
			}
		}
		divisors := Divisors(m, f.times(Polynomial{7}), want)
		for i, d := range divisors {
			if !slices.Equal(d.times(divisors[len(divisors)-1-i]), f) {
				t.Fatalf("divisor %d of %v is not opposite its cofactor", i, f)
			}
		}
		slices.SortFunc(divisors, slices.Compare)
		if got := len(slices.CompactFunc(divisors, slices.Equal)); got != want {
			t.Fatalf("%v has %d divisors, want %d", f, got, want)
		}
		if want > 1 && Divisors(m, f, want-1) != nil {
			t.Fatalf("%v has more divisors than were allowed", f)
		}
	}
}
