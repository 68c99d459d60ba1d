// Package ginml reads GINsim's regulatory graphs.
package ginml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

type reader struct {
	*text.Scanner
	network     *logic.Network
	index       map[string]int
	incoming    [][]interaction // of each gene, by source and then by threshold
	satisfiable func(*logic.Rule) bool
}

// An interaction is active while its source is at a level from low to high.
type interaction struct {
	edge              *xml.Element // which may have several
	source, low, high int
}

// Read returns the network under a <gxl>. A gene goes by its node's id, and has
// the node's name as its alias.
func Read(s *text.Scanner, root *xml.Element) *logic.Network {
	graph := root.First("graph")
	if class := graph.Attr("class"); graph.First("node") == nil || class != "regulatory" && class != "" {
		s.Failf(root.At, "this GINML holds no regulatory graph; save the model itself from GINsim")
	}
	r := &reader{Scanner: s, network: &logic.Network{}, index: map[string]int{}}
	nodes := r.nodes(graph)
	r.incoming = make([][]interaction, len(nodes))
	for _, edge := range graph.All("edge") {
		r.edge(edge)
	}
	r.satisfiable = circuit.Satisfiable(s.Meter, r.network)
	for g, node := range nodes {
		switch gene := &r.network.Genes[g]; {
		case !gene.Input:
			gene.Rules = r.target(g, node).rules()
		case node.First("parameter") != nil || node.First("value", "exp") != nil:
			r.Notef("%s is marked as an input, so its rule was ignored", gene.Name)
		}
	}
	r.network.CheckSize(s.Meter)
	return r.network
}

// nodes makes a gene of each node, in the graph's nodeorder.
func (r *reader) nodes(graph *xml.Element) []*xml.Element {
	nodes, order := graph.All("node"), map[string]int{}
	meter.Must(budget.Genes.Check(int64(len(nodes))))
	listed := strings.Fields(graph.Attr("nodeorder"))
	for i, id := range listed {
		order[id] = i - len(listed) // so that a node that is not listed comes last
	}
	slices.SortStableFunc(nodes, func(a, b *xml.Element) int { return order[a.Attr("id")] - order[b.Attr("id")] })
	for g, node := range nodes {
		gene := logic.Gene{Name: logic.CleanName(node.Attr("id")), Input: node.Is("input")}
		if _, isTaken := r.index[gene.Name]; isTaken || gene.Name == "" {
			r.Failf(node.At, "each node needs an id of its own, and this one has %s", text.Quote(gene.Name))
		}
		if name := logic.CleanName(node.Attr("name")); name != gene.Name {
			gene.Alias = name
		}
		gene.Rules = logic.Keeping(g, 1+r.level(node, "maxvalue", cmp.Or(node.Attr("maxvalue"), "1"), 1, 255))
		r.index[gene.Name], r.network.Genes = g, append(r.network.Genes, gene)
	}
	return nodes
}

func (r *reader) level(e *xml.Element, what, word string, least, most int) int {
	level, err := strconv.Atoi(word)
	if err != nil || level < least || level > most {
		r.Failf(e.At, "%s must be a level from %d to %d, and is %s", what, least, most, text.Quote(word))
	}
	return level
}

func (r *reader) end(edge *xml.Element, attribute string) int {
	g, known := r.index[edge.Attr(attribute)]
	if !known {
		r.Failf(edge.At, "this edge goes %s %s, which is no node", attribute, text.Quote(edge.Attr(attribute)))
	}
	return g
}

// edge records an interaction for each threshold of an edge.
func (r *reader) edge(edge *xml.Element) {
	source, target := r.end(edge, "from"), r.end(edge, "to")
	effects := strings.Fields(edge.Attr("effects"))
	if len(effects) == 0 {
		effects = []string{cmp.Or(edge.Attr("minvalue"), "1")}
	}
	for _, effect := range effects {
		threshold, _, _ := strings.Cut(effect, ":")
		low := r.level(edge, "the threshold of this edge", threshold, 1, 255)
		r.incoming[target] = append(r.incoming[target], interaction{edge, source, low, len(r.network.Genes[source].Rules)})
	}
}

// target returns the reader of a node's rule, with each interaction ending where
// the next one from its source begins.
func (r *reader) target(g int, node *xml.Element) target {
	incoming := r.incoming[g]
	slices.SortStableFunc(incoming, func(a, b interaction) int { return cmp.Or(a.source-b.source, a.low-b.low) })
	for i := 1; i < len(incoming); i++ {
		if incoming[i].source == incoming[i-1].source {
			incoming[i-1].high = incoming[i].low - 1
		}
	}
	for _, i := range incoming {
		if high, err := strconv.Atoi(i.edge.Attr("maxvalue")); err == nil && high != i.high {
			r.Notef("the edge %s has the maxvalue %d, which was ignored, as in GINsim: it acts up to level %d", text.Quote(i.edge.Attr("id")), high, i.high)
		}
	}
	return target{r, node, r.network.Genes[g], incoming}
}
