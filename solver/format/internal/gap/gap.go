// Package gap reads transformations as GAP prints them.
package gap

import (
	"strconv"
	"strings"
	"unicode"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/text"
)

const keyword = "Transformation"

type reader struct{ *text.Scanner }

// Recognise reports whether the text starts with a transformation.
func Recognise(s *text.Scanner) bool {
	r := reader{s}
	r.skipAssignment()
	r.accept("[")
	return r.accept("Identity"+keyword) || r.accept(keyword) && r.accept("(")
}

// Read reads transformations, which stand alone or in one list.
func Read(s *text.Scanner) []graph.Map {
	r := reader{s}
	var maps []graph.Map
	r.skipAssignment()
	if r.accept("[") {
		for maps = append(maps, r.transformation()); r.accept(","); {
			maps = append(maps, r.transformation())
		}
		r.expect("]")
	} else {
		maps = append(maps, r.transformation())
	}
	for {
		for r.accept(";") {
			r.skip()
		}
		if r.Done() {
			return maps
		}
		r.skipAssignment()
		maps = append(maps, r.transformation())
	}
}

func (r reader) transformation() graph.Map {
	r.skip()
	if at := r.Pos; r.Accept("Identity" + keyword) {
		r.Failf(at, "IdentityTransformation does not say how many states it has; list their images, as in Transformation([1, 2, 3])")
	}
	r.expect(keyword)
	r.expect("(")
	r.expect("[")
	images := graph.NewList(r.Scanner)
	for more := !r.accept("]"); more; {
		r.skip()
		at := r.Pos
		images.Add(r.integer(), at)
		more = r.accept(",")
		if !more && !r.accept("]") {
			r.Expected(`"," or "]"`)
		}
	}
	if r.accept(",") {
		r.Failf(r.Pos-1, "only the form with one list of images is read; print the transformation in GAP and save that")
	}
	r.expect(")")
	return images.Map(1, false)
}

// integer reads a number, which GAP may have broken across lines.
func (r reader) integer() int {
	start := r.Pos
	for r.While(text.IsDigit); r.Accept("\\\n"); {
		r.While(text.IsDigit)
	}
	n, err := strconv.Atoi(strings.ReplaceAll(r.Text[start:r.Pos], "\\\n", ""))
	if err != nil {
		r.Pos = start
		r.Expected("the number of a state")
	}
	return n
}

// skipAssignment reads past "name :=" or "return", if either comes next.
func (r reader) skipAssignment() {
	r.skip()
	start := r.Pos
	word := r.While(func(c rune) bool { return c == '_' || unicode.IsLetter(c) || text.IsDigit(c) })
	if word != "return" && !r.accept(":=") {
		r.Pos = start
	}
}

// skip reads past blanks, comments and broken lines.
func (r reader) skip() {
	for r.SkipBlanks(); r.Peek() == '#' || strings.HasPrefix(r.Rest(), "\\\n"); r.SkipBlanks() {
		r.ReadLine()
	}
}

func (r reader) accept(token string) bool {
	r.skip()
	return r.Accept(token)
}

func (r reader) expect(token string) {
	if !r.accept(token) {
		r.Expected(strconv.Quote(token))
	}
}
