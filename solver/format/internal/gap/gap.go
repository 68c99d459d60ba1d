// Package gap reads transformations and digraphs as GAP prints them.
package gap

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// lineBreak is where GAP has broken a line, which may be inside any word.
const lineBreak = "\\\n"

type reader struct {
	*text.Scanner
	states int // that each map has, or 0 if it has those that it lists
}

// Recognise reports whether the text starts with a transformation or a digraph.
func Recognise(s *text.Scanner) bool {
	r := reader{Scanner: s}
	r.skipAssignment()
	r.accept("[")
	word := r.word()
	return word == "IdentityTransformation" || (word == "Transformation" || isDigraph(word)) && r.accept("(")
}

func isDigraph(word string) bool {
	return slices.Contains([]string{"Digraph", "DigraphNC", "DigraphByOutNeighbours", "DigraphByOutNeighbors"}, word)
}

// Read reads maps, which stand alone or in one list. Unless states is 0, each
// gets fixed points at its end until it has that many.
func Read(s *text.Scanner, states int) []graph.Map {
	r := reader{s, states}
	var maps []graph.Map
	for len(maps) == 0 || !r.Done() {
		r.skipAssignment()
		isList := !r.startsNumbers() && r.accept("[")
		for maps = append(maps, r.item()); isList && r.accept(","); {
			maps = append(maps, r.item())
		}
		if isList {
			r.expect("]")
		}
		for r.accept(";") {
			r.skip()
		}
	}
	if slices.ContainsFunc(maps, func(m graph.Map) bool { return len(m.Next) != len(maps[0].Next) }) {
		largest := slices.MaxFunc(maps, func(a, b graph.Map) int { return len(a.Next) - len(b.Next) })
		r.Notef("the sizes differ, and GAP does not print fixed points at the end; for one size, %s", r.Advice("states", len(largest.Next)))
	}
	return maps
}

func (r reader) item() graph.Map {
	r.skip()
	at, images := r.Pos, graph.NewList(r.Scanner)
	switch word := r.word(); {
	case word == "IdentityTransformation" && r.states == 0:
		r.Failf(at, "IdentityTransformation does not say how many states it has; if it has 3, %s", r.Advice("states", 3))
	case word == "IdentityTransformation":
	case word == "Transformation":
		r.expect("(")
		r.numbers(images)
		if r.accept(",") {
			r.Failf(r.Pos-1, "only the form with one list of images is read; print the transformation in GAP and save that")
		}
		r.expect(")")
	case isDigraph(word):
		r.digraph(images)
	case word == "" && r.startsNumbers():
		r.bareList(images)
	default:
		r.Pos = at
		r.Expected(`"Transformation" or "Digraph"`)
	}
	if r.states > 0 && images.Len() > r.states {
		r.Failf(at, "this lists %d states, which is more than the %d that were given", images.Len(), r.states)
	}
	for state := images.Len() + 1; state <= r.states; state++ {
		r.Tick(1)
		images.Add(state, at)
	}
	return images.Map(1, false)
}

// startsNumbers reports whether a list of numbers, or of lists of them, comes next.
func (r reader) startsNumbers() bool {
	start := r.Pos
	found := r.accept("[")
	r.accept("[")
	found = found && isNumber(r.word())
	r.Pos = start
	return found
}

func isNumber(word string) bool { return word != "" && text.IsDigit(rune(word[0])) }

// bareList reads the images of a transformation, or the out-neighbours of a digraph.
func (r reader) bareList(images *graph.List) {
	start := r.Pos
	opens := r.accept("[")
	isNested := opens && r.accept("[")
	r.Pos = start
	if isNested {
		r.neighbours(images)
	} else {
		r.numbers(images)
	}
}

func (r reader) digraph(images *graph.List) {
	r.expect("(")
	if r.accept("IsImmutableDigraph") || r.accept("IsMutableDigraph") {
		r.expect(",")
	}
	r.neighbours(images)
	r.expect(")")
}

// neighbours reads a list with the one successor of each vertex.
func (r reader) neighbours(images *graph.List) {
	r.list(func() {
		at, before := r.Pos, images.Len()
		r.numbers(images)
		if count := images.Len() - before; count != 1 {
			r.Failf(at, "state %d has %d successors, and needs exactly one", before+1, count)
		}
	})
}

func (r reader) list(item func()) {
	r.expect("[")
	for more := !r.accept("]"); more; {
		r.skip()
		item()
		more = r.accept(",")
		if !more && !r.accept("]") {
			r.Expected(`"," or "]"`)
		}
	}
}

// numbers reads a list, or a range such as [1 .. 4] or [7, 5 .. 1].
func (r reader) numbers(images *graph.List) {
	count, previous := 0, 0
	r.list(func() {
		at := r.Pos
		n, step := r.integer(), 1
		count++
		if count == 2 {
			step = n - previous
		}
		last := n
		if count <= 2 && r.accept("..") {
			last = r.integer()
			if step == 0 || (last-n)%step != 0 {
				r.Failf(at, "the steps of this range do not reach its end")
			}
			meter.Must(budget.States.Check(int64((last - n) / step)))
		}
		for previous = n; n == last || step != 0 && (n < last) == (step > 0); n += step {
			r.Tick(1)
			images.Add(n, at)
			if n == last {
				break
			}
		}
	})
}

func (r reader) integer() int {
	r.skip()
	start := r.Pos
	n, err := strconv.Atoi(r.word())
	if err != nil {
		r.Pos = start
		r.Expected("the number of a state")
	}
	return n
}

func (r reader) word() string {
	r.skip()
	start := r.Pos
	for more := true; more; more = r.Accept(lineBreak) {
		r.While(func(c rune) bool { return c == '_' || unicode.IsLetter(c) || text.IsDigit(c) })
	}
	return strings.ReplaceAll(r.Text[start:r.Pos], lineBreak, "")
}

// skipAssignment reads past "name :=" or "return", if either comes next.
func (r reader) skipAssignment() {
	r.accept("gap>")
	start := r.Pos
	if r.word() != "return" && !r.accept(":=") {
		r.Pos = start
	}
}

// skip reads past blanks, comments and broken lines.
func (r reader) skip() {
	for r.SkipBlanks(); r.Peek() == '#' || strings.HasPrefix(r.Rest(), lineBreak); r.SkipBlanks() {
		r.ReadLine()
	}
}

func (r reader) accept(token string) bool {
	r.skip()
	start := r.Pos
	for i := range len(token) {
		r.Accept(lineBreak)
		if !r.Accept(token[i : i+1]) {
			r.Pos = start
			return false
		}
	}
	return true
}

func (r reader) expect(token string) {
	if !r.accept(token) {
		r.Expected(strconv.Quote(token))
	}
}
