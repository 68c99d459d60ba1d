package network_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

// A model is a network as tables of targets, which it steps without the code under test.
type model struct {
	genes []tabledGene
	jump  bool
	held  map[int]int
}

type tabledGene struct {
	name          string
	levels, block int
	regulators    []int
	targets       []int // by the regulators' levels, as digits
}

// randomModel has inputs, constants, unread genes, idle regulators and separate
// modules, and may have several levels, a schedule and a held gene.
func randomModel(r *rand.Rand, prefix string, mostStates int) model {
	m, mixed, blocks := model{jump: r.IntN(2) == 0, held: map[int]int{}}, r.IntN(2) == 0, pick(r, 1, 1, 2, 3, 9)
	for states := 1; ; {
		levels := 2
		if mixed {
			levels = pick(r, 2, 2, 2, 3, 3, 4, 5)
		}
		states *= levels
		if states > mostStates || len(m.genes) > 2 && r.IntN(8) == 0 {
			break
		}
		m.genes = append(m.genes, tabledGene{name: fmt.Sprint(prefix, len(m.genes)), levels: levels, block: r.IntN(blocks)})
	}
	stride := pick(r, 1, 1, 2)
	for g := range m.genes {
		m.wire(r, g, stride)
	}
	if g := r.IntN(3 * len(m.genes)); g < len(m.genes) && len(m.genes) > 1 {
		m.held[g] = r.IntN(m.genes[g].levels)
	}
	return m
}

func (m model) wire(r *rand.Rand, g, stride int) {
	gene, rows := &m.genes[g], 1
	if r.IntN(6) == 0 {
		gene.regulators, gene.targets = []int{g}, upTo(gene.levels)
		return
	}
	for _, h := range r.Perm(len(m.genes)) {
		if h%stride == g%stride && len(gene.regulators) < pick(r, 1, 2, 2, 3) {
			gene.regulators, rows = append(gene.regulators, h), rows*m.genes[h].levels
		}
	}
	for try := 0; try < 2 && len(slices.Compact(slices.Clone(gene.targets))) < 2; try++ { // few constants
		gene.targets = nil
		for range rows {
			gene.targets = append(gene.targets, r.IntN(gene.levels))
		}
	}
	if h := r.IntN(4 * len(m.genes)); h < len(m.genes) && !slices.Contains(gene.regulators, h) { // mentioned, and not read
		gene.regulators, gene.targets = slices.Insert(gene.regulators, 0, h), slices.Repeat(gene.targets, m.genes[h].levels)
	}
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// text writes a term for each row of each table.
func (m model) text() (text string) {
	for _, gene := range m.genes {
		for level := 1; level < gene.levels; level++ {
			terms := []string{"0"}
			for row, levels := range m.states(gene.regulators) {
				if gene.targets[row] == level {
					terms = append(terms, m.term(gene.regulators, levels))
				}
			}
			text += fmt.Sprintf("%s, %s\n", atLeast(gene.name, level), strings.Join(terms, " | "))
		}
	}
	return text
}

func atLeast(name string, level int) string {
	return strings.TrimSuffix(fmt.Sprint(name, ":", level), ":1")
}

func (m model) term(genes, levels []int) string {
	var tests []string
	for _, g := range genes {
		if levels[g] > 0 {
			tests = append(tests, atLeast(m.genes[g].name, levels[g]))
		}
		if levels[g]+1 < m.genes[g].levels {
			tests = append(tests, "!"+atLeast(m.genes[g].name, levels[g]+1))
		}
	}
	return strings.Join(tests, " & ")
}

// joined returns the network of some models side by side, which move as the first does.
func joined(t testing.TB, models ...model) *network.Network {
	var (
		text     string
		blocks   = make([][]string, 9)
		settings []network.Setting
	)
	for _, m := range models {
		text += m.text()
		for g, gene := range m.genes {
			blocks[gene.block] = append(blocks[gene.block], gene.name)
			if level, isHeld := m.held[g]; isHeld {
				settings = append(settings, network.Setting{Gene: gene.name, Level: level})
			}
		}
	}
	return must(must(parse(t, text).Jumping(models[0].jump).Schedule(blocks)).Hold(settings))
}

// free returns the genes that are not held.
func (m model) free() []int {
	return slices.DeleteFunc(upTo(len(m.genes)), func(g int) bool { _, isHeld := m.held[g]; return isHeld })
}

func (m model) holding(levels map[int]int) model {
	m.held = maps.Clone(m.held)
	maps.Copy(m.held, levels)
	return m
}

func (m model) named(names []string) (genes []int) {
	for _, name := range names {
		genes = append(genes, slices.IndexFunc(m.genes, func(g tabledGene) bool { return g.name == name }))
	}
	return genes
}

// states lists the settings of some genes in order. Each has a level for every gene.
func (m model) states(genes []int) [][]int {
	states := [][]int{make([]int, len(m.genes))}
	for g, level := range m.held {
		states[0][g] = level
	}
	for _, g := range genes {
		var longer [][]int
		for _, s := range states {
			for level := range m.genes[g].levels {
				s[g] = level
				longer = append(longer, slices.Clone(s))
			}
		}
		states = longer
	}
	return states
}

// number returns the position of a state among the settings of some genes.
func (m model) number(genes, state []int) (number int) {
	for _, g := range genes {
		number = number*m.genes[g].levels + state[g]
	}
	return number
}

func (m model) step(state []int) []int {
	state = slices.Clone(state)
	for block := range 9 {
		before := slices.Clone(state)
		for g, gene := range m.genes {
			if _, isHeld := m.held[g]; isHeld || gene.block != block {
				continue
			}
			state[g] = gene.targets[m.number(gene.regulators, before)]
			if !m.jump {
				state[g] = before[g] + cmp.Compare(state[g], before[g])
			}
		}
	}
	return state
}

// system returns what the steps from some states do to some genes, which must decide their own future.
func (m model) system(t testing.TB, states [][]int, genes []int) solver.System {
	t.Helper()
	index := map[int]int{}
	for _, s := range states {
		if _, known := index[m.number(genes, s)]; !known {
			index[m.number(genes, s)] = len(index)
		}
	}
	next := slices.Repeat([]int{-1}, len(index))
	for _, s := range states {
		from, to := index[m.number(genes, s)], index[m.number(genes, m.step(s))]
		if next[from] >= 0 && next[from] != to {
			t.Fatalf("the genes %v read others in %+v", genes, m)
		}
		next[from] = to
	}
	return must(solver.FromSuccessors(t.Context(), next))
}

func (m model) whole(t testing.TB) solver.System { return m.system(t, m.states(m.free()), m.free()) }

// onCycles returns the states that are left when taking images no longer drops any.
func (m model) onCycles() [][]int {
	for states := m.states(m.free()); ; {
		var image [][]int
		for _, s := range states {
			image = append(image, m.step(s))
		}
		slices.SortFunc(image, slices.Compare)
		image = slices.CompactFunc(image, slices.Equal)
		if len(image) == len(states) {
			return image
		}
		states = image
	}
}

// arrows raises each gene in each state, and compares the successors.
func (m model) arrows() (arrows []network.Arrow) {
	free := m.free()
	states, effects := m.states(free), map[[2]int]network.Arrow{}
	var next [][]int
	for _, s := range states {
		next = append(next, m.step(s))
	}
	for number, s := range states {
		for i, regulator := range free {
			if s[regulator] == 0 {
				continue
			}
			s[regulator]--
			low, high := next[m.number(free, s)], next[number]
			s[regulator]++
			for j, g := range free {
				if a := effects[[2]int{j, i}]; low[g] != high[g] {
					effects[[2]int{j, i}] = network.Arrow{Regulator: i, Gene: j, Raises: a.Raises || high[g] > low[g], Lowers: a.Lowers || high[g] < low[g]}
				}
			}
		}
	}
	return slices.SortedFunc(maps.Values(effects), func(a, b network.Arrow) int { return cmp.Or(a.Gene-b.Gene, a.Regulator-b.Regulator) })
}

// classes returns the groups of genes that reach each other, by their first genes.
func classes(genes int, arrows []network.Arrow, bothWays bool) (groups [][]int) {
	reaches := map[[2]int]bool{}
	for _, a := range arrows {
		reaches[[2]int{a.Regulator, a.Gene}] = true
		reaches[[2]int{a.Gene, a.Regulator}] = reaches[[2]int{a.Gene, a.Regulator}] || bothWays
	}
	for via := range genes {
		for from := range genes {
			for to := range genes {
				reaches[[2]int{from, to}] = reaches[[2]int{from, to}] || reaches[[2]int{from, via}] && reaches[[2]int{via, to}]
			}
		}
	}
	for g := range genes {
		group := slices.DeleteFunc(upTo(genes), func(h int) bool { return h != g && (!reaches[[2]int{g, h}] || !reaches[[2]int{h, g}]) })
		if group[0] == g {
			groups = append(groups, group)
		}
	}
	return groups
}

func at(items, positions []int) (picked []int) {
	for _, position := range positions {
		picked = append(picked, items[position])
	}
	return picked
}

func product(t testing.TB, factors ...solver.System) solver.System {
	all := solver.C(1, 1)
	for _, factor := range factors {
		all = must(all.Mul(t.Context(), factor))
	}
	return all
}

// sideBySide returns small models that together have so many genes.
func sideBySide(r *rand.Rand, genes int) (models []model) {
	for genes > 0 {
		m := randomModel(r, fmt.Sprintf("m%d_", len(models)), 64)
		models, genes = append(models, m), genes-len(m.free())
		models[len(models)-1].jump = models[0].jump
	}
	return models
}
