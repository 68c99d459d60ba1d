package scene

import (
	"strconv"
	"strings"
	"unicode"
)

// An Anchor says which part of a label is at its position.
type Anchor int

// The anchors. A label is always centred vertically.
const (
	Middle Anchor = iota
	Left
	Right
)

// A Font says how a label is set.
type Font struct {
	Size   float64
	Colour Colour
	Bold   bool
	Anchor Anchor
}

// Width estimates the width of text from above. The reader's machine picks the
// typeface, so it cannot be measured.
func (f Font) Width(text string) float64 {
	ems := 0.0
	for _, r := range Visible(text) {
		ems += runeWidth(r)
	}
	if f.Bold {
		ems *= 1.13
	}
	return ems * f.Size
}

func runeWidth(r rune) float64 {
	switch {
	case strings.ContainsRune(" .,:;!'|()[]ijltfrI", r):
		return 0.34
	case r >= 0x2000 || strings.ContainsRune("mwMW@%", r):
		return 1
	case unicode.IsUpper(r):
		return 0.74
	}
	return 0.6
}

// Visible spells out, as Go escapes, the characters that XML forbids or that
// would move or hide other text.
func Visible(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

type label struct {
	at   Point
	text string
	font Font
}

// Label writes one line of text, which may be anything a user typed.
func (s *Scene) Label(at Point, text string, font Font) {
	if text != "" {
		s.add(label{at, Visible(text), font})
	}
}

func (l label) moved(by Point) shape {
	l.at = l.at.Plus(by)
	return l
}

func (l label) bounds() Rect {
	width := l.font.Width(l.text)
	shift := [...]float64{Middle: 0, Left: width / 2, Right: -width / 2}[l.font.Anchor]
	return Around(l.at.Plus(Point{shift, 0}), width, l.font.Size)
}

// baseline returns where the label stands, so that digits look centred.
func (l label) baseline() Point { return l.at.Plus(Point{0, 0.35 * l.font.Size}) }
