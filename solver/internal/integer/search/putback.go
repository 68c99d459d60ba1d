package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// putBack puts the twins back into a diagram, and reports whether that may have
// left nodes on no path.
func (t twins) putBack(m *meter.Meter, d *mdd.Diagram) (untidy bool) {
	for i := len(d.Levels) - 1; i >= 0; i-- {
		l := &d.Levels[i]
		switch others := t.of[l.Variable]; {
		case l.Kind == mdd.Group:
			untidy = t.putBack(m, l.Inner) || untidy
		case others == nil:
		case l.Kind == mdd.Chain:
			strides := make([]mdd.Level, len(others))
			for j, e := range others {
				strides[j] = l.Stride(m, e.Variable, e.Coefficient)
			}
			m.Tick(len(d.Levels) - i)
			d.Levels, untidy = slices.Insert(d.Levels, i, strides...), true
		default:
			*l = splitList(m, d, l, others)
		}
	}
	return untidy
}

// splitList returns a level in which each value of a leader's list has become all
// the ways to make it.
func splitList(m *meter.Meter, d *mdd.Diagram, l *mdd.Level, others []Entry) mdd.Level {
	members := append([]Entry{{l.Variable, nat.One}}, others...)
	p := &Problem{Rows: []Row{{Right: l.Greatest(m, &d.Words)}}}
	for i, e := range members {
		p.Variables = append(p.Variables, Variable{Bound: p.Rows[0].Right.Div(e.Coefficient)})
		p.Rows[0].Linear = append(p.Rows[0].Linear, Entry{i, e.Coefficient})
	}
	blocks, _ := split(m, p, twins{})
	w := newWalker(m, p, &blocks[0], method{devices: allDevices})
	for i := range w.diagram.Levels {
		inner := &w.diagram.Levels[i]
		inner.Variable, inner.Partner = members[inner.Variable].Variable, members[inner.Partner].Variable
	}
	const row = 0
	w.lives[row].first = -1 // it differs from one root to the next
	defer w.diagram.Forget()
	return l.Regroup(m, w.diagram, &d.Words, func(total nat.N) mdd.Node {
		w.state[row] = w.words.Word(total)
		return w.visit(&w.levels[0])
	})
}
