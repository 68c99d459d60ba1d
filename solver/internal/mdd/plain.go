package mdd

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"example.org/dds/solver/internal/nat"
)

// A PlainLevel chooses one variable, with one edge for each value.
type PlainLevel struct {
	Variable int
	Nodes    [][]PlainEdge
}

// A PlainEdge leads to a node of the next plain level.
type PlainEdge struct {
	Value nat.N
	To    int
}

// Plain returns the reduced diagram with its chains, runs and groups spelt out.
// The root is node 0 of the first level. It gives up after meeting more than
// most choices.
func (d *Diagram) Plain(most int) (levels []PlainLevel, ok bool) {
	p, variables := unfolder{left: most}, 0
	for i := range d.Levels {
		p.starts = append(p.starts, len(p.levels))
		for _, v := range d.Levels[i].Variables() {
			p.levels, variables = append(p.levels, PlainLevel{Variable: v}), max(variables, v+1)
		}
	}
	if len(p.levels) > most {
		return nil, false
	}
	p.starts, p.cursor = append(p.starts, len(p.levels)), d.newCursor(make([]nat.N, variables))
	p.unfolded, p.unique = map[string]int{}, map[string]int{}
	p.unfold(0, []Node{d.Root})
	return p.levels, p.left >= 0
}

type unfolder struct {
	cursor   *Cursor
	left     int // choices that may still be met
	levels   []PlainLevel
	starts   []int          // the first plain level of each stored level, and the end
	unfolded map[string]int // by stored level and nodes
	unique   map[string]int // by plain level and edges
}

// A choice gives values to the variables of a stored level.
type choice struct {
	values []nat.N
	to     Node
}

// unfold returns the plain node for the paths from some nodes of stored level i.
// There can be several, since a Group may reach them by the same values.
func (p *unfolder) unfold(i int, nodes []Node) int {
	c := p.cursor
	if i == len(c.steps) || p.left < 0 {
		return int(Terminal)
	}
	key := fmt.Sprint(i, nodes)
	if plain, done := p.unfolded[key]; done {
		return plain
	}
	var choices []choice
	for _, n := range nodes {
		c.enter(i, n)
		for more := true; more && p.left >= 0; more = c.advance(i) {
			taken := choice{to: c.steps[i].to}
			for _, l := range p.levels[p.starts[i]:p.starts[i+1]] {
				taken.values = append(taken.values, c.values[l.Variable])
			}
			choices, p.left = append(choices, taken), p.left-1
		}
	}
	slices.SortFunc(choices, func(a, b choice) int {
		return cmp.Or(slices.CompareFunc(a.values, b.values, nat.N.Cmp), cmp.Compare(a.to, b.to))
	})
	plain := p.spell(i, 0, choices)
	p.unfolded[key] = plain
	return plain
}

// spell returns the plain node for sorted choices of stored level i that agree
// on their first k values.
func (p *unfolder) spell(i, k int, choices []choice) int {
	if k == len(choices[0].values) {
		nodes := make([]Node, len(choices))
		for j, taken := range choices {
			nodes[j] = taken.to
		}
		return p.unfold(i+1, nodes)
	}
	var edges []PlainEdge
	for len(choices) > 0 {
		value, alike := choices[0].values[k], 1
		for alike < len(choices) && choices[alike].values[k].Equal(value) {
			alike++
		}
		edges, choices = append(edges, PlainEdge{value, p.spell(i, k+1, choices[:alike])}), choices[alike:]
	}
	return p.node(p.starts[i]+k, edges)
}

// node returns the one node of a plain level that has these edges.
func (p *unfolder) node(level int, edges []PlainEdge) int {
	key := binary.AppendUvarint(nil, uint64(level))
	for _, e := range edges {
		key = binary.AppendUvarint(append(e.Value.Append(key), ' '), uint64(e.To))
	}
	n, known := p.unique[string(key)]
	if !known {
		nodes := &p.levels[level].Nodes
		n, *nodes = len(*nodes), append(*nodes, edges)
		p.unique[string(key)] = n
	}
	return n
}
