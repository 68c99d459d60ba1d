package value

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/network"
)

// shownConditions is the most conditions on the page: all those of four inputs.
const shownConditions = 16

// longRun is the part of the page about the first conditions.
type longRun struct {
	page
	shown   []network.Condition
	groups  []network.Group // the different ones, which are called G0, G1, …
	members [][]int         // the groups of each condition
}

func (p page) longRun() doc.Document {
	r, numbers := longRun{page: p, shown: p.parts.Conditions[:min(len(p.parts.Conditions), shownConditions)]}, map[string]int{}
	if len(r.shown) == 0 {
		return append(r.sum(), doc.Paragraph("No setting of the inputs was examined."))
	}
	for i, c := range r.shown {
		var own []int
		for _, group := range c.Groups {
			key := fmt.Sprint(group)
			if group.Cycles.IsZero() { // not known to be like any other
				key += strconv.Itoa(i)
			}
			if _, known := numbers[key]; !known {
				numbers[key], r.groups = len(r.groups), append(r.groups, group)
			}
			own = append(own, numbers[key])
		}
		r.members = append(r.members, slices.Sorted(slices.Values(own)))
	}
	legend := "Groups of genes that run independently multiply their cycles."
	if len(p.parts.Inputs) > 0 {
		legend += " The settings of the inputs add, with a term for each condition."
	}
	legend += " C(n,p) is n cycles of length p, and a number n is n fixed points."
	return slices.Concat(doc.Document{doc.Paragraph(legend)}, r.sum(), r.conditions(), r.groupTable(), r.settling())
}

// shared returns the levels that all lists agree on, and Unset elsewhere.
func shared(lists [][]int) []int {
	common := slices.Clone(lists[0])
	for _, levels := range lists {
		for i, level := range levels {
			if level != common[i] {
				common[i] = network.Unset
			}
		}
	}
	return common
}

// beyond returns levels without those that are set in common.
func beyond(levels, common []int) []int {
	levels = slices.Clone(levels)
	for i, level := range common {
		if level != network.Unset {
			levels[i] = network.Unset
		}
	}
	return levels
}

// conditions tables the conditions, and says once which inputs they all share.
func (r longRun) conditions() (d doc.Document) {
	if len(r.parts.Inputs) == 0 {
		return nil
	}
	var cases [][]int
	for _, c := range r.shown {
		cases = append(cases, c.Cases...)
	}
	common := shared(cases)
	if text := settings(r.names(r.parts.Inputs), common); text != "" {
		d = append(d, doc.Paragraph("All the conditions below have "+source.Clip(text, displayLength)+"."))
	}
	table := doc.Table{Header: []string{"condition", "inputs", "settings", "groups", "product"}, Note: r.rest()}
	for i, c := range r.shown {
		groups := cmp.Or(joinFormulas(symbols(r.members[i]), "*", "").Text, "none")
		row := doc.Row(strconv.Itoa(i), r.cases(c, common), c.Settings.String(), groups, r.system(c.Cycles).Text)
		table.Rows = append(table.Rows, row)
	}
	return append(d, table)
}

// cases writes the first cases of a condition, without the levels in common.
func (p page) cases(c network.Condition, common []int) string {
	const most = 3
	var cases []string
	for _, levels := range c.Cases[:min(len(c.Cases), most)] {
		cases = append(cases, cmp.Or(settings(p.names(p.parts.Inputs), beyond(levels, common)), "any"))
	}
	if more := len(c.Cases) - most; more > 0 {
		cases = append(cases, p.count(more, "more case"))
	}
	return strings.Join(cases, "; or ")
}

// rest counts what the table of conditions leaves out.
func (r longRun) rest() string {
	others, settings := r.parts.Conditions[len(r.shown):], new(big.Int).Set(r.parts.Unexamined)
	for _, c := range others {
		settings.Add(settings, c.Settings)
	}
	switch count := Counted(r.ctx, NewBig(settings), "other setting"); {
	case r.parts.Unexamined.Sign() > 0:
		return "That leaves " + count + " of the inputs."
	case len(others) > 0:
		return "That leaves " + count + " of the inputs, in " + r.count(len(others), "condition") + ". The field conditions has all."
	}
	return ""
}

func (r longRun) groupTable() doc.Document {
	const most = 3 * shownConditions
	if len(r.groups) == 0 {
		return nil
	}
	table := doc.Table{Header: []string{"group", "cycles", "size", "genes"}}
	var listed []int // the groups whose genes are written out
	for i, group := range r.groups {
		genes := ""
		if i < most {
			genes = r.likeEarlier(group.Genes, listed)
		}
		if genes == "" {
			genes, listed = r.list(group.Genes), append(listed, i)
		}
		table.Rows = append(table.Rows, doc.Row(symbol("G", i).Text, r.system(group.Cycles).Text, strconv.Itoa(len(group.Genes)), genes))
	}
	return doc.Document{firstOf(table, most, "conditions")}
}

// likeEarlier writes many genes by how they differ from those of a listed group,
// or returns "" if that is not much shorter.
func (r longRun) likeEarlier(genes, listed []int) (text string) {
	const few = 8
	without := func(genes, others []int) []int {
		return slices.DeleteFunc(slices.Clone(genes), func(g int) bool { _, found := slices.BinarySearch(others, g); return found })
	}
	fewest := len(genes) / 2
	for _, i := range listed {
		dropped, added := without(r.groups[i].Genes, genes), without(genes, r.groups[i].Genes)
		if len(genes) <= few || len(dropped)+len(added) >= fewest {
			continue
		}
		text, fewest = "those of "+symbol("G", i).Text, len(dropped)+len(added)
		if len(added) > 0 {
			text += ", plus " + r.list(added)
		}
		if len(dropped) > 0 {
			text += ", minus " + r.list(dropped)
		}
	}
	return text
}

// settling gives the genes that settle: once for those that always do, and for
// each condition as a picture, or as a table in plain text.
func (r longRun) settling() (d doc.Document) {
	var settled [][]int
	for _, c := range r.shown {
		settled = append(settled, c.Settled)
	}
	always, lead := shared(settled), "These genes settle "
	table := doc.Table{Header: []string{"condition", "genes that settle"}}
	if len(r.parts.Inputs) > 0 {
		lead = "Under every condition above, these genes settle "
	}
	if text := r.byLevel(always); text != "" {
		d, table.Header[1] = append(d, doc.Paragraph(lead+text+".")), "other genes that settle"
	}
	for i, levels := range settled {
		if text := r.byLevel(beyond(levels, always)); text != "" {
			table.Rows = append(table.Rows, doc.Row(strconv.Itoa(i), text))
		}
	}
	switch {
	case table.Rows == nil && d == nil:
		return doc.Document{doc.Paragraph("No gene was found to settle.")}
	case table.Rows == nil:
		return d
	case isTextOnly(r.ctx):
		return append(d, table)
	}
	return append(d, doc.Picture{SVG: r.fates().SVG(), Text: doc.Document{table}.Text(0)})
}

// byLevel lists the genes at each level, from the highest.
func (p page) byLevel(levels []int) string {
	var parts []string
	for level := slices.Max(levels); level >= 0; level-- {
		var genes []int
		for g := range levels {
			if levels[g] == level {
				genes = append(genes, g)
			}
		}
		if genes != nil {
			parts = append(parts, fmt.Sprintf("at %d: %s", level, p.list(genes)))
		}
	}
	return strings.Join(parts, "; ")
}

// fates draws the genes that differ between conditions.
func (r longRun) fates() picture.Picture {
	var (
		genes []picture.Gene
		rows  [][]picture.Fate
	)
	all := make([][]picture.Fate, len(r.genes))
	for i, c := range r.shown {
		for g, level := range c.Settled {
			all[g] = append(all[g], picture.Fate{Settles: level != network.Unset, Level: max(level, 0)})
		}
		for _, group := range r.members[i] {
			fate := picture.Fate{InGroup: true}
			if len(r.members[i]) > 1 {
				fate.Group = symbol("G", group).Text
			}
			for _, g := range r.groups[group].Genes {
				all[g][i] = fate
			}
		}
	}
	for g, gene := range drawnGenes(r.rules) {
		if slices.ContainsFunc(all[g], func(f picture.Fate) bool { return f != all[g][0] }) {
			genes, rows = append(genes, gene), append(rows, all[g])
		}
	}
	return picture.Fates(genes, rows)
}
