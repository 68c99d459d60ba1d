package algebra

import "example.org/dds/solver/internal/meter"

// A bucket is a range of numbers whose counters fit in the cache of one core.
const (
	bucketBits = 16
	bucketSize = 1 << bucketBits
)

// A tally holds a long list of states, sorted by bucket within each of its
// chunks, so that they can be counted without missing the cache.
type tally struct {
	chunks, chunkSize int
	buckets           int
	offsets           []uint16 // of each state within its bucket
	starts            []uint32 // for each chunk, where each bucket starts in it
}

// newTally returns a tally with room for n states that are less than n.
func newTally(m *meter.Meter, n int) *tally {
	const mostChunks = 256 // or a chunk has too few states in each bucket
	t := &tally{buckets: ceilDiv(n, bucketSize), offsets: meter.Bulk[uint16](m, n)}
	t.chunkSize = bucketSize * max(1, ceilDiv(t.buckets, mostChunks))
	t.chunks = ceilDiv(n, t.chunkSize)
	t.starts = meter.Bulk[uint32](m, t.chunks*t.stride())
	return t
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// stride keeps the starts of two chunks out of one line of the cache.
func (t *tally) stride() int { return t.buckets + 32 }

// fill replaces the list, on several threads. Each chunk of it is what list
// returns for a span of states, given scratch space as long as the span.
func (t *tally) fill(m *meter.Meter, f Map, list func(apply func([]uint32), first int, scratch []uint32) []uint32) {
	m.Spread("finding successors", t.chunks, func(m *meter.Meter) func(int) {
		apply, scratch := f(m), meter.Make[uint32](m, min(len(t.offsets), t.chunkSize))
		return func(chunk int) {
			first := chunk * t.chunkSize
			span := min(t.chunkSize, len(t.offsets)-first)
			m.Tick(span)
			t.put(chunk, list(apply, first, scratch[:span]))
		}
	})
}

func (t *tally) put(chunk int, states []uint32) {
	starts := t.starts[chunk*t.stride():][:t.buckets+1]
	clear(starts)
	for _, v := range states {
		starts[v>>bucketBits]++
	}
	for b := range t.buckets {
		starts[b+1] += starts[b]
	}
	offsets := t.offsets[chunk*t.chunkSize:]
	for _, v := range states {
		start := &starts[v>>bucketBits]
		*start--
		offsets[*start] = uint16(v)
	}
}

// count calls use for each bucket of the states below n, on several threads,
// with its first state and the number of times that each of its states occurs.
func (t *tally) count(m *meter.Meter, n int, use func(first int, counts []uint32)) {
	m.Spread("counting preimages", ceilDiv(n, bucketSize), func(m *meter.Meter) func(int) {
		scratch := make([]uint32, min(n, bucketSize))
		return func(bucket int) {
			first := bucket * bucketSize
			counts := scratch[:min(bucketSize, n-first)]
			m.Tick(len(counts))
			clear(counts)
			for chunk := range t.chunks {
				starts := t.starts[chunk*t.stride()+bucket:]
				run := t.offsets[chunk*t.chunkSize:][starts[0]:starts[1]]
				m.Tick(len(run))
				for _, offset := range run {
					counts[offset]++
				}
			}
			use(first, counts)
		}
	})
}
