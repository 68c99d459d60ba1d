package marks

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A support is the lengths that a cofactor can have beside some lengths of x: those whose
// least common multiple with each of them is a length of b.
type support struct {
	lengths big.Int          // a bit for each
	beside  map[int]*support // after x gets one more length
	rules   []*rule          // by mark, once needed
}

// A rule is what a support says of one mark of a factor within it.
type rule struct {
	step  nat.N   // the mark is a multiple of this
	steps []nat.N // and exceeds each mark below by a multiple of one of these
	exact bool    // every length that it counts is a mark's
	own   nat.N   // its own length, or 0 if that is not in the support
}

// supports makes each support once, until it has made mostSupports.
type supports struct {
	meter    *meter.Meter
	lengths  []nat.N
	marks    []*mark
	isLength map[nat.Key]bool // of b
	partners []*big.Int       // by length, once needed
	known    map[string]*support
}

const mostSupports = 1 << 14

// start returns the support of all the lengths.
func (s *supports) start(m *meter.Meter, lengths []nat.N, marks []*mark) *support {
	*s = supports{m, lengths, slices.Clone(marks), map[nat.Key]bool{}, make([]*big.Int, len(lengths)), map[string]*support{}}
	for _, k := range marks {
		s.isLength[k.length.Key()] = true
	}
	all := new(big.Int).Lsh(big.NewInt(1), uint(len(lengths)))
	return s.make(all.Sub(all, big.NewInt(1)))
}

func (s *supports) make(lengths *big.Int) *support {
	y := &support{beside: map[int]*support{}, rules: make([]*rule, len(s.marks))}
	y.lengths.Set(lengths)
	return y
}

// beside returns what is left of a support once x has the i-th length. It is nil if the
// cofactor would then have a mark of 0 at a length of b.
func (s *supports) beside(y *support, i int) *support {
	next, known := y.beside[i]
	if known {
		return next
	}
	s.meter.Tick(64 + 4*len(s.marks))
	lengths := new(big.Int).And(&y.lengths, s.partnersOf(i))
	key := string(lengths.Bytes())
	next, known = s.known[key]
	if !known && s.covers(lengths) {
		next = s.make(lengths)
	}
	if known || len(s.known) < mostSupports {
		s.known[key], y.beside[i] = next, next
	}
	return next
}

// covers reports whether each length of b is a multiple of one of some lengths.
func (s *supports) covers(lengths *big.Int) bool {
	return !slices.ContainsFunc(s.marks, func(k *mark) bool {
		return !slices.ContainsFunc(k.lengths, func(j int) bool { return lengths.Bit(j) == 1 })
	})
}

func (s *supports) partnersOf(i int) *big.Int {
	if s.partners[i] == nil {
		s.meter.Tick(16 * len(s.lengths))
		s.partners[i] = new(big.Int)
		for j, length := range s.lengths {
			if s.isLength[nat.LCM(s.lengths[i], length).Key()] {
				s.partners[i].SetBit(s.partners[i], j, 1)
			}
		}
	}
	return s.partners[i]
}

func (s *supports) rule(y *support, k *mark) *rule {
	if y.rules[k.number] != nil {
		return y.rules[k.number]
	}
	r := &rule{steps: make([]nat.N, len(k.below)), exact: true}
	for _, i := range k.lengths {
		if y.lengths.Bit(i) == 0 {
			continue
		}
		s.meter.Tick(8 + 4*len(k.below))
		length := s.lengths[i]
		r.step, r.exact = nat.GCD(length, r.step), r.exact && s.isLength[length.Key()]
		if length.Equal(k.length) {
			r.own = length
		}
		for at, j := range k.below {
			if !length.Divides(j.length) {
				r.steps[at] = nat.GCD(length, r.steps[at])
			}
		}
	}
	y.rules[k.number] = r
	return r
}

// allow reports whether a factor within a support can have one side of a mark, given that
// side of those below. It sets that side of k.own.
func (s *supports) allow(y *support, k *mark, side int) bool {
	r, value := s.rule(y, k), k.sides[side]
	if !isMultiple(value, r.step) {
		return false
	}
	own := value.Signed()
	for at, j := range k.below {
		s.meter.Tick(4)
		if value.Less(j.sides[side]) || !isMultiple(value.Sub(j.sides[side]), r.steps[at]) {
			return false
		}
		own = own.Sub(j.own[side])
	}
	k.own[side] = own
	return !r.exact || own.Sign() >= 0 && isMultiple(own.Abs(), r.own)
}

// isMultiple allows a step of 0, whose only multiple is 0.
func isMultiple(n, step nat.N) bool { return n.IsZero() || !step.IsZero() && step.Divides(n) }
