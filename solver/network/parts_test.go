package network_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

func TestModulesAreThoseOfTheFunctions(t *testing.T) {
	ctx, r, split := t.Context(), rand.New(rand.NewPCG(15, 1)), 0
	for range 300 {
		m := randomModel(r, "g", 200)
		free, modules := m.free(), must(joined(t, m).Modules(ctx))
		want := classes(len(free), m.arrows(), true)
		if len(modules) != len(want) {
			t.Fatalf("%+v has %d modules, want %v", m, len(modules), want)
		}
		var systems []solver.System
		for i, module := range modules {
			genes, next := at(free, want[i]), must(module.Successors(ctx))
			if !slices.Equal(m.named(module.Genes()), genes) {
				t.Fatalf("%+v has the module %v, want %v", m, module.Genes(), genes)
			}
			for _, s := range m.states(free) {
				if int(next[m.number(genes, s)]) != m.number(genes, m.step(s)) {
					t.Fatalf("the module %v of %+v steps wrongly from %v", genes, m, s)
				}
			}
			systems = append(systems, must(parse(t, module.String()).System(ctx)))
		}
		if !product(t, systems...).Equal(m.whole(t)) {
			t.Fatalf("%+v is not the product of its modules", m)
		}
		split += min(1, len(modules)-1)
	}
	if split < 50 {
		t.Errorf("only %d networks had several modules", split)
	}
}

// plainCore holds the constant genes, and then drops the unread ones.
func (m model) plainCore() []int {
	arrows, free := m.arrows(), m.free()
	for i, g := range free {
		if !slices.ContainsFunc(arrows, func(a network.Arrow) bool { return a.Gene == i }) {
			return m.holding(map[int]int{g: m.step(m.states(nil)[0])[g]}).plainCore()
		}
	}
	left := upTo(len(free))
	for range free {
		readers := slices.Clone(left)
		left = slices.DeleteFunc(left, func(i int) bool {
			return !slices.ContainsFunc(arrows, func(a network.Arrow) bool { return a.Regulator == i && slices.Contains(readers, a.Gene) })
		})
	}
	return at(free, left)
}

func TestCoreKeepsTheCycles(t *testing.T) {
	ctx, r, smaller := t.Context(), rand.New(rand.NewPCG(15, 2)), 0
	for range 400 {
		m := randomModel(r, "g", 200)
		n, states := joined(t, m), m.onCycles()
		core := must(n.Core(ctx))
		genes, next, want := m.named(core.Genes()), must(core.Successors(ctx)), m.plainCore()
		if !must(core.Cycles(ctx)).Equal(m.whole(t).Cycles()) {
			t.Fatalf("the core of %+v has other cycles:\n%s", m, core)
		}
		// A gene with more levels can also settle over several steps.
		isBoolean, isExtra := slices.Max(n.Levels()) == 2, func(g int) bool { return !slices.Contains(want, g) }
		if slices.ContainsFunc(genes, isExtra) || isBoolean && len(genes) < len(want) {
			t.Fatalf("the core of %+v has the genes %v, want %v", m, genes, want)
		}
		for _, s := range states {
			if int(next[m.number(genes, s)]) != m.number(genes, m.step(s)) {
				t.Fatalf("the core of %+v steps wrongly from %v", m, s)
			}
			for _, held := range core.Held() {
				if s[m.named([]string{held.Gene})[0]] != held.Level {
					t.Fatalf("the core of %+v holds %v, but %v is on a cycle", m, held, s)
				}
			}
		}
		if len(genes) > 0 && len(genes) < len(m.free()) {
			smaller++
		}
	}
	if smaller < 100 {
		t.Errorf("only %d cores were smaller", smaller)
	}
}

func TestASteppingGeneReadsItself(t *testing.T) {
	n := parse(t, "a, !a\ng, a\ng:2, a")
	for jump, want := range map[bool]string{false: "[a g] C(2,2)", true: "[a] C(1,2)"} {
		core := must(n.Jumping(jump).Core(t.Context()))
		if got := fmt.Sprint(core.Genes(), must(core.Cycles(t.Context()))); got != want {
			t.Errorf("with jump %v, got %s, want %s", jump, got, want)
		}
	}
}

func TestPartsOfLargeNetworks(t *testing.T) {
	ctx, r := t.Context(), rand.New(rand.NewPCG(15, 3))
	for range 10 {
		models := sideBySide(r, 120)
		var want, got, cycles []solver.System
		for _, m := range models {
			for _, module := range classes(len(m.free()), m.arrows(), true) {
				want = append(want, m.system(t, m.states(m.free()), at(m.free(), module)))
			}
			cycles = append(cycles, m.whole(t).Cycles())
		}
		n := joined(t, models...)
		for _, module := range must(n.Modules(ctx)) {
			got = append(got, must(module.System(ctx)))
		}
		if !slices.EqualFunc(got, want, solver.System.Equal) {
			t.Errorf("these are not the modules of\n%s", n)
		}
		if !must(must(n.Core(ctx)).Cycles(ctx)).Equal(product(t, cycles...)) {
			t.Errorf("the core has other cycles than\n%s", n)
		}
	}
}

func TestTrajectoriesStepPlainly(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 4))
	for i := range 200 {
		models := []model{randomModel(r, "g", 500)}
		if i%10 == 0 {
			models = sideBySide(r, 80)
		}
		states := make([][]int, len(models))
		for k, m := range models {
			states[k] = pick(r, m.states(m.free())...)
		}
		var path []string
		for len(path) < 2 || !slices.Contains(path[:len(path)-1], path[len(path)-1]) {
			var levels []byte
			for k, m := range models {
				for _, level := range at(states[k], m.free()) {
					levels = append(levels, byte(level))
				}
				states[k] = m.step(states[k])
			}
			path = append(path, string(levels))
		}
		n, distinct := joined(t, models...), len(path)-1
		for _, most := range []int{1, max(1, distinct-1), distinct, 1 << 20} {
			got, entry, err := n.Trajectory(t.Context(), []byte(path[0]), most)
			want, wantEntry := "", slices.Index(path, path[distinct])
			for _, state := range path[:min(most, distinct)] {
				want += state
			}
			if most < distinct {
				wantEntry = -1
			}
			if err != nil || string(got) != want || entry != wantEntry {
				t.Fatalf("%d states gave %q, %d, %v; want %q, %d in\n%s", most, got, entry, err, want, wantEntry, n)
			}
		}
	}
}

// In turn, each cell of rule 90 takes the parity of ever more others, and nothing reads the first.
func TestCoreKeepsRelaysOnlyIfItMust(t *testing.T) {
	ctx := t.Context()
	for cells, want := range map[int]int{8: 7, 60: 60} {
		ring, blocks := must(network.ECA(ctx, 90, cells)), [][]string{}
		for _, gene := range ring.Genes() {
			blocks = append(blocks, []string{gene})
		}
		n := must(ring.Schedule(blocks))
		core, start := must(n.Core(ctx)), make([]uint8, cells)
		start[cells/2] = 1
		if len(core.Genes()) != want {
			t.Fatalf("the core of %d cells is %v", cells, core.Genes())
		}
		whole, _, err := n.Trajectory(ctx, start, 3)
		part, _, partErr := core.Trajectory(ctx, start[cells-want:], 3)
		if err != nil || partErr != nil || !slices.Equal(whole[len(whole)-want:], part[len(part)-want:]) {
			t.Errorf("the core of %d cells steps to %v, and not as in %v", cells, part, whole)
		}
	}
}
