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
	visit    func(x algebra.System) (most nat.N)
}

// A mark belongs to a length of b.
type mark struct {
	length, value nat.N
	divisors      []nat.N // of the value, once they are needed
	lengths       []int   // of a factor, that divide this one
	below         []*mark // at the divisors of this length
	number        int     // by rising length

	known, fresh []int // its lengths within x's size that earlier marks count, and the others

	cofactor nat.N // the mark of the cofactor
	own      nat.Z // if every length below is a mark's, the cofactor's states on this one
}

// SmallFactors visits systems of rising bounds on size, among them every factor of
// the union of cycles b that has the least size above 1, unless that is b's own. Each
// visit returns whether x is a factor, after which no larger one is visited.
//
// It can take time exponential in the lengths of b. Counts matter only through the
// divisors of the marks, except on lengths that no length of b divides.
func SmallFactors(m *meter.Meter, b algebra.System, isFactor func(x algebra.System) bool) {
	const growth = 8
	s := sieve{meter: m, size: b.Size(), lengths: FactorLengths(m, b)}
	s.states = make([]nat.N, len(s.lengths))
	s.addMarks(b)
	everything := s.supports.start(m, s.lengths, s.marks)
	root, _ := s.size.Root(2)
	found, done := false, nat.One
	s.visit = func(x algebra.System) nat.N {
		if done.Less(x.Size()) && isFactor(x) {
			found = true
			return x.Size()
		}
		return s.most
	}
	for !found && done.Less(root) {
		s.most = done.Mul(nat.Of(growth)).Min(root)
		s.plan()
		s.complete(0, nat.N{}, s.most, everything)
		done = s.most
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
	counting := make([][]*mark, len(s.lengths))
	for _, k := range s.marks {
		k.known, k.fresh = nil, nil
		for _, i := range k.lengths {
			if !s.most.Less(s.lengths[i]) {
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
	switch {
	case most.Less(size) || k.value.Less(sum):
	case len(fresh) == 0:
		s.settle(at, sum, size, most, y)
	case len(fresh) == 1:
		if k.divisors == nil {
			k.divisors = nat.Divisors(s.meter, k.value)
		}
		first := sort.Search(len(k.divisors), func(i int) bool { return !k.divisors[i].Less(sum) })
		for _, value := range k.divisors[first:] {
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
		i, room := fresh[len(fresh)-1], most.Sub(size).Min(k.value.Sub(sum))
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
	if value.IsZero() || !value.Divides(k.value) {
		return
	}
	k.cofactor = k.value.Div(value)
	if s.supports.allow(y, k) {
		s.complete(at+1, size, most.Min(s.size.Div(k.cofactor)), y)
	}
}

func (s *sieve) finish(size nat.N) {
	if !size.Divides(s.size) {
		return
	}
	var cycles []algebra.FrozenSummand
	s.meter.Tick(len(s.lengths))
	for i, states := range s.states {
		if !states.IsZero() {
			cycles = append(cycles, summand(states.Div(s.lengths[i]), s.lengths[i]))
		}
	}
	s.most = s.visit(algebra.Canonical(cycles))
}
