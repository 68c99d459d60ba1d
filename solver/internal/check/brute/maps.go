// Package brute answers the solver's questions by exhaustive search on
// successor lists. It is the tests' independent check, so it shares no code
// with the solver.
package brute

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
)

// A Map is a successor list.
type Map []int

// Cycles returns n cycles of a length.
func Cycles(n, length int) Map {
	m := make(Map, n*length)
	for v := range m {
		m[v] = v/length*length + (v+1)%length
	}
	return m
}

// Random returns a uniform map on n states.
func Random(r *rand.Rand, n int) Map {
	m := make(Map, n)
	for v := range m {
		m[v] = r.IntN(n)
	}
	return m
}

// Add returns the disjoint union.
func (a Map) Add(b Map) Map {
	sum := slices.Clone(a)
	for _, v := range b {
		sum = append(sum, len(a)+v)
	}
	return sum
}

// Mul returns the product.
func (a Map) Mul(b Map) Map {
	product := make(Map, 0, len(a)*len(b))
	for _, u := range a {
		for _, v := range b {
			product = append(product, u*len(b)+v)
		}
	}
	return product
}

// Shuffle returns a with its states renamed at random.
func (a Map) Shuffle(r *rand.Rand) Map {
	name, shuffled := r.Perm(len(a)), make(Map, len(a))
	for v, next := range a {
		shuffled[name[v]] = name[next]
	}
	return shuffled
}

// Key returns a text that two maps share exactly when they are isomorphic.
func (a Map) Key() string {
	periodic := a.periodic()
	preimages := make([][]int, len(a))
	for v, next := range a {
		if !periodic[v] {
			preimages[next] = append(preimages[next], v)
		}
	}
	var components []string
	for start := range a {
		var trees []string
		for v := start; periodic[v]; v = a[v] {
			trees, periodic[v] = append(trees, brackets(preimages, v)), false
		}
		if trees != nil {
			components = append(components, leastRotation(trees))
		}
	}
	slices.Sort(components)
	return strings.Join(components, "+")
}

func (a Map) periodic() []bool {
	periodic, reachedFrom := make([]bool, len(a)), make([]int, len(a))
	for start := range a {
		v := start
		for ; reachedFrom[v] == 0; v = a[v] {
			reachedFrom[v] = start + 1
		}
		for ; reachedFrom[v] == start+1 && !periodic[v]; v = a[v] {
			periodic[v] = true
		}
	}
	return periodic
}

func brackets(preimages [][]int, v int) string {
	var children []string
	for _, u := range preimages[v] {
		children = append(children, brackets(preimages, u))
	}
	slices.Sort(children)
	return "(" + strings.Join(children, "") + ")"
}

func leastRotation(trees []string) string {
	least := trees
	for i := range trees {
		if turned := slices.Concat(trees[i:], trees[:i]); slices.Compare(turned, least) < 0 {
			least = turned
		}
	}
	return strings.Join(least, "")
}

// A Catalogue lists one map for each system of a size, and remembers its lists.
// The zero value is ready to use, from any goroutine.
type Catalogue struct {
	mu    sync.Mutex
	sizes [][]Map
}

// Systems returns every system of n states.
func (c *Catalogue) Systems(n int) []Map {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.sizes == nil {
		c.sizes = [][]Map{{{}}}
	}
	// A system is a permutation, or a smaller system with one more leaf.
	for size := len(c.sizes); size <= n; size++ {
		maps, seen := Permutations(size), map[string]bool{}
		for _, smaller := range c.sizes[size-1] {
			for v := range smaller {
				grown := append(slices.Clone(smaller), v)
				if key := grown.Key(); !seen[key] {
					maps, seen[key] = append(maps, grown), true
				}
			}
		}
		c.sizes = append(c.sizes, maps)
	}
	return c.sizes[n]
}

// Permutations returns every system of n states that has no transients.
func Permutations(n int) []Map { return partitions(n, n) }

func partitions(n, longest int) []Map {
	if n == 0 {
		return []Map{{}}
	}
	var maps []Map
	for length := 1; length <= min(n, longest); length++ {
		for _, rest := range partitions(n-length, length) {
			maps = append(maps, rest.Add(Cycles(1, length)))
		}
	}
	return maps
}
