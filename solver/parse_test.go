package solver_test

import (
	"math/big"
	"regexp"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

var token = regexp.MustCompile(`\w+|\S`)

// parse reads an equation of the test data. The language's own parser is out of
// reach, as it imports this package.
func parse(text string) solver.Equation {
	left, right, _ := strings.Cut(text, "=")
	l, r := parser(token.FindAllString(left, -1)), parser(token.FindAllString(right, -1))
	return solver.Equation{Left: l.sum(), Right: constant(r.sum())}
}

func constant(p solver.Polynomial) (s solver.System) {
	for _, mono := range p.Monomials() {
		s = s.Add(mono.Coefficient)
	}
	return s
}

type parser []string

func (p *parser) skip(tokens ...string) bool {
	for _, t := range tokens {
		if len(*p) == 0 || (*p)[0] != t {
			return false
		}
		*p = (*p)[1:]
	}
	return true
}

func (p *parser) sum() solver.Polynomial {
	sum := p.product()
	for p.skip("+") {
		sum = sum.Add(p.product())
	}
	return sum
}

func (p *parser) product() solver.Polynomial {
	product := p.atom()
	if p.skip("^") {
		product = must(product.Pow(ctx, constant(p.atom()).Size()))
	}
	if p.skip("*") {
		product = must(product.Mul(ctx, p.product()))
	}
	return product
}

func (p *parser) numbers(end ...string) (numbers []*big.Int) {
	for ; !p.skip(end...); p.skip(",") {
		numbers = append(numbers, constant(p.sum()).Size())
	}
	return numbers
}

func (p *parser) atom() solver.Polynomial {
	switch {
	case p.skip("("):
		defer p.skip(")")
		return p.sum()
	case p.skip("C", "("):
		args := p.numbers(")")
		return solver.Constant(must(solver.Cycles(args[0], args[1])))
	case p.skip("dds", "(", "["):
		var m brute.Map
		for _, n := range p.numbers("]", ")") {
			m = append(m, int(n.Int64()))
		}
		return solver.Constant(system(m))
	}
	word := (*p)[0]
	p.skip(word)
	if n, ok := new(big.Int).SetString(word, 10); ok {
		return solver.Constant(must(solver.Int(n)))
	}
	return solver.Unknown(word)
}
