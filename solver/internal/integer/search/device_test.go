package search

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// without returns the method that finds all solutions and lacks some devices.
func without(names ...string) method {
	isNamed := func(d device) bool { return slices.Contains(names, d.name) }
	return method{devices: slices.DeleteFunc(slices.Clone(allDevices), isNamed)}
}

// problemOf reads rows such as "3*x^2 + y*z + u,v^3 = 10", in which u,v is the form
// u + v. Each variable is a group, and must not be 0 if it multiplies another.
func problemOf(rows ...string) *Problem {
	r := reader{variables: map[string]int{}, forms: map[string]int{}}
	for _, text := range rows {
		left, right, _ := strings.Cut(text, " = ")
		r.Rows = append(r.Rows, Row{Right: nat.Of(numberOr1(right))})
		for term := range strings.SplitSeq(left, " + ") {
			r.addTerm(&r.Rows[len(r.Rows)-1], strings.Split(term, "*"))
		}
	}
	return &r.Problem
}

type reader struct {
	Problem
	variables, forms map[string]int
}

func numberOr1(text string) int {
	n, _ := strconv.Atoi(text)
	return max(n, 1)
}

func (r *reader) addTerm(row *Row, factors []string) {
	t := Term{Coefficient: nat.Of(numberOr1(factors[0]))}
	if !t.Coefficient.IsOne() {
		factors = factors[1:]
	}
	for _, factor := range factors {
		form, exponent, _ := strings.Cut(factor, "^")
		bound, _ := row.Right.Div(t.Coefficient).Root(numberOr1(exponent))
		var entries []Entry
		for name := range strings.SplitSeq(form, ",") {
			v := r.variable(name, bound)
			entries = append(entries, Entry{v, nat.One})
			if len(factors) > 1 {
				r.Nonzero = append(r.Nonzero, v)
			}
		}
		if len(factors) == 1 && exponent == "" {
			row.Linear = append(row.Linear, Entry{entries[0].Variable, t.Coefficient})
			return
		}
		if _, known := r.forms[form]; !known {
			r.forms[form], r.Forms = len(r.Forms), append(r.Forms, entries)
		}
		t.Factors = append(t.Factors, Factor{r.forms[form], numberOr1(exponent)})
	}
	row.Terms = append(row.Terms, t)
}

func (r *reader) variable(name string, bound nat.N) int {
	v, known := r.variables[name]
	if !known {
		v = len(r.Variables)
		r.variables[name], r.Variables = v, append(r.Variables, Variable{v, bound})
	}
	r.Variables[v].Bound = r.Variables[v].Bound.Min(bound)
	return v
}

// wantSaving checks that with takes no more than so many steps, and that lacking
// takes over four times as many.
func wantSaving(t *testing.T, steps int, with, lacking func(*meter.Meter)) {
	t.Helper()
	m := meter.New(t.Context())
	if !m.Try(steps, with) {
		t.Errorf("the search takes over %d steps", steps)
	}
	if m.Try(4*steps, lacking) {
		t.Errorf("the search takes under %d steps even without it", 4*steps)
	}
}

// walking returns the walk of a problem of one block.
func walking(p *Problem, how method) func(*meter.Meter) {
	return func(m *meter.Meter) {
		blocks, _ := split(m, p, twins{})
		newWalker(m, p, &blocks[0], how).run()
	}
}

func TestEachDeviceSavesSteps(t *testing.T) {
	floored := problemOf("a + b + c + d + e = 300", "9*a + 7*b + 4*c + 2*d + e = 330")
	floored.Rows[1].Floor = []Multiple{{Row: 0, Weight: 1}}
	cases := map[string]struct {
		problem *Problem
		steps   int
	}{
		"modulus":   {problemOf("x,y^2 + 101*u + 202*v + 303*w + 404*z = 100000"), 1 << 15},
		"power":     {problemOf("x^3 + y^3 + u,v,w^2 = 100000"), 1 << 13},
		"floor":     {floored, 1 << 13},
		"root":      {problemOf("x^2 + y^2 = 1000000"), 1 << 15},
		"divisor":   {problemOf("x*y = 100000000"), 1 << 13},
		"force":     {problemOf("x^2 + y = 1000000"), 1 << 15},
		"eliminate": {problemOf("x + y + z = 3000", "x + 2*y + 3*z = 6000", "x + 4*y + 9*z = 14000"), 1 << 13},
		"tail":      {problemOf("x^5 + y^5 + z^5 + u^5 = 61917364224"), 1 << 20},
		"pair":      {problemOf("2*x + 3*y = 1000000"), 1 << 13},
		"chain":     {problemOf("x + y + z + u + v = 2000"), 1 << 17},
		"residue":   {problemOf("x^2 + y^2 + 1009*z = 1000000"), 1 << 16},
	}
	for _, d := range allDevices {
		if cases[d.name].problem == nil {
			t.Errorf("the device %s needs a problem that it speeds up", d.name)
		}
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			wantSaving(t, c.steps, walking(c.problem, without()), walking(c.problem, without(name)))
		})
	}
}

func TestTwinsSaveSteps(t *testing.T) {
	p := problemOf("a,b^2 + c,d^2 = 25000000")
	wantSaving(t, 1<<16, func(m *meter.Meter) { All(m, p) }, walking(p, without()))
}

func TestConvolvingSavesSteps(t *testing.T) {
	p := problemOf("x^2 + y^2 + z^2 + u^2 = 20000")
	wantSaving(t, 1<<18, func(m *meter.Meter) { All(m, p) }, walking(p, without()))
}

func TestNoDeviceChangesTheSolutions(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(5, 0))
	for range 300 {
		p := randomProblem(r)
		if p.assignments().Int() > 5000 {
			continue
		}
		solutions := func(how method) (all []string) {
			if blocks, solved := solve(m, p, how); solved {
				all = p.paths(blocks, make([]nat.N, len(p.Variables)))
			}
			slices.Sort(all)
			return all
		}
		want := solutions(method{})
		for _, d := range allDevices {
			if got := solutions(method{devices: []device{d}}); !slices.Equal(got, want) {
				t.Fatalf("%+v with the device %s:\n got %v\nwant %v", p, d.name, got, want)
			}
		}
	}
}
