package sat

// A queue is a heap of variables, with those first that were most often and
// most lately in conflicts.
type queue struct {
	activity []float64
	heap     []int32
	places   []int32 // in the heap, or absent
	bump     float64
}

const absent = -1

func (q *queue) addVariable() {
	q.activity, q.places = append(q.activity, 0), append(q.places, absent)
	q.push(len(q.places) - 1)
}

func (q *queue) push(v int) {
	if q.places[v] == absent {
		q.heap = append(q.heap, 0)
		q.lift(int32(v), len(q.heap)-1)
	}
}

func (q *queue) pop() int {
	top, last := q.heap[0], q.heap[len(q.heap)-1]
	q.heap, q.places[top] = q.heap[:len(q.heap)-1], absent
	if top == last {
		return int(top)
	}
	at := 0
	for child := 1; child < len(q.heap); child = 2*at + 1 {
		if child+1 < len(q.heap) && q.activity[q.heap[child+1]] > q.activity[q.heap[child]] {
			child++
		}
		q.put(q.heap[child], at)
		at = child
	}
	q.lift(last, at)
	return int(top)
}

// lift puts a variable at a place, or as far above it as it belongs.
func (q *queue) lift(v int32, at int) {
	for ; at > 0 && q.activity[q.heap[(at-1)/2]] < q.activity[v]; at = (at - 1) / 2 {
		q.put(q.heap[(at-1)/2], at)
	}
	q.put(v, at)
}

func (q *queue) put(v int32, at int) { q.heap[at], q.places[v] = v, int32(at) }

func (q *queue) raise(v int) {
	q.activity[v] += q.bump
	if q.places[v] != absent {
		q.lift(int32(v), int(q.places[v]))
	}
}

// decay makes all earlier conflicts count for less.
func (q *queue) decay() {
	const rate, ceiling = 0.95, 1e100
	q.bump /= rate
	if q.bump > ceiling {
		for v := range q.activity {
			q.activity[v] /= ceiling
		}
		q.bump /= ceiling
	}
}
