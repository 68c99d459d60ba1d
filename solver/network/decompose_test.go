package network_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

func TestDecompositionsMultiplyBack(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(15, 5)), map[string]int{}
	for range 300 {
		m := randomModel(r, "g", 150)
		d := must(joined(t, m).Decompose(t.Context(), 1))
		checkWiring(t, m, d)
		checkConditions(t, m, d)
		checkFactors(t, m, d)
		checkSums(t, d, m.whole(t).Cycles())
		for _, f := range d.Factors {
			seen[f.Kind]++
		}
		for _, c := range d.Conditions {
			seen["merged"] += min(1, int(c.Settings.Int64())-1)
			seen["several groups"] += min(1, len(c.Groups)/2)
		}
	}
	for _, kind := range []string{"module", "forgotten", "upstream", "none", "merged", "several groups"} {
		if seen[kind] < 10 {
			t.Errorf("too few cases of %s: %v", kind, seen)
		}
	}
}

func checkWiring(t *testing.T, m model, d *network.Decomposition) {
	free, arrows := m.free(), m.arrows()
	inputs := slices.DeleteFunc(upTo(len(free)), func(i int) bool {
		return slices.ContainsFunc(m.states(free), func(s []int) bool { return m.step(s)[free[i]] != s[free[i]] })
	})
	got := fmt.Sprint(d.Arrows, d.Inputs, d.Modules, slices.SortedFunc(slices.Values(d.Loops), slices.Compare))
	if want := fmt.Sprint(arrows, inputs, classes(len(free), arrows, true), classes(len(free), arrows, false)); got != want {
		t.Fatalf("the wiring of %+v is\n%s, want\n%s", m, got, want)
	}
}

// checkConditions finds each setting of the inputs in one case, and steps the model under it.
func checkConditions(t *testing.T, m model, d *network.Decomposition) {
	free, covered := m.free(), make([]int64, len(d.Conditions))
	inputs := at(free, d.Inputs)
	for _, setting := range m.states(inputs) {
		var found []int
		for i, c := range d.Conditions {
			for _, levels := range c.Cases {
				if slices.EqualFunc(levels, inputs, func(level, g int) bool { return level == network.Unset || level == setting[g] }) {
					found = append(found, i)
				}
			}
		}
		if len(found) != 1 {
			t.Fatalf("%v is in the conditions %v of %+v", setting, found, m)
		}
		covered[found[0]]++
		levels := map[int]int{}
		for _, g := range inputs {
			levels[g] = setting[g]
		}
		checkCondition(t, m.holding(levels), free, d.Conditions[found[0]])
	}
	if !slices.EqualFunc(covered, d.Conditions, func(n int64, c network.Condition) bool { return n == c.Settings.Int64() }) {
		t.Fatalf("the conditions of %+v cover %v settings", m, covered)
	}
}

func checkCondition(t *testing.T, m model, genes []int, c network.Condition) {
	states := m.onCycles()
	for i, level := range c.Settled {
		if level != network.Unset && slices.ContainsFunc(states, func(s []int) bool { return s[genes[i]] != level }) {
			t.Fatalf("gene %d of %+v does not settle at %d", genes[i], m, level)
		}
	}
	for _, group := range c.Groups {
		for _, g := range at(genes, group.Genes) {
			if !slices.ContainsFunc(states, func(s []int) bool { return s[g] != states[0][g] }) {
				t.Fatalf("gene %d of %+v rests, but is in a group", g, m)
			}
		}
		if want := m.system(t, states, at(genes, group.Genes)); !group.Cycles.Equal(want) {
			t.Fatalf("the group %v of %+v has the cycles %v", group, m, want)
		}
	}
	if want := m.system(t, states, genes); !c.Cycles.Equal(want) {
		t.Fatalf("%+v has the cycles %v, and not %v", m, want, c.Cycles)
	}
}

// checkSums multiplies the groups of each condition, and adds the conditions.
func checkSums(t *testing.T, d *network.Decomposition, want solver.System) {
	var sum solver.System
	for _, c := range d.Conditions {
		var groups []solver.System
		for _, group := range c.Groups {
			groups = append(groups, group.Cycles)
		}
		if !product(t, groups...).Equal(c.Cycles) {
			t.Fatalf("%v do not multiply to %v", groups, c.Cycles)
		}
		sum = sum.Add(product(t, must(solver.Int(c.Settings)), c.Cycles))
	}
	if !d.Cycles.Equal(want) || !want.Contains(sum) || sum.Equal(want) != (d.Unexamined.Sign() == 0) {
		t.Fatalf("the conditions add up to %v, with %v unexamined, and the cycles are %v; want %v", sum, d.Unexamined, d.Cycles, want)
	}
}

func checkFactors(t *testing.T, m model, d *network.Decomposition) {
	free := m.free()
	systemOf := func(genes []int) solver.System { return m.system(t, m.states(free), at(free, genes)) }
	byModule := make([][]solver.System, len(d.Modules))
	for _, f := range d.Factors {
		module, isTrue := d.Modules[f.Module], false
		byModule[f.Module] = append(byModule[f.Module], f.System)
		switch f.Kind {
		case "module":
			isTrue = slices.Equal(f.Genes, module) && f.System.Equal(systemOf(module))
		case "upstream":
			isTrue = f.System.Equal(systemOf(f.Genes))
		case "forgotten":
			isTrue = isForgotten(t, m, d, f)
		case "none":
			isTrue = len(f.Genes) == 0
		}
		if !isTrue || !must(solver.Irreducible(t.Context(), f.System)) {
			t.Fatalf("%+v is wrong for %+v", f, m)
		}
	}
	for i, factors := range byModule {
		if !product(t, factors...).Equal(systemOf(d.Modules[i])) {
			t.Fatalf("%v do not multiply to module %d of %+v", factors, i, m)
		}
	}
	if !product(t, slices.Concat(byModule...)...).Equal(m.whole(t)) {
		t.Fatalf("the factors do not multiply to %+v", m)
	}
}

// isForgotten checks that nothing reads the genes, and that their levels suffice for all such factors.
func isForgotten(t *testing.T, m model, d *network.Decomposition, f network.Factor) bool {
	arrows, room := m.arrows(), int64(1)
	for _, g := range f.Genes {
		if slices.ContainsFunc(arrows, func(a network.Arrow) bool { return a.Regulator == g }) || !slices.Contains(d.Modules[f.Module], g) {
			return false
		}
		room *= int64(m.genes[m.free()[g]].levels)
	}
	needed := int64(1)
	for _, other := range d.Factors {
		if other.Kind == f.Kind && slices.Equal(other.Genes, f.Genes) {
			needed *= other.System.Size().Int64()
		}
	}
	return room%needed == 0 && f.System.Equal(must(solver.FromSuccessors(t.Context(), make([]int, f.System.Size().Int64()))))
}

// The first three genes have a forgotten bit by themselves, and out may add one.
func TestUnreadGenesAreNotBlamedForOtherBits(t *testing.T) {
	const rules = "s, s\np, s\nq, !s | q & !p | p & !q\nout, "
	for rule, want := range map[string]int{"!p | !q": 0, "s": 1} {
		blamed := 0
		for _, f := range must(parse(t, rules+rule).Decompose(t.Context(), 1)).Factors {
			if f.Kind == "forgotten" {
				blamed++
			}
		}
		if blamed != want {
			t.Errorf("%s is behind %d factors, want %d", rule, blamed, want)
		}
	}
}

// The gate never opens, since q lags behind p.
func TestGroupsPartWhereAGeneRests(t *testing.T) {
	d := must(parse(t, "p, !p\nq, p\ngate, p & q\nx, !x | gate & y\ny, y | gate & x").Decompose(t.Context(), 1))
	if got := fmt.Sprint(d.Conditions[0].Settled, d.Conditions[0].Groups); got != "[-1 -1 0 -1 -1] [{[0] C(1,2)} {[3] C(1,2)} {[4] 2}]" {
		t.Errorf("got %s", got)
	}
}

func TestLargeDecompositionsMultiplyBack(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 6))
	for range 4 {
		models := sideBySide(r, 60)
		d, first := must(joined(t, models...).Decompose(t.Context(), 1)), 0
		var cycles []solver.System
		for _, m := range models {
			var factors []solver.System
			for _, f := range d.Factors {
				if g := d.Modules[f.Module][0] - first; g >= 0 && g < len(m.free()) {
					factors = append(factors, f.System)
				}
			}
			if !product(t, factors...).Equal(m.whole(t)) {
				t.Fatalf("%v do not multiply to %+v", factors, m)
			}
			cycles, first = append(cycles, m.whole(t).Cycles()), first+len(m.free())
		}
		checkSums(t, d, product(t, cycles...))
	}
}

// Each of 70 inputs lets a gene of its own flip, so no two settings behave alike.
func TestManyInputsAreCountedExactly(t *testing.T) {
	var text strings.Builder
	for i := range 70 {
		fmt.Fprintf(&text, "g%d, i%[1]d & !g%[1]d\n", i)
	}
	d := must(parse(t, text.String()).Decompose(t.Context(), 1))
	checkSums(t, d, must(solver.C(1, 1).Add(solver.C(1, 2)).Pow(t.Context(), big.NewInt(70))))
	total := big.NewInt(int64(len(d.Conditions)))
	if len(d.Conditions) < 16 || total.Add(total, d.Unexamined).Cmp(new(big.Int).Lsh(big.NewInt(1), 70)) != 0 {
		t.Errorf("%d conditions leave %v settings", len(d.Conditions), d.Unexamined)
	}
}
