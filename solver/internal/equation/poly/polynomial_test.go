package poly

import (
	"math/big"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

func TestPowersOfASumHaveBinomialCoefficients(t *testing.T) {
	m := meter.New(t.Context())
	for w := int64(1); w <= 3*fewMonomials; w++ {
		monomials := Pow(m, Sum(Unknown("x"), Unknown("y")), nat.Of(w)).Monomials()
		if int64(len(monomials)) != w+1 {
			t.Fatalf("(x + y)^%d has %d terms", w, len(monomials))
		}
		for _, mono := range monomials {
			want := new(big.Int).Binomial(w, int64(mono.Powers[0].Exponent))
			if got := mono.Coefficient.Size(); !got.Equal(nat.FromBig(want)) {
				t.Errorf("(x + y)^%d has %v times %v, want %v", w, got, mono.Powers, want)
			}
		}
	}
}
