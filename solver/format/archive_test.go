package format_test

import (
	"archive/zip"
	"errors"
	"maps"
	"strings"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

// zipped returns an archive of files, each given by its name and its content.
func zipped(files ...string) string {
	var data strings.Builder
	w := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		must(must(w.CreateHeader(&zip.FileHeader{Name: files[i]})).Write([]byte(files[i+1])))
	}
	must(0, w.Close())
	return data.String()
}

// workbook returns one whose first sheet is hidden.
func workbook(sheet, sharedStrings string) string {
	return zipped(
		"xl/workbook.xml", `<workbook><sheets><sheet name="old" state="hidden" r:id="a"/><sheet name="new" r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="worksheets/sheet2.xml"/>`+
			`<Relationship Id="b" Target="/xl/worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet2.xml", `<worksheet><sheetData><row><c><v>0</v></c></row></sheetData></worksheet>`,
		"xl/worksheets/sheet1.xml", "<worksheet><sheetData>"+sheet+"</sheetData></worksheet>",
		"xl/sharedStrings.xml", "<sst>"+sharedStrings+"</sst>")
}

const (
	excelStrings = `<si><r><t>G</t></r><r><t>1</t></r><rPh><t>a reading aid</t></rPh></si>`
	excelSheet   = `<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3"><f>3+4</f><v>7</v></c></row>` +
		`<row r="4"><c r="B4"><v>7.0</v></c><c r="C4" t="inlineStr"><is><t>G_x0031_</t></is></c></row>`
)

func TestArchivesAreReadByTheirContent(t *testing.T) {
	for data, want := range map[string]string{
		workbook(excelSheet, excelStrings): `G1>7 7>G1 of the 2 sheets, only "new" was read`,
		zipped("GINsim-data/mutant", "<mutants/>", "GINsim-data/regulatoryGraph.ginml", `<gxl><graph><node id="u"/></graph></gxl>`): "0>0 1>0 ",
		workbook(`<row><c r="A1"><f>1</f></c></row>`, ""):           `the cell "A1" has a formula and no stored value`,
		workbook(`<row><c r="A1" t="e"><v>#REF!</v></c></row>`, ""): `holds the error "#REF!"`,
		zipped("notes.txt", "a,a"):                                  "neither an .xlsx workbook nor a model",
	} {
		value, notes, err := load(t, t.TempDir(), "unknown", data, format.Options{})
		if err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if err == nil && describe(t, value)+" "+strings.Join(notes, "") != want {
			t.Errorf("got %s with %q, want %q", describe(t, value), notes, want)
		}
	}
}

func TestWorkbooksKeepNames(t *testing.T) {
	saved := read(t, `{"007": "=1+1", "=1+1": "<a>\t&", "<a>\t&": "_x0041_", "_x0041_": " é\n", " é\n": "1.0", "1.0": "007"}`, format.JSON)
	value, _, err := load(t, t.TempDir(), "a.xlsx", write(t, saved, format.XLSX), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !maps.Equal(arrows(t, value), arrows(t, saved)) {
		t.Errorf("got %q", arrows(t, value))
	}
}

// The declared size is checked before a byte is unpacked, and binds what follows.
func TestUnpackedSizeIsALimit(t *testing.T) {
	declaring := func(size int64) error {
		var data strings.Builder
		w := zip.NewWriter(&data)
		const content = "<gxl/>"
		header := &zip.FileHeader{Name: "regulatoryGraph.ginml", UncompressedSize64: uint64(size), CompressedSize64: uint64(len(content))}
		must(must(w.CreateRaw(header)).Write([]byte(content)))
		must(0, w.Close())
		_, _, err := load(t, t.TempDir(), "a.zginml", data.String(), format.Options{})
		return err
	}
	if _, isLimit := errors.AsType[*budget.Error](declaring(budget.UnpackedBytes.Max + 1)); !isLimit {
		t.Error("a size past the limit was not refused")
	}
	if err := declaring(2); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a size that is too small gives %v", err)
	}
}
