package explicit

const (
	blockWords  = 64
	blockStates = 64 * blockWords
)

// A block holds one bit for each of blockStates states, so one machine
// instruction applies an operator to 64 states.
type block [blockWords]uint64

func mask(set bool) uint64 {
	if set {
		return ^uint64(0)
	}
	return 0
}

// A value is a block with a mask to flip it by, so that negation costs nothing.
type value struct {
	block *block
	flip  uint64
}

// choose sets out to yes where a condition holds, and to no elsewhere.
func choose(condition, yes, no value, out *block) {
	c, y, n, either := condition.block, yes.block, no.block, yes.flip^no.flip
	_, _, _, _ = c[0], y[0], n[0], out[0]
	for w := range out {
		out[w] = n[w] ^ no.flip ^ (c[w]^condition.flip)&(y[w]^n[w]^either)
	}
}

func (v value) store(out *block) {
	for w, word := range v.block {
		out[w] = word ^ v.flip
	}
}

// slice sets each block to one digit of some states, from the lowest.
func slice(digits []block, states []uint32) {
	for w := 0; 64*w < len(states); w++ {
		var (
			some [64]uint32
			rows [32]uint64
		)
		copy(some[:], states[64*w:])
		for i := range rows {
			rows[i] = uint64(some[i]) | uint64(some[32+i])<<32
		}
		transpose(&rows)
		for d := range digits {
			digits[d][w] = rows[d]
		}
	}
}

// unslice is the inverse of slice.
func unslice(states []uint32, digits []block) {
	for w := 0; 64*w < len(states); w++ {
		var (
			some [64]uint32
			rows [32]uint64
		)
		for d := range digits {
			rows[d] = digits[d][w]
		}
		transpose(&rows)
		for i, row := range &rows {
			some[i], some[32+i] = uint32(row), uint32(row>>32)
		}
		copy(states[64*w:], some[:])
	}
}

// transpose mirrors two 32 by 32 matrices of bits, which lie side by side, by
// swapping squares of each size across the diagonal. Rows go in groups that
// fit in registers.
func transpose(rows *[32]uint64) {
	const (
		ones, twos, fours = 0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F
		eights, sixteens  = 0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF
	)
	for i := 0; i < 32; i += 8 {
		r := (*[8]uint64)(rows[i:])
		a, b := swap(r[0], r[1], 1, ones)
		c, d := swap(r[2], r[3], 1, ones)
		e, f := swap(r[4], r[5], 1, ones)
		g, h := swap(r[6], r[7], 1, ones)
		a, c = swap(a, c, 2, twos)
		b, d = swap(b, d, 2, twos)
		e, g = swap(e, g, 2, twos)
		f, h = swap(f, h, 2, twos)
		r[0], r[4] = swap(a, e, 4, fours)
		r[1], r[5] = swap(b, f, 4, fours)
		r[2], r[6] = swap(c, g, 4, fours)
		r[3], r[7] = swap(d, h, 4, fours)
	}
	for i := range 8 {
		a, b := swap(rows[i], rows[i+8], 8, eights)
		c, d := swap(rows[i+16], rows[i+24], 8, eights)
		rows[i], rows[i+16] = swap(a, c, 16, sixteens)
		rows[i+8], rows[i+24] = swap(b, d, 16, sixteens)
	}
}

// swap trades the bits of b under a mask for those of a that lie a side higher.
func swap(a, b uint64, side uint, low uint64) (uint64, uint64) {
	differ := (a>>side ^ b) & low
	return a ^ differ<<side, b ^ differ
}
