package divide

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// height is at least that of every ring of a sampler.
const height = 5

// A sampler draws rings of few kinds of tree, so that in-degrees often tie.
type sampler struct {
	*Divider
	*rand.Rand
	counts []nat.N
}

// eachSample checks a law many times, with small counts and then with counts
// whose sums and products cross 32 and 64 bits.
func eachSample(t *testing.T, times int, check func(s sampler)) {
	t.Helper()
	small := []nat.N{nat.One, nat.One, nat.Of(2)}
	edges := []nat.N{nat.One, nat.Of(1<<16 - 1), nat.Of(uint32(math.MaxUint32)), nat.Of(uint64(math.MaxUint64))}
	for i := range times {
		s := sampler{New(algebra.NewWorkspace(meter.New(t.Context()))), rand.New(rand.NewPCG(1, uint64(i))), small}
		if i%4 == 3 {
			s.counts = edges
		}
		check(s)
		if t.Failed() {
			t.Fatalf("in sample %d", i)
		}
	}
}

func (s sampler) tree(depth int) tree.ID {
	var children []tree.Branch
	for n := s.IntN(3); depth > 0 && n > 0; n-- {
		children = append(children, tree.Branch{Tree: s.tree(depth - 1), Count: s.counts[s.IntN(len(s.counts))]})
	}
	return s.Node(children)
}

func (s sampler) ring() *algebra.Ring {
	depth := 1 + s.IntN(height)
	kinds, trees := []tree.ID{s.tree(depth), s.tree(depth), s.tree(depth)}, make([]tree.ID, 1+s.IntN(6))
	for i := range trees {
		trees[i] = kinds[s.IntN(len(kinds))]
	}
	return s.Ring(trees)
}

// products returns every ring of the product of two components.
func (s sampler) products(a, b *algebra.Ring) (rings []*algebra.Ring) {
	for turn := range b.Period() {
		rings = append(rings, s.Align(a, b, turn))
	}
	return rings
}

func TestPeakProductsKeepTheOrder(t *testing.T) {
	eachSample(t, 2000, func(s sampler) {
		a, x, y := s.ring(), s.ring(), s.ring()
		compare := func(x, y *algebra.Ring) int { return s.ComparePeaks(x, y, height) }
		if order := compare(x, y); (order == 0) != (x == y) || order != compare(s.PeakProduct(a, x, height), s.PeakProduct(a, y, height)) {
			t.Error("the order ties, or a product changes it")
		}
		if s.PeakProduct(a, x, height) != slices.MaxFunc(s.products(a, x), compare) {
			t.Error("the peak product is not the greatest")
		}
	})
}

func TestQuotientsUndoPeakProductsOnly(t *testing.T) {
	eachSample(t, 2000, func(s sampler) {
		a, x := s.ring(), s.ring()
		for _, b := range s.products(a, x) {
			got, divides := s.Quotient(b, a, height)
			if b == s.PeakProduct(a, x, height) && got != x {
				t.Error("the planted quotient was not found")
			}
			if divides && s.PeakProduct(a, got, height) != b {
				t.Error("a quotient does not multiply back")
			}
		}
	})
}

func TestRootsUndoPeakPowersOnly(t *testing.T) {
	eachSample(t, 1000, func(s sampler) {
		x, w := s.ring(), 2+s.IntN(2)
		for _, b := range s.products(x, s.PeakPower(x, w-1, height)) {
			got, exact := s.Root(b, w)
			if b == s.PeakPower(x, w, height) && got != x {
				t.Error("the planted root was not found")
			}
			if exact && s.PeakPower(got, w, height) != b {
				t.Error("a root does not multiply back")
			}
		}
	})
}

func TestSplitsIncludeThePlantedOne(t *testing.T) {
	eachSample(t, 1000, func(s sampler) {
		// Greater counts leave too many ways to share them out.
		s.counts = slices.DeleteFunc(slices.Clone(s.counts), nat.Of(1<<16).Less)
		a, x, y := s.ring(), s.ring(), s.ring()
		setting := Setting{Periodic: nat.Of(x.Period() * y.Period()), Height: height}
		for _, r := range s.products(x, y) {
			setting.Rings = append(setting.Rings, s.products(a, r)...)
		}
		splits := s.Splits(s.PeakProduct(x, y, height), a, &setting, x.PeakDegree())
		if !slices.Contains(splits, [2]*algebra.Ring{x, y}) && !slices.Contains(splits, [2]*algebra.Ring{y, x}) {
			t.Error("the planted split was not found")
		}
	})
}

// With trees of two kinds, most positions can be split in several ways.
func TestCoprimePeriodsSplitInFewSteps(t *testing.T) {
	finished := meter.New(t.Context()).Try(1<<24, func(m *meter.Meter) {
		d, r := New(algebra.NewWorkspace(m)), rand.New(rand.NewPCG(2, 0))
		stars := func(period int, leaves ...int) *algebra.Ring {
			trees := make([]tree.ID, period)
			for i := range trees {
				trees[i] = d.Node([]tree.Branch{{Count: nat.Of(leaves[r.IntN(len(leaves))])}})
			}
			return d.Ring(trees)
		}
		x, y := stars(43, 1, 3), stars(47, 1, 2)
		b := d.PeakProduct(x, y, height)
		setting := Setting{Rings: []*algebra.Ring{b}, Periodic: nat.Of(b.Period()), Height: height}
		if splits := d.Splits(b, d.Bare, &setting, nat.Of(2)); len(splits) == 0 {
			t.Error("the factor of in-degree 2 was not found")
		}
	})
	if !finished {
		t.Error("the split took too many steps")
	}
}

func TestPartsSortAsTheirComponents(t *testing.T) {
	eachSample(t, 500, func(s sampler) {
		// The rings of one product have one size, so only their trees tell them apart.
		rings := append(s.products(s.ring(), s.ring()), s.Bare, s.ring())
		for _, a := range rings {
			for _, b := range rings {
				p, q := algebra.Component{Length: nat.Of(60), Ring: a}, algebra.Component{Length: nat.Of(60 << s.IntN(2)), Ring: b}
				if got, want := s.CompareComponents(p, q), s.FreezeComponent(p).Compare(s.FreezeComponent(q)); got != want {
					t.Errorf("components compare as %d, and frozen as %d", got, want)
				}
			}
		}
	})
}

func TestFirstDegreesAreThoseWithinThePeaks(t *testing.T) {
	d := New(algebra.NewWorkspace(meter.New(t.Context())))
	for i := range 40 * 13 * 13 {
		degree, peaks := 1+i/169, [2]int{1 + i/13%13, 1 + i%13}
		var want []nat.N
		for first := 1; first <= peaks[0]; first++ {
			if degree%first == 0 && degree/first <= peaks[1] {
				want = append(want, nat.Of(first))
			}
		}
		if got := d.firstDegrees(nat.Of(degree), [2]nat.N{nat.Of(peaks[0]), nat.Of(peaks[1])}); !slices.EqualFunc(got, want, nat.N.Equal) {
			t.Fatalf("%d within %v: got %v, want %v", degree, peaks, got, want)
		}
	}
}
