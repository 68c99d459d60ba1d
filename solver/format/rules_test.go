package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// sbml returns a model with some species, each given by its attributes.
func sbml(transitions string, species ...string) string {
	return `<sbml xmlns:q="urn:qual"><model><q:listOfQualitativeSpecies><q:qualitativeSpecies ` +
		strings.Join(species, `/><q:qualitativeSpecies `) + `/></q:listOfQualitativeSpecies><q:listOfTransitions>` +
		transitions + `</q:listOfTransitions></model></sbml>`
}

// transition gives u a default level, and then the levels 1, 2, … by formulas.
func transition(otherwise int, formulas ...string) string {
	terms := fmt.Sprintf(`<q:defaultTerm q:resultLevel="%d"/>`, otherwise)
	for k, formula := range formulas {
		terms += fmt.Sprintf(`<q:functionTerm q:resultLevel="%d"><math>%s</math></q:functionTerm>`, k+1, formula)
	}
	return `<q:transition><q:listOfInputs><q:input q:id="theta" q:qualitativeSpecies="v" q:thresholdLevel="2"/></q:listOfInputs>` +
		`<q:listOfOutputs><q:output q:qualitativeSpecies="u"/></q:listOfOutputs><q:listOfFunctionTerms>` + terms +
		`</q:listOfFunctionTerms></q:transition>`
}

func apply(operator string, args ...string) string {
	return "<apply><" + operator + "/>" + strings.Join(args, "") + "</apply>"
}

// ginml returns a model in which v, an input with three levels, acts on u.
func ginml(edge, u string) string {
	return `<gxl><graph class="regulatory" nodeorder="u v"><node id="v" maxvalue="2" input="true"/><node id="u" ` + u +
		`</node><edge id="v:u" from="v" to="u" ` + edge + `/></graph></gxl>`
}

const (
	speciesU, speciesV = `q:id="u"`, `q:id="v" q:maxLevel="2"`
	ciU, ciV, one, two = "<ci> u </ci>", "<ci>v</ci>", "<cn>1</cn>", `<cn type="integer"> 2 </cn>`
	bothThresholds     = `effects="1:positive 2:negative"`
)

func mathML(formula string) string { return sbml(transition(0, formula), speciesU, speciesV) }

// models gives each file with the same network as .bnet, and a part of its notes.
var models = []struct{ file, text, rules, note string }{
	{"a.sbml", mathML(apply("geq", ciV, "<ci>theta</ci>")), "u, v:2", "v has no rule"},
	{"a.sbml", mathML(apply("eq", ciV, one)), "u, v & !v:2", ""},
	{"a.sbml", mathML(apply("neq", one, ciV)), "u, !v | v:2", ""},
	{"a.sbml", mathML(apply("gt", ciV, ciU)), "u, v:2 | v & !u", ""},
	{"a.sbml", mathML(apply("lt", ciU, ciV, two)), "u, !u & v & !v:2", ""},
	{"a.sbml", mathML(apply("and", apply("leq", ciV, one))), "u, !v:2", ""},
	{"a.sbml", mathML(apply("xor", ciU, apply("eq", ciV, two), "<true/>")), "u, !(u xor v:2)", ""},
	{"a.sbml", mathML(apply("implies", ciU, apply("eq", ciV, two))), "u, !u | v:2", ""},
	{"a.sbml", mathML(apply("eq", apply("plus", ciU, ciV), two)), "u, u & v & !v:2 | !u & v:2", ""},
	{"a.sbml", mathML(apply("eq", apply("times", ciU, ciV), two)), "u, u & v:2", ""},
	{"a.sbml", mathML(apply("eq", apply("abs", apply("minus", ciU, ciV)), one)), "u, u & (!v | v:2) | !u & v & !v:2", ""},
	{"a.sbml", mathML(apply("eq", apply("max", ciU, ciV), apply("min", ciV, one))), "u, !v:2 & (v | !u)", ""},
	{"a.sbml", mathML("<piecewise><piece><false/>" + ciU + "</piece><otherwise>" + apply("eq", ciV, two) + "</otherwise></piecewise>"), "u, !u & v:2", ""},
	{"a.sbml", sbml(transition(2, apply("eq", ciV, two)), speciesU, speciesV), "u, v:2\nu:2, !v:2", ""},
	{"a.xml", sbml(transition(1), speciesU), "u, 1", ""},
	{"a.sbml", sbml("", speciesU+` q:constant="true" q:initialLevel="1"`), "u, u", `fix: "u=1"`},
	{"a.sbml", sbml(transition(0, apply("not", ciV)), speciesU, `q:id="v" q:maxLevel="0"`), "u, 1", "held at 0"},

	{"a.ginml", ginml(bothThresholds, `><value val="1"><exp str="v"/></value>`), "u, v | v:2", ""},
	{"a.ginml", ginml(bothThresholds, `><value val="1"><exp str="v:1"/></value>`), "u, v & !v:2", ""},
	{"a.ginml", ginml(bothThresholds, `><value val="1"><exp str="!v"/><exp str="v:2"/></value>`), "u, !v | v:2", ""},
	{"a.ginml", ginml(`minvalue="2"`, `><value val="1"><exp str="v"/></value>`), "u, v:2", ""},
	{"a.ginml", ginml(`minvalue="1" maxvalue="1"`, `><parameter idActiveInteractions=" v:u" val="1"/>`), "u, v | v:2", "acts up to level 2"},
	{"a.ginml", ginml(bothThresholds, `maxvalue="2"><parameter val="1"/><parameter idActiveInteractions="v:u:2" val="2"/>`), "u, !v\nu:2, v:2", ""},
	{"a.ginml", ginml(`minvalue="2"`, `basevalue="1">`), "u, !v:2", ""},
	{"a.ginml", ginml(`minvalue="2"`, `>`), "u, 0 & v:2", ""},
	{"a.ginml", ginml(`minvalue="2"`, `input="true"><parameter val="1"/>`), "u, u | 0 & v:2", "its rule was ignored"},
	{"a.ginml", ginml(bothThresholds, `maxvalue="2"><parameter idActiveInteractions="v:u:2" val="2"/>`+
		`<value val="1"><exp str="v"/></value><value val="2"><exp str="v:2"/></value>`), "u, v\nu:2, v:2", "overrides it"},
	{"a.ginml", strings.NewReplacer(`"v"`, `"Not"`, `"u v"`, `"u Not"`).Replace(ginml(`minvalue="2"`, `><value val="1"><exp str="v"/></value>`)), "u, v:2", ""},

	{"a.txt", "u = 14-3-3 AND u\n14-3-3 = NOT u", "u, v & u\nv, !u", "none"},
	{"a.txt", "u, v ∧ ¬u ∨ w", "u, v & !u | w", ""},
	{"a.aeon", "$u: u ^ v & w\nv -> u", "u, (u xor v) & w", ""},
	{"a.aeon", "$u: u => v => w | false", "u, !u | !v | w", ""},
	{"a.aeon", "#position:u:1,2\n$u: u <=> v => 4E", "u, !(u xor (!v | 4E))", ""},
	{"a.txt", "u = Ca2+ = True\n1: u *= not Ca2+ # 2*2\n1: v* = Ca2+ # 3*3\nCa2+*=u", "u, !c\nv, c\nc, u", "initial values"},
	{"a.txt", "u = ( NOT ( v ) AND u ) OR p38/MAPK", "u, !v & u | p", ""},
	{"a.bnet", "u, u[-1] | v xor xor & u", "u, u | sumis(v, x & u, 1)", ""},
	{"a.bnet", "u,\t(1 - u) * v + u * (1 - v)\nv, v", "u, u xor v\nv, v", "none"},
	{"a.bnet", "u, u * v + v * u + 1", "u, 1 | v", "modulo 2"},
}

func TestModelsMeanTheirRules(t *testing.T) {
	folder := t.TempDir()
	for _, m := range models {
		value, notes, err := load(t, folder, m.file, m.text, format.Options{})
		if err != nil {
			t.Errorf("%s: %v", m.text, err)
			continue
		}
		if got, want := describe(t, value), describe(t, read(t, m.rules, format.Network)); got != want {
			t.Errorf("%s: got %s, want %s", m.text, got, want)
		}
		if said := strings.Join(notes, "\n"); !strings.Contains(said, m.note) && (m.note != "none" || said != "") {
			t.Errorf("%s: got notes %q, want %q", m.text, said, m.note)
		}
	}
}

var modelFaults = []fault{
	{"a.sbml", mathML("<apply/>"), "in the rule of u, this <apply> is empty"},
	{"a.sbml", mathML("<ci>w</ci>"), `"w" is neither a species`},
	{"a.sbml", mathML(apply("divide", ciU, two)), "<divide> is not read"},
	{"a.sbml", sbml(transition(0, ciV, apply("eq", ciV, two)), speciesU, speciesV), "the terms of u overlap"},
	{"a.sbml", sbml(transition(2), speciesU+` q:maxLevel="1"`), "its maxLevel is 1"},
	{"a.sbml", sbml(transition(0)+transition(1), speciesU), "u has two transitions"},
	{"a.sbml", sbml("", speciesU, speciesU), "an id of its own"},
	{"a.sbml", "<sbml><model><listOfReactions><reaction/></listOfReactions></model></sbml>", "has reactions and no qualitative species"},
	{"a.sbml", "<sbml><model>", "cut off"},
	{"a.sbml", `<!DOCTYPE sbml [<!ENTITY a "b">]><sbml>&a;</sbml>`, "declares an entity"},
	{"a.ginml", `<!DOCTYPE gxl SYSTEM "absent.dtd"><gxl>&a;</gxl>`, "not well formed"},
	{"a.ginml", ginml(bothThresholds, `><value val="1"><exp str="u"/></value>`), `no edge comes from "u"`},
	{"a.ginml", ginml(`minvalue="1"`, `><value val="1"><exp str="v:2"/></value>`), "has the threshold 2"},
	{"a.ginml", ginml(`minvalue="1"`, `><parameter idActiveInteractions="w:u" val="1"/>`), "no edge to it"},
	{"a.ginml", ginml(bothThresholds, `maxvalue="2"><value val="1"><exp str="v"/></value><value val="2"><exp str="v:2"/></value>`),
		"the expressions of u conflict"},
	{"a.aeon", "$u: f(u)", "f is an unknown function"},
	{"a.txt", "u* = Random", "not a function of the state"},
}

func TestGenesOfGINsimKeepTheirIdsInSBML(t *testing.T) {
	n := parse(t, write(t, parse(t, ginml(bothThresholds, `name="free ligand">`)), format.SBML))
	if got := fmt.Sprintf("%q %q", n.Genes(), n.Aliases()); got != `["u" "v"] ["free ligand" ""]` {
		t.Errorf("got %s", got)
	}
}

// BoolNet counts arguments that are written alike only once.
func TestNoSumIsWrittenWithARepeat(t *testing.T) {
	n := parse(t, "u, sumgt(u, u, u | 0 & 1, u, v, 3)\nv, v xor v xor 1")
	want := "targets, factors\nu, sumgt(u, u | 0 & 1, u | 0 & 1 | 0 & 1, u | 0 & 1 & 0, v, 3)\nv, sumis(v, sumis(v, 1 | 0 & 1, 1), 1)\n"
	if got := write(t, n, format.Network); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestNamesSelectGenesAndSurviveSaving(t *testing.T) {
	n := parse(t, sbml(transition(0, ciV), speciesU+` q:name="TGF-β, &lt;free&gt;"`, `q:id="v" q:name="twin"`, `q:id="w" q:name="twin"`))
	want := []string{"TGF-β, <free>", "v", "w"}
	for _, f := range []format.Format{format.JSON, format.SBML, format.AEON, format.Network} {
		value, _, err := format.Read(t.Context(), write(t, n, f), format.Options{KeepNetworks: true})
		if err != nil {
			t.Fatal(err)
		}
		again := value.(*network.Network)
		if !slices.Equal(again.Genes(), want) {
			t.Errorf("%s: got genes %q", f, again.Genes())
		}
		for _, settings := range []string{"u=1, w=0", "TGF-β, <free>=1, w=0"} {
			if got := must(again.Fix(settings)).Genes(); !slices.Equal(got, []string{"v"}) {
				t.Errorf("%s: fixing %s leaves %q", f, settings, got)
			}
		}
		if _, err := again.Fix("twin=1"); err == nil || !strings.Contains(err.Error(), "write one of v, w") {
			t.Errorf("%s: a name of two genes gives %v", f, err)
		}
	}
}
