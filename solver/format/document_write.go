package format

import (
	"math/big"
	"slices"
	"strconv"

	"example.org/dds/solver"
	"example.org/dds/solver/format/internal/json"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/network"
)

// A document is this package's own JSON. docs/files.md defines it.
const (
	documentName    = "dds"
	documentVersion = 2 // it adds the form "rules"; all else is written as version 1

	// exactBits is the size of the integers that every reader of JSON keeps.
	exactBits = 53
	// textUpTo is the number of states up to which a system with transients
	// is written as its text, inside a list or a table.
	textUpTo = 10_000
)

func (w writer) document(value Value) {
	version := "1"
	if n := networkOf(value); n != nil && needsVersion2(n) {
		version = "2"
	}
	w.Text(`{"format": "`, documentName, `", "version": `, version, `, "kind": `)
	switch v := value.(type) {
	case Model:
		w.Text(`"system",`, "\n", `"states": "`, v.System.Size().String(), "\",\n")
		w.systemFields(v)
	case *network.Network:
		w.Text(`"system",`, "\n", `"states": "`, v.Size().String(), "\",\n")
		w.networkField(v)
	case Slice:
		w.Text(`"solutions",`, "\n", `"count": "`, v.Count.String(), "\",\n")
		if v.Count.Cmp(v.Set.Count()) != 0 {
			w.Text(`"start": "`, v.Start.String(), "\",\n")
		}
		w.Text(`"unknowns": `)
		w.strings(v.Set.Unknowns())
		w.Text(",\n", `"solutions": [`)
		w.solutions(v, punctuation{first: "\n[", before: ",\n[", between: ", ", after: "]"})
		w.Text("\n]")
	case Table:
		w.Text(`"table",`, "\n", `"columns": `)
		w.strings(v.Columns)
		w.Text(",\n", `"rows": `)
		w.lines(v.Rows)
	default:
		items, ok := itemsOf(value)
		if !ok {
			meter.Must(errNotAValue)
		}
		w.Text(`"list",`, "\n", `"items": `)
		w.lines(items)
	}
	w.Text("}\n")
}

// list writes n items in brackets.
func (w writer) list(n int, item func(i int)) {
	w.Byte('[')
	for i := range n {
		if i > 0 {
			w.Byte(',')
		}
		item(i)
	}
	w.Byte(']')
}

// lines writes a list with each item on a line of its own.
func (w writer) lines(items Stream) {
	w.Byte('[')
	w.each(items, func(i int, item Value) {
		if i > 0 {
			w.Byte(',')
		}
		w.Byte('\n')
		w.item(item)
	})
	w.Text("\n]")
}

func (w writer) string(s string) { w.Commit(json.AppendString(w.Pending(), s)) }

func (w writer) strings(list []string) { w.list(len(list), func(i int) { w.string(list[i]) }) }

func (w writer) int(n int) { w.Commit(strconv.AppendInt(w.Pending(), int64(n), 10)) }

// count writes an integer as a number if that is safe, and else in a string.
func (w writer) count(n *big.Int) {
	if n.BitLen() <= exactBits {
		w.Commit(strconv.AppendInt(w.Pending(), n.Int64(), 10))
	} else {
		w.string(n.String())
	}
}

// item writes a member of a list or a cell of a table.
func (w writer) item(value Value) {
	switch v := value.(type) {
	case string:
		w.string(v)
	case bool:
		w.Text(strconv.FormatBool(v))
	case *big.Int:
		if v.BitLen() <= exactBits {
			w.count(v)
		} else {
			w.Text(`{"integer": "`, v.String(), `"}`)
		}
	case Model:
		w.Byte('{')
		if v.Origin == nil && (!v.System.HasTransients() || v.System.Size().Cmp(big.NewInt(textUpTo)) <= 0) {
			w.Text(`"system": "`, must(v.System.Text(w.ctx)), `"`)
		} else {
			w.systemFields(v)
		}
		w.Byte('}')
	case *network.Network:
		w.Byte('{')
		w.networkField(v)
		w.Byte('}')
	default:
		w.nestedList(value)
	}
}

func (w writer) nestedList(value Value) {
	items, ok := itemsOf(value)
	if !ok {
		meter.Must(errNotAValue)
	}
	w.Byte('[')
	w.each(items, func(i int, item Value) {
		if i > 0 {
			w.Text(", ")
		}
		w.item(item)
	})
	w.Byte(']')
}

// systemFields writes the most telling form of a model that is available.
func (w writer) systemFields(model Model) {
	o := model.Origin
	switch {
	case o == nil:
		shapes := model.System.Shapes()
		w.Text(`"components": `)
		w.list(len(shapes), func(i int) { w.shape(shapes[i]) })
		return
	case o.network != nil:
		w.networkField(o.network)
		return
	case o.names != nil:
		w.Text(`"names": `)
		w.strings(o.names)
		w.Text(",\n")
	case o.base != 0:
		w.Text(`"base": `, strconv.Itoa(o.base), ",\n")
	}
	w.Text(`"successors": `)
	w.list(o.states, func(state int) {
		w.Progress(state, o.states)
		w.int(int(o.next[state]))
	})
}

func (w writer) networkField(n *network.Network) {
	if len(n.Genes()) == 0 { // it has no text that would read back
		w.systemFields(Model{System: solver.C(1, 1)})
		return
	}
	if needsVersion2(n) {
		w.Text(`"rules": `)
	} else {
		w.Text(`"network": `)
	}
	w.string(n.String())
}

// needsVersion2 reports whether a reader of version 1 would mistake a network.
func needsVersion2(n *network.Network) bool {
	return len(n.Blocks()) > 1 || slices.ContainsFunc(n.Levels(), func(levels int) bool { return levels > 2 })
}

func (w writer) shape(s solver.Shape) {
	w.Text("\n", `{"count": `)
	w.count(s.Count)
	w.Text(`, "length": `)
	w.count(s.Length)
	if len(s.Trees) > 1 {
		w.Text(`, "ring": `)
		w.list(len(s.Ring), func(i int) { w.int(s.Ring[i]) })
		w.Text(`, "trees": `)
		w.list(len(s.Trees), func(t int) {
			w.list(len(s.Trees[t]), func(i int) {
				w.Byte('[')
				w.int(s.Trees[t][i].Tree)
				w.Byte(',')
				w.count(s.Trees[t][i].Count)
				w.Byte(']')
			})
		})
	}
	w.Byte('}')
}
