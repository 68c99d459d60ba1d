package pipeline

import (
	"iter"

	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

const csName = "the CS diagram"

// A Contraction holds the feasible contraction steps.
type Contraction struct {
	Simplified
	Parts layered.Stack  // CS_j, for each length of the right side
	CS    *layered.Graph // their product; each path is a feasible system
}

// Contract builds the CS diagram from the necessary equations.
func Contract(m *effort.Meter, s Simplified, families Families) *Contraction {
	c := &Contraction{Simplified: s}
	if s.Impossible {
		c.CS = layered.FromPaths(m, nil)
		return c
	}
	for j, cycles := range s.Right {
		m.Report("building "+csName, j, len(s.Right))
		c.Parts = append(c.Parts, shareOut(m, s.Monomials, cycles, families))
	}
	c.CS = c.Parts.Join(m, csName)
	return c
}

// shareOut builds CS_j: every way in which the monomials can make the cycles of
// one length between them. A label is one monomial's share, which is 0 or comes
// from a necessary equation. A node's value is the sum of the shares above it.
//
// Erratum: there is one level for each monomial, and all but the last have
// edges to the next.
func shareOut(m *effort.Meter, monomials []Monomial, cycles C, families Families) *layered.Graph {
	last := len(monomials) - 1
	solvable := make([][]bool, len(monomials))
	for i, mono := range monomials {
		m.Tick(1)
		solvable[i] = families.solvable(mono.Length, cycles.Length)
		if solvable[i] == nil {
			solvable[i] = []bool{true}
		}
	}
	return layered.Compile(m, layered.Problem[int64]{
		Name: csName,
		Edges: func(level int, value int64) iter.Seq2[int64, int64] {
			return func(yield func(int64, int64) bool) {
				if level > last {
					return
				}
				unit, room := monomials[level].Count, cycles.Count-value
				first := int64(0)
				if level == last {
					first = (room + unit - 1) / unit
				}
				for n := first; n <= room/unit && n < int64(len(solvable[level])); n++ {
					m.Tick(1)
					if solvable[level][n] && !yield(n*unit, value+n*unit) {
						return
					}
				}
			}
		},
		Final: func(level int, value int64) bool { return level > last && value == cycles.Count },
		Value: func(value int64) int64 { return value },
	})
}

// A System is a path of CS. Its entry j*k+i, where there are k monomials, is
// the number of cycles of the j-th length that monomial i makes.
type System []int64

// MadeBy returns the cycles that monomial i makes in a system.
func (s Simplified) MadeBy(system System, i int) Cycles {
	var share Cycles
	for j, c := range s.Right {
		if n := system[j*len(s.Monomials)+i]; n > 0 {
			share = append(share, C{n, c.Length})
		}
	}
	return share
}
