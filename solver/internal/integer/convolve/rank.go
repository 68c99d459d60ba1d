package convolve

import (
	"math/bits"

	"example.org/dds/solver/internal/meter"
)

// rank replaces each number, all below limit, by how many distinct ones are
// smaller. It returns how many are distinct.
func rank(m *meter.Meter, numbers []uint64, limit uint64) (distinct int) {
	if limit/128 <= uint64(len(numbers)) {
		return rankDense(m, numbers, limit)
	}
	return rankSparse(m, numbers, limit)
}

// rankDense gives each possible number a bit, and counts the bits below it.
func rankDense(m *meter.Meter, numbers []uint64, limit uint64) (distinct int) {
	present, below := meter.Make[uint64](m, int(limit/64)+1), meter.Make[int32](m, int(limit/64)+1)
	for _, n := range numbers {
		m.Tick(1)
		present[n/64] |= 1 << (n % 64)
	}
	for i, word := range present {
		m.Tick(1)
		below[i] = int32(distinct)
		distinct += bits.OnesCount64(word)
	}
	for i, n := range numbers {
		m.Tick(1)
		numbers[i] = uint64(int(below[n/64]) + bits.OnesCount64(present[n/64]&(1<<(n%64)-1)))
	}
	return distinct
}

// rankSparse uses a radix sort, which is several times faster than comparing.
func rankSparse(m *meter.Meter, numbers []uint64, limit uint64) (distinct int) {
	from := indexed{numbers, meter.Make[int32](m, len(numbers))}
	to := indexed{meter.Make[uint64](m, len(numbers)), meter.Make[int32](m, len(numbers))}
	for i := range from.indices {
		m.Tick(1)
		from.indices[i] = int32(i)
	}
	digitBits := min(max(bits.Len(uint(len(numbers)))-2, 4), 11)
	places, mask := make([]int32, 1<<digitBits), uint64(1)<<digitBits-1
	for shift := 0; limit>>shift > 0; shift += digitBits {
		clear(places)
		for _, n := range from.numbers {
			m.Tick(1)
			places[n>>shift&mask]++
		}
		startsOf(places)
		for i, n := range from.numbers {
			m.Tick(1)
			place := &places[n>>shift&mask]
			to.numbers[*place], to.indices[*place] = n, from.indices[i]
			*place++
		}
		from, to = to, from
	}
	previous, ranks := limit, to.indices
	for i, n := range from.numbers {
		m.Tick(1)
		if n != previous {
			previous = n
			distinct++
		}
		ranks[from.indices[i]] = int32(distinct - 1)
	}
	for i, rank := range ranks {
		m.Tick(1)
		numbers[i] = uint64(rank)
	}
	return distinct
}

// indexed holds numbers with the places that they came from.
type indexed struct {
	numbers []uint64
	indices []int32
}

// startsOf turns the lengths of consecutive stretches into where they start.
func startsOf(lengths []int32) {
	var start int32
	for i, length := range lengths {
		lengths[i], start = start, start+length
	}
}
