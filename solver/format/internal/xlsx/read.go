// Package xlsx reads and writes the cells of one sheet of an Excel workbook.
// Linking excelize 2.11 instead makes every start of the program 40% slower, since
// it builds its tables when it is initialised.
package xlsx

import (
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/archive"
	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// The size of a sheet.
const mostRows, mostColumns = 1 << 20, 1 << 14

type workbook struct {
	*archive.Archive
	strings []string
	escape  *regexp.Regexp
}

// Read returns the first visible sheet that has cells as TSV, with a line for
// each row. A formula gives its stored value. Found is false for another archive.
func Read(a *archive.Archive) (tsv string, notes []string, found bool) {
	w := &workbook{Archive: a, escape: regexp.MustCompile(`_x[[:xdigit:]]{4}_`)}
	sheets := w.part("xl/workbook.xml", "", nil).All("sheets", "sheet")
	if sheets == nil {
		return "", nil, false
	}
	targets := map[string]string{}
	for _, link := range w.part("xl/_rels/workbook.xml.rels", "", nil).All("Relationship") {
		targets[link.Attr("Id")] = "/" + path.Base(path.Dir("xl/"+link.Attr("Target"))) + "/" + path.Base(link.Attr("Target"))
	}
	w.part("xl/sharedStrings.xml", "si", func(e *xml.Element) { w.strings = append(meter.Grow(a.Meter, w.strings, 1), w.text(e)) })
	for _, sheet := range sheets {
		target, isLinked := targets[sheet.Attr("id")]
		if !isLinked || strings.HasSuffix(strings.ToLower(sheet.Attr("state")), "hidden") {
			continue
		}
		tsv = w.sheet(target)
		if text.Trim(tsv) == "" {
			continue
		}
		if len(sheets) > 1 {
			notes = append(notes, fmt.Sprintf("of the %d sheets, only %s was read", len(sheets), text.Quote(sheet.Attr("name"))))
		}
		return tsv, notes, true
	}
	meter.Must(&text.Error{Cause: "this workbook has no visible sheet with cells"})
	return "", nil, true
}

// part parses a file, or returns nil if it is missing. Elements with the name of
// an item go to visit, and not into the tree.
func (w *workbook) part(name, item string, visit func(*xml.Element)) (root *xml.Element) {
	content, found := w.Read(name)
	if !found {
		return nil
	}
	fault := text.Try(func() {
		root = xml.Stream(text.NewScanner(w.Meter, content), func(e *xml.Element) bool {
			if e.Name == item {
				visit(e)
			}
			return e.Name == item
		})
	})
	if fault != nil {
		meter.Must(&text.Error{Cause: fmt.Sprintf("in the workbook's %s, %v", text.Quote(path.Base(name)), fault)})
	}
	return root
}

// text joins the runs of a string, and undoes Excel's escapes such as _x000D_.
func (w *workbook) text(e *xml.Element) string {
	var b strings.Builder
	for _, run := range append(e.All("t"), e.All("r", "t")...) {
		b.WriteString(run.Text)
	}
	return w.escape.ReplaceAllStringFunc(b.String(), func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (w *workbook) sheet(name string) string {
	var tsv []byte
	lines := 0
	w.part(name, "row", func(row *xml.Element) {
		number, _ := strconv.Atoi(row.Attr("r"))
		for lines++; lines < min(number, mostRows); lines++ {
			tsv = append(tsv, '\n')
		}
		column := 0
		for _, c := range row.All("c") {
			for wanted := columnOf(c.Attr("r")); column < wanted; column++ {
				tsv = append(tsv, '\t')
			}
			if value := w.value(c); value != "" {
				tsv = table.AppendText(meter.Grow(w.Meter, tsv, len(value)), value)
			}
			tsv, column = append(tsv, '\t'), column+1
			meter.Must(budget.UnpackedBytes.Check(int64(len(tsv))))
		}
		tsv = append(tsv, '\n')
	})
	return string(tsv)
}

// columnOf returns the number, from 0, of the column in a reference such as B7.
func columnOf(reference string) (column int) {
	for _, letter := range strings.TrimRightFunc(reference, text.IsDigit) {
		column = min(max(26*column+int(letter-'A')+1, 0), mostColumns)
	}
	return column - 1
}

func (w *workbook) value(c *xml.Element) (value string) {
	if v := c.First("v"); v != nil {
		value = v.Text
	}
	fail := func(what string) { meter.Must(&text.Error{Cause: "the cell " + text.Quote(c.Attr("r")) + " " + what}) }
	switch kind := c.Attr("t"); {
	case kind == "inlineStr":
		return w.text(c.First("is"))
	case value == "" && c.First("f") != nil && kind != "str":
		fail("has a formula and no stored value; open the workbook in a spreadsheet, and save it again")
	case value == "":
	case kind == "e":
		fail("holds the error " + text.Quote(value))
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(value == "1"))
	case kind == "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(w.strings) {
			fail("refers to a string that is missing")
		}
		return w.strings[index]
	case kind == "" || kind == "n":
		return strings.TrimSuffix(value, ".0")
	}
	return value
}
