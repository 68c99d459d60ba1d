package algebra

import (
	"strconv"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// Successors returns the canonical successor list: the components in order,
// each with its cycle first and then its transients, breadth first.
func (s System) Successors(m *meter.Meter) []int {
	next := meter.Make[int](m, expandable(s.Size()))[:0]
	for _, t := range s.summands {
		start := len(next)
		next = t.appendSuccessors(m, next)
		size := len(next) - start
		for range (t.Count.Int() - 1) * size {
			m.Tick(1)
			next = append(next, next[len(next)-size]+size)
		}
	}
	return next
}

func expandable(states nat.N) int {
	meter.Must(budget.States.CheckBig(states.Big()))
	return states.Int()
}

// appendSuccessors numbers the states of c from len(next).
func (c FrozenComponent) appendSuccessors(m *meter.Meter, next []int) []int {
	start, length := len(next), c.Length.Int()
	for i := range length {
		m.Tick(1)
		next = append(next, start+(i+1)%length)
	}
	if c.Ring == nil {
		return next
	}
	trees := meter.Make[tree.ID](m, c.Size().Int())[:0]
	for len(trees) < length {
		trees = append(trees, c.Ring.Roots...)
	}
	for i := 0; i < len(trees); i++ {
		for _, b := range c.Ring.Branches(trees[i]) {
			for range b.Count.Int() {
				m.Tick(1)
				trees, next = append(trees, b.Tree), append(next, start+i)
			}
		}
	}
	return next
}

// AppendText appends the canonical text of s, which the language reads back.
func (s System) AppendText(m *meter.Meter, text []byte) []byte {
	return s.appendSummands(text, func(text []byte, c FrozenComponent) []byte { return c.appendList(m, text) })
}

// AppendSummary is AppendText, except that it only describes a component with
// transients that has more than most states.
func (s System) AppendSummary(m *meter.Meter, text []byte, most int) []byte {
	return s.appendSummands(text, func(text []byte, c FrozenComponent) []byte {
		if c.Size().Int() <= most {
			return c.appendList(m, text)
		}
		text = append(c.Size().Append(append(text, '<')), " states leading into a cycle of length "...)
		return append(c.Length.Append(text), '>')
	})
}

func (s System) appendSummands(text []byte, transient func([]byte, FrozenComponent) []byte) []byte {
	if n, ok := s.Int(); ok {
		return n.Append(text)
	}
	for i := range s.summands {
		if i > 0 {
			text = append(text, " + "...)
		}
		t := &s.summands[i]
		if t.Ring == nil {
			text = append(t.Count.Append(append(text, "C("...)), ',')
			text = append(t.Length.Append(text), ')')
			continue
		}
		if !t.Count.IsOne() {
			text = append(t.Count.Append(text), '*')
		}
		text = transient(text, t.FrozenComponent)
	}
	return text
}

func (c FrozenComponent) appendList(m *meter.Meter, text []byte) []byte {
	size := expandable(c.Size())
	next := c.appendSuccessors(m, meter.Make[int](m, size)[:0])
	text = append(meter.Grow(m, text, size*(1+len(strconv.Itoa(size)))+len("dds([])")), "dds(["...)
	for _, v := range next {
		m.Tick(2)
		text = append(strconv.AppendInt(text, int64(v), 10), ',')
	}
	return append(text[:len(text)-1], "])"...)
}
