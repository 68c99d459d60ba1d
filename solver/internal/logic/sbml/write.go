package sbml

import (
	"fmt"
	"slices"
	"strings"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

const opening = `<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1" qual:required="true">
<model id="%s">
`

type writer struct {
	strings.Builder
	meter   *meter.Meter
	network *logic.Network
	ids     []string
	prefix  string // of the ids that are not genes'; no gene's starts with it
}

// Write returns a network of one block, whose rules are elementary, as SBML-qual.
// An input gets a transition that keeps its level, since tools differ on what a
// species without one does.
func Write(m *meter.Meter, n *logic.Network) string {
	isID := func(id string) bool { return logic.IsWord(id) && !text.IsDigit(rune(id[0])) }
	w := &writer{meter: m, network: n, prefix: "dds_"}
	uses := map[string]int{}
	for _, gene := range n.Genes {
		uses[gene.Name]++
		uses[gene.Alias]++
	}
	w.ids = n.Identifiers(isID, func(g logic.Gene) [2]string {
		if g.Alias != "" && uses[g.Alias] == 1 {
			return [2]string{g.Alias, g.Name}
		}
		return [2]string{g.Name, g.Alias}
	})
	for slices.ContainsFunc(w.ids, func(id string) bool { return strings.HasPrefix(id, w.prefix) }) {
		w.prefix += "_"
	}
	w.printf(opening, w.prefix+"model")
	if n.Jump && n.MultiValued() >= 0 {
		w.printf("<annotation><update xmlns=\"urn:dds\" jump=\"true\"/></annotation>\n")
	}
	w.printf(`<listOfCompartments><compartment id="%scell" constant="true" size="1" units="dimensionless"/></listOfCompartments>`+"\n", w.prefix)
	w.printf("<qual:listOfQualitativeSpecies>\n")
	for g := range n.Genes {
		w.species(g)
	}
	w.printf("</qual:listOfQualitativeSpecies>\n<qual:listOfTransitions>\n")
	for g := range n.Genes {
		w.transition(g)
	}
	w.printf("</qual:listOfTransitions>\n</model>\n</sbml>\n")
	return w.String()
}

func (w *writer) printf(format string, args ...any) {
	w.meter.Tick(64)
	fmt.Fprintf(w, format, args...)
}

// species writes a gene's two names. If it goes by its id, an annotation says so.
func (w *writer) species(g int) {
	gene := w.network.Genes[g]
	name, end := gene.Name, "/>"
	if name == w.ids[g] && gene.Alias != "" {
		name, end = gene.Alias, `><annotation><gene xmlns="urn:dds" byID="true"/></annotation></qual:qualitativeSpecies>`
	}
	if text.IsDigit(rune(name[0])) { // BoolNet's loadSBML fails on such a name, and Read drops the space
		name = " " + name
	}
	w.printf(`  <qual:qualitativeSpecies qual:id="%s" qual:name="%s" qual:compartment="%scell" qual:constant="false" qual:maxLevel="%d"%s`+"\n",
		w.ids[g], xml.Escape(name), w.prefix, len(gene.Rules), end)
}

// transition writes terms that exclude one another, as the standard demands.
func (w *writer) transition(g int) {
	rules := w.network.Genes[g].Rules
	conditions, otherwise := make([]*logic.Rule, len(rules)), 0
	for k, rule := range rules {
		conditions[k] = logic.All(rule, logic.Not(logic.Any(rules[k+1:]...)))
		if conditions[k].Op == logic.OpConstant && conditions[k].Negated {
			otherwise = k + 1
		}
	}
	w.printf("  <qual:transition qual:id=\"%sto_%s\">\n", w.prefix, w.ids[g])
	if regulators := logic.Regulators(conditions); regulators != nil {
		w.printf("    <qual:listOfInputs>\n")
		for _, regulator := range regulators {
			w.printf(`      <qual:input qual:qualitativeSpecies="%s" qual:transitionEffect="none"/>`+"\n", w.ids[regulator])
		}
		w.printf("    </qual:listOfInputs>\n")
	}
	w.printf(`    <qual:listOfOutputs><qual:output qual:qualitativeSpecies="%s" qual:transitionEffect="assignmentLevel"/></qual:listOfOutputs>`+"\n", w.ids[g])
	w.printf("    <qual:listOfFunctionTerms>\n      <qual:defaultTerm qual:resultLevel=\"%d\"/>\n", otherwise)
	for k, condition := range conditions {
		if condition.Op != logic.OpConstant {
			w.printf(`      <qual:functionTerm qual:resultLevel="%d"><math xmlns="http://www.w3.org/1998/Math/MathML">`, k+1)
			w.rule(condition)
			w.printf("</math></qual:functionTerm>\n")
		}
	}
	w.printf("    </qual:listOfFunctionTerms>\n  </qual:transition>\n")
}

func (w *writer) rule(r *logic.Rule) {
	switch {
	case r.Op == logic.OpGene:
		w.mention(r)
		return
	case r.Negated:
		w.printf("<apply><not/>")
		w.rule(logic.Not(r))
		w.printf("</apply>")
		return
	case r.Op == logic.OpAll:
		w.printf("<apply><and/>")
	default:
		w.printf("<apply><or/>")
	}
	for _, arg := range r.Args {
		w.rule(arg)
	}
	w.printf("</apply>")
}

// mention compares a Boolean gene by eq, which every tool reads.
func (w *writer) mention(r *logic.Rule) {
	relation, level := "geq", int(r.Level)+1
	switch isBoolean := w.network.Genes[r.N].Levels() == 2; {
	case isBoolean && r.Negated:
		relation, level = "eq", 0
	case isBoolean:
		relation = "eq"
	case r.Negated:
		relation = "lt"
	}
	w.printf(`<apply><%s/><ci>%s</ci><cn type="integer">%d</cn></apply>`, relation, w.ids[r.N], level)
}
