package format

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/archive"
	"example.org/dds/solver/format/internal/emit"
	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/format/internal/xlsx"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// unpack returns the text of a file. For an archive, that is its model or its
// sheet, and the format is set to suit.
func unpack(ctx context.Context, data string, options *Options) (content string, notes []string, err error) {
	defer meter.Catch(&err)
	if archive.Recognise(data) {
		a := archive.Open(meter.New(ctx), data)
		found, f := false, XLSX
		data, notes, found = xlsx.Read(a)
		for _, name := range []string{"regulatoryGraph.ginml", "ginml"} {
			if !found {
				data, found = a.Read(name)
				f = GINML
			}
		}
		if !found {
			return "", nil, &Error{Cause: "this zip archive is neither an .xlsx workbook nor a model of GINsim; unpack it, or export the sheet as CSV"}
		}
		options.Format = cmp.Or(options.Format, f)
	}
	content, note, err := text.Decode(ctx, data)
	if note != "" {
		notes = append(notes, note)
	}
	return content, notes, err
}

// workbook writes the rows that TSV would have. The names of states stay text.
func (w writer) workbook(value Value) {
	value = w.expanded(value)
	var tsv sheetText
	inner := writer{emit.New(w.Meter, &tsv), w.ctx}
	inner.rows(value, '\t')
	inner.Flush()
	model, isModel := value.(Model)
	hasNames := isModel && model.Origin != nil && (model.Origin.names != nil || model.Origin.network != nil)
	xlsx.Write(w.Writer, table.Rows(text.NewScanner(w.Meter, tsv.String())), !hasNames)
}

// sheetText ends a save that no sheet could hold.
type sheetText struct{ strings.Builder }

func (s *sheetText) Write(p []byte) (int, error) {
	if budget.UnpackedBytes.Check(int64(s.Len()+len(p))) != nil {
		return 0, errors.New("this is too much for a sheet; use .csv or .json")
	}
	return s.Builder.Write(p)
}
