package format_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/internal/check/brute"
)

var awkwardNames = []string{
	"=1+1", "'=1+1", "''", "'", "", " ", " =1", "+a", "-a", "-1", "'-1", "@a", "\ta", "a\tb", "a\nb", " a ", "a,b", "a;b", "a|b",
	`"`, `"]`, `a\`, `a\"`, `\\`, `$\x$`, `\N`, "<img src=x>", "&amp;", "%1", "\x1b[31m", "#", "# a", "{}", "007", "a long name, the first", "a long name, the second", "é", "𝐚",
	"state", "next", "state_", "Next", "from", "to", "targets", "factors", "format", "dds", "node", "sep=;", "```", "\ufeffa",
}

func TestSavedSystemsLoadBackWithTheirNames(t *testing.T) {
	folder := t.TempDir()
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		order, want := r.Perm(len(awkwardNames)), map[string]string{}
		var pairs [][2]string
		for state, successor := range brute.Random(r, 1+r.IntN(1+int(seed)%len(awkwardNames))) {
			from, to := awkwardNames[order[state]], awkwardNames[order[successor]]
			want[from], pairs = to, append(pairs, [2]string{from, to})
		}
		model := read(t, string(must(json.Marshal(pairs))), format.JSON)
		for _, f := range []format.Format{format.CSV, format.TSV, format.DOT, format.JSON} {
			text := write(t, model, f)
			got, notes, err := load(t, folder, "saved."+string(f), text, format.Options{})
			if err != nil || len(notes) > 0 || !maps.Equal(arrows(t, got), want) {
				t.Fatalf("seed %d: error %v and notes %q for\n%s", seed, err, notes, text)
			}
		}
		checkNoFormulas(t, write(t, model, format.CSV))
	}
}

func checkNoFormulas(t *testing.T, text string) {
	for _, row := range must(csv.NewReader(strings.NewReader(text)).ReadAll()) {
		for _, cell := range row {
			if cell != "-1" && strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t") == 0 {
				t.Fatalf("a spreadsheet would run %q", cell)
			}
		}
	}
}

func TestSavedSystemsLoadBackWithoutNames(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := range 130 {
		system := numbered(t, brute.Random(r, n)).System
		for _, f := range []format.Format{format.CSV, format.DOT, format.JSON, format.Digraph6} {
			text := write(t, format.Model{System: system}, f)
			if got := read(t, text, "").(format.Model).System; !got.Equal(system) {
				t.Fatalf("%v loads back as %v from\n%s", system, got, text)
			}
		}
	}
}

func TestDigraph6IsWrittenAsNautyWritesIt(t *testing.T) {
	list := []format.Value{numbered(t, []int{0, 1, 2, 4, 3}), big.NewInt(5)}
	if got, want := write(t, list, format.Digraph6), "&D___P?\n&D_____\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := write(t, big.NewInt(63), format.Digraph6); !strings.HasPrefix(got, "&~??~_") {
		t.Errorf("63 states start as %.8q", got)
	}
}

func TestRowsAsCSV(t *testing.T) {
	rows := []format.Value{
		[]format.Value{big.NewInt(-3), format.Model{System: solver.C(2, 3)}, true},
		[]format.Value{"=A1", "", []format.Value{big.NewInt(1), "a"}},
		"alone",
	}
	want := [][]string{{"-3", "C(2,3)", "true"}, {"'=A1", "", `[1, "a"]`}, {"alone"}}
	reader := csv.NewReader(strings.NewReader(write(t, rows, format.CSV)))
	reader.FieldsPerRecord = -1
	if got := must(reader.ReadAll()); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatIsTooLargeIsALimit(t *testing.T) {
	for f, states := range map[format.Format]uint64{format.CSV: 1 << 60, format.DOT: 1 << 60, format.Digraph6: 1_000_000} {
		err := format.Write(t.Context(), io.Discard, format.Model{System: solver.C(1, states)}, f)
		if _, ok := errors.AsType[*budget.Error](err); !ok {
			t.Errorf("%s: got %v", f, err)
		}
	}
}

func TestFailedSavesLeaveTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "kept.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	failure := errors.New("no more rows")
	rowsThen := func(last func() error) format.Stream {
		return func(yield func(format.Value, error) bool) {
			for range 50_000 {
				yield("a row", nil)
			}
			yield("the last row", last())
		}
	}
	for _, c := range []struct {
		value format.Value
		want  string
	}{
		{rowsThen(func() error { return failure }), failure.Error()},
		{read(t, `{"a\r": "a\r"}`, format.JSON), "only JSON can keep"},
		{rowsThen(func() error { interrupt(); return nil }), context.Canceled.Error()},
	} {
		if err := save(ctx, path, c.value); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		if left := must(os.ReadDir(folder)); len(left) != 1 || string(must(os.ReadFile(path))) != "old" {
			t.Errorf("after %q the folder has %v", c.want, left)
		}
	}
}

func TestSaveKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and permissions differ on Windows")
	}
	folder := t.TempDir()
	link, target := filepath.Join(folder, "link.d6"), filepath.Join(folder, "target")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink("target", link)); err != nil {
		t.Fatal(err)
	}
	if err := save(t.Context(), link, big.NewInt(1)); err != nil {
		t.Fatal(err)
	}
	if got, mode := string(must(os.ReadFile(target))), must(os.Stat(target)).Mode(); got != "&@_\n" || mode != 0o600 {
		t.Errorf("the target holds %q with mode %v", got, mode)
	}
}

func TestSaveSaysWhyItCannot(t *testing.T) {
	folder := t.TempDir()
	for path, want := range map[string]string{filepath.Join(folder, "no", "a"): "its folder does not exist", folder: "directory"} {
		err := save(t.Context(), path, []format.Value{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAttractorsAgreeWithFollowingEachState(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for n := range 200 {
		next := brute.Random(r, n)
		want := map[uint32]int{} // the basin of each cycle, by its least state
		for state := range next {
			for range n {
				state = next[state]
			}
			least := state
			for range n {
				state = next[state]
				least = min(least, state)
			}
			want[uint32(least)]++
		}
		got := map[uint32]int{}
		for _, a := range must(format.Numbered(next, 0).Attractors(t.Context())) {
			got[a.States[0]] = a.Basin
			for i, state := range a.States {
				if next[state] != int(a.States[(i+1)%len(a.States)]) || slices.Index(a.States, state) != i {
					t.Fatalf("%v is no cycle of %v", a.States, next)
				}
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("%v: got basins %v, want %v", next, got, want)
		}
	}
}
