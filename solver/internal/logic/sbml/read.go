// Package sbml reads and writes logical models in SBML Level 3 with the
// Qualitative Models package, which is known as SBML-qual.
package sbml

import (
	"fmt"
	"maps"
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
	species     []*xml.Element
	transitions []*xml.Element // of each species; nil for an input
	index       map[string]int // by id
	single      map[int]uint8  // the species whose only level is 0
	satisfiable func(*logic.Rule) bool
}

// Read returns the network under an <sbml>. A gene goes by its name if no other
// has that, and else by its id; the other of the two is its alias.
func Read(s *text.Scanner, root *xml.Element) *logic.Network {
	model := root.First("model")
	r := &reader{Scanner: s, index: map[string]int{}, single: map[int]uint8{}, species: model.All("listOfQualitativeSpecies", "qualitativeSpecies")}
	r.network = &logic.Network{Jump: model.First("annotation", "update").Is("jump")}
	hasReactions := model.First("listOfReactions", "reaction") != nil
	switch {
	case r.species == nil && hasReactions:
		s.Failf(model.At, "this SBML has reactions and no qualitative species, so it is no logical model; only SBML-qual is read")
	case r.species == nil:
		s.Failf(root.At, "this SBML has no qualitative species, so it is no logical model; only SBML-qual is read")
	case hasReactions:
		s.Notef("the model's reactions were ignored; only its qualitative species are genes")
	}
	meter.Must(budget.Genes.Check(int64(len(r.species))))
	r.name()
	for _, transition := range model.All("listOfTransitions", "transition") {
		r.assign(transition)
	}
	r.noteConstants()
	for g := range r.species {
		r.network.Genes[g].Rules = logic.Keeping(g, r.highestLevel(g)+1)
	}
	r.satisfiable = circuit.Satisfiable(s.Meter, r.network)
	for g, transition := range r.transitions {
		r.network.Genes[g].Input = transition == nil
		if transition != nil {
			r.network.Genes[g].Rules = r.rules(g, transition)
		}
	}
	r.network.CheckSize(s.Meter)
	if len(r.single) > 0 {
		return r.network.Hold(r.single)
	}
	return r.network
}

func (r *reader) name() {
	uses := map[string]int{}
	for g, species := range r.species {
		id, name := logic.CleanName(species.Attr("id")), logic.CleanName(species.Attr("name"))
		if _, isTaken := r.index[id]; isTaken || id == "" {
			r.Failf(species.At, "each species needs an id of its own, and this one has %s", text.Quote(id))
		}
		if name == id {
			name = ""
		}
		r.index[id] = g
		uses[id]++
		uses[name]++
		r.network.Genes = append(r.network.Genes, logic.Gene{Name: id, Alias: name})
	}
	for g, gene := range r.network.Genes {
		if gene.Alias != "" && uses[gene.Alias] == 1 && !r.species[g].First("annotation", "gene").Is("byID") {
			r.network.Genes[g].Name, r.network.Genes[g].Alias = gene.Alias, gene.Name
		}
	}
	r.transitions = make([]*xml.Element, len(r.species))
}

// terms returns the function terms of a transition, and then its default.
func terms(transition *xml.Element) []*xml.Element {
	return append(transition.All("listOfFunctionTerms", "functionTerm"), transition.All("listOfFunctionTerms", "defaultTerm")...)
}

// assign makes a transition that of its outputs, unless it has no terms.
func (r *reader) assign(transition *xml.Element) {
	outputs := transition.All("listOfOutputs", "output")
	for _, e := range append(transition.All("listOfInputs", "input"), outputs...) {
		if effect := e.Attr("transitionEffect"); effect == "consumption" || effect == "production" {
			r.Failf(e.At, "a transition with %s belongs to a Petri net; only logical models, which assign levels, are read", effect)
		}
	}
	if terms(transition) == nil {
		return
	}
	if outputs == nil {
		r.Failf(transition.At, "this transition has no output, so its rule belongs to no gene")
	}
	for _, output := range outputs {
		g, known := r.index[output.Attr("qualitativeSpecies")]
		if !known {
			r.Failf(output.At, "this output is %s, which is no species of the model", text.Quote(output.Attr("qualitativeSpecies")))
		}
		if earlier := r.transitions[g]; earlier != nil && earlier != transition {
			r.Failf(transition.At, "%s has two transitions, on line %d and on line %d",
				r.network.Genes[g].Name, text.Line(r.Text, earlier.At), text.Line(r.Text, transition.At))
		}
		r.transitions[g] = transition
	}
}

// noteConstants makes inputs of the constant species, and says how to hold them.
func (r *reader) noteConstants() {
	var settings []string
	for g, species := range r.species {
		if !species.Is("constant") {
			continue
		}
		name := r.network.Genes[g].Name
		if r.transitions[g] != nil {
			r.Notef("%s is marked constant, so its transition was ignored", name)
			r.transitions[g] = nil
		}
		if species.Attr("initialLevel") != "" {
			settings = append(settings, fmt.Sprint(name, "=", r.level(species, "initialLevel")))
		}
	}
	if settings != nil {
		r.Notef("constant species are inputs, at every level; to hold them at their initial levels, use fix: %q", strings.Join(settings, ", "))
	}
}

func (r *reader) level(e *xml.Element, attribute string) int {
	level, err := strconv.ParseUint(e.Attr(attribute), 10, 8)
	if err != nil {
		r.Failf(e.At, "%s must be a whole number from 0 to 255, and is %s", attribute, text.Quote(e.Attr(attribute)))
	}
	return int(level)
}

func (r *reader) highestLevel(g int) int {
	species, name := r.species[g], r.network.Genes[g].Name
	highest, isGiven := 1, species.Attr("maxLevel") != ""
	if isGiven {
		highest = r.level(species, "maxLevel")
	}
	for _, term := range terms(r.transitions[g]) {
		level := r.level(term, "resultLevel")
		if isGiven && level > highest {
			r.Failf(term.At, "this term gives %s the level %d, but its maxLevel is %d", name, level, highest)
		}
		highest = max(highest, level)
	}
	if highest == 0 {
		r.Notef("the maxLevel of %s is 0, so it was held at 0 and dropped from the state", name)
		r.single[g] = 0
	}
	return max(highest, 1)
}

// rules returns the condition for each level of a gene above 0.
func (r *reader) rules(g int, transition *xml.Element) []*logic.Rule {
	name := r.network.Genes[g].Name
	math := mathReader{r, name, r.constants(transition)}
	conditions := map[int][]*logic.Rule{}
	for _, term := range transition.All("listOfFunctionTerms", "functionTerm") {
		level := r.level(term, "resultLevel")
		conditions[level] = append(conditions[level], math.term(term))
	}
	defaults := transition.All("listOfFunctionTerms", "defaultTerm")
	if len(defaults) > 1 {
		r.Failf(defaults[1].At, "the transition of %s has two default terms", name)
	}
	otherwise := 0
	if defaults != nil {
		otherwise = r.level(defaults[0], "resultLevel")
	} else {
		r.Notef("the transition of %s has no default term, so 0 was taken", name)
	}
	var lower, others []*logic.Rule
	for _, level := range slices.Sorted(maps.Keys(conditions)) {
		condition := logic.Any(conditions[level]...)
		condition.CheckSize(r.Meter)
		if lower != nil && r.satisfiable(logic.All(condition, logic.Any(lower...))) {
			r.Failf(transition.At, "the terms of %s overlap: in some states, they give it both level %d and a lower one", name, level)
		}
		lower = append(lower, condition)
		if level != otherwise {
			others = append(others, condition)
		}
	}
	conditions[otherwise] = []*logic.Rule{logic.Not(logic.Any(others...))}
	rules := make([]*logic.Rule, len(r.network.Genes[g].Rules))
	for k := range rules {
		rules[k] = logic.Any(conditions[k+1]...)
	}
	return rules
}

// constants returns the levels that the ids of inputs and outputs stand for.
func (r *reader) constants(transition *xml.Element) map[string]int {
	levels := map[string]int{}
	add := func(elements []*xml.Element, attribute string) {
		for _, e := range elements {
			if e.Attr("id") != "" && e.Attr(attribute) != "" {
				levels[e.Attr("id")] = r.level(e, attribute)
			}
		}
	}
	add(transition.All("listOfInputs", "input"), "thresholdLevel")
	add(transition.All("listOfOutputs", "output"), "outputLevel")
	return levels
}
