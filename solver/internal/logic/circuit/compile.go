package circuit

import (
	"slices"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
)

// Compile returns the circuit of a network.
func Compile(m *meter.Meter, n *logic.Network) *Circuit {
	c, r := &Circuit{}, NewReducer(m)
	for _, gene := range n.Genes {
		c.addGene(gene.Levels())
	}
	for g, gene := range n.Genes {
		m.Report("reading the rules", g, len(n.Genes))
		m.Tick(1024)
		w := compiler{meter: m, circuit: c}
		above := w.targets(gene.Rules)
		if !n.Jump && gene.Levels() > 2 {
			above = w.step(g, above)
		}
		for _, bit := range w.encode(above, c.Genes[g].Bits) {
			c.Next = append(c.Next, r.simplify(w.finish(bit)))
		}
	}
	r.compose(c, n)
	return c
}

// compose turns the functions of a network's blocks into those of a whole step,
// in which a bit of an earlier block is read as its next value. Each function
// is linear in the size of the rules, so the cost is at most quadratic.
func (r *Reducer) compose(c *Circuit, n *logic.Network) {
	const short = 64 // gates
	blocks := n.Blocks()
	if len(blocks) < 2 {
		return
	}
	own := slices.Clone(c.Next)
	block := func(bit int) int { return n.Genes[c.owners[bit]].Block }
	for _, target := range c.BitsOf(slices.Concat(blocks[1:]...)) {
		var b builder
		var next func(bit int) Wire
		moved := map[int]Wire{}
		next = func(bit int) Wire {
			r.meter.Tick(16 * (1 + len(own[bit].Gates)))
			if bit != target && len(c.Next[bit].Gates) <= short {
				return b.algebra().Evaluate(c.Next[bit], b.read)
			}
			return b.algebra().Evaluate(own[bit], func(read int) Wire {
				if block(read) >= block(bit) {
					return b.read(read)
				}
				if _, known := moved[read]; !known {
					moved[read] = next(read)
				}
				return moved[read]
			})
		}
		c.Next[target] = r.simplify(b.finish(next(target)))
	}
}

// Essential returns a network of one block without the mentions of genes that have
// no effect on a target. A rule whose diagram is out of reach keeps them.
func Essential(m *meter.Meter, n *logic.Network) *logic.Network {
	c := Compile(m, &logic.Network{Genes: n.Genes, Jump: true})
	return n.Reading(c.Regulators)
}

// Satisfiable returns a test of whether a rule holds in some state of a network,
// whose own rules it does not read. The test builds the rule's decision diagram.
func Satisfiable(m *meter.Meter, n *logic.Network) func(*logic.Rule) bool {
	c, d := &Circuit{}, dd.New(m)
	for _, gene := range n.Genes {
		c.addGene(gene.Levels())
	}
	return func(rule *logic.Rule) bool {
		w, levels := compiler{meter: m, circuit: c}, dd.Level(0)
		d.Tidy()
		return Diagrams(d).Evaluate(w.finish(w.rule(rule)), func(int) dd.Node {
			levels++
			return d.Variable(levels - 1)
		}) != dd.False
	}
}

// A compiler writes the next level of one gene. It holds a level as a list of
// wires, of which number k says that the level is above k.
type compiler struct {
	builder
	meter   *meter.Meter
	circuit *Circuit
}

func (w *compiler) targets(rules []*logic.Rule) []Wire {
	above, higher := make([]Wire, len(rules)), False
	for k, rule := range slices.Backward(rules) {
		higher = w.or(higher, w.rule(rule))
		above[k] = higher
	}
	return above
}

// step moves a gene one level toward its target.
func (w *compiler) step(gene int, target []Wire) []Wire {
	next := make([]Wire, len(target))
	for k := range next {
		next[k] = w.or(w.above(gene, k+1), w.and(w.above(gene, k-1), target[k]))
	}
	return next
}

// encode returns the binary digits of a level.
func (w *compiler) encode(above []Wire, bits int) []Wire {
	digits := make([]Wire, bits)
	for k, wire := range above {
		for i := range digits {
			digits[i] = w.choose(wire, Wire((k+1)>>(bits-1-i)&1), digits[i])
		}
	}
	return digits
}

// above tests a gene's level. A spare code reads as the top level.
func (w *compiler) above(gene, level int) Wire {
	g := w.circuit.Genes[gene]
	switch {
	case level < 0:
		return True
	case level >= g.Levels-1:
		return False
	}
	greater := False
	for i := range g.Bits {
		if bit := w.read(g.First + g.Bits - 1 - i); level>>i&1 == 0 {
			greater = w.or(bit, greater)
		} else {
			greater = w.and(bit, greater)
		}
	}
	return greater
}

func (w *compiler) rule(r *logic.Rule) Wire {
	w.meter.Tick(32)
	args := make([]Wire, len(r.Args))
	for i, arg := range r.Args {
		args[i] = w.rule(arg)
	}
	// From the last argument back, since a diagram grows cheaply at its top.
	slices.Reverse(args)
	value := False
	switch r.Op {
	case logic.OpGene:
		value = w.above(r.N, int(r.Level))
	case logic.OpAll:
		value = True
		for _, arg := range args {
			value = w.and(arg, value)
		}
	case logic.OpAny:
		for _, arg := range args {
			value = w.or(arg, value)
		}
	case logic.OpSumGT:
		value = w.moreThan(r.N, args)
	case logic.OpSumIs:
		value = w.and(w.moreThan(r.N-1, args), w.moreThan(r.N, args).not())
	}
	if r.Negated {
		return value.not()
	}
	return value
}

// moreThan tests whether more than n wires are true. It counts them in binary,
// which takes about 2 log n gates for each.
func (w *compiler) moreThan(n int, args []Wire) Wire {
	switch {
	case n < 0:
		return True
	case n >= len(args):
		return False
	}
	var digits []Wire
	for i, carry := range args {
		w.meter.Tick(8 * len(digits))
		if i&(i+1) == 0 {
			digits = append(digits, False)
		}
		for d, digit := range digits {
			digits[d], carry = w.choose(carry, digit.not(), digit), w.and(carry, digit)
		}
	}
	greater := False
	for d, digit := range digits {
		if n>>d&1 == 0 {
			greater = w.or(digit, greater)
		} else {
			greater = w.and(digit, greater)
		}
	}
	return greater
}
