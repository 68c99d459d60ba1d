package ginml

import (
	"fmt"
	"slices"
	"strings"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// A target reads the rule of one node.
type target struct {
	*reader
	node     *xml.Element
	gene     logic.Gene
	incoming []interaction
}

// rules returns the condition for each level above 0. A logical parameter settles
// one case, and so overrides the expressions, which may even conflict there.
func (t target) rules() []*logic.Rule {
	parameters, expressions := t.exclusive(t.parameters(), "logical parameters"), t.expressions()
	var conflicts []*logic.Rule
	for level, cases := range parameters {
		conflicts = append(conflicts, logic.All(cases, logic.Any(slices.Delete(slices.Clone(expressions), level, level+1)...)))
	}
	if t.satisfiable(logic.Any(conflicts...)) {
		t.Notef("a logical parameter of %s conflicts with one of its expressions, and overrides it", t.gene.Name)
		for level, expression := range expressions {
			expressions[level] = logic.All(expression, logic.Not(logic.Any(parameters...)))
		}
	}
	var rules []*logic.Rule
	for level, expression := range t.exclusive(expressions, "expressions")[1:] {
		rules = append(rules, logic.Any(parameters[level+1], expression))
	}
	return rules
}

func (t target) value(e *xml.Element, attribute string) int {
	return t.level(e, "a value of "+t.gene.Name, e.Attr(attribute), 0, len(t.gene.Rules))
}

// exclusive returns the conditions for each level, if no state meets two of them.
func (t target) exclusive(conditions []*logic.Rule, kind string) []*logic.Rule {
	for level, condition := range conditions {
		if t.satisfiable(logic.All(condition, logic.Any(conditions[:level]...))) {
			t.Failf(t.node.At, "the %s of %s conflict: in some states, they give it both level %d and a lower one", kind, t.gene.Name, level)
		}
	}
	return conditions
}

// joined returns, for each level, the rule that one of its alternatives holds.
func joined(alternatives [][]*logic.Rule) (conditions []*logic.Rule) {
	for _, rules := range alternatives {
		conditions = append(conditions, logic.Any(rules...))
	}
	return conditions
}

func (t target) parameters() []*logic.Rule {
	cases := make([][]*logic.Rule, t.gene.Levels())
	for _, parameter := range t.node.All("parameter") {
		level := t.value(parameter, "val")
		cases[level] = append(cases[level], t.exactly(parameter))
	}
	if t.node.Attr("basevalue") != "" && t.value(t.node, "basevalue") > 0 {
		level := t.value(t.node, "basevalue")
		cases[level] = append(cases[level], t.exactly(t.node))
	}
	return joined(cases)
}

// exactly returns the rule that holds when the interactions that an element
// lists are active, and no others.
func (t target) exactly(e *xml.Element) *logic.Rule {
	var conditions []*logic.Rule
	active := map[int]bool{}
	for id := range strings.FieldsSeq(e.Attr("idActiveInteractions")) {
		i := t.interaction(e, id)
		conditions, active[i.source] = append(conditions, t.network.Between(i.source, i.low, i.high)), true
	}
	for _, i := range t.incoming {
		t.Tick(16)
		if !active[i.source] {
			conditions, active[i.source] = append(conditions, t.network.Between(i.source, 0, i.low-1)), true
		}
	}
	return logic.All(conditions...)
}

// interaction finds one by the id of its edge, or else as "from:to:threshold".
func (t target) interaction(e *xml.Element, id string) interaction {
	t.Tick(16 * len(t.incoming))
	found := slices.IndexFunc(t.incoming, func(i interaction) bool { return i.edge.Attr("id") == id })
	if found < 0 {
		found = slices.IndexFunc(t.incoming, func(i interaction) bool {
			edge := t.network.Genes[i.source].Name + ":" + t.gene.Name
			return id == edge || id == fmt.Sprint(edge, ":", i.low) || id == fmt.Sprint(i.edge.Attr("id"), ":", i.low)
		})
	}
	if found < 0 {
		t.Failf(e.At, "a parameter of %s lists %s, which is no edge to it", t.gene.Name, text.Quote(id))
	}
	return t.incoming[found]
}

func (t target) expressions() []*logic.Rule {
	conditions := make([][]*logic.Rule, t.gene.Levels())
	for _, value := range t.node.All("value") {
		level := t.value(value, "val")
		for _, e := range value.All("exp") {
			if e.Attr("str") == "" {
				t.Notef("an empty expression of %s was ignored", t.gene.Name)
				continue
			}
			rule, fault := bnet.Expression(t.Meter, e.Attr("str"), func(name string, level int) *logic.Rule { return t.mention(e, name, level) })
			if fault != nil {
				t.Failf(e.At, "in an expression of %s, %s", t.gene.Name, fault.Cause)
			}
			conditions[level] = append(conditions[level], rule)
		}
	}
	return joined(conditions)
}

// mention reads "A", which is true from A's lowest threshold on, or "A:k", which
// is true from threshold k up to the next. The level is 0 for the first.
func (t target) mention(e *xml.Element, name string, level int) *logic.Rule {
	source, isNode := t.index[name]
	t.Tick(len(t.incoming))
	for _, i := range t.incoming {
		if isNode && i.source == source && level == 0 {
			return t.network.Between(source, i.low, len(t.network.Genes[source].Rules))
		}
		if isNode && i.source == source && level == i.low {
			return t.network.Between(source, i.low, i.high)
		}
	}
	if level > 0 {
		t.Failf(e.At, "no edge from %s has the threshold %d", text.Quote(name), level)
	}
	t.Failf(e.At, "no edge comes from %s", text.Quote(name))
	return nil
}
