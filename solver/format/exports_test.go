package format_test

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// An export is a file as another tool writes it. Where it has both attractors
// and an error or a warning, either outcome is right.
type export struct {
	Name, File, Text string
	Attractors       [][2]int
	Error, Warning   []string
}

func (e export) check(t *testing.T, folder, content string) {
	value, notes, err := load(t, folder, e.File, content, format.Options{})
	said, words := strings.Join(notes, "\n"), e.Warning
	switch {
	case err != nil && e.Error == nil && e.Warning == nil, err == nil && e.Attractors == nil && e.Warning == nil:
		t.Fatalf("got error %v, want %q", err, e.Error)
	case err != nil:
		said, words = strings.TrimPrefix(err.Error(), filepath.Join(folder, e.File)), append(words, e.Error...)
	case e.Attractors != nil:
		checkBasins(t, value, e.Attractors)
	}
	for _, word := range words {
		if !strings.Contains(said, word) {
			t.Errorf("%q does not mention %q", said, word)
		}
	}
}

func TestExportsInEveryForm(t *testing.T) {
	folder := t.TempDir()
	for _, e := range readCases[export](t, "testdata/exports.json") {
		for _, f := range forms() {
			if !f.cells && f.name != "Windows-1252" {
				t.Run(e.Name+"/"+f.name, func(t *testing.T) { e.check(t, folder, f.change(e.Text)) })
			}
		}
		if e.Name != "aeon-only-arrows" { // which only its extension tells from a system
			e.File = "unknown"
			t.Run(e.Name+"/by content", func(t *testing.T) { e.check(t, folder, e.Text) })
		}
	}
}

func TestOriginalsOfPublishedModels(t *testing.T) {
	type original struct {
		File   string
		Basins [][2]int64
	}
	broken := map[string]string{"225.raw.poly": ":55:64: expected a gene"}
	folder := filepath.Join(filepath.Dir(modelsFolder(t)), "collection", "originals")
	if _, err := os.Stat(folder); err != nil {
		t.Skip(err)
	}
	for _, o := range readCases[original](t, filepath.Join(folder, "answers.json")) {
		t.Run(o.File, func(t *testing.T) {
			value, _, err := format.Load(t.Context(), filepath.Join(folder, o.File), format.Options{KeepNetworks: true})
			if err != nil {
				if reason, isBroken := broken[o.File]; !isBroken || !strings.Contains(err.Error(), reason) {
					t.Fatal(err)
				}
				return
			}
			n := value.(*network.Network)
			for _, saved := range []string{n.String(), write(t, n, format.SBML)} {
				if again := parse(t, saved); !slices.Equal(again.Genes(), n.Genes()) || !slices.Equal(again.Levels(), n.Levels()) {
					t.Errorf("this does not read back: %.40s", saved)
				}
			}
			if o.Basins == nil {
				return
			}
			var got [][2]int64
			for _, b := range must(n.Basins(t.Context())) {
				got = append(got, slices.Repeat([][2]int64{{b.Length.Int64(), b.Size.Int64()}}, int(b.Count.Int64()))...)
			}
			slices.SortFunc(o.Basins, func(a, b [2]int64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
			if !slices.Equal(got, o.Basins) {
				t.Errorf("got basins %v, want %v", got, o.Basins)
			}
		})
	}
}

func parse(t testing.TB, source string) *network.Network {
	t.Helper()
	n, _, err := network.Parse(t.Context(), source)
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, source)
	}
	return n
}
