package network_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestUnconnectedNetworksMultiply(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	left, _ := randomNetwork(r, 18, 1)
	right, _ := randomNetwork(r, 18, 1)
	right = strings.NewReplacer("sumgt", "sumgt", "g", "h").Replace(right)
	ctx, both := t.Context(), parse(t, left+right)
	want := must(must(parse(t, left).System(ctx)).Mul(ctx, must(parse(t, right).System(ctx))))
	if !must(both.Cycles(ctx)).Equal(want.Cycles()) || must(both.Height(ctx)) != want.Height() || !must(both.System(ctx)).Equal(want) {
		t.Errorf("this is not the product of its halves:\n%s", both)
	}
}

// Gene a flips if all inputs are on, and otherwise copies the first.
func TestAttractorsPastListing(t *testing.T) {
	var inputs []string
	for i := range 70 {
		inputs = append(inputs, fmt.Sprint("i", i))
	}
	all := "all(" + strings.Join(inputs, ", ") + ")"
	ctx, n := t.Context(), parse(t, "a, "+all+" & !a | !"+all+" & i0")
	fixed := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 70), big.NewInt(1))
	if got := must(n.Cycles(ctx)); !got.Equal(must(solver.Int(fixed)).Add(solver.C(1, 2))) {
		t.Errorf("the cycles are %v", got)
	}
	if got, want := fmt.Sprint(must(n.Basins(ctx))), fmt.Sprintf("[{1 2 %v} {2 2 1}]", fixed); got != want {
		t.Errorf("the basins are %s, want %s", got, want)
	}
	for index, want := range map[*big.Int]string{
		big.NewInt(5):                       strings.Repeat("0", 68) + "101",
		new(big.Int).Lsh(big.NewInt(1), 69): "11" + strings.Repeat("0", 69),
		fixed:                               "0" + strings.Repeat("1", 70),
	} {
		a := must(n.Attractor(ctx, index))
		if got := fmt.Sprintf("%d", a.State(0)); strings.ReplaceAll(got, " ", "") != "["+want+"]" || must(a.Basin(ctx)).Int64() != 2 {
			t.Errorf("attractor %v starts at %s, want %s", index, got, want)
		}
	}
	if _, err := n.Attractor(ctx, new(big.Int).Add(fixed, big.NewInt(1))); err == nil {
		t.Error("there is an attractor after the last")
	}
}

func TestABriefQuestionGivesUpOrRemembers(t *testing.T) {
	ctx, n := t.Context(), must(network.ECA(t.Context(), 30, 200))
	if _, err := n.Cycles(network.Briefly(ctx)); !errors.Is(err, network.ErrNotComputed) {
		t.Errorf("got %v", err)
	}
	n = must(network.ECA(ctx, 128, 50))
	if got := must(n.Height(ctx)); got != 25 || must(n.Height(network.Briefly(ctx))) != got {
		t.Errorf("the height is %d", got)
	}
}

func TestPublishedNetworksWithInputsHeld(t *testing.T) {
	folder := os.Getenv("DDS_TEST_MODELS")
	if folder == "" {
		t.Skip("DDS_TEST_MODELS does not name a folder of published models")
	}
	var models []struct {
		ID     string
		Genes  int
		Inputs []string
		Held   struct{ Basins [][2]*big.Int }
	}
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(folder, "collection", "answers.json"))), &models); err != nil {
		t.Fatal(err)
	}
	const mostGenes = 50 // `make bench-models` checks them all
	for _, model := range models {
		if model.Held.Basins == nil || model.Genes > mostGenes {
			continue
		}
		n := parse(t, string(must(os.ReadFile(filepath.Join(folder, "collection", model.ID+".bnet")))))
		for _, input := range model.Inputs {
			n = must(n.Fix(input + "=0"))
		}
		var got [][2]*big.Int
		for _, basin := range must(n.Basins(t.Context())) {
			for range basin.Count.Int64() {
				got = append(got, [2]*big.Int{basin.Length, basin.Size})
			}
		}
		if fmt.Sprint(got) != fmt.Sprint(model.Held.Basins) {
			t.Errorf("model %s: got %v, want %v", model.ID, got, model.Held.Basins)
		}
	}
}
