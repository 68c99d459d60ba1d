// Package picture draws decision diagrams, systems, and the wiring and the states of networks.
//
// A picture is bounded in size whatever it shows, so large things are
// summarised, and it is the same on every run.
package picture

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/internal/picture/scene"
)

// A Picture is a drawing with a stand-in for where only text can be shown.
type Picture struct {
	scene *scene.Scene
	text  string // its first line is the title
}

// SVG returns the picture as an image that reads on light and dark pages.
func (p Picture) SVG() string {
	title, _, _ := strings.Cut(p.text, "\n")
	return p.scene.SVG(title)
}

// TikZ returns LaTeX source that compiles alone or inside a document.
func (p Picture) TikZ() string { return p.scene.TikZ() }

// Text returns the stand-in.
func (p Picture) Text() string { return p.text }

// sentence is the picture of something that has nothing to draw.
func sentence(text string) Picture {
	s := new(scene.Scene)
	s.Label(scene.Point{}, text, scene.Font{Size: 13, Colour: ink})
	return Picture{s, text}
}

// The colours. Each is told from the others with any common colour blindness.
const (
	ink     scene.Colour = 0x1f2933
	slate   scene.Colour = 0x5f6b7a
	silver  scene.Colour = 0x808b98
	mist    scene.Colour = 0xe4e8ed
	band    scene.Colour = 0xf3f5f8
	blue    scene.Colour = 0x0b63a8
	sky     scene.Colour = 0xe3f0fa
	crimson scene.Colour = 0xc8371e
	blush   scene.Colour = 0xfdece7
)

// note is the font of captions and legends.
func note(anchor scene.Anchor) scene.Font {
	return scene.Font{Size: 11, Colour: slate, Anchor: anchor}
}

// clip makes a name harmless and shortens it, in the middle, to at most n characters.
func clip(name string, n int) string {
	runes := []rune(scene.Visible(name))
	if len(runes) <= n {
		return string(runes)
	}
	return string(runes[:n/2]) + "…" + string(runes[len(runes)-(n-1)/2:])
}

// amount writes a natural number briefly: in full up to nine digits, then with
// a power of ten, after "≈" if that drops digits.
func amount(n *big.Int) string {
	digits := n.String()
	if len(digits) <= 9 {
		return grouped(digits)
	}
	power := "10^" + strconv.Itoa(len(digits)-1)
	switch significant := strings.TrimRight(digits, "0"); {
	case significant == "1":
		return power
	case len(significant) == 1:
		return significant + "·" + power
	case len(significant) <= 3:
		return significant[:1] + "." + significant[1:] + "·" + power
	}
	return "≈" + digits[:1] + "." + digits[1:3] + "·" + power
}

func grouped(digits string) string {
	if len(digits) <= 3 {
		return digits
	}
	return grouped(digits[:len(digits)-3]) + "," + digits[len(digits)-3:]
}

// counted writes n and a noun with a regular plural.
func counted(n *big.Int, noun string) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 " + noun
	}
	return amount(n) + " " + noun + "s"
}

func whole(n int) *big.Int { return big.NewInt(int64(n)) }

// percent never rounds a part to nothing or to the whole.
func percent(share float64) string {
	switch {
	case share < 0.001:
		return "<0.1%"
	case 0.999 < share && share < 1:
		return ">99.9%"
	}
	return strings.TrimSuffix(strconv.FormatFloat(100*share, 'f', 1, 64), ".0") + "%"
}

// heaviest returns, in rising order, the k indices below n of the greatest
// weight. Earlier ones win ties.
func heaviest(n, k int, weight func(int) float64) []int {
	var best []int // heaviest first
	for i := range n {
		rank := len(best)
		for rank > 0 && weight(best[rank-1]) < weight(i) {
			rank--
		}
		if rank < k {
			best = slices.Insert(best, rank, i)[:min(len(best)+1, k)]
		}
	}
	slices.Sort(best)
	return best
}
