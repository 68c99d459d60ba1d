package circuit

import (
	"slices"

	"example.org/dds/solver/internal/logic/dd"
)

// Effect reports whether raising a regulator by one level, with all other genes
// as they are, can raise a gene's next level, and whether it can lower it. It
// builds the gene's diagram once for each level of the regulator.
func (r *Reducer) Effect(c *Circuit, regulator, gene int) (raises, lowers bool) {
	r.dd.Tidy()
	d, from, to := r.dd, c.Genes[regulator], c.Genes[gene]
	variables := map[int]dd.Level{} // in the order of first reading, as in shorten
	var before []dd.Node
	for level := range from.Levels {
		value := func(bit int) dd.Node {
			if c.owners[bit] == regulator {
				return [...]dd.Node{dd.False, dd.True}[from.digit(bit, level)]
			}
			if _, known := variables[bit]; !known {
				variables[bit] = dd.Level(len(variables))
			}
			return d.Variable(variables[bit])
		}
		var after []dd.Node
		for _, f := range c.Next[to.First:][:to.Bits] {
			r.meter.Tick(16 + len(f.Reads))
			after = append(after, Diagrams(d).Evaluate(f, value))
		}
		higher, lower := dd.False, dd.False
		for i, old := range slices.Backward(before) {
			same := d.Same(old, after[i])
			higher, lower = d.Choose(same, higher, after[i]), d.Choose(same, lower, old)
		}
		raises, lowers, before = raises || higher != dd.False, lowers || lower != dd.False, after
	}
	return raises, lowers
}
