package dd

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

const (
	width  = 6
	states = 1 << width
)

// A table has the counts of the items 0 and 1 in each state, whose binary digit
// b is bit b.
type table [states][2]int

func tabulate(count func(state, item int) int) (t table) {
	for state := range t {
		t[state] = [2]int{count(state, 0), count(state, 1)}
	}
	return t
}

func setOf(has func(state int) bool) table {
	return tabulate(func(state, item int) int {
		if item == 0 && has(state) {
			return 1
		}
		return 0
	})
}

func (t table) has(state int) bool { return t[state] != [2]int{} }

// randomTables ignore some bits, so that their diagrams skip levels.
func randomSet(r *rand.Rand) table {
	word, used := r.Uint64()&(r.Uint64()|r.Uint64()), r.IntN(states)|r.IntN(states)
	return setOf(func(state int) bool { return word>>(state&used)&1 == 1 })
}

func randomBags(r *rand.Rand) table {
	sets := [2][2]table{{randomSet(r), randomSet(r)}, {randomSet(r), randomSet(r)}}
	return tabulate(func(state, item int) int { return sets[item][0][state][0] + 2*sets[item][1][state][0] })
}

func stateOf(number int) []bool {
	s := make([]bool, width)
	for b := range s {
		s[b] = number>>b&1 == 1
	}
	return s
}

// build makes the diagram of a table, on present values or, with 1, next ones.
func build(d *Manager, t table, next Level) Node {
	var from func(bit, state int) Node
	from = func(bit, state int) Node {
		if bit < width {
			return d.Node(Level(2*bit)+next, from(bit+1, state), from(bit+1, state|1<<bit))
		}
		var entries []Entry
		for item, count := range t[state] {
			if count > 0 {
				entries = append(entries, Entry{int32(item), nat.Of(count)})
			}
		}
		return d.Bag(entries)
	}
	return from(0, 0)
}

func TestOperationsAgreeWithTables(t *testing.T) {
	d := New(meter.New(t.Context()))
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		p, q, a, b, summed := randomSet(r), randomSet(r), randomBags(r), randomBags(r), r.IntN(states)
		P, Q, A, B := build(d, p, 0), build(d, q, 0), build(d, a, 0), build(d, b, 0)
		var levels []Level
		with, withTables := make([]Node, width), make([]table, width)
		for bit := range width {
			withTables[bit] = randomSet(r)
			with[bit] = build(d, withTables[bit], 0)
			if summed>>bit&1 == 1 {
				levels = append(levels, Level(2*bit))
			}
		}
		if seed%3 == 0 {
			release := d.Keep(&P, &Q, &A, &B, &A)
			d.KeepAll(with)
			d.Collect()
			release()
		}
		sum := func(f, set table) table {
			return tabulate(func(state, item int) (total int) {
				for other := range states {
					if other&^summed == state&^summed && set.has(other) {
						total += f[other][item]
					}
				}
				return total
			})
		}
		check := func(name string, got Node, want table) {
			if got != build(d, want, 0) {
				t.Fatalf("seed %d: %s is wrong", seed, name)
			}
		}
		check("And", d.And(P, Q), setOf(func(s int) bool { return p.has(s) && q.has(s) }))
		check("Or", d.Or(P, Q), setOf(func(s int) bool { return p.has(s) || q.has(s) }))
		check("Same", d.Same(P, Q), setOf(func(s int) bool { return p.has(s) == q.has(s) }))
		check("Choose", d.Choose(P, A, B), tabulate(func(s, i int) int { return p[s][0]*a[s][i] + (1-p[s][0])*b[s][i] }))
		check("Add", d.Add(A, B), tabulate(func(s, i int) int { return a[s][i] + b[s][i] }))
		check("Support", d.Support(A), setOf(a.has))
		check("Sum", d.Sum(d.Variables(levels), A, P), sum(a, p))
		check("Exists", d.Exists(d.Variables(levels), P, Q), setOf(sum(p, q).has))
		check("Advance", d.Advance(build(d, a, 1)), a)
		check("Compose", d.Compose(A, with), tabulate(func(s, i int) int {
			image := 0
			for bit, set := range withTables {
				image |= set[s][0] << bit
			}
			return a[image][i]
		}))
		if P != False {
			check("Constrain", d.Choose(P, d.Constrain(A, P), A), a)
			check("Constrain of a product", d.Same(d.Constrain(d.And(P, Q), P), d.Constrain(Q, P)), setOf(func(int) bool { return true }))
		}
	}
}

func TestCountingAndSelectingAgreeWithTables(t *testing.T) {
	m := meter.New(t.Context())
	d := New(m)
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 1))
		set, order := randomSet(r), r.Perm(width)
		if seed == 0 {
			set = setOf(func(int) bool { return true })
		}
		var want [][]bool // in the order of the permuted bits
		f := build(d, set, 0)
		for word := range states {
			number, permuted := 0, stateOf(word)
			slices.Reverse(permuted)
			for i, bit := range order {
				number |= word >> (width - 1 - i) & 1 << bit
			}
			if set.has(number) {
				want = append(want, permuted)
			}
			if got := d.At(f, stateOf(number)) == True; got != set.has(number) {
				t.Fatalf("seed %d: At is wrong in state %b", seed, number)
			}
		}
		listed := False
		for s := range d.States(f, width) {
			listed = d.Add(listed, d.State(s))
		}
		if got := d.Count(f, width).Int(); got != len(want) || listed != f {
			t.Fatalf("seed %d: counted %d states of %d, or listed the wrong ones", seed, got, len(want))
		}
		for i, state := range want {
			if got := d.Freeze(f).Select(m, order, nat.Of(i)); !slices.Equal(got, state) {
				t.Fatalf("seed %d: state %d is %v, want %v", seed, i, got, state)
			}
		}
	}
}

func TestGarbageIsCollected(t *testing.T) {
	d, r := New(meter.New(t.Context())), rand.New(rand.NewPCG(1, 2))
	want := randomBags(r)
	kept := build(d, want, 0)
	d.Keep(&kept)
	for range 100 {
		build(d, randomBags(r), 1)
	}
	d.Collect()
	if live := len(d.Nodes(kept)); len(d.nodes) > live+2 || kept != build(d, want, 0) {
		t.Errorf("%d nodes are left for a diagram of %d, or it has changed", len(d.nodes), live)
	}
}

func TestSiftingBringsPairsTogether(t *testing.T) {
	const pairs = 7
	d := New(meter.New(t.Context()))
	equal := func(place func(bit int) int) Node {
		f := True
		for i := range pairs {
			f = d.And(f, d.Same(d.Variable(Level(2*place(i))), d.Variable(Level(2*place(pairs+i)))))
		}
		return f
	}
	apart := equal(func(bit int) int { return bit })
	order := d.Sift(2*pairs, apart)
	if nodes := len(d.Nodes(equal(func(bit int) int { return slices.Index(order, bit) }))); nodes != 3*pairs+2 {
		t.Errorf("the order %v takes %d nodes, and the first took %d", order, nodes, len(d.Nodes(apart)))
	}
}
