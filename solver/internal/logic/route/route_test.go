package route

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/symbolic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

var seeds = flag.Int("seeds", 150, "the number of random networks")

// A sample is a small network with what plain stepping says of it.
type sample struct {
	*testing.T
	meter      *meter.Meter
	network    *logic.Network
	circuit    *circuit.Circuit
	next       []int
	system     algebra.System
	attractors []plainAttractor
}

func samples(t *testing.T, check func(s sample)) {
	for seed := range uint64(*seeds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 0))
			ctx, stop := budget.Budget{Threads: 1 + r.IntN(3)}.Start(t.Context())
			defer stop()
			s := sample{T: t, meter: meter.New(ctx), network: randomNetwork(r, pick(r, 1<<5, 1<<9, 1<<11))}
			for state := range int(s.network.Size().Int64()) {
				s.next = append(s.next, plainStep(s.network, state))
			}
			s.circuit, s.system = circuit.Compile(s.meter, s.network), algebra.FromSuccessors(s.meter, s.next)
			s.attractors = plainAttractors(s.next)
			check(s)
		})
	}
}

func (s sample) number(state circuit.State) (number int) {
	for _, g := range s.circuit.Genes {
		number = number*g.Levels + g.Level(state)
	}
	return number
}

func (s sample) plain(c circuit.Cycle, basin nat.N) plainAttractor {
	return plainAttractor{c.Length.Int(), basin.Int(), s.number(c.State)}
}

func (s sample) same(what string, got, want any) {
	s.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		s.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (s sample) basins() (basins []symbolic.Basin) {
	for _, a := range s.attractors {
		basins = append(basins, symbolic.Basin{Length: nat.Of(a.length), Size: nat.Of(a.basin), Count: nat.One})
	}
	return merge(s.meter, basins)
}

func TestEachRouteToTheCycles(t *testing.T) {
	samples(t, func(s sample) {
		l := limits{carried: len(s.next)}
		splitter := newCounter(s.meter, l)
		splitter.splitting = true
		for name, f := range map[string]found{
			"visiting": l.byVisiting(s.meter, s.circuit), "SAT": l.bySAT(s.meter, s.circuit),
			"diagrams": l.byDiagrams(s.meter, s.circuit), "splitting": splitter.count(s.circuit),
		} {
			var got, want []int
			for _, c := range f.list {
				got = append(got, s.number(s.circuit.Runner(s.meter).Settle(c.State).State))
			}
			for _, a := range s.attractors {
				want = append(want, a.least)
			}
			s.same(name, slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
			s.same(name+" counts rightly", f.cycles.Equal(s.system.Periodic()), true)
		}
	})
}

func TestEachRouteToTheBasins(t *testing.T) {
	samples(t, func(s sample) {
		s.same("counting", merge(s.meter, symbolic.CountBasins(s.meter, s.circuit)), s.basins())
		var (
			cycles []circuit.Cycle
			want   []int
		)
		for _, a := range s.attractors {
			cycles = append(cycles, circuit.Cycle{State: explicit.State(s.circuit, uint32(a.least)), Length: nat.Of(a.length)})
			want = append(want, a.basin)
		}
		deciding := s.circuit.BitsOf(decidingGenes(s.meter, circuit.NewReducer(s.meter), s.circuit, cycles))
		s.same("pulling", symbolic.PullBasins(s.meter, s.circuit, deciding, cycles), want)
		s.same("pushing", symbolic.PushBasins(s.meter, s.circuit, deciding, cycles), want)
		s.same("visiting", visitSizes(s.meter, s.circuit, cycles), want)
	})
}

func TestEachRouteToTheWholeSystem(t *testing.T) {
	samples(t, func(s sample) {
		s.same("successors", explicit.Successors(s.meter, s.circuit), s.next)
		s.same("visiting", explicit.System(s.meter, s.circuit).Equal(s.system), true)
		s.same("peeling", symbolic.System(s.meter, s.circuit).Equal(s.system), true)
		s.same("height", symbolic.Height(s.meter, s.circuit), s.system.Height())
	})
}

func TestAnswersDoNotDependOnTheRoute(t *testing.T) {
	const all = 1 << 30
	samples(t, func(s sample) {
		for _, l := range []limits{
			{explicit: all, carried: all, listed: all, byBasin: all},
			{explicit: 4, carried: 2, listed: all, byBasin: all},
			{carried: all, listed: all},
			{},
		} {
			d, want := &Dynamics{network: s.network, limits: l}, slices.Clone(s.attractors)
			if l.byBasin > 0 {
				slices.SortStableFunc(want, func(a, b plainAttractor) int { return (a.length-b.length)*len(s.next) + a.basin - b.basin })
			}
			s.same("cycles", d.Cycles(s.meter).Equal(s.system.Periodic()), true)
			s.same("attractors", d.Attractors(s.meter), len(want))
			for i := 0; i < len(want); i += 1 + len(want)/8 {
				a := d.Attractor(s.meter, nat.Of(i))
				s.same(fmt.Sprint("attractor ", i, l), s.plain(a.Cycle, a.Basin(s.meter)), want[i])
			}
			s.same("basins", d.Basins(s.meter), s.basins())
			s.same("height", d.Height(s.meter), s.system.Height())
			s.same("system", d.System(s.meter).Equal(s.system), true)
		}
	})
}

// The samples are too easy for the SAT solver to learn much.
func TestTangledNetworksHaveTheSameCyclesByEachRoute(t *testing.T) {
	m := meter.New(t.Context())
	for seed := range uint64(*seeds / 10) {
		r := rand.New(rand.NewPCG(seed, 1))
		n := &logic.Network{Genes: make([]logic.Gene, 12+r.IntN(4))}
		for g := range n.Genes {
			rule := &logic.Rule{Op: pick(r, logic.OpSumIs, logic.OpSumGT), N: 1 + r.IntN(2)}
			for range pick(r, 3, 4, 7) {
				rule.Args = append(rule.Args, &logic.Rule{Op: logic.OpGene, N: r.IntN(len(n.Genes)), Negated: r.IntN(2) == 0})
			}
			n.Genes[g].Rules = []*logic.Rule{rule}
		}
		c, l := circuit.Compile(m, n), limits{}
		if want := l.byVisiting(m, c).cycles; !l.bySAT(m, c).cycles.Equal(want) || !l.byDiagrams(m, c).cycles.Equal(want) {
			t.Errorf("seed %d: the routes disagree", seed)
		}
	}
}
