package search

import (
	"maps"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/nat"
)

// A derivedRow is a combination of rows in which all later variables cancel, so
// that it forces a variable that ends no row.
type derivedRow struct {
	weights     [2][]weight // the rows to add, and those to subtract
	coefficient nat.N
}

type weight struct {
	row slot
	by  nat.N
}

// build rounds down. If that is not exact, some row will be left unfilled.
func (d *derivedRow) build(w *walker, l *level) mdd.Node {
	var sums [2]nat.N
	for side, weights := range d.weights {
		for _, weight := range weights {
			sums[side] = sums[side].Add(weight.by.Mul(w.words.Nat(w.state[weight.row])))
		}
	}
	return w.single(l, w.words.Word(sums[0].Sub(sums[0].Min(sums[1])).Div(d.coefficient)))
}

// A combination gives some rows a weight other than 0.
type combination map[slot]*big.Int

// mostCombinations bounds the work where rows far outnumber variables. The rows that
// end earliest are kept, since they have the fewest variables to cancel.
const mostCombinations = 256

// attachElimination finds derived rows by Gaussian elimination from the last
// variable back, in O(variables * rows^2) operations on exact integers. There can
// be some only before a variable that ends two rows.
func attachElimination(pl *plan) {
	start := len(pl.choices)
	for start > 0 && !pl.choices[start-1].nonlinear {
		start--
	}
	for start < len(pl.choices) && pl.choices[start].closes {
		start++
	}
	if !slices.ContainsFunc(pl.choices[start:], endsTwoRows) {
		return
	}
	var basis []combination // of those in which the variables passed so far cancel
	for position := len(pl.choices) - 1; position >= start; position-- {
		c := &pl.choices[position]
		for _, f := range c.rows {
			if f.closes {
				basis = append(basis, combination{f.row: big.NewInt(1)})
			}
		}
		basis = pl.cancel(c, basis[max(0, len(basis)-mostCombinations):])
	}
}

func endsTwoRows(c choice) bool {
	first := slices.IndexFunc(c.rows, func(f effect) bool { return f.closes })
	return first >= 0 && slices.ContainsFunc(c.rows[first+1:], func(f effect) bool { return f.closes })
}

// cancel uses up one combination that holds a variable to remove that variable
// from the others.
func (pl *plan) cancel(c *choice, basis []combination) (rest []combination) {
	var pivot combination
	var lead *big.Int
	column := make(map[slot]*big.Int, len(c.rows))
	for _, f := range c.rows {
		column[f.row] = pl.words.Nat(f.coefficient).Big()
	}
	for _, row := range slices.Backward(basis) {
		pl.meter.Tick(16 * len(c.rows))
		coefficient := row.coefficient(column)
		switch {
		case coefficient.Sign() == 0:
			rest = append(rest, row)
		case pivot == nil:
			pivot, lead = row, coefficient
		default:
			pl.meter.Tick(32 * (len(row) + len(pivot)))
			rest = append(rest, row.minus(lead, pivot, coefficient))
		}
	}
	if pivot != nil && !c.closes {
		pl.force(c, pivot.derive(lead))
	}
	slices.Reverse(rest)
	return rest
}

// coefficient returns that of a variable, given its coefficient in each row.
func (a combination) coefficient(column map[slot]*big.Int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for row, by := range a {
		if entry := column[row]; entry != nil {
			sum.Add(sum, term.Mul(entry, by))
		}
	}
	return sum
}

// minus returns s*a - t*b in lowest terms.
func (a combination) minus(s *big.Int, b combination, t *big.Int) combination {
	difference := combination{}
	for row, by := range a {
		difference[row] = new(big.Int).Mul(s, by)
	}
	for row, by := range b {
		if difference[row] == nil {
			difference[row] = new(big.Int)
		}
		difference[row].Sub(difference[row], new(big.Int).Mul(t, by))
	}
	maps.DeleteFunc(difference, func(_ slot, by *big.Int) bool { return by.Sign() == 0 })
	common := new(big.Int)
	for _, by := range difference {
		common.GCD(nil, nil, common, by)
	}
	for _, by := range difference {
		by.Quo(by, common)
	}
	return difference
}

func (a combination) derive(coefficient *big.Int) *derivedRow {
	d := &derivedRow{coefficient: nat.FromBig(new(big.Int).Abs(coefficient))}
	for row, by := range a {
		side := 0
		if by.Sign() != coefficient.Sign() {
			side = 1
		}
		d.weights[side] = append(d.weights[side], weight{row, nat.FromBig(new(big.Int).Abs(by))})
	}
	return d
}
