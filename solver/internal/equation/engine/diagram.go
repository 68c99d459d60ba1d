package engine

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// plainEdges is the size up to which a diagram is spelt out.
const plainEdges = 2000

// Diagram describes the blocks of each case as stacked, each one's terminal
// being the next one's root. Several cases hang from a level of cases.
func (s *source) Diagram() *diagram.Diagram {
	d, small := s.plain()
	if !small {
		d = s.stored()
	}
	d.Paths = new(big.Int).Set(&s.count)
	return d
}

// top returns a diagram with just the root, if cases need one of their own.
func (s *source) top() *diagram.Diagram {
	if len(s.cases) == 1 {
		return &diagram.Diagram{}
	}
	return &diagram.Diagram{Levels: []diagram.Level{{Name: "case", Width: 1}}, Nodes: 1, Edges: len(s.cases)}
}

func (s *source) stored() *diagram.Diagram {
	d := s.top()
	d.Chained = true
	for _, b := range s.cases {
		for _, n := range b.numberings {
			s.addStored(d, b, n)
		}
		for _, block := range b.blocks {
			for i := range block.Levels {
				s.addStored(d, b, &block.Levels[i])
			}
		}
	}
	d.Nodes++
	return d
}

// A storedLevel is a level of a block, or a whole numbering.
type storedLevel interface {
	Variables() []int
	Size() (nodes, edges int)
}

func (s *source) addStored(d *diagram.Diagram, b *solvedCase, l storedLevel) {
	var names []string
	for _, v := range l.Variables() {
		names = append(names, s.levelName(b, v))
	}
	nodes, edges := l.Size()
	d.Levels = append(d.Levels, diagram.Level{Name: strings.Join(names, ", "), Width: nodes})
	d.Nodes, d.Edges = d.Nodes+nodes, d.Edges+edges
}

func (s *source) plain() (d *diagram.Diagram, small bool) {
	d = s.top()
	d.Graph = make([]diagram.Node, d.Nodes)
	var roots, ends []int // each case's nodes in the graph
	for _, b := range s.cases {
		if len(b.numberings) > 0 {
			return nil, false
		}
		roots = append(roots, len(d.Graph))
		for _, block := range b.blocks {
			levels, small := block.Plain(plainEdges - d.Edges)
			if !small {
				return nil, false
			}
			for _, l := range levels {
				s.addLevel(d, b, l)
			}
		}
		ends = append(ends, len(d.Graph))
	}
	terminal := len(d.Graph)
	for i, b := range s.cases {
		redirect(d.Graph[roots[i]:ends[i]], ends[i], terminal)
		if len(s.cases) > 1 {
			edge := diagram.Edge{Label: s.caseName(b), To: roots[i]}
			if roots[i] == ends[i] {
				edge.To = terminal
			}
			d.Graph[0].Edges = append(d.Graph[0].Edges, edge)
		}
	}
	d.Graph = append(d.Graph, diagram.Node{Level: len(d.Levels)})
	d.Nodes = len(d.Graph)
	return d, d.Edges <= plainEdges
}

// addLevel appends a level whose edges lead to the nodes that will follow it.
func (s *source) addLevel(d *diagram.Diagram, b *solvedCase, l mdd.PlainLevel) {
	below := len(d.Graph) + len(l.Nodes)
	for _, edges := range l.Nodes {
		node := diagram.Node{Level: len(d.Levels)}
		for _, e := range edges {
			node.Edges = append(node.Edges, diagram.Edge{Label: b.copies(l.Variable, e.Value).String(), To: below + e.To})
		}
		d.Graph, d.Edges = append(d.Graph, node), d.Edges+len(edges)
	}
	d.Levels = append(d.Levels, diagram.Level{Name: s.levelName(b, l.Variable), Width: len(l.Nodes)})
}

func redirect(nodes []diagram.Node, from, to int) {
	for _, node := range nodes {
		for i := range node.Edges {
			if node.Edges[i].To == from {
				node.Edges[i].To = to
			}
		}
	}
}

// namedStates is the size up to which a level is named by a successor list.
const namedStates = 8

// levelName says what a variable counts.
func (s *source) levelName(b *solvedCase, v int) string {
	group, c := b.Variables[v].Group, b.Candidates[v]
	alone := (v == 0 || b.Variables[v-1].Group != group) && (v+1 == len(b.Variables) || b.Variables[v+1].Group != group)
	switch unknown := s.unknowns[group]; {
	case c.Ring == nil && c.Length.IsOne() && alone:
		return unknown
	case c.Ring == nil:
		return "C(" + c.Length.String() + ") in " + unknown
	case c.Size().Int() <= namedStates:
		one := algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: c, Count: nat.One}})
		return string(one.AppendText(meter.New(context.Background()), nil)) + " in " + unknown
	default:
		return "#" + strconv.Itoa(v+1) + " (" + c.Size().String() + " states) in " + unknown
	}
}

// caseName says what sets a case apart.
func (s *source) caseName(b *solvedCase) string {
	var facts []string
	for u, status := range b.statuses {
		if status == zero {
			facts = append(facts, s.unknowns[u]+" = 0")
		}
	}
	for _, v := range b.Present {
		facts = append(facts, s.levelName(b, v))
	}
	if facts == nil {
		return "no factor 0"
	}
	return strings.Join(facts, ", ")
}
