package mdd

import (
	"math/big"
	"math/bits"

	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
)

// counts holds the number of paths from each node of a level, all in as many
// words as the greatest needs, least significant first.
type counts struct {
	words []big.Word
	width int
}

func (c counts) of(n Node) []big.Word {
	start := int(n) * c.width
	return c.words[start : start+c.width : start+c.width]
}

// view makes z the count of a node, without copying. Nothing may change z.
func (c counts) view(z *big.Int, n Node) *big.Int { return z.SetBits(c.of(n)) }

// below returns the counts of the level under level i.
func (d *Diagram) below(i int) counts {
	if i+1 == len(d.Levels) {
		return counts{[]big.Word{1}, 1}
	}
	return d.Levels[i+1].counts
}

// Count counts the paths from every node of a finished diagram.
//
// It works from the terminal up, with one multiply-add for each edge.
func (d *Diagram) Count(m *meter.Meter) {
	d.countLevels(m)
	d.paths = d.top().view(new(big.Int), d.Root)
}

func (d *Diagram) top() counts { return d.below(-1) }

func (d *Diagram) countLevels(m *meter.Meter) {
	for i := len(d.Levels) - 1; i >= 0; i-- {
		l, below := &d.Levels[i], d.below(i)
		least := below.width
		if l.Kind == Group {
			l.Inner.countLevels(m)
			least += l.Inner.top().width - 1
		}
		for extra := 0; !d.countLevel(m, l, below, least+extra); {
			extra = max(1, 2*extra)
		}
	}
}

// Paths returns the number of solutions. The caller must not change it.
func (d *Diagram) Paths() *big.Int { return d.paths }

// milestoneGap is the most joints that a seek has to pass one by one. A node can
// have millions.
const milestoneGap = 32

// countLevel reports whether width was enough.
func (d *Diagram) countLevel(m *meter.Meter, l *Level, below counts, width int) bool {
	l.counts = counts{meter.Make[big.Word](m, l.nodes()*width), width}
	if l.Kind == Group {
		l.milestones = counts{meter.Make[big.Word](m, (len(l.joints)/milestoneGap+1)*width), width}
	}
	switch {
	case width == 1 && l.Kind == Chain:
		return l.countNarrowChain(m, below.words)
	case width == 1 && l.Kind == Group:
		return l.countNarrowGroup(m, below.words)
	}
	for n := range Node(l.nodes()) {
		if !d.countNode(m, l, n, below) {
			return false
		}
	}
	return true
}

// The narrow counts, of one word each, are several times faster.

func (l *Level) countNarrowChain(m *meter.Meter, below []big.Word) (fits bool) {
	sums := l.counts.words
	for n, k := range l.links {
		var more, next big.Word
		m.Tick(1)
		if k.more != Dead {
			more = sums[k.more]
		}
		if k.next != Dead {
			next = below[k.next]
		}
		sums[n] = more + next
		if sums[n] < more {
			return false
		}
	}
	return true
}

func (l *Level) countNarrowGroup(m *meter.Meter, below []big.Word) (fits bool) {
	inner, joints, at := l.Inner.top().words, l.joints, uint(0)
	for n, end := range l.ends {
		var sum, lost uint
		for ; at < uint(end); at++ {
			if at%milestoneGap == 0 {
				m.Tick(milestoneGap)
				l.milestones.words[at/milestoneGap] = big.Word(sum)
			}
			j := joints[at]
			high, low := bits.Mul(uint(inner[j.Inner]), uint(below[j.To]))
			total, carry := bits.Add(sum, low, 0)
			sum, lost = total, lost|high|carry
		}
		if lost != 0 {
			return false
		}
		l.counts.words[n] = big.Word(sum)
	}
	return true
}

func (d *Diagram) countNode(m *meter.Meter, l *Level, n Node, below counts) (fits bool) {
	sum := l.counts.of(n)
	m.Tick(1)
	if l.Kind == Chain {
		k := l.links[n]
		return (k.more == Dead || addMultiple(sum, l.counts.of(k.more), 1)) &&
			(k.next == Dead || addMultiple(sum, below.of(k.next), 1))
	}
	first, end := l.span(n)
	fits = true
	for i := first; fits && i < end; i++ {
		m.Tick(1)
		switch l.Kind {
		case List:
			fits = addMultiple(sum, below.of(l.edges[i].To), 1)
		case Pair:
			fits = d.addRun(sum, below.of(l.runs[i].To), l.runs[i].Length)
		default:
			if i%milestoneGap == 0 {
				copy(l.milestones.of(Node(i/milestoneGap)), sum)
			}
			fits = addProduct(sum, below.of(l.joints[i].To), l.Inner.top().of(l.joints[i].Inner))
		}
	}
	return fits
}

func (d *Diagram) addRun(sum, count []big.Word, length word.W) (fits bool) {
	if length.IsPlain() && word.W(uint(length)) == length {
		return addMultiple(sum, count, uint(length))
	}
	paths := d.Words.Nat(length).Big()
	paths.Mul(paths, new(big.Int).SetBits(count))
	return len(paths.Bits()) <= len(sum) && addMultiple(sum, paths.Bits(), 1)
}

// addProduct adds x times y to a sum that has at least len(x)+len(y)-1 words.
func addProduct(sum, x, y []big.Word) (fits bool) {
	for i, factor := range y {
		if !addMultiple(sum[i:], x, uint(factor)) {
			return false
		}
	}
	return true
}

// addMultiple adds x times factor to a sum that is no shorter than x.
func addMultiple(sum, x []big.Word, factor uint) (fits bool) {
	var carry uint
	for i := range sum {
		var high, low uint
		if i < len(x) {
			high, low = bits.Mul(uint(x[i]), factor)
		}
		low, over := bits.Add(low, carry, 0)
		low, overAgain := bits.Add(low, uint(sum[i]), 0)
		sum[i], carry = big.Word(low), high+over+overAgain
	}
	return carry == 0
}
