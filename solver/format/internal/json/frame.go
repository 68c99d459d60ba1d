package json

import (
	"slices"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/text"
)

// frame reads a data frame, if the object is one: an object or a list of cells
// for each column, or pandas's "columns" and "data".
func (r reader) frame() bool {
	start := r.Pos
	if !r.startsFrame() {
		r.Pos = start
		return false
	}
	r.Pos = start
	keys, places := r.members()
	end := r.Pos
	columns, data := slices.Index(keys, "columns"), slices.Index(keys, "data")
	if columns >= 0 && data >= 0 {
		r.split(places[columns], places[data])
		r.Pos = end
		return true
	}
	if _, _, isNamed := graph.Columns(len(keys), func(i int) string { return keys[i] }); !isNamed && r.Text[places[0]] == '[' {
		r.Pos = start
		return false
	}
	from, to := r.columns(keys, start)
	rows, states := r.column(places[from])
	sameRows, successors := r.column(places[to])
	if len(states) != len(successors) || !slices.Equal(rows, sameRows) {
		r.Failf(places[to], "the columns %s and %s do not have the same rows", text.Quote(keys[from]), text.Quote(keys[to]))
	}
	for i, state := range states {
		r.connect(state, successors[i], state)
	}
	r.Pos = end
	return true
}

// startsFrame reports whether the object's first value is an object, or a list
// of several items, and so is not one successor.
func (r reader) startsFrame() bool {
	r.accept('{')
	if r.Next() != '"' {
		return false
	}
	r.Str()
	return r.accept(':') && (r.Next() == '{' || r.Next() == '[' && len(r.places()) > 1)
}

// columns picks those of the states and of their successors.
func (r reader) columns(names []string, at int) (from, to int) {
	from, to, isNamed := graph.Columns(len(names), func(i int) string { return names[i] })
	if isNamed {
		return from, to
	}
	if len(names) != 2 {
		r.Failf(at, "this data frame needs two columns, or else two that are named state and next")
	}
	r.Notef("the column %s was read as the states, and %s as their successors", text.Quote(names[0]), text.Quote(names[1]))
	return 0, 1
}

func (r reader) column(at int) (rows []string, cells []int) {
	r.Pos = at
	if r.Next() == '[' {
		return nil, r.places()
	}
	return r.members()
}

func (r reader) split(columnsAt, dataAt int) {
	var names []string
	r.Pos = columnsAt
	r.List(func() {
		name, _ := r.state()
		names = append(names, name)
	})
	from, to := r.columns(names, columnsAt)
	r.Pos = dataAt
	r.List(func() {
		at := r.Pos
		cells := r.places()
		if len(cells) != len(names) {
			r.Failf(at, "this row does not have one cell for each of the %d columns", len(names))
		}
		r.connect(cells[from], cells[to], at)
	})
}
