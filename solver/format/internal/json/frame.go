package json

import (
	"slices"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A frame is a data frame, whose cells are still offsets in the text.
type frame struct {
	names   []string
	columns [][]int
	index   []int // of the rows' labels; nil if they have none
}

// frame reads a data frame in any orientation of pandas's or R's, or returns nil
// and reads nothing. A list of records in the usual words is left as arrows.
func (r reader) frame() (f *frame) {
	start := r.Pos
	switch {
	case r.accept('[') && r.Next() == '{' && !r.hasUsualKeys(r.Pos):
		r.Pos = start
		f = r.byRow(r.places())
	case r.startsFrame(start):
		r.Pos = start
		f = r.objectFrame()
	}
	r.Pos = start
	if f != nil {
		r.skip()
	}
	return f
}

// startsFrame reports whether an object's first value is no single successor.
func (r reader) startsFrame(at int) bool {
	r.Pos = at
	if !r.accept('{') || r.Next() != '"' {
		return false
	}
	key := r.Str()
	return r.accept(':') && (r.Next() == '{' || key == "name" || key == "columns" || r.Next() == '[' && len(r.places()) > 1)
}

func (r reader) objectFrame() *frame {
	start := r.Pos
	keys, places := r.members()
	r.Pos = start
	lists := r.Fields("data", "columns", "index")
	has := func(key string) bool { return r.Text[lists[key]] == '[' && lists[key] > 0 }
	switch first := r.Text[places[0]]; {
	case has("data") && keys[0] == "schema" && first == '{':
		return r.byRow(r.cells(lists["data"]))
	case has("data") && has("index") && keys[0] == "name":
		return &frame{[]string{""}, [][]int{r.cells(lists["data"])}, r.cells(lists["index"])}
	case has("data") && has("columns") && r.isNested(lists["data"]):
		return r.split(lists["columns"], lists["index"], lists["data"])
	case first == '{' && !hasUsualWords(keys) && r.hasUsualKeys(places[0]) && len(keys) > 1:
		return r.byRow(places)
	case first == '{' || first == '[' && (hasUsualWords(keys) || table.HasGenes(keys)) && len(r.cells(places[0])) > 1:
		return r.byColumn(keys, places)
	}
	return nil
}

// hasUsualWords reports whether some names hold those of a state and its successor.
func hasUsualWords(names []string) bool {
	_, _, found := graph.Columns(len(names), func(i int) string { return names[i] })
	return found && !table.HasGenes(names)
}

func (r reader) hasUsualKeys(object int) bool {
	r.Pos = object
	keys, _ := r.members()
	return hasUsualWords(keys)
}

func (r reader) isNested(list int) bool {
	r.Pos = list + 1
	return r.Next() == '['
}

// cells returns where the items of the list at an offset start.
func (r reader) cells(list int) []int {
	r.Pos = list
	return r.places()
}

func (r reader) byColumn(names []string, places []int) *frame {
	f := &frame{names: names}
	var first []string
	for i, at := range places {
		var labels []string
		var cells, index []int
		if r.Text[at] == '[' {
			cells = r.cells(at)
		} else {
			r.Pos = at
			r.Object(func(label string, labelAt int) {
				labels, index, cells = append(meter.Grow(r.Meter, labels, 1), label), append(index, labelAt), append(cells, r.Pos)
				r.skip()
			})
		}
		if i == 0 {
			first, f.index = labels, index
		} else if len(cells) != len(f.columns[0]) || !slices.Equal(labels, first) {
			r.Failf(at, "the columns %s and %s do not have the same rows", text.Quote(names[0]), text.Quote(names[i]))
		}
		f.columns = append(f.columns, cells)
	}
	return f
}

func (r reader) byRow(rows []int) *frame {
	f := &frame{}
	for i, at := range rows {
		r.Pos = at
		keys, cells := r.members()
		if i == 0 {
			f.names, f.columns = keys, make([][]int, len(keys))
		} else if !slices.Equal(keys, f.names) {
			r.Failf(at, "this row does not have the keys of the first, in their order")
		}
		f.add(r.Meter, cells)
	}
	return f
}

func (r reader) split(columns, index, data int) *frame {
	f := &frame{}
	for _, at := range r.cells(columns) {
		f.names, f.columns = append(f.names, r.stateAt(at)), append(f.columns, nil)
	}
	if index > 0 {
		f.index = r.cells(index)
	}
	for _, at := range r.cells(data) {
		cells := r.cells(at)
		if len(cells) != len(f.names) {
			r.Failf(at, "this row does not have one cell for each of the %d columns", len(f.names))
		}
		f.add(r.Meter, cells)
	}
	return f
}

func (f *frame) add(m *meter.Meter, row []int) {
	for i, cell := range row {
		f.columns[i] = append(meter.Grow(m, f.columns[i], 1), cell)
	}
}

func (r reader) stateAt(at int) string {
	r.Pos = at
	name, _ := r.state()
	return name
}

// pair returns the cells of the states and of their successors, unless the frame
// has other columns and their names do not tell.
func (r reader) pair(f *frame) (states, successors []int, found bool) {
	from, to, isNamed := graph.Columns(len(f.names), func(i int) string { return f.names[i] })
	switch count := len(f.names); {
	case table.HasGenes(f.names):
		return nil, nil, false
	case isNamed:
	case count == 1 && len(f.index) == len(f.columns[0]):
		return f.index, f.columns[0], true
	case count == 2 || count == 3 && f.names[0] == "index":
		from, to = count-2, count-1
		r.Notef("the column %s was read as the states, and %s as their successors", text.Quote(f.names[from]), text.Quote(f.names[to]))
	default:
		return nil, nil, false
	}
	return f.columns[from], f.columns[to], true
}

// geneTable reads a frame that has two columns for each gene.
func (r reader) geneTable(f *frame, at int) table.Table {
	var tsv []byte
	line := func(cell func(column int) string) {
		for column := range f.names {
			tsv = append(table.AppendText(meter.Grow(r.Meter, tsv, len(cell(column))), cell(column)), '\t')
		}
		tsv = append(tsv, '\n')
	}
	if !table.HasGenes(f.names) {
		r.Failf(at, "this data frame needs two columns, two that are named state and next, or two for each gene")
	}
	line(func(column int) string { return f.names[column] })
	for row := range f.columns[0] {
		line(func(column int) string { return r.stateAt(f.columns[column][row]) })
	}
	var t table.Table
	s := text.NewScanner(r.Meter, string(tsv))
	s.Advice = r.Advice
	if fault := text.Try(func() { t = table.Read(s, table.Options{}) }); fault != nil {
		r.Failf(at, "in this data frame, written as a table, %v", fault)
	}
	r.Notes = append(r.Notes, s.Notes...)
	return t
}
