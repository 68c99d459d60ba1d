package circuit

import (
	"iter"
	"slices"
)

// Regulators yields the genes that a gene reads, perhaps with repeats.
func (c *Circuit) Regulators(gene int) iter.Seq[int] {
	return func(yield func(int) bool) {
		g := c.Genes[gene]
		for _, f := range c.Next[g.First:][:g.Bits] {
			for _, bit := range f.Reads {
				if !yield(c.owners[bit]) {
					return
				}
			}
		}
	}
}

// Readers returns, for each gene, the genes that read it, in rising order.
func (c *Circuit) Readers() [][]int {
	readers := make([][]int, len(c.Genes))
	for g := range c.Genes {
		for regulator := range c.Regulators(g) {
			if own := readers[regulator]; len(own) == 0 || own[len(own)-1] != g {
				readers[regulator] = append(own, g)
			}
		}
	}
	return readers
}

// Modules returns the groups of genes that do not read each other. The circuit
// is their product.
func (c *Circuit) Modules() (modules [][]int) {
	readers, seen := c.Readers(), make([]bool, len(c.Genes))
	for first := range c.Genes {
		if seen[first] {
			continue
		}
		module := []int{first}
		seen[first] = true
		for i := 0; i < len(module); i++ {
			for _, g := range slices.AppendSeq(readers[module[i]], c.Regulators(module[i])) {
				if !seen[g] {
					seen[g], module = true, append(module, g)
				}
			}
		}
		slices.Sort(module)
		modules = append(modules, module)
	}
	return modules
}

// Loops returns the strongly connected components of the wiring, each after
// those that it reads. It is Tarjan's algorithm, in linear time.
func (c *Circuit) Loops() (loops [][]int) {
	var (
		stack []int
		low   = make([]int, len(c.Genes)) // 0 until visited; a place in the stack, from 1
		visit func(g int)
	)
	visit = func(g int) {
		stack = append(stack, g)
		own := len(stack)
		low[g] = own
		for regulator := range c.Regulators(g) {
			if low[regulator] == 0 {
				visit(regulator)
			}
			low[g] = min(low[g], low[regulator])
		}
		if low[g] < own {
			return
		}
		loops, stack = append(loops, slices.Sorted(slices.Values(stack[own-1:]))), stack[:own-1]
		for _, member := range loops[len(loops)-1] {
			low[member] = len(c.Genes) + 1
		}
	}
	for g := range c.Genes {
		if low[g] == 0 {
			visit(g)
		}
	}
	return loops
}

// Feedback returns the genes that are left when those that nothing reads are
// dropped, repeatedly. They have the circuit's cycles, and each basin's share
// of its states.
func (c *Circuit) Feedback() (genes []int) {
	readings := make([]int, len(c.Genes))
	for g := range c.Genes {
		for regulator := range c.Regulators(g) {
			readings[regulator]++
		}
	}
	var unread []int
	for g, count := range readings {
		if count == 0 {
			unread = append(unread, g)
		}
	}
	for i := 0; i < len(unread); i++ {
		for regulator := range c.Regulators(unread[i]) {
			readings[regulator]--
			if readings[regulator] == 0 {
				unread = append(unread, regulator)
			}
		}
	}
	for g, count := range readings {
		if count > 0 {
			genes = append(genes, g)
		}
	}
	return genes
}

// Upstream returns some genes with all that they read, directly or not, in
// rising order.
func (c *Circuit) Upstream(genes []int) []int {
	genes, seen := slices.Clone(genes), make([]bool, len(c.Genes))
	for _, g := range genes {
		seen[g] = true
	}
	for i := 0; i < len(genes); i++ {
		for regulator := range c.Regulators(genes[i]) {
			if !seen[regulator] {
				seen[regulator], genes = true, append(genes, regulator)
			}
		}
	}
	slices.Sort(genes)
	return genes
}

// AsWritten returns the genes whose functions were too large to simplify. They
// count as reading every gene that they mention.
func (c *Circuit) AsWritten() (genes []int) {
	for bit, f := range c.Next {
		if f.asWritten {
			genes = append(genes, c.owners[bit])
		}
	}
	return slices.Compact(genes)
}
