package format_test

import (
	"fmt"
	"io"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"example.org/dds/solver"
	"example.org/dds/solver/format"
	"example.org/dds/solver/internal/check/brute"
)

func numbered(t testing.TB, next []int) format.Model {
	return format.Model{System: must(solver.FromSuccessors(t.Context(), next)), Origin: format.Numbered(next, 0)}
}

// largeFiles returns a text for each reader, whose length is in proportion to n.
// It is a random map of n states wherever the format allows that.
func largeFiles(t testing.TB, n int) map[string]string {
	r := rand.New(rand.NewPCG(1, 1))
	next := brute.Random(r, n)
	model := numbered(t, next)
	each := func(before, item, between, after string, base int) string {
		items := make([]string, n)
		for state, successor := range next {
			items[state] = fmt.Sprintf(item, state+base, successor+base)
		}
		return before + strings.Join(items, between) + after
	}
	return map[string]string{
		"table":       each("state,next\n", "s%d,s%d", "\n", "\n", 0),
		"json-list":   each("[", "%[2]d", ", ", "]", 0),
		"json-object": each("{", `"s%d": "s%d"`, ", ", "}", 0),
		"gap":         each("Transformation( [ ", "%[2]d", ", ", " ] )", 1),
		"arrows":      each("", "s%d -> s%d", "; ", "", 0),
		"network":     "a, !a | " + strings.Repeat("a & !b | ", n) + "b\nb, a",
		"dot":         write(t, model, format.DOT),
		"document":    write(t, format.Model{System: model.System}, format.JSON),
		"digraph6":    write(t, numbered(t, brute.Random(r, int(math.Sqrt(60*float64(n))))), format.Digraph6),
	}
}

// BenchmarkRead shows how each reader grows at ten times the size.
func BenchmarkRead(b *testing.B) {
	sizes := []int{100_000, 1_000_000}
	files := []map[string]string{largeFiles(b, sizes[0]), largeFiles(b, sizes[1])}
	for _, name := range slices.Sorted(maps.Keys(files[0])) {
		for i, n := range sizes {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(files[i][name])))
				for b.Loop() {
					read(b, files[i][name], "")
				}
			})
		}
	}
}

// randomNetwork returns a network in which each gene has a random truth table
// of three others.
func randomNetwork(genes int) string {
	r := rand.New(rand.NewPCG(uint64(genes), 0))
	var rules strings.Builder
	for g := range genes {
		inputs, sign := r.Perm(genes), []string{"!", ""}
		fmt.Fprintf(&rules, "g%d, 0", g)
		for row := range 8 {
			if r.IntN(2) == 1 {
				fmt.Fprintf(&rules, " | %sg%d & %sg%d & %sg%d", sign[row/4], inputs[0], sign[row/2%2], inputs[1], sign[row%2], inputs[2])
			}
		}
		rules.WriteByte('\n')
	}
	return rules.String()
}

// peakHeap runs work and returns how far the heap rose, garbage included.
func peakHeap(work func()) float64 {
	heap := func() uint64 {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	runtime.GC()
	before, done := heap(), make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	for peak := before; ; {
		select {
		case <-done:
			return float64(max(peak, heap()) - before)
		case <-time.After(time.Millisecond):
			peak = max(peak, heap())
		}
	}
}

// BenchmarkNetwork goes from the text of a network to its system, which has
// the basins, and then to its attractors by name.
func BenchmarkNetwork(b *testing.B) {
	for _, genes := range []int{20, 24, 28} {
		for _, goal := range []string{"basins", "attractors"} {
			b.Run(fmt.Sprint(goal, "/", genes), func(b *testing.B) {
				rules, peak := randomNetwork(genes), 0.0
				for b.Loop() {
					peak = max(peak, peakHeap(func() {
						if model := read(b, rules, format.Network); goal == "attractors" {
							basins(b, model)
						}
					}))
				}
				b.ReportMetric(math.Ldexp(peak, -genes), "B/state")
			})
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	model := numbered(b, brute.Random(rand.New(rand.NewPCG(1, 1)), 1_000_000))
	for _, f := range []format.Format{format.CSV, format.DOT, format.JSON} {
		b.Run(string(f), func(b *testing.B) {
			for b.Loop() {
				if err := format.Write(b.Context(), io.Discard, model, f); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkSaveSolutions saves a million solutions of C(1,60)*x = C(1000,60).
func BenchmarkSaveSolutions(b *testing.B) {
	const count = 1_000_000
	left := must(solver.Constant(solver.C(1, 60)).Mul(b.Context(), solver.Unknown("x")))
	set := must(solver.Solve(b.Context(), []solver.Equation{{Left: left, Right: solver.C(1000, 60)}}))
	slice := format.Slice{Set: set, Start: new(big.Int).Rsh(set.Count(), 1), Count: big.NewInt(count)}
	for _, name := range []string{"solutions.csv", "solutions.json"} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), name)
			for b.Loop() {
				if err := save(b.Context(), path, slice); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(count*float64(b.N)/b.Elapsed().Seconds(), "solutions/s")
		})
	}
}
