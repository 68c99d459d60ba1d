package word

import (
	"context"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A table never forgets a number, so Euclid's remainders must stay out of it.
func TestGCDStoresOnlyItsResult(t *testing.T) {
	common := nat.Of(5).Pow(100)
	a, b := common.Mul(nat.Of(3).Pow(2000)), common.Mul(nat.Of(7).Pow(1000))
	words := NewTable(meter.New(context.Background()), a.Max(b))
	if got := words.Nat(words.GCD(words.Word(a), words.Word(b))); !got.Equal(common) || len(words.numbers) != 3 {
		t.Errorf("got %v with %d numbers stored, want %v with 3", got, len(words.numbers), common)
	}
}
