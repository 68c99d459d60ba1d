package json

import (
	"cmp"
	"strconv"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Recognise reports whether the text starts as a list or an object does. The
// rows of a table may start so too, as in "[0,1];[1,0]".
func Recognise(s *text.Scanner) bool {
	c := Cursor{s}
	if first := c.Next(); first != '[' && first != '{' {
		return false
	}
	start := c.Pos
	if text.Try(c.skip) != nil {
		return strings.HasPrefix(text.Trim(s.Text[start+1:]), `"`) || s.Text[start] == '[' && s.Pos > start+1
	}
	return text.Trim(s.PeekLine()) == ""
}

// Read reads a list of successors, which count from base or else from 0; a
// list of arrows; an object from each state to its successor; nodes and links;
// or a data frame.
func Read(s *text.Scanner, base *int) table.Table {
	r := reader{Cursor: Cursor{s}}
	first, start := r.Next(), r.Pos
	items := text.Trim(strings.TrimPrefix(r.Rest(), "["))
	if first == '[' && !strings.HasPrefix(items, "[") && !strings.HasPrefix(items, "{") {
		successors := Successors(r.Cursor)
		r.End()
		return table.Table{Map: successors.From(base)}
	}
	var genes *frame
	m := graph.Collect(s, ",", func(arrows *graph.Arrows) {
		r.arrows = arrows
		if first != '[' && first != '{' {
			r.Expected("a list of successors, or an object from each state to its successor")
		}
		if first == '[' || !r.nodeLink() {
			genes = r.frameOrArrows()
		}
		r.End()
	})
	if genes != nil {
		return r.geneTable(genes, start)
	}
	return table.Table{Map: m}
}

// frameOrArrows records the arrows, or else returns a frame that has no two columns
// for them.
func (r reader) frameOrArrows() *frame {
	switch f := r.frame(); {
	case f != nil:
		states, successors, found := r.pair(f)
		if !found {
			return f
		}
		for i, state := range states {
			r.connect(state, successors[i], state)
		}
	case r.Peek() == '[':
		r.List(r.arrow)
	default:
		r.object()
	}
	return nil
}

// A reader reads a map whose states have names.
type reader struct {
	Cursor
	arrows *graph.Arrows
	nodes  *positions // nil unless a number is an index
}

// Successors reads a list of numbers.
func Successors(c Cursor) *graph.List {
	successors := graph.NewList(c.Scanner)
	c.List(func() {
		at := c.Pos
		successors.Add(c.Int(), at)
	})
	return successors
}

// nodeLink reads a graph in the node-link form of networkx and D3, if the
// object is one.
func (r reader) nodeLink() bool {
	if !strings.Contains(r.Text, `"nodes"`) {
		return false
	}
	start := r.Pos
	fields := r.Fields("directed", "nodes", "links", "edges")
	end, arrows := r.Pos, max(fields["links"], fields["edges"])
	r.Pos = start
	if arrows == 0 || r.Text[arrows] != '[' || r.Text[fields["nodes"]] != '[' {
		return false
	}
	if at := fields["directed"]; strings.HasPrefix(r.Text[at:], "false") {
		r.Failf(at, "this graph is undirected, and a system needs arrows")
	}
	r.Pos = fields["nodes"]
	var ids []string
	hasNumbers := false
	r.List(func() {
		id, at := r.node(len(ids))
		r.arrows.From(id, at)
		ids, hasNumbers = append(meter.Grow(r.Meter, ids, 1), id), hasNumbers || strings.TrimFunc(id, text.IsDigit) == ""
	})
	r.Pos = arrows
	if !hasNumbers {
		r.nodes = &positions{ids: ids}
	}
	r.List(r.arrow)
	if r.nodes != nil && r.nodes.used {
		r.Notef("the links give each node by its index in the list of nodes, counted from 0")
	}
	r.Pos = end
	return true
}

// positions are the nodes of a graph whose links may give them by index.
type positions struct {
	ids  []string
	used bool
}

// node reads {"id": "a"}. Without an id, it goes by its name or its index.
func (r reader) node(index int) (id string, at int) {
	at = r.Pos
	fields := r.Fields("id", "name")
	end := r.Pos
	id, r.Pos = strconv.Itoa(index), cmp.Or(fields["id"], fields["name"])
	if r.Pos > 0 {
		id, at = r.state()
	}
	r.Pos = end
	return id, at
}

// object reads {"a": "b"}; {"a": ["b"]}, as networkx writes it; and
// {"(0, 1)": [1, 0]}, where a tuple had to become text to be a key.
func (r reader) object() {
	r.Object(func(name string, at int) {
		r.arrows.From(name, at)
		if r.Next() != '[' {
			r.successor(at)
			return
		}
		start := r.Pos
		if items := r.places(); len(items) > 1 && strings.Count(name, ",") == len(items)-1 && strings.ContainsAny(name[:1], "([") {
			end := r.Pos
			r.arrows.To(r.spelledAs(name, items), start, at)
			r.Pos = end
			return
		}
		r.Pos = start
		r.List(func() { r.successor(at) })
	})
}

// spelledAs writes the items at some offsets as a tuple, with the brackets, the
// spacing, the quotes and the truth values of a key.
func (r reader) spelledAs(key string, places []int) string {
	items, separator := make([]string, len(places)), ","
	if strings.Contains(key, ", ") {
		separator = ", "
	}
	for i, at := range places {
		items[i] = r.stateAt(at)
		switch c := r.Text[at]; {
		case c == '"' && strings.ContainsAny(key, `'"`):
			quote := string(key[strings.IndexAny(key, `'"`)])
			items[i] = quote + items[i] + quote
		case (c == 't' || c == 'f') && (strings.Contains(key, "True") || strings.Contains(key, "False")):
			items[i] = strings.ToUpper(items[i][:1]) + items[i][1:]
		}
	}
	return key[:1] + strings.Join(items, separator) + key[len(key)-1:]
}

// places reads past a list, and returns where its items start.
func (r reader) places() (places []int) {
	r.List(func() {
		places = append(meter.Grow(r.Meter, places, 1), r.Pos)
		r.skip()
	})
	return places
}

// members reads past an object, and returns its keys and where their values start.
func (r reader) members() (keys []string, places []int) {
	r.Object(func(key string, _ int) {
		keys, places = append(meter.Grow(r.Meter, keys, 1), key), append(places, r.Pos)
		r.skip()
	})
	return keys, places
}

// arrow reads ["a", "b"] or {"from": "a", "to": "b"}.
func (r reader) arrow() {
	at := r.Pos
	var keys []string
	var places []int
	var ok bool
	from, to := 0, 1
	if r.Next() == '{' {
		keys, places = r.members()
		from, to, ok = graph.Columns(len(keys), func(i int) string { return keys[i] })
	} else {
		places = r.places()
		ok = len(places) == 2 || len(places) == 3 && r.Text[places[2]] == '{' // networkx's attributes
	}
	if !ok {
		r.Failf(at, `expected a state and its successor, as in ["a", "b"] or {"from": "a", "to": "b"}`)
	}
	r.connect(places[from], places[to], at)
}

// connect records the arrow between the states at two offsets.
func (r reader) connect(from, to, at int) {
	end := r.Pos
	r.Pos = from
	r.arrows.From(r.state())
	r.Pos = to
	r.successor(at)
	r.Pos = end
}

// successor reads the state that the arrow at an offset leads to.
func (r reader) successor(arrowAt int) {
	name, at := r.state()
	r.arrows.To(name, at, arrowAt)
}

// state reads a name, which may be written as a number or a truth value. A list
// is a tuple, and is named as Python prints one of numbers.
func (r reader) state() (name string, at int) {
	first, at := r.Next(), r.Pos
	switch first {
	case '"':
		return r.Str(), at
	case '[':
		var items []string
		r.List(func() {
			item, _ := reader{Cursor: r.Cursor}.state()
			if r.Text[r.Pos-1] == '"' && strings.ContainsAny(item, `,()"`) {
				item = strconv.Quote(item)
			}
			items = append(items, item)
		})
		return "(" + strings.Join(items, ", ") + ")", at
	case '{', 'n':
		r.Expected(`the name of a state, as in {"a": "b", "b": "a"}`)
	}
	name = r.literal()
	if r.nodes == nil {
		return name, at
	}
	if index, err := strconv.Atoi(name); err == nil && index >= 0 && index < len(r.nodes.ids) {
		name, r.nodes.used = r.nodes.ids[index], true
	}
	return name, at
}
