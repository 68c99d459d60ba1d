package graph

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A row stands on a line of its own, which is one byte long.
type row struct{ from, to string }

// randomRows returns a map, in which a row may be wrong or missing.
func randomRows(r *rand.Rand) []row {
	rows := make([]row, 1+r.IntN(4*batch))
	name := func(state int) string { return fmt.Sprint(strings.Repeat("s", state%15), state) }
	for i, state := range r.Perm(len(rows)) {
		rows[i] = row{name(state), name(r.IntN(len(rows)))}
	}
	if r.IntN(2) == 0 {
		rows[r.IntN(len(rows))].from = name(r.IntN(len(rows)))
	}
	return rows
}

func TestBatchesChangeNeitherTheMapNorTheFirstFault(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows := randomRows(r)
		s, unreadable := text.NewScanner(meter.New(t.Context()), strings.Repeat("\n", len(rows))), r.IntN(2*len(rows))
		read := func(record func(row row, at int)) {
			for at, row := range rows {
				if at == unreadable {
					s.Failf(at, "unreadable")
				}
				record(row, at)
			}
		}
		var got, want Map
		gotFault := text.Try(func() {
			got = Collect(s, []string{"\n", "\n\n\n", ","}[seed%3], func(a *Arrows) {
				read(func(row row, at int) {
					a.From(row.from, at)
					a.To(row.to, at, at)
				})
			})
		})
		wantFault := text.Try(func() {
			b := NewBuilder(s)
			read(func(row row, at int) { b.Arrow(b.State(row.from, at), b.State(row.to, at), at) })
			want = b.Map()
		})
		if !reflect.DeepEqual(got, want) || fmt.Sprint(gotFault) != fmt.Sprint(wantFault) {
			t.Fatalf("seed %d: got %v, %v; want %v, %v", seed, got, gotFault, want, wantFault)
		}
	}
}

func TestIndexAgreesWithAMap(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), meter.New(t.Context())
	x, numbers := newIndex(), map[string]uint32{}
	for range 20_000 {
		n := x.name(fmt.Sprint(strings.Repeat("s", r.IntN(15)), r.IntN(500)))
		want, known := numbers[n.text]
		if !known {
			want = uint32(len(numbers))
			numbers[n.text] = want
		}
		if len(x.names) == cap(x.names) {
			x.grow(m, 1+r.IntN(100))
		}
		if got, isNew := x.add(&n); got != want || isNew == known {
			t.Fatalf("%q is %d (new: %t), want %d", n.text, got, isNew, want)
		}
	}
}
