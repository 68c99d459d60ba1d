package format

import (
	"math/big"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/format/internal/json"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/text"
)

// An object is a JSON object whose fields can be read in any order.
type object struct {
	json.Cursor
	start, end int
	fields     map[string]int
}

// object reads past an object, noting where its fields are.
func (r *reader) object(keys ...string) object {
	o := object{Cursor: json.Cursor{Scanner: r.Scanner}}
	o.Next()
	o.start = r.Pos
	o.fields = o.Fields(keys...)
	o.end = r.Pos
	return o
}

func (o object) has(key string) bool {
	_, ok := o.fields[key]
	return ok
}

// field moves to the value of a key that must be there.
func (o object) field(key string) json.Cursor {
	if !o.has(key) {
		o.Failf(o.start, "this object lacks the key %q", key)
	}
	o.Pos = o.fields[key]
	return o.Cursor
}

// leave moves past the object again.
func (o object) leave() { o.Pos = o.end }

// readJSON reads a document, or else a map as other tools write it.
func (r *reader) readJSON() Value {
	if (json.Cursor{Scanner: r.Scanner}).Next() == '{' && strings.Contains(r.Text, `"format"`) {
		o := r.object("format", "version", "kind", documentName, "count", "start", "unknowns", "solutions", "columns", "rows", "items")
		// With a key of the same name, "dds" is the successor of a state called "format".
		if o.has("format") && !o.has(documentName) && o.field("format").Next() == '"' && o.Str() == documentName {
			o.leave()
			o.End()
			return r.document(o)
		}
		r.Pos = 0
	}
	return r.tableValue(json.Read(r.Scanner, r.options.Base))
}

func (r *reader) document(o object) Value {
	if version := o.field("version").Big(); version.Cmp(big.NewInt(documentVersion)) > 0 {
		r.Failf(o.fields["version"], "this is version %v of the dds format, and this dds reads up to version %d; update dds", version, documentVersion)
	} else if version.Sign() <= 0 {
		r.Failf(o.fields["version"], "there is no version %v of the dds format", version)
	}
	switch kind := o.field("kind").Str(); kind {
	case "system":
		r.Pos = o.start
		return r.item()
	case "solutions":
		return r.solutions(o)
	case "table":
		return r.table(o)
	case "list":
		return r.list(o.field("items"))
	default:
		r.Failf(o.fields["kind"], "the kind %s is none of system, solutions, table and list", text.Quote(kind))
		return nil
	}
}

func (r *reader) list(c json.Cursor) []Value {
	items := []Value{}
	c.List(func() { items = append(meter.Grow(r.Meter, items, 1), r.item()) })
	return items
}

// item reads a member of a list or a cell of a table.
func (r *reader) item() Value {
	c := json.Cursor{Scanner: r.Scanner}
	switch c.Next() {
	case '"':
		return strings.Clone(c.Str())
	case '[':
		return r.list(c)
	case '{':
		o := r.object("integer", "states", "system", "components", "network", "rules", "successors", "names", "base")
		defer o.leave()
		if o.has("integer") {
			return o.field("integer").Big()
		}
		return r.system(o)
	}
	if c.Accept("true") {
		return true
	}
	if c.Accept("false") {
		return false
	}
	return c.Big()
}

func (r *reader) strings(c json.Cursor) (list []string) {
	c.List(func() { list = append(list, strings.Clone(c.Str())) })
	return list
}

func (r *reader) table(o object) Table {
	columns := r.strings(o.field("columns"))
	var rows []Value
	o.field("rows").List(func() {
		at := r.Pos
		row := r.list(o.Cursor)
		if len(row) != len(columns) {
			r.Failf(at, "this row does not have one cell for each of the %d columns", len(columns))
		}
		rows = append(meter.Grow(r.Meter, rows, 1), row)
	})
	return Table{columns, streamOf(rows)}
}

// solutions reads a set, or a slice of one, which must not pass for the whole.
func (r *reader) solutions(o object) Value {
	unknowns := r.strings(o.field("unknowns"))
	var all listed
	seen := map[string]bool{}
	o.field("solutions").List(func() {
		at := r.Pos
		values, key := r.solution(o.Cursor)
		if len(values) != len(unknowns) {
			r.Failf(at, "this solution does not have one value for each of the %d unknowns", len(unknowns))
		}
		if seen[key] {
			r.Failf(at, "this solution is listed twice")
		}
		seen[key] = true
		all = append(meter.Grow(r.Meter, all, 1), values)
	})
	if count := o.field("count").Big(); count.Cmp(all.Count()) != 0 {
		r.Failf(o.fields["count"], "the count is %v, but %d solutions are listed", count, len(all))
	}
	if o.has("start") {
		return Table{unknowns, all.rows()}
	}
	return (*solver.Solutions)(solution.New(unknowns, all))
}

// solution reads a list of values. Equal solutions get equal keys.
func (r *reader) solution(c json.Cursor) (values []solution.Value, key string) {
	var canonical []byte
	c.List(func() {
		var v solution.Value
		switch {
		case c.Accept(`"any"`):
			v.Free = solution.Any
		case c.Accept(`"any nonzero"`):
			v.Free = solution.AnyNonzero
		default:
			v.System = algebra.System(r.systemText())
		}
		values = append(values, v)
		canonical = v.System.AppendText(r.Meter, append(canonical, byte(v.Free)))
	})
	return values, string(canonical)
}
