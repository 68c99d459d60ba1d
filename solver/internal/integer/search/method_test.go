package search

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/integer/convolve"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// randomAdditive plants values up to most, and sometimes spoils a row. The first
// row holds every variable, so the problem is one block.
func randomAdditive(r *rand.Rand, variables, rows, most int) *Problem {
	p := &Problem{Variables: make([]Variable, variables), Rows: make([]Row, rows)}
	planted := make([]nat.N, variables)
	for v := range variables {
		planted[v], p.Forms = nat.Of(r.IntN(most+1)), append(p.Forms, []Entry{{v, nat.Of(1 + r.IntN(2))}})
		isPower := r.IntN(4) == 0
		for i := range p.Rows {
			row := &p.Rows[i]
			if i > 0 && r.IntN(2) == 0 {
				continue
			}
			if !isPower || r.IntN(3) == 0 {
				row.Linear = append(row.Linear, Entry{v, nat.Of(1 + r.IntN(5))})
			}
			if isPower {
				row.Terms = append(row.Terms, Term{nat.Of(1 + r.IntN(3)), []Factor{{v, 1 + r.IntN(3)}}})
			}
		}
	}
	for i := range p.Rows {
		p.Rows[i].Right = p.left(p.Rows[i], planted)
	}
	if row := &p.Rows[r.IntN(rows)]; r.IntN(4) == 0 && len(row.Linear) > 0 {
		row.Right = row.Right.Add(nat.One)
	}
	for v := range variables {
		values := make([]nat.N, variables)
		for !p.Rows[0].Right.Less(p.left(p.Rows[0], values)) {
			values[v] = values[v].Add(nat.One)
		}
		p.Variables[v] = Variable{v / 2, values[v].Sub(nat.Of(r.IntN(2)))}
	}
	p.Nonzero = r.Perm((variables + 1) / 2)[:min(r.IntN(2)*r.IntN(4), (variables+1)/2)]
	return p
}

// bothWays solves a problem of one block by walking and by convolving, which
// may refuse.
func bothWays(m *meter.Meter, p *Problem) (walked, convolved *mdd.Diagram) {
	blocks, _ := split(m, p, twins{})
	walked = newWalker(m, p, &blocks[0], without("tail")).run()
	w := newWalker(m, p, &blocks[0], without())
	convolved = convolve.Build(m, w.additive(w.choices), func(steps int) bool { return steps < 1<<20 })
	for _, d := range []*mdd.Diagram{walked, convolved} {
		if d != nil && d.Root != mdd.Dead {
			d.Count(m)
		}
	}
	return walked, convolved
}

func scan(d *mdd.Diagram, variables int) (solutions []string) {
	values := make([]nat.N, variables)
	for c, more := d.Seek(new(big.Int), values), true; more; more = c.Next() {
		solutions = append(solutions, fmt.Sprint(values))
	}
	return solutions
}

// spelt lists the paths of a plain diagram from a node.
func spelt(levels []mdd.PlainLevel, node int, values []nat.N) (solutions []string) {
	if len(levels) == 0 {
		return []string{fmt.Sprint(values)}
	}
	for _, e := range levels[0].Nodes[node] {
		values[levels[0].Variable] = e.Value
		solutions = append(solutions, spelt(levels[1:], e.To, values)...)
	}
	return solutions
}

func TestConvolvingListsWhatWalkingDoes(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(2, 0))
	wide := map[bool]int{} // by whether convolving took them
	for checked := 0; checked < 1500; {
		n := 1 + r.IntN(7)
		p, isWide := randomAdditive(r, n, 1+r.IntN(4), 3), r.IntN(3) == 0
		if isWide { // so that the open rows just fit in a word, or just do not
			p = p.scaled(nat.Of(2).Pow([]int{9, 10, 14, 24, 26, 31, 55, 57, 64}[r.IntN(9)]).Sub(nat.One))
		}
		walked, convolved := bothWays(m, p)
		if isWide {
			wide[convolved != nil]++
		}
		if convolved == nil || walked.Root != mdd.Dead && walked.Paths().Int64() > 500 {
			continue
		}
		checked++
		if walked.Root == mdd.Dead || convolved.Root == mdd.Dead {
			if walked.Root != convolved.Root {
				t.Fatalf("%+v: only one method finds a solution", p)
			}
			continue
		}
		got, want := scan(convolved, n), scan(walked, n)
		if sought := p.paths([]*mdd.Diagram{convolved}, make([]nat.N, n)); !slices.Equal(sought, got) {
			t.Fatalf("%+v:\nseeking gives  %v\nscanning gives %v", p, sought, got)
		}
		levels, _ := convolved.Plain(1 << 20)
		for _, got := range [][]string{got, spelt(levels, 0, make([]nat.N, n))} {
			slices.Sort(want)
			slices.Sort(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%+v:\n got %v\nwant %v", p, got, want)
			}
		}
	}
	if wide[true] < 100 || wide[false] < 100 {
		t.Errorf("the wide problems miss the edge: %v", wide)
	}
}

func TestConvolvingCountsWhatWalkingDoes(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(3, 0))
	words := map[int]bool{}
	for i := range 120 {
		n, rows, most := 4+r.IntN(3), 2, 6
		if i%3 == 0 { // counts of several words
			n, rows, most = 8+r.IntN(40), 1, 2
		}
		p := randomAdditive(r, n, rows, most)
		if rows == 1 {
			p.Nonzero = nil
		}
		walked, convolved := bothWays(m, p)
		if convolved == nil || walked.Root == mdd.Dead && convolved.Root == mdd.Dead {
			continue
		}
		if walked.Paths().Cmp(convolved.Paths()) != 0 {
			t.Fatalf("%+v: %v solutions, want %v", p, convolved.Paths(), walked.Paths())
		}
		words[(walked.Paths().BitLen()+63)/64] = true

		position, values, next := new(big.Int).Div(walked.Paths(), big.NewInt(3)), make([]nat.N, n), make([]nat.N, n)
		if convolved.Seek(position, values).Next() {
			convolved.Seek(position.Add(position, big.NewInt(1)), next)
			if !p.holds(values) || !slices.Equal(values, next) {
				t.Fatalf("%+v: solution %v is %v by scanning and %v by seeking", p, position, values, next)
			}
		}
	}
	if !words[1] || !words[2] || !words[3] {
		t.Errorf("the counts had these numbers of words: %v", words)
	}
}

// randomPowers has a short first row that starts the forms of a sum of powers.
func randomPowers(r *rand.Rand) *Problem {
	p, planted := &Problem{Rows: make([]Row, 2)}, []nat.N{}
	for f := range 4 + r.IntN(2) {
		p.Forms = append(p.Forms, []Entry{{2 * f, nat.One}, {2*f + 1, nat.Of(1 + r.IntN(3))}})
		p.Rows[0].Linear = append(p.Rows[0].Linear, Entry{2 * f, nat.One})
		p.Rows[1].Terms = append(p.Rows[1].Terms, Term{nat.Of(1 + r.IntN(2)), []Factor{{f, 3 + r.IntN(2)}}})
		planted = append(planted, nat.Of(r.IntN(6)/5), nat.Of(r.IntN(9)))
	}
	for i := range p.Rows {
		p.Rows[i].Right = p.left(p.Rows[i], planted)
	}
	for f, term := range p.Rows[1].Terms {
		root, _ := p.Rows[1].Right.Root(term.Factors[0].Exponent)
		p.Variables = append(p.Variables, Variable{f, p.Rows[0].Right}, Variable{f, root.Div(p.Forms[f][1].Coefficient)})
		if r.IntN(2) == 0 && !sum(p.Forms[f], planted).IsZero() {
			p.Nonzero = append(p.Nonzero, f)
		}
	}
	return p
}

func TestMeetingInTheMiddleFindsWhatWalkingDoes(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(4, 0))
	for met := 0; met < 16; {
		p := randomPowers(r).scaled(nat.Of(2).Pow([]int{1, 14, 44, 64}[r.IntN(4)]).Sub(nat.One))
		blocks, _ := split(m, p, twins{})
		meeting, plain := newWalker(m, p, &blocks[0], without()), newWalker(m, p, &blocks[0], without("tail"))
		if meeting.sparseTail() == len(meeting.choices) {
			continue
		}
		var want *mdd.Diagram
		if !m.Try(1<<20, func(*meter.Meter) { want = plain.run() }) {
			continue
		}
		met++
		got := meeting.run()
		got.Count(m)
		want.Count(m)
		if !slices.Equal(scan(got, len(p.Variables)), scan(want, len(p.Variables))) {
			t.Fatalf("%+v: %v solutions, want %v", p, got.Paths(), want.Paths())
		}
		if blocks, solved := First(m, p); !solved || !slices.Contains(scan(want, len(p.Variables)), scan(blocks[0], len(p.Variables))[0]) {
			t.Fatalf("%+v: First finds no true solution", p)
		}
	}
}

// oneRow returns the problem in which variables with these coefficients add up
// to right.
func oneRow(right uint64, coefficients ...uint64) *Problem {
	p := &Problem{Rows: []Row{{Right: nat.Of(right)}}}
	for v, c := range coefficients {
		p.Variables = append(p.Variables, Variable{Bound: nat.Of(right / c)})
		p.Rows[0].Linear = append(p.Rows[0].Linear, Entry{v, nat.Of(c)})
	}
	return p
}

// quickly returns the diagram of a problem of one block, which must take few steps.
func quickly(t *testing.T, p *Problem) *mdd.Diagram {
	t.Helper()
	var blocks []*mdd.Diagram
	if !meter.New(context.Background()).Try(1<<20, func(m *meter.Meter) { blocks, _ = All(m, p) }) {
		t.Fatal("the search takes too many steps")
	}
	return blocks[0]
}

func TestLargeTwinsLeaveAPair(t *testing.T) {
	p := oneRow(1e10, 2, 3, 2e9)
	p.Nonzero = []int{0}
	var want int64
	for rest := int64(1e10); rest >= 0; rest -= 2e9 {
		want += rest/6 + 1
	}
	if got := quickly(t, p).Paths().Int64(); got != want {
		t.Errorf("%d solutions, want %d", got, want)
	}
}

func TestATailWithManySolutionsIsWalked(t *testing.T) {
	// A conflict keeps the block from being convolved whole.
	const powers = 30
	p := oneRow(1, 1, 1)
	p.Conflicts = [][2]int{{0, 1}}
	row := Row{Linear: []Entry{{0, nat.One}}, Right: nat.Of(15<<55 + 5)}
	for f := range powers {
		p.Variables, p.Forms = append(p.Variables, Variable{1 + f, nat.Of(2)}), append(p.Forms, []Entry{{2 + f, nat.One}})
		row.Terms = append(row.Terms, Term{nat.One, []Factor{{f, 55}}})
	}
	p.Rows = append(p.Rows, row)
	// Half of the powers are of 2, and 4 or 5 of the others are of 1.
	want := new(big.Int).Binomial(powers, 15)
	want.Mul(want, new(big.Int).Binomial(16, 5))
	if got := quickly(t, p).Paths(); got.Cmp(want) != 0 {
		t.Errorf("%v solutions, want %v", got, want)
	}
}

func TestSmallConvolvedDiagramsAreSpeltOut(t *testing.T) {
	const variables, total = 20, 10
	d := quickly(t, oneRow(total, slices.Repeat([]uint64{1}, variables)...))
	// The first and last levels have an edge for each sum, and the others one for
	// each way from a sum to one that is no less.
	const want = 2*(total+1) + (variables-2)*(total+1)*(total+2)/2
	levels, small := d.Plain(want)
	edges := 0
	for _, l := range levels {
		edges += len(slices.Concat(l.Nodes...))
	}
	if !small || edges != want {
		t.Errorf("%d edges (complete: %v), want %d", edges, small, want)
	}
	if _, small := d.Plain(want - 1); small {
		t.Error("the limit on edges is passed")
	}
}

func TestSeekingAmongManyJoints(t *testing.T) {
	for _, variables := range []int{5, 40} { // counts of one word, and of several
		p := oneRow(200, slices.Repeat([]uint64{1}, variables)...)
		d := quickly(t, p)
		root := &d.Levels[0]
		if _, edges := root.Size(); root.Kind != mdd.Group || edges < 200 {
			t.Fatal("the root is no large group")
		}
		// The joints of the root come by the rising sum of the variables below it.
		inner := root.Variables()
		ways := func(sum, n int) *big.Int { return new(big.Int).Binomial(int64(sum+n-1), int64(n-1)) }
		start, values := new(big.Int), make([]nat.N, variables)
		for below := range 201 {
			paths := new(big.Int).Mul(ways(200-below, len(inner)), ways(below, variables-len(inner)))
			last := new(big.Int).Sub(paths, big.NewInt(1))
			for _, offset := range []*big.Int{{}, new(big.Int).Rsh(last, 1), last} {
				d.Seek(new(big.Int).Add(start, offset), values)
				taken := 0
				for _, v := range inner {
					taken += values[v].Int()
				}
				if !p.holds(values) || taken != 200-below {
					t.Fatalf("solution %v + %v is %v", start, offset, values)
				}
			}
			start.Add(start, paths)
		}
	}
}

func TestConvolvingAvoidsAHugeLastChain(t *testing.T) {
	const first, second = 20059, 3971204
	p := oneRow(first, 1, 3, 2, 3)
	p.Variables[2].Bound, p.Variables = nat.Of(5), append(p.Variables, Variable{Bound: nat.Of(second / 20)})
	p.Rows = append(p.Rows, Row{
		Linear: []Entry{{0, nat.One}, {1, nat.Of(3)}, {2, nat.Of(762302)}, {4, nat.Of(20)}}, Right: nat.Of(second),
	})
	walked, convolved := bothWays(meter.New(context.Background()), p)
	if convolved == nil {
		t.Fatal("convolving takes too many steps")
	}
	if convolved.Paths().Cmp(walked.Paths()) != 0 {
		t.Errorf("%v solutions, want %v", convolved.Paths(), walked.Paths())
	}
}
