package search

import (
	"maps"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// force finds the one value of a forced variable. That is cheaper than a look
// in the memo, so its nodes are shared by their edge instead.
func (w *walker) force(i int) mdd.Node {
	l := &w.levels[i]
	edge := w.forcedEdge(i)
	if edge.To == mdd.Dead {
		return mdd.Dead
	}
	l.visits++
	if l.visits <= fewVisits {
		return l.stored.AddList(w.meter, []mdd.Edge{edge})
	}
	l.memo.key = append(l.memo.key[:0], uint64(edge.Value), uint64(edge.To))
	node, found := l.memo.find()
	if !found {
		node = l.stored.AddList(w.meter, []mdd.Edge{edge})
		l.memo.store(w.meter, node)
	}
	return node
}

func (w *walker) forcedEdge(i int) mdd.Edge {
	l := &w.levels[i]
	edge := mdd.Edge{Value: w.forcedValue(l.choice), To: mdd.Dead}
	if edge.Value == 0 {
		edge.To = w.descend(i)
	} else if !w.isBanned(l.choice) {
		checkpoint := w.save(l.choice)
		w.measureRoom(l.choice)
		if w.set(l.choice, edge.Value) {
			edge.To = w.descend(i)
		}
		w.restore(l.choice, checkpoint)
	}
	return edge
}

// forcedValue rounds down. If that is not exact, a row will be left unfilled.
func (w *walker) forcedValue(c *choice) word.W {
	if d := c.derived; d != nil {
		var sums [2]nat.N
		for side, weights := range d.weights {
			for _, weight := range weights {
				sums[side] = sums[side].Add(weight.by.Mul(w.words.Nat(w.state[weight.row])))
			}
		}
		return w.words.Word(sums[0].Sub(sums[0].Min(sums[1])).Div(d.coefficient))
	}
	f := &c.rows[0]
	for i := 1; !f.closes; i++ {
		f = &c.rows[i]
	}
	return w.words.Div(w.state[f.row], f.coefficient)
}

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

// A combination gives some rows a weight other than 0.
type combination map[slot]*big.Int

// eliminate finds derived rows by Gaussian elimination from the last variable
// back. There can be some only before a variable that ends two rows.
func (pl *plan) eliminate(m *meter.Meter) {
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
		basis = pl.cancel(m, c, basis)
	}
}

func endsTwoRows(c choice) bool {
	first := slices.IndexFunc(c.rows, func(f effect) bool { return f.closes })
	return first >= 0 && slices.ContainsFunc(c.rows[first+1:], func(f effect) bool { return f.closes })
}

// cancel uses up one combination that holds a variable to remove that variable
// from the others.
func (pl *plan) cancel(m *meter.Meter, c *choice, basis []combination) (rest []combination) {
	var pivot combination
	var lead *big.Int
	for _, row := range slices.Backward(basis) {
		m.Tick(16 * len(c.rows))
		switch coefficient := pl.coefficient(c, row); {
		case coefficient.Sign() == 0:
			rest = append(rest, row)
		case pivot == nil:
			pivot, lead = row, coefficient
		default:
			m.Tick(32 * (len(row) + len(pivot)))
			rest = append(rest, row.minus(lead, pivot, coefficient))
		}
	}
	if pivot != nil && !c.closes {
		c.derived = pivot.derive(lead)
	}
	slices.Reverse(rest)
	return rest
}

func (pl *plan) coefficient(c *choice, row combination) *big.Int {
	sum := new(big.Int)
	for _, f := range c.rows {
		if by := row[f.row]; by != nil {
			term := pl.words.Nat(f.coefficient).Big()
			sum.Add(sum, term.Mul(term, by))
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
