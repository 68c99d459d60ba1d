package solution

import (
	"context"
	"encoding/binary"
	"iter"
	"math/big"
	"slices"
	"sync"

	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// Distinct sorts systems and removes repeats, in place.
func Distinct(m *meter.Meter, systems []algebra.System) []algebra.System {
	slices.SortFunc(systems, func(a, b algebra.System) int {
		m.Tick(16)
		return a.Compare(b)
	})
	return slices.CompactFunc(systems, algebra.System.Equal)
}

// Listed returns the set of some distinct solutions without families, which it sorts.
// Equal values should be one pointer, or its diagram will not be reduced.
func Listed(m *meter.Meter, unknowns []string, rows [][]*algebra.System) *Set {
	slices.SortFunc(rows, func(a, b []*algebra.System) int {
		m.Tick(16)
		return slices.CompareFunc(a, b, func(s, t *algebra.System) int {
			if s == t {
				return 0
			}
			return s.Compare(*t)
		})
	})
	l := &listed{unknowns: unknowns, rows: rows}
	l.diagram = sync.OnceValue(l.draw)
	return New(unknowns, l)
}

type listed struct {
	unknowns []string
	rows     [][]*algebra.System
	diagram  func() *diagram.Diagram
}

func (l *listed) Count() *big.Int           { return big.NewInt(int64(len(l.rows))) }
func (l *listed) HasFamilies() bool         { return false }
func (l *listed) Diagram() *diagram.Diagram { return l.diagram() }

func (l *listed) From(start *big.Int) iter.Seq[[]Value] {
	return func(yield func([]Value) bool) {
		values := make([]Value, len(l.unknowns))
		for _, row := range l.rows[start.Int64():] {
			for u, s := range row {
				values[u].System = *s
			}
			if !yield(values) {
				return
			}
		}
	}
}

// drawnEdges is the size up to which a diagram is spelt out.
const drawnEdges = 2000

// draw returns the reduced diagram that has a level for each unknown, and an edge for a value.
func (l *listed) draw() *diagram.Diagram {
	t := trie{levels: make([][][]branch, len(l.unknowns)), unique: map[string]int{}, numbers: map[*algebra.System]int{}}
	t.node(l.rows, 0)
	d := &diagram.Diagram{Paths: l.Count(), Nodes: 1}
	for u, nodes := range t.levels {
		d.Levels, d.Nodes = append(d.Levels, diagram.Level{Name: l.unknowns[u], Width: len(nodes)}), d.Nodes+len(nodes)
		for _, branches := range nodes {
			d.Edges += len(branches)
		}
	}
	if d.Edges > drawnEdges {
		return d
	}
	for u, nodes := range t.levels {
		below := len(d.Graph) + len(nodes)
		for _, branches := range nodes {
			node := diagram.Node{Level: u}
			for _, b := range branches {
				node.Edges = append(node.Edges, diagram.Edge{Label: label(*b.value), To: below + b.to})
			}
			d.Graph = append(d.Graph, node)
		}
	}
	d.Graph = append(d.Graph, diagram.Node{Level: len(d.Levels)})
	return d
}

func label(s algebra.System) string {
	const namedStates = 8
	if s.HasTransients() && s.Size().Int() > namedStates {
		return s.Size().String() + " states"
	}
	return string(s.AppendText(meter.New(context.Background()), nil))
}

type trie struct {
	levels  [][][]branch
	unique  map[string]int
	numbers map[*algebra.System]int
}

type branch struct {
	value *algebra.System
	to    int
}

// node returns the node of a level for sorted rows that agree above it.
func (t *trie) node(rows [][]*algebra.System, level int) int {
	if level == len(t.levels) {
		return 0
	}
	var branches []branch
	key := binary.AppendUvarint(nil, uint64(level))
	for start, end := 0, 0; start < len(rows); start = end {
		value := rows[start][level]
		for end < len(rows) && rows[end][level] == value {
			end++
		}
		if t.numbers[value] == 0 {
			t.numbers[value] = len(t.numbers) + 1
		}
		to := t.node(rows[start:end], level+1)
		branches, key = append(branches, branch{value, to}), binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.numbers[value])), uint64(to))
	}
	n, known := t.unique[string(key)]
	if !known {
		n, t.levels[level] = len(t.levels[level]), append(t.levels[level], branches)
		t.unique[string(key)] = n
	}
	return n
}
