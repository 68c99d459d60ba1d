package logic

import "strconv"

// ECA returns an elementary cellular automaton on a ring of cells. Binary digit
// 4*left + 2*self + right of its number is a cell's next value.
func ECA(number uint8, cells int) *Network {
	n := &Network{}
	for cell := range cells {
		rule := cellRule(number, [3]int{(cell + cells - 1) % cells, cell, (cell + 1) % cells})
		n.Genes = append(n.Genes, Gene{Name: "c" + strconv.Itoa(cell), Rules: []*Rule{rule}})
	}
	return n
}

// cellRule lists the patterns of a neighbourhood that turn its cell on.
func cellRule(number uint8, neighbourhood [3]int) *Rule {
	var patterns []*Rule
	for pattern := range 8 {
		if number>>pattern&1 == 0 {
			continue
		}
		var literals []*Rule
		for i, cell := range neighbourhood {
			literals = append(literals, &Rule{Op: OpGene, N: cell, Negated: pattern>>(2-i)&1 == 0})
		}
		patterns = append(patterns, Join(OpAll, literals))
	}
	return Join(OpAny, patterns)
}
