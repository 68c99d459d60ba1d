package brute

import (
	"slices"
	"strings"
)

// A Term is a coefficient times a power of each unknown.
type Term struct {
	Coefficient Map
	Exponents   []int // one for each unknown, and may be 0
}

// An Equation says that a sum of terms is a constant.
type Equation struct {
	Left  []Term
	Right Map
}

// Evaluate multiplies out the left side.
func (e Equation) Evaluate(values []Map) Map {
	var sum Map
	for _, t := range e.Left {
		if t.size(values) == 0 {
			continue
		}
		product := t.Coefficient
		for u, w := range t.Exponents {
			for range w {
				product = product.Mul(values[u])
			}
		}
		sum = sum.Add(product)
	}
	return sum
}

// size returns the states of the term, or some huge number in place of more.
func (t Term) size(values []Map) int {
	size := len(t.Coefficient)
	for u, w := range t.Exponents {
		for range w {
			size = min(size*len(values[u]), 1<<30)
		}
	}
	return size
}

// The keys of free values.
const (
	Any        = "any"
	AnyNonzero = "any nonzero"
)

// Solve returns the solutions, sorted, each as the keys of its values joined by
// commas. It tries every system that systems lists, for every size that fits.
// It gives up, and returns false, if some unknown could have over most states.
func Solve(equations []Equation, unknowns int, nonzero bool, most int, systems func(n int) []Map) ([]string, bool) {
	s := search{equations: equations, nonzero: nonzero, values: make([]Map, unknowns), systems: systems}
	s.chooseSizes(0)
	for _, sizes := range s.sizes {
		if slices.Max(append(sizes, 0)) > most {
			return nil, false
		}
	}
	for _, e := range equations {
		s.rights = append(s.rights, e.Right.Key())
	}
	for _, sizes := range s.sizes {
		s.chooseValues(sizes, 0)
	}
	return mergeFamilies(s.found, unknowns), true
}

type search struct {
	equations []Equation
	rights    []string
	nonzero   bool
	systems   func(n int) []Map
	values    []Map
	sizes     [][]int // those that fit; a free unknown has 0 or 1
	found     [][]string
}

func (s *search) chooseSizes(u int) {
	if u == len(s.values) {
		s.keepSizes()
		return
	}
	largest := 1
	for _, e := range s.equations {
		largest = max(largest, len(e.Right))
	}
	for size := range largest + 1 {
		s.values[u] = make(Map, size)
		if slices.ContainsFunc(s.equations, func(e Equation) bool { return s.excess(e) > 0 }) {
			break
		}
		if size > 0 || !s.nonzero {
			s.chooseSizes(u + 1)
		}
	}
	s.values[u] = nil
}

func (s *search) excess(e Equation) int {
	excess := -len(e.Right)
	for _, t := range e.Left {
		excess += t.size(s.values)
	}
	return excess
}

func (s *search) keepSizes() {
	if slices.ContainsFunc(s.equations, func(e Equation) bool { return s.excess(e) != 0 }) {
		return
	}
	sizes := make([]int, len(s.values))
	for u, v := range s.values {
		sizes[u] = len(v)
		if len(v) > 1 && s.isFree(u) {
			return
		}
	}
	s.sizes = append(s.sizes, sizes)
}

// isFree reports whether a nonzero unknown is only in terms that vanish.
func (s *search) isFree(u int) bool {
	for _, e := range s.equations {
		for _, t := range e.Left {
			if t.Exponents[u] > 0 && t.size(s.values) > 0 {
				return false
			}
		}
	}
	return len(s.values[u]) > 0
}

func (s *search) chooseValues(sizes []int, u int) {
	if u < len(sizes) {
		for _, s.values[u] = range s.systems(sizes[u]) {
			s.chooseValues(sizes, u+1)
		}
		return
	}
	for i, e := range s.equations {
		if e.Evaluate(s.values).Key() != s.rights[i] {
			return
		}
	}
	keys := make([]string, len(sizes))
	for u, v := range s.values {
		keys[u] = v.Key()
		if s.isFree(u) {
			keys[u] = AnyNonzero
		}
	}
	s.found = append(s.found, keys)
}

// mergeFamilies joins, last unknown first, two solutions that differ only in 0
// against any nonzero.
func mergeFamilies(found [][]string, unknowns int) []string {
	for u := unknowns - 1; u >= 0; u-- {
		for _, family := range slices.Clone(found) {
			if family[u] != AnyNonzero {
				continue
			}
			twin := slices.Clone(family)
			twin[u] = Map{}.Key()
			if i := slices.IndexFunc(found, func(keys []string) bool { return slices.Equal(keys, twin) }); i >= 0 {
				family[u], found = Any, slices.Delete(found, i, i+1)
			}
		}
	}
	joined := make([]string, len(found))
	for i, keys := range found {
		joined[i] = strings.Join(keys, ",")
	}
	slices.Sort(joined)
	return joined
}
