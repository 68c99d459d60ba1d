package json

import (
	"strings"

	"example.org/dds/solver/format/internal/graph"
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
// list of arrows; an object from each state to its successor; or nodes and links.
func Read(s *text.Scanner, base *int) graph.Map {
	c := Cursor{s}
	first := c.Next()
	items := text.Trim(strings.TrimPrefix(c.Rest(), "["))
	if first == '[' && !strings.HasPrefix(items, "[") && !strings.HasPrefix(items, "{") {
		return numbered(c, base)
	}
	return graph.Collect(s, ",", func(arrows *graph.Arrows) {
		switch r := (reader{c, arrows}); {
		case first == '[':
			r.List(r.arrow)
		case first != '{':
			r.Expected("a list of successors, or an object from each state to its successor")
		case !r.nodeLink():
			r.object()
		}
		c.End()
	})
}

// A reader reads a map whose states have names.
type reader struct {
	Cursor
	arrows *graph.Arrows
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

func numbered(c Cursor, base *int) graph.Map {
	successors := Successors(c)
	c.End()
	if base != nil {
		return successors.Map(*base, true)
	}
	either := successors.Fits(1)
	m := successors.Map(0, true)
	if either && len(m.Next) > 0 {
		c.Notef("the list has no 0, and its states were counted from 0; %s", c.Advice("base", 0, 1))
	}
	return m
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
	r.List(r.node)
	r.Pos = arrows
	r.List(r.arrow)
	r.Pos = end
	return true
}

// node reads {"id": "a"}.
func (r reader) node() {
	r.Object(func(key string, _ int) {
		if key == "id" {
			r.arrows.From(r.state())
		} else {
			r.skip()
		}
	})
}

// object reads {"a": "b"}, and {"a": ["b"]} as networkx writes it.
func (r reader) object() {
	r.Object(func(name string, at int) {
		r.arrows.From(name, at)
		successor := func() { r.successor(at) }
		if r.Next() == '[' {
			r.List(successor)
		} else {
			successor()
		}
	})
}

// arrow reads ["a", "b"] or {"from": "a", "to": "b"}.
func (r reader) arrow() {
	at := r.Pos
	var keys []string
	var places []int
	value := func(key string, _ int) {
		keys, places = append(keys, key), append(places, r.Pos)
		r.skip()
	}
	var from, to int
	var ok bool
	if r.Next() == '{' {
		r.Object(value)
		from, to, ok = graph.Columns(len(keys), func(i int) string { return keys[i] })
	} else {
		r.List(func() { value("", 0) })
		from, to, ok = 0, 1, len(places) == 2
	}
	if !ok {
		r.Failf(at, `expected a state and its successor, as in ["a", "b"] or {"from": "a", "to": "b"}`)
	}
	end := r.Pos
	r.Pos = places[from]
	r.arrows.From(r.state())
	r.Pos = places[to]
	r.successor(at)
	r.Pos = end
}

// successor reads the state that the arrow at an offset leads to.
func (r reader) successor(arrowAt int) {
	name, at := r.state()
	r.arrows.To(name, at, arrowAt)
}

// state reads a name, which may be written as a number or a truth value.
func (r reader) state() (name string, at int) {
	first, at := r.Next(), r.Pos
	switch first {
	case '"':
		return r.Str(), at
	case '[', '{', 'n':
		r.Expected(`the name of a state, as in {"a": "b", "b": "a"}`)
	}
	return r.literal(), at
}
