package value

import (
	"context"
	"strings"

	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/network"
)

// A decomposition is the report on the parts of a network. Its fields hold
// whole what its page shortens.
type decomposition struct {
	rules     *network.Network
	genes     []string
	parts     *network.Decomposition
	wiring    *picture.Wiring
	asWritten []string
}

// Decompose returns the report on a network.
func Decompose(ctx context.Context, n *network.Network, effort int) (Value, error) {
	parts, err := n.Decompose(ctx, effort)
	if err != nil {
		return nil, err
	}
	asWritten, err := n.AsWritten(ctx)
	return &decomposition{n, n.Genes(), parts, picture.NewWiring(n.Genes(), parts), asWritten}, err
}

func (*decomposition) Type() string { return "decomposition" }

func (d *decomposition) Print(p *Printer) {
	p.Display(d, func() { p.Textf("<decomposition of %s>", Counted(p.ctx, NewInt(len(d.genes)), "gene")) })
}

func (d *decomposition) Draw(ctx context.Context) (picture.Picture, error) {
	return budget.Await(ctx, d.wiring.Draw)
}

func (*decomposition) Fields() []string {
	return []string{"modules", "loops", "conditions", "unexamined", "cycles", "factors"}
}

func (d *decomposition) Field(ctx context.Context, name string) (Value, error) {
	switch name {
	case "modules":
		return d.groups(d.parts.Modules), nil
	case "loops":
		return d.groups(d.wiring.Loops), nil
	case "conditions":
		return Table{[]string{"inputs", "settings", "settled", "groups", "cycles", "product"}, len(d.parts.Conditions), d.condition}, nil
	case "unexamined":
		return NewBig(d.parts.Unexamined), nil
	case "cycles":
		return ifComputed(d.parts.Cycles), nil
	}
	names := page{d, ctx}.factorNames()
	factor := func(i int) []Value {
		f := d.parts.Factors[i]
		return []Value{String(names[i].Text), NewInt(f.Module), ifComputed(f.System), String(f.Kind), Strings(d.names(f.Genes))}
	}
	return Table{[]string{"name", "module", "system", "kind", "genes"}, len(names), factor}, budget.Err(ctx)
}

func ifComputed(s solver.System) Value {
	if s.IsZero() {
		return String(notComputed)
	}
	return NewSystem(s)
}

func (d *decomposition) names(genes []int) []string {
	names := make([]string, len(genes))
	for i, g := range genes {
		names[i] = d.genes[g]
	}
	return names
}

func (d *decomposition) groups(groups [][]int) List {
	list := List{depth: 1}
	for _, genes := range groups {
		list.items = append(list.items, Strings(d.names(genes)))
	}
	return list
}

// settings writes the levels that are set, as fix takes them.
func settings(genes []string, levels []int) string {
	var set []string
	for i, level := range levels {
		if level != network.Unset {
			set = append(set, setting(genes[i], level))
		}
	}
	return strings.Join(set, ", ")
}

func (d *decomposition) condition(i int) []Value {
	c := d.parts.Conditions[i]
	var (
		cases  []string
		groups [][]int
		cycles List
	)
	for _, levels := range c.Cases {
		cases = append(cases, settings(d.names(d.parts.Inputs), levels))
	}
	for _, group := range c.Groups {
		groups, cycles.items = append(groups, group.Genes), append(cycles.items, ifComputed(group.Cycles))
	}
	return []Value{Strings(cases), NewBig(c.Settings), String(settings(d.genes, c.Settled)), d.groups(groups), cycles, ifComputed(c.Cycles)}
}
