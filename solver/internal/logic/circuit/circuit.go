// Package circuit is a network's next-state function, bit by bit. It is what
// every route works on, so that none knows about levels, stepping or syntax.
//
// A gene's level is written in binary. A spare code, such as 3 for a gene with
// three levels, is no state: no step leads to it, so it lies on no cycle, but
// whatever counts transients must leave it out.
package circuit

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"

	"example.org/dds/solver/internal/nat"
)

// A Gene is a run of bits of a state, the most significant first.
type Gene struct{ Levels, First, Bits int }

// A State has a value for each bit. States compare as words in a dictionary.
type State = []bool

// A Circuit gives the next value of each bit. It is immutable.
type Circuit struct {
	Genes []Gene
	Next  []Function

	owners []int // the gene of each bit
}

func (c *Circuit) addGene(levels int) {
	g := Gene{levels, len(c.owners), bits.Len(uint(levels - 1))}
	for range g.Bits {
		c.owners = append(c.owners, len(c.Genes))
	}
	c.Genes = append(c.Genes, g)
}

// Size returns the number of states.
func (c *Circuit) Size() nat.N {
	size, doublings := nat.One, 0
	for _, g := range c.Genes {
		if g.Levels == 1<<g.Bits {
			doublings += g.Bits
		} else {
			size = size.Mul(nat.Of(g.Levels))
		}
	}
	return size.Shift(doublings)
}

// BitsOf returns the bits of some genes.
func (c *Circuit) BitsOf(genes []int) (bits []int) {
	for _, gene := range genes {
		for i := range c.Genes[gene].Bits {
			bits = append(bits, c.Genes[gene].First+i)
		}
	}
	return bits
}

// Level returns the level of g in a state.
func (g Gene) Level(s State) (level int) {
	for _, bit := range s[g.First:][:g.Bits] {
		level *= 2
		if bit {
			level++
		}
	}
	return level
}

// Set gives g a level in a state.
func (g Gene) Set(s State, level int) {
	for i := range g.Bits {
		s[g.First+i] = level>>(g.Bits-1-i)&1 == 1
	}
}

// Inputs returns the genes that keep their levels.
func (c *Circuit) Inputs() (inputs []int) {
	for g := range c.Genes {
		if c.isInput(g) {
			inputs = append(inputs, g)
		}
	}
	return inputs
}

func (c *Circuit) isInput(gene int) bool {
	next := c.alone(gene)
	for level, after := range next {
		if after != level {
			return false
		}
	}
	return next != nil
}

// alone returns the level after each level of a gene, or nil if it reads another gene.
func (c *Circuit) alone(gene int) []int {
	g := c.Genes[gene]
	for regulator := range c.Regulators(gene) {
		if regulator != gene {
			return nil
		}
	}
	plain := Algebra[int]{0, func(v int) int { return 1 - v }, func(c, yes, no int) int { return c*yes + (1-c)*no }}
	next := make([]int, g.Levels)
	for level := range next {
		for _, f := range c.Next[g.First:][:g.Bits] {
			next[level] = 2*next[level] + plain.Evaluate(f, func(bit int) int { return g.digit(bit, level) })
		}
	}
	return next
}

// digit returns the value of one of g's bits at a level.
func (g Gene) digit(bit, level int) int { return level >> (g.First + g.Bits - 1 - bit) & 1 }

// A Key is the SHA-256 digest of a circuit.
type Key [32]byte

// Key returns what circuits share only if they have the same dynamics.
func (c *Circuit) Key() Key {
	text := binary.AppendUvarint(make([]byte, 0, 48*len(c.Next)), uint64(len(c.Genes)))
	for _, g := range c.Genes {
		text = binary.AppendUvarint(text, uint64(g.Levels))
	}
	for _, f := range c.Next {
		text = append(text, f.digest[:]...)
		for _, bit := range f.Reads {
			text = binary.AppendUvarint(text, uint64(bit))
		}
	}
	return sha256.Sum256(text)
}
