package dsl_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.org/dds/dsl"
	"example.org/dds/dsl/doc"
)

// randomRules returns the expression of a network that may have levels, a schedule and a held gene.
func randomRules(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	genes, rules := 3+r.IntN(6), ""
	for g := range genes {
		near := func() string { return fmt.Sprint(pick("g", "g", "!g"), (g+genes-2+r.IntN(4))%genes) }
		rule := func() string { return pick(near(), near()+" & "+near(), near()+" | "+near(), fmt.Sprint("g", g)) }
		rules += fmt.Sprintf("g%d, %s\n", g, rule())
		if g < 3 && r.IntN(4) == 0 {
			rules += fmt.Sprintf("g%d:2, %s\n", g, rule())
		}
	}
	b := fmt.Sprintf("bnet(%q, update: %q)", rules, pick("step", "jump"))
	b = pick(b, b, fmt.Sprintf("schedule(%s, [genes(%[1]s)[2:], genes(%[1]s)[:2]])", b))
	return pick(b, b, "fix("+b+`, "g1", 1)`)
}

// checkPage runs each equality on the page of decompose(b), with the names that
// the page gives. It returns how many there were.
func (p probe) checkPage() (equalities int) {
	p.Helper()
	var r recorder
	if err := p.session.Run(p.Context(), "example", "d = decompose(b); d", &r); err != nil {
		p.Fatal(err)
	}
	for i, name := range read[[]string](p, "[f.name for f in d.factors]") {
		if name[0] == 'F' {
			p.run("%s = d.factors[%d].system", name, i)
		}
	}
	var stated []string
	for _, block := range r.displays[0].Document {
		switch block := block.(type) {
		case doc.Formula:
			if block.Text[0] != ' ' {
				stated = append(stated, "")
			}
			stated[len(stated)-1] += block.Text
		case doc.Table:
			for _, row := range block.Rows {
				if block.Header[0] == "group" {
					p.run("%s = %s", row[0].Text, row[1].Text)
				} else if block.Header[len(row)-1] == "product" {
					stated = append(stated, p.productsIn(row)...)
				}
			}
		}
	}
	for _, equality := range stated {
		sides := strings.Split(equality, " = ")
		for _, side := range sides[1:] {
			if !strings.Contains(side, "…") && !read[bool](p, "%s == %s", sides[0], side) {
				p.Fatalf("%s is false in\n%s", equality, r.text.String())
			}
			equalities++
		}
	}
	return equalities
}

// productsIn returns what the row of a condition says of its groups, and of its first case.
func (p probe) productsIn(row []doc.Cell) []string {
	const first = `fix(b, d.conditions[%s].inputs[0])`
	held := fmt.Sprintf(first, row[0].Text)
	held = fmt.Sprintf("fix(%s, [g for g in genes(%[1]s) if g in inputs(b)], 0)", held)
	return []string{row[4].Text + " = " + strings.Replace(row[3].Text, "none", "1", 1) + " = cycles(" + held + ")"}
}

func TestThePageOfDecomposeStatesTrueEqualities(t *testing.T) {
	r, p, equalities := rand.New(rand.NewPCG(15, 9)), probe{t, newSession(t, dsl.Options{})}, 0
	for range 80 {
		p.run("b = %s", randomRules(r))
		equalities += p.checkPage()
	}
	p.run(`b = load("../notebooks/workflow/wound.bnet")`)
	if large := p.checkPage(); large != 19 || equalities < 400 {
		t.Errorf("there were %d and %d equalities", equalities, large)
	}
}

func TestDecomposeOnPublishedModels(t *testing.T) {
	folder := os.Getenv("DDS_TEST_MODELS")
	if folder == "" {
		t.Skip("DDS_TEST_MODELS does not name a folder of published models")
	}
	p := probe{t, newSession(t, dsl.Options{})}
	for _, id := range []string{"003", "005", "023", "035", "037", "133"} {
		p.run("b = load(%q)", filepath.Join(folder, "collection", id+".bnet"))
		if p.checkPage() < 2 {
			t.Errorf("the page of %s states too little", id)
		}
	}
}

func TestTidyAttractorsAreTheStepsOfTheCycles(t *testing.T) {
	r, p := rand.New(rand.NewPCG(15, 10)), probe{t, newSession(t, dsl.Options{})}
	for range 40 {
		p.run(`b = %s; a = attractors(b); t = attractors(b, tidy: true)
want = []
for i in 0..len(a) - 1 {
  for row in trajectory(b, a[i].states[0]) { want = want + [[i, row.step, a[i].length, a[i].basin] + [row[g] for g in genes(b)]] }
}
cells = row -> [row[c] for c in ["attractor", "step", "length", "basin"] + genes(b)]
assert([cells(row) for row in t] == want)
assert([cells(t[i]) for i in 0..len(t) - 1] == want)`, randomRules(r))
	}
}

func TestALongTrajectoryStillShowsItsAttractor(t *testing.T) {
	got := show(t, `trajectory(eca(254, 200), "c0=1")`).Text(0)
	if !regexp.MustCompile(`reached at step 100 .*\n +from the start +attractor\nc0 +1+… +1\n`).MatchString(got) {
		t.Errorf("got %.400s", got)
	}
}

func TestGeneNamesStayText(t *testing.T) {
	const name = `<i>$a&\b{`
	rules := fmt.Sprintf("p, s & !q\nq, p\nout, p\ns, s\n#!dds gene p %q \"\"\n#!dds gene s %q \"\"", name+"1", name+"2")
	for _, code := range []string{"decompose(b)", "modules(b)", "attractors(b)", "attractors(b, tidy: true)", `trajectory(b, "")`,
		"fix(b, inputs(b), 1)", "[[g, cycles(fix(b, g, 0))] for g in genes(b)]"} {
		d := show(t, fmt.Sprintf("b = bnet(%q); %s", rules, code))
		if !strings.Contains(d.Text(0), name) || strings.Contains(d.HTML(), "<i>") || strings.Contains(d.LaTeX(), "$a&") {
			t.Errorf("%s gave\n%v", code, d.Bundle())
		}
		for tags := xml.NewDecoder(strings.NewReader(d.HTML())); ; {
			if _, err := tags.Token(); errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", code, err)
			}
		}
	}
}

// A picture that outgrows the room of a display would give way to its text.
func TestLargeNetworksKeepTheirPictures(t *testing.T) {
	for _, code := range []string{`trajectory(eca(170, 120), "` + strings.Repeat("01", 59) + `00")`, "decompose(eca(128, 120))"} {
		if !strings.Contains(show(t, code).HTML(), "<svg") {
			t.Errorf("%s has no picture", code)
		}
	}
}
