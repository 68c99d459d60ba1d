package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
)

// A peeler finds trees from the leaves inward, a layer of states at a time.
//
// The items of its bags are trees, numbered as they are found. Item 0 is the
// exception: it counts all of a state's preimages, and the leaves are those that
// no other tree accounts for. That spares pushing the leaves, which are the most
// irregular layer.
type peeler struct {
	*relation
	trees int32
	out   chan *layer
}

// peel sends the layers of a circuit, and closes the channel after the last. It
// takes one image and one push for each step of the height.
func peel(m *meter.Meter, c *circuit.Circuit, out chan *layer) {
	p := &peeler{out: out}
	defer func() { close(p.out) }()
	p.relation = newMachine(m, c).step()
	m.Report("counting preimages", 0, 0)
	below := p.push(p.states)
	alive, next := p.Support(below), dd.False
	p.Keep(&alive, &below, &next)
	for depth := 1; ; depth++ {
		m.Report("building trees", depth, 0)
		next = p.image(alive)
		if next == alive {
			break
		}
		done, found := p.number(p.Without(below, next))
		p.send(found)
		alive, below = next, p.Choose(next, below, dd.False)
		done = p.push(done)
		below = p.Add(below, done)
	}
	below, last := p.number(below)
	for _, class := range p.byLength(alive) {
		for word, states := range p.words(class, below) {
			last.cycles = append(last.cycles, reading{slices.Clone(word), states})
		}
	}
	p.send(last)
}

// number replaces each distinct bag of f with a new tree, whose children those are.
func (p *peeler) number(f dd.Node) (dd.Node, *layer) {
	found := &layer{}
	return p.Map(f, func(bag dd.Node) dd.Node {
		found.trees = append(found.trees, slices.Clone(p.Entries(bag)))
		p.trees++
		return p.Single(p.trees)
	}), found
}

func (p *peeler) send(l *layer) {
	l.next = make(chan *layer, 1)
	p.out <- l
	p.out = l.next
}
