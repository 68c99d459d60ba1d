// Package graphml reads directed graphs in GraphML.
package graphml

import (
	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// Read reads one map from each graph. A state goes by its node's id or, as
// igraph writes them, by its attribute "name" if each node has its own.
func Read(s *text.Scanner) (maps []graph.Map) {
	root, nameKey := xml.Parse(s), ""
	for _, key := range root.All("key") {
		if key.Attr("attr.name") == "name" && key.Attr("for") == "node" {
			nameKey = key.Attr("id")
		}
	}
	for _, g := range root.All("graph") {
		r := reader{Scanner: s, states: graph.NewBuilder(s), nameKey: nameKey, names: map[uint32]string{}}
		r.graph(g)
		maps = append(maps, r.finish())
	}
	if maps == nil {
		s.Failf(root.At, "this GraphML holds no graph")
	}
	return maps
}

type reader struct {
	*text.Scanner
	states   *graph.Builder
	nameKey  string
	names    map[uint32]string
	hasPorts bool
}

func (r *reader) state(e *xml.Element, attribute string) uint32 {
	id, found := e.Lookup(attribute)
	if !found {
		r.Failf(e.At, "this <%s> lacks its %s", e.Name, attribute)
	}
	return r.states.State(id, e.At)
}

func (r *reader) graph(g *xml.Element) {
	for _, e := range g.Children {
		switch e.Name {
		case "node":
			r.node(e)
		case "edge":
			if !e.Is("directed") && (e.Attr("directed") != "" || g.Attr("edgedefault") == "undirected") {
				r.Failf(e.At, "this edge is undirected, and a system needs arrows")
			}
			r.hasPorts = r.hasPorts || e.Attr("sourceport") != "" || e.Attr("targetport") != ""
			r.states.Arrow(r.state(e, "source"), r.state(e, "target"), e.At)
		case "hyperedge":
			r.Failf(e.At, "a hyperedge is no arrow from one state to another")
		}
	}
}

// node reads a state, or else the states of a group.
func (r *reader) node(e *xml.Element) {
	if group := e.First("graph"); group != nil {
		r.graph(group)
		return
	}
	state := r.state(e, "id")
	for _, data := range e.All("data") {
		if r.nameKey != "" && data.Attr("key") == r.nameKey {
			r.names[state] = graph.Normal(data.Text)
		}
	}
}

func (r *reader) finish() graph.Map {
	m, distinct := r.states.Map(), map[string]bool{}
	if r.hasPorts {
		r.Notef("ports were ignored, so each node is one state")
	}
	for _, name := range r.names {
		distinct[name] = true
	}
	if len(distinct) == len(m.Next) {
		for state, name := range r.names {
			m.Names[state] = name
		}
	}
	return m
}
