package logic

import (
	"slices"

	"example.org/dds/solver/internal/meter"
)

// FromTable returns the network with the given successor for every state, or
// nil if its rules would be very long. Each rule is a decision tree that asks
// about no gene needlessly. It takes about states * genes² steps at worst.
func FromTable(m *meter.Meter, names []string, levels []int, next []uint32) *Network {
	const longest = 1 << 20
	n := &Network{Jump: true}
	for g, name := range names {
		n.Genes = append(n.Genes, Gene{Name: name, Rules: Keeping(g, levels[g])})
	}
	size := 0
	var decide func(g int, values []bool) *Rule
	decide = func(g int, values []bool) *Rule {
		m.Tick(len(values))
		if size > longest || !slices.Contains(values, !values[0]) {
			return Constant(values[0])
		}
		part := len(values) / levels[g]
		if slices.Equal(values[part:], values[:len(values)-part]) {
			return decide(g+1, values[:part])
		}
		size += levels[g]
		cases := make([]*Rule, levels[g])
		for level := range cases {
			cases[level] = All(n.Between(g, level, level), decide(g+1, values[level*part:][:part]))
		}
		return Any(cases...)
	}
	values, weight := meter.Make[bool](m, len(next)), len(next)
	for g, gene := range n.Genes {
		weight /= levels[g]
		for k := range gene.Rules {
			for state, successor := range next {
				values[state] = int(successor)/weight%levels[g] > k
			}
			gene.Rules[k] = decide(0, values)
		}
	}
	if size > longest {
		return nil
	}
	return n
}
