package route

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"example.org/dds/solver/internal/logic"
)

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

// randomNetwork has constants, inputs, self-loops, unread genes, separate
// modules, genes with several levels, schedules, and shift registers for long cycles.
func randomNetwork(r *rand.Rand, mostStates int) *logic.Network {
	n := &logic.Network{Jump: r.IntN(3) == 0}
	mixed := r.IntN(2) == 0
	for states, most := 1, 2+r.IntN(mostStates); ; {
		levels := 2
		if mixed {
			levels = pick(r, 2, 2, 3, 3, 4, 5)
		}
		if states *= levels; states > most && len(n.Genes) > 0 {
			break
		}
		n.Genes = append(n.Genes, logic.Gene{Rules: make([]*logic.Rule, levels-1)})
	}
	stride, depth, shifting := pick(r, 1, 1, 1, 2, 3), pick(r, 1, 2, 2, 3), pick(r, 0, 0, 3, 14)
	for g, gene := range n.Genes {
		var rule func(depth int) *logic.Rule
		rule = func(depth int) *logic.Rule {
			if depth == 0 {
				read := g%stride + stride*r.IntN((len(n.Genes)-g%stride+stride-1)/stride)
				return &logic.Rule{Op: logic.OpGene, N: read, Level: uint8(r.IntN(len(n.Genes[read].Rules))), Negated: r.IntN(2) == 0}
			}
			joined := &logic.Rule{Op: pick(r, logic.OpAll, logic.OpAny, logic.OpSumGT, logic.OpSumIs), N: r.IntN(2), Negated: r.IntN(3) == 0}
			for range 1 + r.IntN(3) {
				joined.Args = append(joined.Args, rule(depth-1))
			}
			return joined
		}
		kind := r.IntN(16)
		for k := range gene.Rules {
			switch before := (g + len(n.Genes) - 1) % len(n.Genes); {
			case kind < shifting:
				gene.Rules[k] = logic.Above(before, uint8(min(k, len(n.Genes[before].Rules)-1)))
				gene.Rules[k].Negated = g == 0
			case kind >= 14:
				gene.Rules[k] = logic.Above(g, uint8(k))
			case kind == 13:
				gene.Rules[k] = logic.Constant(r.IntN(2) == 0)
			default:
				gene.Rules[k] = rule(depth)
			}
		}
	}
	blocks := pick(r, 1, 1, 2, 3, 20)
	for g := range n.Genes {
		n.Genes[g].Block = r.IntN(blocks)
	}
	return n
}

func holds(r *logic.Rule, levels []int) bool {
	sum := 0
	for _, arg := range r.Args {
		if holds(arg, levels) {
			sum++
		}
	}
	value := false
	switch r.Op {
	case logic.OpGene:
		value = levels[r.N] > int(r.Level)
	case logic.OpAll:
		value = sum == len(r.Args)
	case logic.OpAny:
		value = sum > 0
	case logic.OpSumGT:
		value = sum > r.N
	case logic.OpSumIs:
		value = sum == r.N
	}
	return value != r.Negated
}

// plainStep applies the rules to one state, without a circuit.
func plainStep(n *logic.Network, state int) (next int) {
	levels := make([]int, len(n.Genes))
	for g, gene := range slices.Backward(n.Genes) {
		levels[g], state = state%gene.Levels(), state/gene.Levels()
	}
	last := slices.MaxFunc(n.Genes, func(a, b logic.Gene) int { return a.Block - b.Block }).Block
	for block := range last + 1 {
		before := slices.Clone(levels)
		for g, gene := range n.Genes {
			if gene.Block == block {
				levels[g] = plainMove(n, g, before)
			}
		}
	}
	for g, gene := range n.Genes {
		next = next*gene.Levels() + levels[g]
	}
	return next
}

func plainMove(n *logic.Network, g int, levels []int) (target int) {
	for k, rule := range n.Genes[g].Rules {
		if holds(rule, levels) {
			target = k + 1
		}
	}
	if n.Jump {
		return target
	}
	return levels[g] + cmp.Compare(target, levels[g])
}

type plainAttractor struct{ length, basin, least int }

// plainAttractors goes by length and then by least state.
func plainAttractors(next []int) (attractors []plainAttractor) {
	far := slices.Clone(next)
	for reach := 1; reach < len(next); reach *= 2 {
		half := slices.Clone(far)
		for s := range far {
			far[s] = half[half[s]]
		}
	}
	found := map[int]plainAttractor{}
	for _, end := range far {
		length, least := 1, end
		for s := next[end]; s != end; s = next[s] {
			length, least = length+1, min(least, s)
		}
		found[least] = plainAttractor{length, found[least].basin + 1, least}
	}
	for _, a := range found {
		attractors = append(attractors, a)
	}
	slices.SortFunc(attractors, func(a, b plainAttractor) int { return cmp.Or(a.length-b.length, a.least-b.least) })
	return attractors
}
