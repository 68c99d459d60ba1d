package value

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

// withGenes adds a column for each gene to a header. A name that is taken gets a _.
func withGenes(header []string, n *network.Network) []string {
	taken := map[string]bool{}
	for _, name := range header {
		taken[name] = true
	}
	for _, gene := range n.Genes() {
		for taken[gene] {
			gene += "_"
		}
		header, taken[gene] = append(header, gene), true
	}
	return header
}

// withLevels adds a cell for each gene to a row.
func withLevels(cells []Value, levels []uint8) []Value {
	for _, level := range levels {
		cells = append(cells, NewInt(int(level)))
	}
	return cells
}

// levelSeparator is what stands between the levels in the name of a state:
// nothing, unless some level needs two digits.
func levelSeparator(n *network.Network) string {
	if slices.ContainsFunc(n.Levels(), func(levels int) bool { return levels > 10 }) {
		return "_"
	}
	return ""
}

// stateNamer returns the function that names the states of a network.
func stateNamer(n *network.Network) func(levels []uint8) Value {
	separator := levelSeparator(n)
	return func(levels []uint8) Value {
		digits := make([]string, len(levels))
		for gene, level := range levels {
			digits[gene] = strconv.Itoa(int(level))
		}
		return String(strings.Join(digits, separator))
	}
}

func drawnGenes(n *network.Network) []picture.Gene {
	genes, levels := make([]picture.Gene, len(n.Genes())), n.Levels()
	for i, name := range n.Genes() {
		genes[i] = picture.Gene{Name: name, Levels: levels[i]}
	}
	return genes
}

// Modules returns the list of a network's modules, which is shown by their genes.
func Modules(ctx context.Context, n *network.Network) (Value, error) {
	modules, err := n.Modules(ctx)
	if err != nil || len(modules) == 0 {
		return List{}, err
	}
	shown := display(showModules)
	list := List{items: make([]Value, len(modules)), shown: &shown}
	for i, module := range modules {
		if list.items[i], err = NewNetwork(ctx, module); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func showModules(ctx context.Context, modules List) (doc.Document, error) {
	verdict := Counted(ctx, NewBig(modules.Len()), "module")
	if len(modules.items) == 1 {
		verdict += ": the wiring joins all the genes"
	} else {
		verdict += ", whose product is the network"
	}
	row := func(i int) []Value {
		n := RulesOf(modules.items[i])
		cycles, err := SystemOrError(n.Cycles(network.Briefly(ctx)))
		if err != nil { // Document reports any cause but the small effort
			cycles = String(notComputed)
		}
		return []Value{String(firstNames(n.Genes())), NewBig(n.Size()), cycles}
	}
	table, err := FirstRows(ctx, Table{[]string{"genes", "states", "cycles"}, len(modules.items), row}, true)
	return append(doc.Document{doc.Result(verdict), table}, held(RulesOf(modules.items[0]))...), err
}

// Factors returns the list of the factors of b. Those of a network are shown with a verdict.
func Factors(ctx context.Context, b Value, factors []solver.System) (Value, error) {
	v, err := ListOf(ctx, factors, NewSystem)
	if err != nil || networkOf(b) == nil {
		return v, err
	}
	list, shown := v.(List), display(showFactors)
	list.shown = &shown
	return list, nil
}

func showFactors(ctx context.Context, factors List) (doc.Document, error) {
	verdict := "The network is irreducible."
	if len(factors.items) > 1 {
		verdict = "The network is a product of " + Counted(ctx, NewBig(factors.Len()), "factor") + ", which split no further."
	}
	const pointer = "A factor need not be a group of genes. decompose(b) says which genes carry each, and which run independently in the long run."
	body, err := factorsBody(ctx, factors)
	return slices.Concat(doc.Document{doc.Result(verdict)}, body, doc.Document{doc.Paragraph(pointer)}), err
}

// factorsBody shows short factors as they are, and measures and draws long ones.
func factorsBody(ctx context.Context, factors List) (doc.Document, error) {
	if fitsLine(ctx, factors) {
		return asFormula(ctx, factors)
	}
	const longest = 24 // bytes of a factor
	var rows [][]Value
	for i := 0; i < len(factors.items); {
		d, _ := AsDynamics(factors.items[i])
		s, first := d.(System).system, i
		for i++; i < len(factors.items); i++ {
			if next, _ := AsDynamics(factors.items[i]); !next.(System).system.Equal(s) {
				break
			}
		}
		start, _, _ := Brief(ctx, factors.items[first], longest) // Document reports an error
		rows = append(rows, []Value{NewInt(first), String(start), NewInt(i - first), NewBig(s.Size()), NewSystem(s.Cycles()), NewInt(s.Height())})
	}
	table, err := FirstRows(ctx, storedTable([]string{"#", "factor", "copies", "states", "cycles", "height"}, rows), false)
	if err != nil || isTextOnly(ctx) || !isIllustrated(factors) {
		return doc.Document{table}, err
	}
	svg, err := illustrate(ctx, factors)
	return doc.Document{doc.Picture{SVG: svg, Text: doc.Document{table}.Text(0)}}, err
}

func storedTable(header []string, rows [][]Value) Table {
	return Table{header, len(rows), func(i int) []Value { return rows[i] }}
}
