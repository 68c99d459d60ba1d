// Package dot reads and writes Graphviz's language, and reads the bare arrows
// of "a -> b -> a", whose names are quoted in the same way.
package dot

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Recognise reports whether the text starts with the head of a graph.
func Recognise(s *text.Scanner) bool {
	l := &lexer{Scanner: s}
	l.acceptKeyword("strict")
	if !l.acceptKeyword("digraph") && !l.acceptKeyword("graph") {
		return false
	}
	if !l.accept("{") {
		l.id("a name")
		return l.accept("{") && !l.Accept("}\n") && !l.Accept("'") // not an edge list from networkx
	}
	return true
}

// RecogniseArrows reports whether the text starts with a name and an arrow.
func RecogniseArrows(s *text.Scanner) bool {
	l := &lexer{Scanner: s, bare: true}
	l.id("a name")
	return l.acceptArrow()
}

// Read reads one map from each digraph. A state's name is its node's
// identifier; ports and attributes are skipped, with a note if a picture of the
// graph could show other arrows for them.
func Read(s *text.Scanner) []graph.Map {
	var maps []graph.Map
	for l := (lexer{Scanner: s}); len(maps) == 0 || !s.Done(); l.skip() {
		r := reader{lexer: l, states: graph.NewBuilder(s), named: map[subgraphName]*subgraph{}, ports: map[uint32]string{}}
		fault, failed := errors.AsType[*text.Error](text.Try(func() {
			r.digraph()
			maps = append(maps, finish(r.states))
		}))
		if failed {
			fault.Cause = strings.Join(append([]string{fault.Cause}, r.ignored...), "; ")
			meter.Must(fault)
		}
		s.Notes = append(s.Notes, r.ignored...)
	}
	return maps
}

// ReadArrows reads chains of arrows, with ";", "," or blanks between them.
func ReadArrows(s *text.Scanner) graph.Map {
	l, states := &lexer{Scanner: s, bare: true}, graph.NewBuilder(s)
	state := func() (uint32, int) {
		l.skip()
		at := l.Pos
		return states.State(l.id("the name of a state"), at), at
	}
	for l.skip(); !l.Done(); l.skip() {
		if l.Accept(";") || l.Accept(",") {
			continue
		}
		for from, at := state(); l.acceptArrow(); {
			to, toAt := state()
			states.Arrow(from, to, at)
			from, at = to, toAt
		}
	}
	return finish(states)
}

// finish halves the backslashes of names as Graphviz does when it shows them,
// provided that all come in pairs, so that no two names can become one.
func finish(states *graph.Builder) graph.Map {
	m := states.Map()
	unpaired := func(name string) bool { return strings.Count(name, `\`) != 2*strings.Count(name, `\\`) }
	if !slices.ContainsFunc(m.Names, unpaired) {
		for i, name := range m.Names {
			m.Names[i] = strings.ReplaceAll(name, `\\`, `\`)
		}
	}
	return m
}

type reader struct {
	lexer
	states *graph.Builder
	named  map[subgraphName]*subgraph
	// mentions lists the states as they are named, so that those of a subgraph
	// are a stretch of it, however deeply subgraphs nest.
	mentions []uint32

	ports   map[uint32]string // the first of each state
	ignored []string          // notes
	noted   []string          // their subjects
}

type stretch struct{ start, end int }

// A subgraph with a name can be opened again, so it has several stretches.
type subgraph struct{ stretches []stretch }

type subgraphName struct {
	parent *subgraph
	name   string
}

func (r *reader) digraph() {
	r.acceptKeyword("strict")
	r.skip()
	if at := r.Pos; r.acceptKeyword("graph") {
		r.Failf(at, `this graph is undirected; a system needs "digraph", with "->" for its arrows`)
	}
	if !r.acceptKeyword("digraph") {
		r.Expected(`"digraph"`)
	}
	r.skip()
	if r.Peek() != '{' {
		r.id(`"{"`)
	}
	r.block(nil)
}

// block reads the statements, in braces, of a subgraph or, if nil, the graph.
func (r *reader) block(within *subgraph) {
	r.expect("{")
	open := r.Pos - 1
	r.Enter()
	for !r.accept("}") {
		if r.Done() {
			r.Failf(open, `this "{" is not closed; add "}"`)
		}
		if !r.Accept(";") {
			r.statement(within)
		}
	}
	r.Leave()
}

func (r *reader) statement(within *subgraph) {
	at := r.Pos
	if keyword := r.keyword(); (keyword == "node" || keyword == "edge" || keyword == "graph") && r.attributes() {
		return
	}
	r.Pos = at
	if r.assignment() {
		return
	}
	for from := r.endpoint(within); r.acceptArrow(); {
		r.skip()
		toAt := r.Pos
		to := r.endpoint(within)
		r.connect(from, to, at)
		from, at = to, toAt
	}
	r.attributes()
}

// assignment reads "name = value" if it comes next.
func (r *reader) assignment() bool {
	start := r.Pos
	if r.Peek() != '{' && !r.acceptKeyword("subgraph") {
		r.id("a statement")
		if r.accept("=") {
			r.id("a value")
			return true
		}
	}
	r.Pos = start
	return false
}

// connect draws an arrow from each state of one set to each of another.
func (r *reader) connect(from, to []stretch, at int) {
	sources, targets := r.members(from), r.members(to)
	if len(sources) == 0 || len(targets) == 0 {
		return
	}
	for _, target := range targets {
		r.states.Arrow(sources[0], target, at) // fails unless they are all one state
	}
	for _, source := range sources[1:] {
		r.states.Arrow(source, targets[0], at)
	}
}

func (r *reader) members(set []stretch) []uint32 {
	if len(set) == 1 {
		return r.mentions[set[0].start:set[0].end]
	}
	var states []uint32
	for _, part := range set {
		r.Tick(1)
		states = append(states, r.mentions[part.start:part.end]...)
	}
	return states
}

// endpoint reads a subgraph, or nodes with commas between them.
func (r *reader) endpoint(within *subgraph) []stretch {
	start := len(r.mentions)
	if r.acceptKeyword("subgraph") || r.Peek() == '{' {
		sub := r.open(within)
		r.block(sub)
		if len(r.mentions) > start {
			sub.stretches = append(sub.stretches, stretch{start, len(r.mentions)})
		}
		return sub.stretches
	}
	for r.node(); r.accept(","); {
		r.node()
	}
	return []stretch{{start, len(r.mentions)}}
}

// open reads the name of a subgraph, if it has one, and returns the subgraph.
func (r *reader) open(within *subgraph) *subgraph {
	r.skip()
	if r.Peek() == '{' {
		return &subgraph{}
	}
	name := subgraphName{within, r.id(`"{"`)}
	if r.named[name] == nil {
		r.named[name] = &subgraph{}
	}
	return r.named[name]
}

func (r *reader) node() {
	r.skip()
	at := r.Pos
	name := r.id("the name of a state")
	state := r.states.State(name, at)
	r.mentions = append(meter.Grow(r.Meter, r.mentions, 1), state)
	for parts := 0; parts < 2 && r.accept(":"); parts++ {
		port := r.id("the name of a port")
		switch first, isKnown := r.ports[state]; {
		case parts > 0 || slices.Contains([]string{"n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"}, port):
		case !isKnown:
			r.ports[state] = port
		case first != port:
			r.ignore("port", at, "%s and %s are ports of one node, and so one state; quote a name that holds a colon",
				text.Quote(name+":"+first), text.Quote(name+":"+port))
		}
	}
}

// ignore notes the first of each subject that was ignored.
func (r *reader) ignore(subject string, at int, format string, args ...any) {
	if !slices.Contains(r.noted, subject) {
		r.noted = append(r.noted, subject)
		r.ignored = append(r.ignored, fmt.Sprintf("on line %d, ", text.Line(r.Text, at))+fmt.Sprintf(format, args...))
	}
}

func (r *reader) attribute(name, value string, at int) {
	switch {
	case name == "dir" && (value == "back" || value == "both" || value == "none"):
		r.ignore(value, at, `dir=%s was ignored: "a -> b" is always one arrow, from a to b`, value)
	case name == "style" && strings.Contains(value, "invis"):
		r.ignore(name, at, "style=invis was ignored: what is invisible still counts")
	}
}

// attributes reads lists in square brackets, and reports whether it met one.
func (r *reader) attributes() (found bool) {
	for r.accept("[") {
		for found = true; !r.accept("]"); {
			name := r.id(`an attribute or "]"`)
			if r.accept("=") {
				r.attribute(name, r.id("a value"), r.Pos)
			}
			if !r.accept(",") {
				r.Accept(";")
			}
		}
	}
	return found
}
