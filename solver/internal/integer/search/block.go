package search

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A block is a part of a problem that shares nothing with the rest.
type block struct {
	variables []int // in the order of the search
	rows      []int
	conflicts [][2]int
	bits      int // of all the variables' bounds

	*index
}

// An index says where each variable of a problem occurs. Blocks share it.
type index struct {
	// By variable.
	rowsOf    [][]int
	nonlinear []bool
	weight    []int // grows as the logarithm of its bound
	position  []int // within its block

	// By group.
	nonzero                    []bool
	products                   partition // joins the groups that multiply each other
	groupWeight, productWeight []int     // while a row is being ordered

	twins twins         // are in no block
	forms []plannedForm // each is planned by the one block that has it
}

// split orders the variables and divides them into blocks. It returns false if
// some row or group has no variable to satisfy it.
func split(m *meter.Meter, p *Problem, t twins) (blocks []block, possible bool) {
	x, members := newIndex(m, p)
	x.twins = t
	linked := newPartition(len(p.Variables))
	for r, variables := range members {
		if len(variables) == 0 && !p.Rows[r].Right.IsZero() {
			return nil, false
		}
		for _, v := range variables {
			linked.join(variables[0], v)
		}
	}
	for _, c := range p.Conflicts {
		linked.join(c[0], c[1])
	}
	order := slices.DeleteFunc(orderVariables(m, p, x, members), t.has)

	// A group that must not be 0 ties blocks together, but loosely. They stay
	// apart within the order, so only the group's flag passes between them.
	slices.SortStableFunc(order, func(u, v int) int { return linked.find(u) - linked.find(v) })
	for _, group := range p.Nonzero {
		first := slices.IndexFunc(p.Variables, func(v Variable) bool { return v.Group == group })
		m.Tick(len(p.Variables))
		if first < 0 {
			return nil, false
		}
		x.nonzero[group] = true
		for v := first; v < len(p.Variables); v++ {
			if p.Variables[v].Group == group {
				linked.join(first, v)
			}
		}
	}

	blockOf, isRoot := make([]int, len(p.Variables)), make([]bool, len(p.Variables))
	for _, v := range order {
		isRoot[linked.find(v)] = true
	}
	for v := range p.Variables {
		if isRoot[v] {
			blockOf[v], blocks = len(blocks), append(blocks, block{index: x})
		} else {
			blockOf[v] = blockOf[linked.find(v)]
		}
	}
	for _, v := range order {
		b := &blocks[blockOf[v]]
		x.position[v], b.variables = len(b.variables), append(b.variables, v)
		b.bits += p.Variables[v].Bound.BitLen()
	}
	for r, variables := range members {
		if len(variables) > 0 {
			b := &blocks[blockOf[variables[0]]]
			b.rows = append(b.rows, r)
		}
	}
	for _, c := range p.Conflicts {
		b := &blocks[blockOf[c[0]]]
		b.conflicts = append(b.conflicts, c)
	}
	return blocks, true
}

// newIndex also returns the distinct variables of each row.
func newIndex(m *meter.Meter, p *Problem) (x *index, members [][]int) {
	n, groups := len(p.Variables), 0
	for _, v := range p.Variables {
		groups = max(groups, v.Group+1)
	}
	x = &index{
		rowsOf: make([][]int, n), nonlinear: make([]bool, n), weight: make([]int, n), position: make([]int, n),
		nonzero: make([]bool, groups), products: newPartition(groups),
		groupWeight: make([]int, groups), productWeight: make([]int, groups), forms: make([]plannedForm, len(p.Forms)),
	}
	groupOf := func(f Factor) int { return p.Variables[p.Forms[f.Form][0].Variable].Group }
	for v := range x.rowsOf {
		x.rowsOf[v] = make([]int, 0, min(len(p.Rows), 8))
		x.weight[v] = p.Variables[v].Bound.Add(nat.One).Pow(4).BitLen()
	}
	members = make([][]int, len(p.Rows))
	for r, row := range p.Rows {
		members[r] = make([]int, 0, min(n, 16))
		note := func(entries []Entry, nonlinear bool) {
			m.Tick(len(entries))
			for _, e := range entries {
				v := e.Variable
				x.nonlinear[v] = x.nonlinear[v] || nonlinear
				if rows := x.rowsOf[v]; len(rows) == 0 || rows[len(rows)-1] != r {
					x.rowsOf[v], members[r] = append(rows, r), append(members[r], v)
				}
			}
		}
		note(row.Linear, false)
		for _, t := range row.Terms {
			for _, f := range t.Factors {
				note(p.Forms[f.Form], true)
				x.products.join(groupOf(t.Factors[0]), groupOf(f))
			}
		}
	}
	return x, members
}

// A partition is a union-find structure. A set's root is its least member.
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for v := range p {
		p[v] = v
	}
	return p
}

func (p partition) find(v int) int {
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

func (p partition) join(u, v int) {
	u, v = p.find(u), p.find(v)
	p[max(u, v)] = min(u, v)
}
