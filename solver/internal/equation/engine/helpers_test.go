package engine

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// cyclesOf returns up to most cycles of each of some lengths drawn from a pool.
func cyclesOf(r *rand.Rand, pool []int, lengths, most int) (s algebra.System) {
	for range lengths {
		s = s.Add(algebra.Cycles(nat.Of(1+r.IntN(most)), nat.Of(pool[r.IntN(len(pool))])))
	}
	return s
}

// term returns a monomial with the coefficient 1, and an exponent for each unknown.
func term(exponents ...int) model.Monomial {
	mono := model.Monomial{Coefficient: algebra.Int(nat.One)}
	for u, w := range exponents {
		if w > 0 {
			mono.Powers = append(mono.Powers, model.Power{Unknown: u, Exponent: w})
		}
	}
	return mono
}

// keysOf returns the solutions of some cases, in the form of brute.Solve.
func keysOf(m *meter.Meter, cases []*solvedCase) (keys []string) {
	s := &source{}
	for _, b := range cases {
		s.add(b)
	}
	for values := range solution.New(nil, s).From(new(big.Int)) {
		key := ""
		for _, v := range values {
			key += "," + brute.Map(v.System.Successors(m)).Key()
		}
		keys = append(keys, key[1:])
	}
	slices.Sort(keys)
	return keys
}
