package symbolic

import (
	"errors"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// A peeler builds trees from the leaves inward, a layer of states at a time.
//
// The items of its bags are trees. Item 0 is the exception: it counts all of a
// state's preimages, and the leaves are those that no other tree accounts for.
// That spares pushing the leaves, which are the most irregular layer.
type peeler struct {
	*relation
	trees    *algebra.Workspace
	children []tree.Branch // scratch
}

// System returns the whole dynamics of a circuit. It takes one image and one
// push for each step of the height.
func System(m *meter.Meter, c *circuit.Circuit) algebra.System {
	a := newMachine(m, c)
	r, _ := a.relate(a.next, a.everywhere(), a.everywhere())
	p := &peeler{relation: r, trees: algebra.NewWorkspace(m)}
	periodic, below := p.peel()
	labels := p.Map(below, func(bag dd.Node) dd.Node { return p.plant(bag, nat.One) })
	p.Keep(&labels)
	var summands []algebra.Summand
	for _, class := range p.byLength(periodic) {
		summands = append(summands, p.components(class, labels)...)
	}
	s := p.trees.FreezeSystem(summands)
	if !s.Size().Equal(c.Size()) {
		meter.Must(errors.New("internal error: the trees of a network do not add up to its states"))
	}
	return s
}

// peel returns the states on cycles, and the bag of the preimages of each.
func (p *peeler) peel() (alive, below dd.Node) {
	var next dd.Node
	defer p.Keep(&alive, &below, &next)()
	p.meter.Report("building trees", 0, 0)
	below = p.push(p.states)
	alive = p.Support(below)
	for depth := 1; ; depth++ {
		p.meter.Report("building trees", depth, 0)
		next = p.image(alive)
		if next == alive {
			return alive, below
		}
		layer := p.Map(p.Without(below, next), func(bag dd.Node) dd.Node { return p.plant(bag, nat.N{}) })
		alive, below = next, p.Choose(next, below, dd.False)
		layer = p.push(layer)
		below = p.Add(below, layer)
	}
}

// plant returns the bag that holds just the tree whose children are in another,
// less the preimages that are on a cycle.
func (p *peeler) plant(bag dd.Node, onCycle nat.N) dd.Node {
	entries := p.Entries(bag)
	leaves, children := entries[0].Count.Sub(onCycle), p.children[:0]
	for _, e := range entries[1:] {
		leaves, children = leaves.Sub(e.Count), append(children, tree.Branch{Tree: tree.ID(e.Item), Count: e.Count})
	}
	if !leaves.IsZero() {
		children = append(children, tree.Branch{Tree: tree.Leaf, Count: leaves})
	}
	p.children = children
	return p.Single(int32(p.trees.Node(children)))
}

// components groups the cycles of a class by their rings.
func (p *peeler) components(c *class, labels dd.Node) (summands []algebra.Summand) {
	index := map[*algebra.Ring]int{}
	for word, states := range p.words(c, labels) {
		trees := make([]tree.ID, len(word))
		for i, item := range word {
			trees[i] = tree.ID(item)
		}
		ring := p.trees.Ring(trees)
		i, known := index[ring]
		if !known {
			i, index[ring] = len(summands), len(summands)
			summands = append(summands, algebra.Summand{Component: algebra.Component{Length: c.length, Ring: ring}})
		}
		summands[i].Count = summands[i].Count.Add(states)
	}
	for i := range summands {
		summands[i].Count = summands[i].Count.Div(c.length)
	}
	return summands
}
