package solver_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
)

func TestSemiringLaws(t *testing.T) {
	r := seeded(1)
	for range 500 {
		a, b, c := system(varied(r, r.IntN(12))), system(varied(r, r.IntN(12))), system(varied(r, r.IntN(12)))
		wantEqual(t, "sum commutes", a.Add(b), b.Add(a))
		wantEqual(t, "sum associates", a.Add(b).Add(c), solver.Sum(c, a, b))
		wantEqual(t, "product commutes", mul(a, b), mul(b, a))
		wantEqual(t, "product associates", mul(mul(a, b), c), mul(a, mul(b, c)))
		wantEqual(t, "product distributes", mul(a, b.Add(c)), mul(a, b).Add(mul(a, c)))
		wantEqual(t, "0 absorbs", mul(a, solver.System{}), solver.System{})
		wantEqual(t, "power", pow(a, 3), mul(a, a, a))
		wantEqual(t, "difference", must(a.Add(b).Sub(b)), a)
		wantEqual(t, "cycles multiply", mul(a, b).Cycles(), mul(a.Cycles(), b.Cycles()))
		if _, err := a.Sub(b); a.Contains(b) != (err == nil) || a.Contains(a.Add(b)) != b.IsZero() {
			t.Fatalf("containment of %v in %v", b, a)
		}
	}
}

func TestProductsMatchSuccessorLists(t *testing.T) {
	r := seeded(2)
	for range 1000 {
		a, b := varied(r, r.IntN(25)), varied(r, r.IntN(25))
		product := mul(system(a), system(b))
		if successors(product).Key() != a.Mul(b).Key() {
			t.Fatalf("%v * %v is not %v", a, b, product)
		}
		wantEqual(t, "product of lists", system(a.Mul(b)), product)
	}
}

func TestRelabellingChangesNothing(t *testing.T) {
	r := seeded(3)
	for range 1000 {
		m := varied(r, r.IntN(120))
		s, relabelled := system(m), system(m.Shuffle(r))
		if s.String() != relabelled.String() || !s.Equal(relabelled) || successors(s).Key() != m.Key() {
			t.Fatalf("%v gave %v, and %v when relabelled", m, s, relabelled)
		}
		wantEqual(t, "shapes", must(solver.FromShapes(ctx, s.Shapes())), s)
	}
}

// letters spells a system as the comment on Compare says.
func letters(s solver.System) (word [][]int) {
	for _, term := range s.Terms() {
		letter := []int{min(term.Height, 1), int(term.Size.Int64()), int(term.Length.Int64())}
		for range term.Count.Int64() {
			word = append(word, append(letter, successors(term.Component)...))
		}
	}
	return word
}

func TestOrderIsAsDocumented(t *testing.T) {
	var all []solver.System
	for n := range 9 {
		for _, m := range catalogue.Systems(n) {
			all = append(all, system(m))
		}
	}
	slices.SortFunc(all, solver.System.Compare)
	for i, s := range all[1:] {
		before := all[i]
		bySize, byWord := before.Size().Cmp(s.Size()), slices.CompareFunc(letters(before), letters(s), slices.Compare)
		if bySize > 0 || bySize == 0 && byWord >= 0 || before.Equal(s) || !slices.IsSortedFunc(letters(s), slices.Compare) {
			t.Fatalf("%v sorts before %v", before, s)
		}
	}
}

func TestCanonicalText(t *testing.T) {
	for want, s := range map[string]solver.System{
		"0":                       {},
		"3":                       solver.C(3, 1),
		"C(1,1) + C(3,6)":         solver.C(3, 6).Add(solver.C(1, 1)),
		"2*dds([1,0,0])":          system(brute.Map{1, 0, 1, 4, 3, 3}),
		"C(1,7) + dds([0,0,0,1])": system(brute.Map{3, 3, 1, 3}).Add(solver.C(1, 7)),
	} {
		if got := must(s.Text(ctx)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHugeSystemsStayCompact(t *testing.T) {
	huge := mul(must(solver.Cycles(power10(30), power10(12))), system(brute.Map{1, 0, 0}))
	if want := new(big.Int).Mul(power10(42), big.NewInt(3)); huge.Size().Cmp(want) != 0 {
		t.Errorf("size %v, want %v", huge.Size(), want)
	}
	var limit *budget.Error
	if _, err := huge.Text(ctx); !errors.As(err, &limit) {
		t.Errorf("writing it gave %v, want a limit", err)
	}
	if _, err := huge.Pow(ctx, power10(12)); !errors.As(err, &limit) {
		t.Errorf("its power gave %v, want a limit", err)
	}
	wide := pow(system(brute.Map{0, 0, 1}), 100)
	if want := new(big.Int).Exp(big.NewInt(3), big.NewInt(100), nil); wide.Size().Cmp(want) != 0 {
		t.Errorf("size %v, want %v", wide.Size(), want)
	}
}

func TestSuccessorOutOfRange(t *testing.T) {
	for _, next := range [][]int{{0, 2}, {0, -1}} {
		var bad *solver.SuccessorError
		if _, err := solver.FromSuccessors(ctx, next); !errors.As(err, &bad) || bad.State != 1 || bad.Successor != next[1] {
			t.Errorf("%v gave %v", next, err)
		}
	}
}
