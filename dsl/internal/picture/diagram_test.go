package picture

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/diagram"
)

// measured fills in the measures of a graph whose edges all lead to later nodes.
func measured(names []string, graph []diagram.Node) *diagram.Diagram {
	d := &diagram.Diagram{Graph: graph, Nodes: len(graph)}
	for _, name := range names {
		d.Levels = append(d.Levels, diagram.Level{Name: name})
	}
	paths := make([]int64, len(graph))
	paths[len(graph)-1] = 1
	for i, node := range slices.Backward(graph[:len(graph)-1]) {
		d.Levels[node.Level].Width++
		for _, e := range node.Edges {
			d.Edges++
			paths[i] += paths[e.To]
		}
	}
	d.Paths = big.NewInt(paths[0])
	return d
}

// partitions has a path for each way to write n as a falling sum of parts, as
// the paper's SB-MDD does.
func partitions(n int, parts ...int) *diagram.Diagram {
	type state struct{ level, sum, last int }
	states := []state{{0, 0, n}}
	var graph []diagram.Node
	for i := 0; i < len(states); i++ {
		s := states[i]
		node := diagram.Node{Level: s.level}
		if i > 0 {
			node.Value = strconv.Itoa(s.sum)
		}
		for _, part := range parts {
			if next := (state{s.level + 1, s.sum + part, part}); part <= s.last && next.sum <= n {
				if next.sum < n && !slices.Contains(states, next) {
					states = append(states, next)
				}
				node.Edges = append(node.Edges, diagram.Edge{Label: strconv.Itoa(part), To: slices.Index(states, next)})
			}
		}
		graph = append(graph, node)
	}
	for _, node := range graph {
		for k := range node.Edges {
			if node.Edges[k].To < 0 {
				node.Edges[k].To = len(graph)
			}
		}
	}
	var names []string
	for level := range graph[len(graph)-1].Level + 1 {
		names = append(names, fmt.Sprint("choice ", level+1))
	}
	return measured(names, append(graph, diagram.Node{Level: len(names)}))
}

// tangle is a random diagram with long labels, skipped levels and parallel edges.
func tangle(seed uint64) *diagram.Diagram {
	r := rand.New(rand.NewPCG(seed, 0))
	names := []string{"x", "y", "z", "u", "v"}[:1+r.IntN(5)]
	graph := []diagram.Node{{}}
	for level := 1; level < len(names); level++ {
		for range 1 + r.IntN(5) {
			graph = append(graph, diagram.Node{Level: level, Value: strconv.Itoa(r.IntN(1 << r.IntN(20)))})
		}
	}
	graph = append(graph, diagram.Node{Level: len(names)})
	for i := range len(graph) - 1 {
		below := slices.IndexFunc(graph, func(n diagram.Node) bool { return n.Level > graph[i].Level })
		for range 1 + r.IntN(4) {
			to := below + r.IntN(min(6, len(graph)-below))
			graph[i].Edges = append(graph[i].Edges, diagram.Edge{Label: strconv.Itoa(r.IntN(1 << r.IntN(12))), To: to})
		}
	}
	return measured(names, graph)
}

// reduced is the diagram CS_2 of the paper, before reduction.
func reduced() *diagram.Diagram {
	graph := make([]diagram.Node, 7)
	for v := range 5 {
		dead := v%2 == 1
		graph[0].Edges = append(graph[0].Edges, diagram.Edge{Label: strconv.Itoa(v), To: v + 1, Removed: dead})
		graph[v+1] = diagram.Node{Level: 1, Value: strconv.Itoa(v), Removed: dead}
		if !dead {
			graph[v+1].Edges = []diagram.Edge{{Label: strconv.Itoa(4 - v), To: 6}}
		}
	}
	graph[6].Level = 2
	d := measured([]string{"C(1,4)*x", "C(1,2)*y"}, graph)
	d.Nodes, d.Edges = 5, 6
	return d
}

func overlap(a, b scene.Rect) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func TestNothingOverlapsInADiagram(t *testing.T) {
	diagrams := []*diagram.Diagram{partitions(12, 1, 2, 4), reduced()}
	for seed := range uint64(100) {
		diagrams = append(diagrams, tangle(seed))
	}
	for i, d := range diagrams {
		slots := slices.Concat(layOut(d)...)
		for k, a := range slots {
			for _, b := range slots[:k] {
				if overlap(a.box(), b.box()) {
					t.Fatalf("diagram %d: %q overlaps %q", i, a.text, b.text)
				}
			}
		}
	}
}

// Merged lanes must still lead each label to its own node, and to no other.
func TestEveryEdgeArrivesAtItsNode(t *testing.T) {
	for seed := range uint64(100) {
		d := tangle(seed)
		var want, got []string
		for i, node := range d.Graph {
			for _, e := range node.Edges {
				want = append(want, fmt.Sprint(i, " ", e.Label, " ", e.To))
			}
		}
		for _, label := range slices.Concat(layOut(d)...) {
			if label.kind != labelSlot {
				continue
			}
			for _, end := range ends(label) {
				got = append(got, fmt.Sprint(label.up[0].target, " ", label.text, " ", end))
			}
		}
		slices.Sort(want)
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: drew %q, want %q", seed, got, want)
		}
	}
}

func ends(s *slot) []int {
	if s.kind == nodeSlot {
		return []int{s.target}
	}
	var all []int
	for _, lower := range s.down {
		all = append(all, ends(lower)...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func TestTheSBMDDOfThePaperIsDrawnInFull(t *testing.T) {
	d := partitions(12, 1, 2, 4)
	if d.Nodes != 59 || d.Edges != 73 {
		t.Fatalf("the fixture has %d nodes and %d edges", d.Nodes, d.Edges)
	}
	if got, want := len(labelsOf(t, Diagram(d))), 59+73+len(d.Levels)+1; got != want {
		t.Errorf("%d labels, want one for each node, edge and level, and a caption: %d", got, want)
	}
}

func TestUntangling(t *testing.T) {
	// Depth first, the edge from the third node crosses that of the second.
	edges := func(to ...int) (list []diagram.Edge) {
		for _, i := range to {
			list = append(list, diagram.Edge{Label: "1", To: i})
		}
		return list
	}
	d := measured([]string{"x", "y", "z"}, []diagram.Node{
		{Edges: edges(1, 2, 3)},
		{Level: 1, Edges: edges(4)}, {Level: 1, Edges: edges(5)}, {Level: 1, Edges: edges(4)},
		{Level: 2, Edges: edges(6)}, {Level: 2, Edges: edges(6)},
		{Level: 3},
	})
	if before, after := slotsOf(d).crossings(), layOut(d).crossings(); before != 1 || after != 0 {
		t.Errorf("%d crossings became %d, want 1 and 0", before, after)
	}
}

func TestNodesWithoutValuesCountTheirPaths(t *testing.T) {
	d := partitions(4, 1, 2)
	for i := range d.Graph {
		d.Graph[i].Value = ""
	}
	shown, _ := withValues(d)
	var got []string
	for _, e := range shown.Graph[0].Edges {
		got = append(got, shown.Graph[e.To].Value)
	}
	if want := []string{"1", "2"}; !slices.Equal(got, want) { // 1+1+1+1; 2+1+1 and 2+2
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOutline(t *testing.T) {
	want := `MDD: 2 levels, 5 nodes, 6 edges, 3 paths
C(1,4)*x
  [r]: 0 -> [0], 1 -> [1] (removed), 2 -> [2], 3 -> [3] (removed), 4 -> [4]
C(1,2)*y
  [0]: 4 -> [tt]
  [1] (removed)
  [2]: 2 -> [tt]
  [3] (removed)
  [4]: 0 -> [tt]`
	if got := Diagram(reduced()).Text(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func manyLevels(n int) *diagram.Diagram {
	d := &diagram.Diagram{Nodes: 123456, Edges: 7654321, Paths: new(big.Int).Lsh(whole(1), 235)}
	for i := range n {
		d.Levels = append(d.Levels, diagram.Level{Name: fmt.Sprintf("C(%d) in x", i+1), Width: 1 + i*(n-i)})
	}
	return d
}

func TestALargeDiagramIsSummarised(t *testing.T) {
	for _, d := range []*diagram.Diagram{manyLevels(12), manyLevels(50_000), partitions(40, 1, 2, 4, 8)} {
		p := Diagram(d)
		labels := labelsOf(t, p)
		if labels[1] != d.Paths.String()+" paths" || len(labels) > 3+2*maxBars {
			t.Errorf("%s: got %d labels, starting with %q", measures(d), len(labels), labels[0])
		}
	}
	if _, err := DOT(manyLevels(12)); err == nil {
		t.Error("DOT wrote a diagram that has no graph")
	}
}

func TestDOTHasEveryNodeAndEdge(t *testing.T) {
	d := partitions(12, 1, 2, 4)
	d.Levels[0].Name = hostile[0]
	for i, name := range hostile {
		d.Graph[i].Value = name
	}
	text, err := DOT(d)
	if err != nil {
		t.Fatal(err)
	}
	plain := runTool(t, "graph.dot", text, "dot", "-Tplain")
	if nodes, edges := strings.Count(plain, "\nnode "), strings.Count(plain, "\nedge "); nodes != 59 || edges != 73 {
		t.Errorf("Graphviz read %d nodes and %d edges", nodes, edges)
	}
}
