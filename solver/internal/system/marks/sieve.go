package marks

import (
	"slices"
	"sort"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A sieve lists the small x that marks cannot tell from a factor of b. It chooses
// the counts of x so as to complete one mark after another. Each must divide the
// mark of b, and the quotients must be able to be the marks of one cofactor.
type sieve struct {
	meter    *meter.Meter
	size     nat.N // of b
	most     nat.N // states in x
	lengths  []nat.N
	states   []nat.N // of x, by length
	marks    []*mark
	supports supports
	isFactor func(x algebra.System) bool
	done     nat.N // no x up to this size is a factor
	found    bool

	// When the marks are chosen before the counts.
	within  *support // the lengths of x
	refuted bool     // no cofactor has its side of the marks
}

// A mark belongs to a length of b.
type mark struct {
	length, value nat.N
	divisors      []nat.N // of the value, once they are needed
	lengths       []int   // of a factor, that divide this one
	below         []*mark // at the divisors of this length
	number        int     // by rising length

	known, fresh []int // its lengths within x's size that earlier marks count, and the others

	sides [2]nat.N // the marks of x and of the cofactor
	own   [2]nat.Z // if every length that they count is a mark's, their states on this one
}

func (k *mark) divisorsOfValue(m *meter.Meter) []nat.N {
	if k.divisors == nil {
		k.divisors = nat.Divisors(m, k.value)
	}
	return k.divisors
}

// SmallFactors visits systems of rising bounds on size, among them every factor of
// the union of cycles b that has the least size above 1, unless that is b's own. A
// visit may return false only if x is no factor. After true, no larger x is visited.
//
// It can take time exponential in the lengths of b. Counts matter only through the
// divisors of the marks, except on lengths that no length of b divides.
func SmallFactors(m *meter.Meter, b algebra.System, isFactor func(x algebra.System) bool) {
	const growth = 8
	s := sieve{meter: m, size: b.Size(), lengths: FactorLengths(m, b), isFactor: isFactor, done: nat.One}
	s.states = make([]nat.N, len(s.lengths))
	s.addMarks(b)
	everything := s.supports.start(m, s.lengths, s.marks)
	var pairs [][2]*support
	var order []*mark
	if !s.marks[0].length.IsOne() {
		pairs, order = s.supports.pairs(everything), s.supports.belowFirst()
	}
	for root, _ := s.size.Root(2); !s.found && s.done.Less(root); s.done = s.most {
		s.most = s.done.Mul(nat.Of(growth)).Min(root)
		for _, pair := range pairs {
			s.splitMarks(order, pair, [2]nat.N{})
		}
		if pairs == nil {
			s.plan()
			s.complete(0, nat.N{}, s.most, everything)
		}
	}
}

func (s *sieve) addMarks(b algebra.System) {
	for _, t := range b.Summands() {
		k := &mark{number: len(s.marks), length: t.Length, value: of(s.meter, b.Summands(), t.Length)}
		s.meter.Tick(2 * (len(s.lengths) + len(s.marks)))
		for i, d := range s.lengths {
			if d.Divides(k.length) {
				k.lengths = append(k.lengths, i)
			}
		}
		for _, j := range s.marks {
			if j.length.Divides(k.length) {
				k.below = append(k.below, j)
			}
		}
		s.marks = append(s.marks, k)
	}
}

// plan orders the marks so that each has as few fresh lengths as it can. That puts
// a mark after those below it.
func (s *sieve) plan() {
	slices.SortFunc(s.marks, func(j, k *mark) int { return j.length.Cmp(k.length) })
	s.meter.Tick(len(s.lengths) + 16*len(s.marks))
	clear(s.states)
	counting := make([][]*mark, len(s.lengths))
	for _, k := range s.marks {
		k.known, k.fresh = nil, nil
		for _, i := range k.lengths {
			if !s.most.Less(s.lengths[i]) && (s.within == nil || s.within.lengths.Bit(i) == 1) {
				k.fresh, counting[i] = append(k.fresh, i), append(counting[i], k)
			}
		}
	}
	for at := range s.marks {
		rest, best := s.marks[at:], 0
		s.meter.Tick(len(rest))
		for i, k := range rest {
			if len(k.fresh) < len(rest[best].fresh) {
				best = i
			}
		}
		next := rest[best]
		copy(rest[1:], rest[:best])
		rest[0] = next
		for _, i := range next.fresh {
			s.meter.Tick(8 * len(counting[i]))
			for _, k := range counting[i] {
				if k != next {
					k.known, k.fresh = append(k.known, i), slices.DeleteFunc(k.fresh, func(j int) bool { return i == j })
				}
			}
		}
	}
}

// complete goes through the marks from one on. So far x has size states, and the
// cofactor leaves room for no more than most, and has its lengths in y.
func (s *sieve) complete(at int, size, most nat.N, y *support) {
	if at == len(s.marks) {
		s.finish(size)
		return
	}
	k := s.marks[at]
	var sum nat.N
	s.meter.Tick(8 + len(k.known))
	for _, i := range k.known {
		sum = sum.Add(s.states[i])
	}
	s.choose(at, k.fresh, sum, size, most, y)
}

// choose gives counts to the fresh lengths of a mark, whose others have sum states.
// The shortest, which has the most choices, is left for the divisors to settle.
func (s *sieve) choose(at int, fresh []int, sum, size, most nat.N, y *support) {
	k := s.marks[at]
	most = most.Min(s.most)
	ceiling := k.value
	if s.within != nil {
		ceiling = k.sides[0]
	}
	switch {
	case most.Less(size) || ceiling.Less(sum) || s.refuted:
	case len(fresh) == 0:
		s.settle(at, sum, size, most, y)
	case len(fresh) == 1:
		values := k.sides[:1]
		if s.within == nil {
			values = k.divisorsOfValue(s.meter)
		}
		first := sort.Search(len(values), func(i int) bool { return !values[i].Less(sum) })
		for _, value := range values[first:] {
			s.meter.Tick(4)
			states := value.Sub(sum)
			if most.Less(size.Add(states)) {
				break
			}
			if !s.lengths[fresh[0]].Divides(states) {
				continue
			}
			s.states[fresh[0]] = states
			if states.IsZero() {
				s.settle(at, value, size, most, y)
			} else if beside := s.supports.beside(y, fresh[0]); beside != nil {
				s.settle(at, value, size.Add(states), most, beside)
			} else {
				break
			}
		}
	default:
		i, room := fresh[len(fresh)-1], most.Sub(size).Min(ceiling.Sub(sum))
		for states := (nat.N{}); y != nil && !room.Less(states); states = states.Add(s.lengths[i]) {
			s.meter.Tick(16)
			s.states[i] = states
			s.choose(at, fresh[:len(fresh)-1], sum.Add(states), size.Add(states), most, y)
			if states.IsZero() && !room.Less(s.lengths[i]) {
				y = s.supports.beside(y, i)
			}
		}
	}
}

// settle goes on from a mark of x, if that leaves a mark for the cofactor.
func (s *sieve) settle(at int, value, size, most nat.N, y *support) {
	k := s.marks[at]
	switch {
	case s.within != nil:
		if !value.Equal(k.sides[0]) {
			return
		}
	case value.IsZero() || !value.Divides(k.value):
		return
	default:
		k.sides[1] = k.value.Div(value)
		if !s.supports.allow(y, k, 1) {
			return
		}
	}
	s.complete(at+1, size, most.Min(s.size.Div(k.sides[1])), y)
}

func (s *sieve) finish(size nat.N) {
	if !s.done.Less(size) || !size.Divides(s.size) {
		return
	}
	var cycles []algebra.FrozenSummand
	s.meter.Tick(len(s.lengths))
	for i, states := range s.states {
		if !states.IsZero() {
			cycles = append(cycles, summand(states.Div(s.lengths[i]), s.lengths[i]))
		}
	}
	if s.isFactor(algebra.Canonical(cycles)) {
		s.found, s.most = true, size
	} else {
		s.refuted = s.within != nil
	}
}
