package circuit

import (
	"bytes"
	"slices"
)

// A Part is the circuit of some genes of a larger one.
type Part struct {
	*Circuit
	Kept []int // for each of its genes, the larger circuit's number
	Bits []int // likewise for each of its bits
}

// Part returns the circuit of some genes, in rising order, that read no others.
func (c *Circuit) Part(genes []int) Part {
	p := Part{&Circuit{}, genes, c.BitsOf(genes)}
	for _, gene := range genes {
		p.addGene(c.Genes[gene].Levels)
	}
	for _, bit := range p.Bits {
		reads := make([]int, len(c.Next[bit].Reads))
		for i, read := range c.Next[bit].Reads {
			reads[i], _ = slices.BinarySearch(p.Bits, read)
		}
		p.Next = append(p.Next, Function{reads, c.Next[bit].Program})
	}
	return p
}

// Project returns the part's own bits of a state of the larger circuit.
func (p Part) Project(s State) State {
	own := make(State, len(p.Bits))
	for i, bit := range p.Bits {
		own[i] = s[bit]
	}
	return own
}

// Lift returns a copy of a state of the larger circuit, with the part's bits
// taken from a state of its own.
func (p Part) Lift(own, rest State) State {
	s := slices.Clone(rest)
	for i, bit := range p.Bits {
		s[bit] = own[i]
	}
	return s
}

// Hold returns the circuit without some genes, which are held at their levels in
// a state.
func (r *Reducer) Hold(c *Circuit, genes []int, s State) Part {
	values := bytes.Repeat([]byte{unheld}, len(c.Next))
	for _, bit := range c.BitsOf(genes) {
		values[bit] = byte(False)
		if s[bit] {
			values[bit] = byte(True)
		}
	}
	held := &Circuit{c.Genes, slices.Clone(c.Next), c.owners}
	var rest []int
	for gene, g := range c.Genes {
		if values[g.First] == unheld {
			rest = append(rest, gene)
			r.holdIn(held, gene, values)
		}
	}
	return held.Part(rest)
}

func (r *Reducer) holdIn(c *Circuit, gene int, values []byte) {
	g := c.Genes[gene]
	for bit := g.First; bit < g.First+g.Bits; bit++ {
		c.Next[bit] = r.hold(c.Next[bit], values)
	}
}

// Core returns the circuit without the genes that settle and those that nothing
// reads, repeatedly. It has the same cycles. The state has the settled levels.
func (r *Reducer) Core(c *Circuit) (core Part, settled State) {
	c = r.spread(c)
	settled = make(State, len(c.Next))
	for bit, f := range c.Next {
		value, isConstant := f.Constant()
		settled[bit] = isConstant && value
	}
	return c.Part(c.Feedback()), settled
}

// spread substitutes each constant bit where it is read, repeatedly.
func (r *Reducer) spread(c *Circuit) *Circuit {
	r.meter.Tick(64 * len(c.Next))
	c = &Circuit{c.Genes, slices.Clone(c.Next), c.owners}
	readers, values := c.Readers(), bytes.Repeat([]byte{unheld}, len(c.Next))
	changed := make([]int, len(c.Genes))
	for gene := range changed {
		changed[gene] = gene
	}
	for len(changed) > 0 {
		var affected []int
		for _, gene := range changed {
			g := c.Genes[gene]
			for bit := g.First; bit < g.First+g.Bits; bit++ {
				if _, isConstant := c.Next[bit].Constant(); isConstant && values[bit] == unheld {
					values[bit] = byte(c.Next[bit].Out)
					affected = append(affected, readers[gene]...)
				}
			}
		}
		slices.Sort(affected)
		changed = slices.Compact(affected)
		for _, gene := range changed {
			r.holdIn(c, gene, values)
		}
	}
	return c
}

// Settle returns a circuit with the same genes and cycles, in which each gene
// that settles is constant and unread. A gene settles if its function is
// constant, or if it reads only itself and steps to one level from all others.
func (r *Reducer) Settle(c *Circuit) *Circuit {
	for {
		c = r.spread(c)
		arrivals := map[int]int{}
		for gene := range c.Genes {
			_, isSettled := c.Settled(gene)
			if level, arrives := sink(c.alone(gene)); arrives && !isSettled {
				arrivals[gene] = level
			}
		}
		if len(arrivals) == 0 {
			return c
		}
		c = r.Force(c, arrivals)
	}
}

// sink returns the level that a map leads every level to, if there is one.
func sink(next []int) (level int, ok bool) {
	for start := range next {
		end := start
		for range next {
			end = next[end]
		}
		if next[end] != end || start > 0 && end != level {
			return 0, false
		}
		level = end
	}
	return level, next != nil
}

// Force returns the circuit in which some genes go to given levels at once.
func (r *Reducer) Force(c *Circuit, levels map[int]int) *Circuit {
	c = &Circuit{c.Genes, slices.Clone(c.Next), c.owners}
	for gene, level := range levels {
		g := c.Genes[gene]
		for i := range g.Bits {
			c.Next[g.First+i] = r.simplify(Function{Program: &Program{Out: Wire(g.digit(g.First+i, level))}})
		}
	}
	return c
}

// Settled returns the level of a gene whose function is constant.
func (c *Circuit) Settled(gene int) (level int, ok bool) {
	g := c.Genes[gene]
	for _, f := range c.Next[g.First:][:g.Bits] {
		if _, isConstant := f.Constant(); !isConstant {
			return 0, false
		}
		level = 2*level + int(f.Out)
	}
	return level, true
}
