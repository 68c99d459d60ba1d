package format_test

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

func FuzzNetwork(f *testing.F)  { fuzzReader(f, format.Network) }
func FuzzAEON(f *testing.F)     { fuzzReader(f, format.AEON) }
func FuzzSBML(f *testing.F)     { fuzzReader(f, format.SBML) }
func FuzzGINML(f *testing.F)    { fuzzReader(f, format.GINML) }
func FuzzGraphML(f *testing.F)  { fuzzReader(f, format.GraphML) }
func FuzzTable(f *testing.F)    { fuzzReader(f, format.CSV) }
func FuzzJSON(f *testing.F)     { fuzzReader(f, format.JSON) }
func FuzzDOT(f *testing.F)      { fuzzReader(f, format.DOT) }
func FuzzArrows(f *testing.F)   { fuzzReader(f, format.Arrows) }
func FuzzGAP(f *testing.F)      { fuzzReader(f, format.GAP) }
func FuzzDigraph6(f *testing.F) { fuzzReader(f, format.Digraph6) }

// FuzzAnyFile covers decoding, and the choice of a reader by content.
func FuzzAnyFile(f *testing.F) { fuzzReader(f, "") }

// fuzzReader checks that a reader gives a placed error, a limit, or a value
// that survives being saved and loaded.
func fuzzReader(f *testing.F, reader format.Format) {
	seed := func(file, text string) {
		if own, _ := format.Lookup(filepath.Ext(file)); own == reader || own == "" || reader == "" {
			f.Add(text)
		}
	}
	for _, in := range readCases[input](f, "testdata/inputs.json") {
		seed(in.File, in.Text)
	}
	for _, e := range readCases[export](f, "testdata/exports.json") {
		seed(e.File, e.Text)
	}
	for _, s := range samples {
		seed(s.file, s.text)
	}
	for _, m := range models {
		seed(m.file, m.text)
	}
	for _, s := range slices.Concat(faults, modelFaults) {
		seed(s.file, s.text)
	}
	for _, path := range must(filepath.Glob("testdata/version?/*")) {
		seed(path, string(must(os.ReadFile(path))))
	}
	f.Fuzz(func(t *testing.T, data string) {
		text, _, err := format.ReadText(t.Context(), strings.NewReader(data), budget.FileBytes)
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("decoded as %q", text)
		}
		var value format.Value
		if err == nil {
			value, err = readSmall(t, text, reader)
		}
		checkOutcome(t, value, err)
	})
}

// FuzzWorkbook fuzzes the parts of a workbook, and then the archive around them.
func FuzzWorkbook(f *testing.F) {
	f.Add(excelSheet, excelStrings, uint16(0), byte(0))
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, sheet, sharedStrings string, at uint16, flip byte) {
		data := []byte(workbook(sheet, sharedStrings))
		data[int(at)%len(data)] ^= flip
		value, _, err := load(t, folder, "a.xlsx", string(data), format.Options{})
		checkOutcome(t, value, err)
	})
}

func checkOutcome(t *testing.T, value format.Value, err error) {
	_, isFault := errors.AsType[*format.Error](err)
	_, isLimit := errors.AsType[*budget.Error](err)
	if err == nil {
		checkSurvives(t, value)
	} else if !isFault && !isLimit || strings.ContainsAny(err.Error(), "\n\x1b") {
		t.Fatalf("an unfit error: %q", err)
	}
}

// readSmall keeps networks small, so that fuzzing goes into the readers.
func readSmall(t *testing.T, text string, f format.Format) (format.Value, error) {
	ctx, stop := budget.Budget{Memory: 256 << 20}.Start(t.Context())
	defer stop()
	kept, _, _ := format.Read(ctx, text, format.Options{Format: f, KeepNetworks: true})
	if n, isNetwork := kept.(*network.Network); isNetwork && n.Size().BitLen() > 9 {
		t.Skip("a large network")
	}
	value, _, err := format.Read(ctx, text, format.Options{Format: f})
	return value, err
}

func checkSurvives(t *testing.T, value format.Value) {
	saved := write(t, value, format.JSON)
	if again := write(t, read(t, saved, format.JSON), format.JSON); again != saved {
		t.Fatalf("%s\nloads back as\n%s", saved, again)
	}
	model, _ := value.(format.Model)
	if model.Origin == nil || model.Origin.Len() > 1<<10 || strings.Contains(saved, `\r`) || strings.Contains(saved, `\u0000`) {
		return
	}
	for _, f := range []format.Format{format.CSV, format.TSV, format.DOT} {
		text := write(t, model, f)
		if !maps.Equal(arrows(t, read(t, text, f)), arrows(t, model)) {
			t.Fatalf("%s does not keep the arrows:\n%s", f, text)
		}
	}
}
