package picture

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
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

func successors(n int, next func(int) int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = next(i)
	}
	return list
}

func systemOf(n int, next func(int) int) solver.System {
	return must(solver.FromSuccessors(context.Background(), successors(n, next)))
}

func randomMap(n int, seed uint64) func(int) int {
	r := rand.New(rand.NewPCG(seed, 0))
	return func(int) int { return r.IntN(n) }
}

func power(exponent int) *big.Int { return new(big.Int).Exp(whole(10), whole(exponent), nil) }

func chain(n int) solver.System { return systemOf(n, func(i int) int { return max(0, i-1) }) }

func binaryTree(n int) solver.System { return systemOf(n, func(i int) int { return i / 2 }) }

func TestAWholeFigureHasEveryStateAndArrow(t *testing.T) {
	for seed := range uint64(200) {
		for _, term := range systemOf(1+int(seed), randomMap(1+int(seed), seed)).Terms() {
			f := newFolder(term.Component.Shapes()[0], 1000).fold(detail{whole: true}, 1000, 1000)
			knots := slices.Concat(f.circles()...)
			drawn := systemOf(len(knots), func(i int) int {
				if i < len(f.ring) {
					return (i + 1) % len(f.ring)
				}
				return slices.Index(knots, knots[i].parent)
			})
			if !drawn.Equal(term.Component) {
				t.Fatalf("drew %v for %v", drawn, term.Component)
			}
		}
	}
}

// tally counts the states that a knot stands for, as a reader would from its tags.
func tally(k *knot) int {
	n, _ := strconv.Atoi(strings.Trim(k.tag, "×+"))
	sum := 1
	for _, child := range k.children {
		sum += tally(child)
	}
	switch {
	case strings.HasPrefix(k.tag, "×"):
		return n * sum
	case strings.HasPrefix(k.tag, "+"):
		return n - 1 + sum
	}
	return sum
}

func TestFoldingLosesNoState(t *testing.T) {
	for seed := range uint64(60) {
		s := must(systemOf(90, randomMap(90, seed)).Mul(t.Context(), binaryTree(1+int(seed%8))))
		for _, term := range s.Terms() {
			folder := newFolder(term.Component.Shapes()[0], 1000)
			counted := 0
			for _, k := range folder.fold(detail{}, 10_000, 1000).ring {
				counted += tally(k)
			}
			area := 0.0
			for _, k := range slices.Concat(folder.fold(detail{least: 0.05}, 10_000, 1000).circles()...) {
				area += k.share
			}
			if int64(counted) != term.Size.Int64() || math.Abs(area-1) > 1e-9 {
				t.Fatalf("seed %d: tags count %d of %v states, and discs %v of them", seed, counted, term.Size, area)
			}
		}
	}
}

func TestKnotsDoNotOverlap(t *testing.T) {
	for seed := range uint64(40) {
		for _, term := range systemOf(300, randomMap(300, seed)).Terms() {
			d := details()[seed%6]
			knots := newFolder(term.Component.Shapes()[0], 1000).fold(d, 1000, 30).place(math.Inf(1), 40)
			for i, k := range knots {
				for _, other := range knots[:i] {
					if k.at.Minus(other.at).Length() < (k.size.Y+other.size.Y)/2 {
						t.Fatalf("seed %d: knots at %v and %v overlap", seed, k.at, other.at)
					}
				}
			}
		}
	}
}

func TestAnySystemGetsASmallPicture(t *testing.T) {
	var lengths, bushes []solver.System
	for n := range 2000 {
		lengths = append(lengths, solver.C(1, uint64(n+1)))
	}
	for seed := range uint64(12) {
		bushes = append(bushes, must(systemOf(20, randomMap(20, seed)).Mul(t.Context(), binaryTree(64))))
	}
	for _, c := range []struct {
		system solver.System
		labels []string
	}{
		{solver.System{}, []string{"the empty system"}},
		{solver.C(3, 6).Add(solver.C(5, 12)), []string{"78 states in 8 components", "3 ×", "cycle of 6", "5 ×"}},
		{must(solver.Cycles(power(30), power(12))), []string{"10^30 ×", "cycle of 10^12"}},
		{chain(100_000), []string{"+99,998", "100,000 states, height 99,999"}},
		{binaryTree(1 << 12), []string{"×2"}},
		{must(chain(2).Pow(t.Context(), whole(2000))), []string{"fixed point"}},
		{systemOf(50_000, randomMap(50_000, 1)), []string{"basins, to scale"}},
		{solver.Sum(lengths...), []string{"cycle of 2,000", "Not drawn: 1,977,066 states in 1,988 components."}},
		{solver.Sum(bushes...), nil},
	} {
		p := must(System(t.Context(), c.system))
		labels := labelsOf(t, p)
		for _, want := range c.labels {
			if !slices.Contains(labels, want) {
				t.Errorf("no %q among %q", want, labels)
			}
		}
		if again := must(System(t.Context(), c.system)); again.SVG() != p.SVG() {
			t.Errorf("two pictures of %s differ", labels[0])
		}
		if small := must(Thumbnail(t.Context(), c.system)); len(small.SVG()) > 16_000 {
			t.Errorf("the thumbnail of %s has %d bytes", labels[0], len(small.SVG()))
		}
	}
}

func TestDrawingStopsOnAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := System(ctx, chain(9)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNamedStates(t *testing.T) {
	p, _ := named([]string{"a", "b", "c", "d", "e", "rest"}, []int{1, 2, 1, 0, 0, 5})
	want := `6 states in 2 components
  fixed point: rest -> rest
  cycle of 2: b -> c -> b
    a -> b
    d, e -> a`
	if p.Text() != want {
		t.Errorf("got\n%s\nwant\n%s", p.Text(), want)
	}
}

func TestHostileNamesStayText(t *testing.T) {
	p, _ := named(hostile, successors(len(hostile), func(i int) int { return i / 2 }))
	got := labelsOf(t, p)
	want := []string{`<img src=x>`, `$\x$`, `"]`, `\x1b[31m`, `&amp; }%#_^~`, `\x00` + "\ufffd" + `\u202e`, "日本 é α"}
	if !slices.Equal(got, want) || strings.Contains(p.Text(), "\x1b") {
		t.Errorf("got %q and the text %q", got, p.Text())
	}
}

func gridsOf(n *network.Network) Picture {
	ctx := context.Background()
	grids := Grids{States: n.Size(), Total: new(big.Int)}
	for _, name := range n.Genes() {
		grids.Genes = append(grids.Genes, Gene{name, 2})
	}
	for _, basin := range must(n.Basins(ctx)) {
		grids.Total.Add(grids.Total, basin.Count)
	}
	for i := range min(MostGrids, int(grids.Total.Int64())) {
		a := must(n.Attractor(ctx, whole(i)))
		grids.Attractors = append(grids.Attractors, Attractor{whole(i), a.Len(), must(a.Basin(ctx)), a.State})
	}
	return grids.Draw()
}

func TestAttractorGrids(t *testing.T) {
	n, _, err := network.Parse(t.Context(), "tick, !tick & on\ntock, tick\non, on")
	p := gridsOf(must(n, err))
	want := `2 attractors
      #0  #1
tick  0   01
tock  0   10
on    0   11`
	if p.Text() != want {
		t.Errorf("got\n%s\nwant\n%s", p.Text(), want)
	}
	_, filled, _ := strings.Cut(p.SVG(), fmt.Sprintf(`<g fill="#%06x">`, blue))
	filled, _, _ = strings.Cut(filled, "</g>")
	if one, two := strings.Count(filled, `width="15"`), strings.Count(filled, `width="30"`); one != 2 || two != 1 {
		t.Errorf("%d single squares and %d pairs are filled, want 2 and 1", one, two)
	}
	for _, rule := range []uint8{30, 170, 204} { // long cycles, many cycles, many fixed points
		labelsOf(t, gridsOf(must(network.ECA(t.Context(), rule, 14))))
	}
}

func BenchmarkSystem(b *testing.B) {
	for name, s := range map[string]solver.System{
		"chain": chain(2_000_000), "random": systemOf(1_000_000, randomMap(1_000_000, 1)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(System(b.Context(), s))
			}
		})
	}
}
