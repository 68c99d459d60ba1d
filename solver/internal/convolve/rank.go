package convolve

import (
	"math/bits"

	"example.org/dds/solver/internal/meter"
)

// rank replaces each number, all below limit, by how many distinct ones are
// smaller. It returns how many are distinct.
func rank(m *meter.Meter, numbers []uint64, limit uint64) (distinct int) {
	if limit/64 <= uint64(len(numbers)) {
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
	order, sorted := meter.Make[int32](m, len(numbers)), meter.Make[int32](m, len(numbers))
	for i := range order {
		order[i] = int32(i)
	}
	for shift := 0; limit>>shift > 0; shift += 8 {
		var places [1 << 8]int32
		for _, n := range numbers {
			places[uint8(n>>shift)]++
		}
		startsOf(places[:])
		for _, i := range order {
			m.Tick(1)
			place := &places[uint8(numbers[i]>>shift)]
			sorted[*place] = i
			*place++
		}
		order, sorted = sorted, order
	}
	previous := limit
	for _, i := range order {
		if m.Tick(1); numbers[i] != previous {
			previous = numbers[i]
			distinct++
		}
		numbers[i] = uint64(distinct - 1)
	}
	return distinct
}

// startsOf turns the lengths of consecutive stretches into where they start.
func startsOf(lengths []int32) {
	var start int32
	for i, length := range lengths {
		lengths[i], start = start, start+length
	}
}
