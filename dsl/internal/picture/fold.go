package picture

import (
	"math"
	"math/big"

	"example.org/dds/solver"
)

// A knot is what is drawn for one state, or for many that are folded together.
type knot struct {
	name     string  // of a state
	tag      string  // "×3" for copies of a subtree, "+9" for the states of a run
	share    float64 // of the figure's states, if it is drawn to scale
	far      bool    // the way to the next knot skips states
	children []*knot

	placement
}

// A figure is one component, as a ring of knots in the direction of the map.
type figure struct {
	ring   []*knot
	length *big.Int // of the cycle
	knots  int
	folded bool // some states have no knot of their own
}

// open reports whether the ring leaves out states of the cycle.
func (f *figure) open() bool { return f.length.Cmp(whole(len(f.ring))) > 0 }

// A detail says how much of a component to draw.
type detail struct {
	whole bool    // every state
	least float64 // otherwise, subtrees with a smaller share vanish into their parent
}

// details are tried in turn: every state; then each repeated subtree once and
// each long run as one knot; then ever fewer subtrees, to scale. The last
// leaves only the ring.
func details() []detail {
	list := []detail{{whole: true}, {}}
	for least := 1.0 / 256; least < 2; least *= 1.6 {
		list = append(list, detail{least: least})
	}
	return list
}

// A folder turns a shape into figures without expanding its states.
type folder struct {
	shape   solver.Shape
	logSize []float64 // of each tree: the size itself can pass any float
	depth   int       // the most knots from the ring outward

	detail
	room   int // for more knots; negative once the figure does not fit
	figure *figure
}

func newFolder(shape solver.Shape, depth int) *folder {
	f := &folder{shape: shape, depth: depth, logSize: make([]float64, len(shape.Trees))}
	for t, branches := range shape.Trees {
		for _, b := range branches {
			f.logSize[t] = logSum(f.logSize[t], f.logWeight(b))
		}
	}
	return f
}

func (f *folder) logWeight(b solver.Branch) float64 { return logarithm(b.Count) + f.logSize[b.Tree] }

func logSum(a, b float64) float64 { return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b))) }

func logarithm(n *big.Int) float64 {
	if n.IsInt64() {
		return math.Log(float64(n.Int64()))
	}
	shift := n.BitLen() - 62
	return logarithm(new(big.Int).Rsh(n, uint(shift))) + float64(shift)*math.Ln2
}

// fold returns the figure at one level of detail, or nil if it needs more than
// room knots or too long a ring.
func (f *folder) fold(d detail, room, longestRing int) *figure {
	f.detail, f.room = d, room
	f.figure = &figure{length: f.shape.Length, folded: d.least > 0}
	positions := f.positions(longestRing)
	logTotal := math.Inf(-1)
	for _, at := range positions {
		logTotal = logSum(logTotal, f.logSize[f.treeAt(at)])
	}
	for i, at := range positions {
		k := f.subtree(f.treeAt(at), math.Exp(f.logSize[f.treeAt(at)]-logTotal), 0)
		if i+1 < len(positions) {
			k.far = positions[i+1] != at+1
		} else {
			k.far = positions[0] != 0 || f.shape.Length.Cmp(whole(at+1)) != 0
		}
		f.figure.ring = append(f.figure.ring, k)
	}
	f.figure.folded = f.figure.folded || f.figure.open()
	if f.room < 0 && d.least < 1 {
		return nil
	}
	return f.figure
}

func (f *folder) treeAt(position int) int { return f.shape.Ring[position%len(f.shape.Ring)] }

// positions returns all of a short cycle, or the states of a long one that have the largest trees.
func (f *folder) positions(longest int) []int {
	kept := min(longest*2/3, 12)
	candidates := max(kept, len(f.shape.Ring))
	if f.shape.Length.Cmp(whole(longest)) <= 0 {
		kept = int(f.shape.Length.Int64())
		candidates = kept
	}
	return heaviest(candidates, kept, func(at int) float64 { return f.logSize[f.treeAt(at)] })
}

func (f *folder) newKnot(share float64, depth int) *knot {
	f.figure.knots++
	f.room--
	if depth > f.depth {
		f.room = -1
	}
	if f.least == 0 {
		return &knot{}
	}
	return &knot{share: share}
}

// subtree folds a tree whose copies hold the given share of the states.
func (f *folder) subtree(tree int, share float64, depth int) *knot {
	k := f.newKnot(share, depth)
	for _, b := range f.shape.Trees[tree] {
		part := f.part(tree, b, share)
		if part < f.least {
			continue
		}
		k.share = max(0, k.share-part)
		for copies := int64(0); f.room >= 0; {
			k.children = append(k.children, f.branch(b, part, depth+1))
			copies++
			if !f.whole || b.Count.Cmp(big.NewInt(copies)) == 0 {
				break
			}
		}
	}
	return k
}

// part returns the share of a branch, given that of its tree.
func (f *folder) part(tree int, b solver.Branch, share float64) float64 {
	return share * math.Exp(f.logWeight(b)-f.logSize[tree])
}

func (f *folder) branch(b solver.Branch, share float64, depth int) *knot {
	if f.whole {
		return f.subtree(b.Tree, share, depth)
	}
	if b.Count.Cmp(whole(1)) > 0 {
		k := f.subtree(b.Tree, share, depth)
		k.tag, f.figure.folded = "×"+amount(b.Count), true
		f.room-- // a tag takes the room of a second knot
		return k
	}
	const shortest = 4 // a shorter run is drawn as it is
	end, rest, steps := f.run(b.Tree, share)
	if steps < shortest {
		return f.subtree(b.Tree, share, depth)
	}
	k := f.newKnot(share-rest, depth)
	k.children = []*knot{f.subtree(end, rest, depth+1)}
	k.far, k.children[0].far, f.figure.folded = true, true, true
	if f.least == 0 {
		k.tag = "+" + amount(whole(steps))
		f.room--
	}
	return k
}

// run follows a tree outward while only one of its branches would be drawn.
func (f *folder) run(tree int, share float64) (end int, rest float64, steps int) {
	for ; ; steps++ {
		var only solver.Branch
		drawn, part := 0, 0.0
		for _, b := range f.shape.Trees[tree] {
			if p := f.part(tree, b, share); p >= f.least {
				drawn, only, part = drawn+1, b, p
			}
		}
		if drawn != 1 || f.least == 0 && only.Count.BitLen() > 1 {
			return tree, share, steps
		}
		tree, share = only.Tree, part
	}
}
