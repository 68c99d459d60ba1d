package search

import (
	"cmp"
	"container/heap"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// orderVariables goes row by row, always to the row whose open variables have
// the fewest combinations. Over cycles that is mostly by rising length. It is
// greedy, and costs one update of a heap for each place of a variable in a row.
func orderVariables(m *meter.Meter, p *Problem, x *index, members [][]int) []int {
	queue := &rowQueue{make([]int, len(members)), make([]int, len(members)), make([]int, len(members))}
	for r, variables := range members {
		for _, v := range variables {
			queue.cost[r] += x.weight[v]
		}
		queue.rows[r], queue.place[r] = r, r
	}
	heap.Init(queue)

	order, placed := make([]int, 0, len(p.Variables)), make([]bool, len(p.Variables))
	place := func(variables []int) {
		start := len(order)
		for _, v := range variables {
			if !placed[v] {
				order, placed[v] = append(order, v), true
			}
		}
		x.orderWithinRow(p, order[start:])
		for _, v := range order[start:] {
			m.Tick(8 * len(x.rowsOf[v]))
			for _, r := range x.rowsOf[v] {
				queue.cost[r] -= x.weight[v]
				if queue.place[r] < queue.Len() {
					heap.Fix(queue, queue.place[r])
				}
			}
		}
	}
	for len(order) < cap(order) && queue.Len() > 0 {
		place(members[heap.Pop(queue).(int)])
	}
	for v := range placed {
		if !placed[v] { // in no row
			order = append(order, v)
		}
	}
	return order
}

// orderWithinRow leaves for last the variables that are cheapest to solve for
// and have the most values. Variables in terms stay with their group, and groups
// with those that they multiply, so that little needs remembering for long.
func (x *index) orderWithinRow(p *Problem, variables []int) {
	weigh := func(sign int) {
		for _, v := range variables {
			if group := p.Variables[v].Group; x.nonlinear[v] {
				x.groupWeight[group] += sign * x.weight[v]
				x.productWeight[x.products.find(group)] += sign * x.weight[v]
			}
		}
	}
	rank := func(v int) [5]int {
		switch group := p.Variables[v].Group; {
		case x.nonlinear[v]:
			product := x.products.find(group)
			return [5]int{0, x.productWeight[product], product, x.groupWeight[group], group}
		case len(x.rowsOf[v]) > 1:
			return [5]int{1}
		}
		return [5]int{2}
	}
	weigh(1)
	slices.SortFunc(variables, func(u, v int) int {
		a, b := rank(u), rank(v)
		return cmp.Or(slices.Compare(a[:], b[:]), x.weight[u]-x.weight[v], u-v)
	})
	weigh(-1)
}

// A rowQueue is a heap of rows, cheapest first.
type rowQueue struct {
	rows        []int
	place, cost []int // by row
}

func (q *rowQueue) Len() int { return len(q.rows) }

func (q *rowQueue) Less(i, j int) bool {
	r, s := q.rows[i], q.rows[j]
	return q.cost[r] < q.cost[s] || q.cost[r] == q.cost[s] && r < s
}

func (q *rowQueue) Swap(i, j int) {
	q.rows[i], q.rows[j] = q.rows[j], q.rows[i]
	q.place[q.rows[i]], q.place[q.rows[j]] = i, j
}

func (q *rowQueue) Push(row any) { q.place[row.(int)], q.rows = len(q.rows), append(q.rows, row.(int)) }

func (q *rowQueue) Pop() any {
	last := q.rows[len(q.rows)-1]
	q.rows = q.rows[:len(q.rows)-1]
	return last
}
