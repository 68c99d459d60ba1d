package picture

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver"
)

// System draws each distinct component of s once, with its multiplier. Large
// components are folded, and of too many only those with the most states are drawn.
func System(ctx context.Context, s solver.System) (Picture, error) {
	if s.IsZero() {
		return sentence("the empty system"), nil
	}
	f := frame{panels: 12, knots: 600, ring: 30, figure: scene.Pt(pageWidth-60, 460), area: 420_000}
	terms := s.Terms()
	shown, rest := largest(terms, f.panels)
	panels, legend, err := f.draw(ctx, shown)
	if err != nil {
		return Picture{}, err
	}
	title := totals(terms)
	sheet, lines := titled(title), []string{title}
	if len(terms) > 1 && (legend.folded || len(rest) > 0) {
		drawBasins(sheet, shown, s.Size())
	}
	for i, t := range shown {
		panels[i].caption = caption(t)
		lines = append(lines, "  "+amount(t.Count)+" × "+strings.Join(panels[i].caption, ": "))
	}
	flow(sheet, panels, pageWidth, 26)
	if len(rest) > 0 {
		footnote(sheet, "Not drawn: "+totals(rest)+".")
		lines = append(lines, "  and "+totals(rest))
	}
	if key := legend.key(); key != "" {
		footnote(sheet, key)
	}
	return Picture{sheet, strings.Join(lines, "\n")}, nil
}

// Thumbnail draws s small enough for a cell of a table, without captions.
func Thumbnail(ctx context.Context, s solver.System) (Picture, error) {
	if s.IsZero() {
		return sentence("0"), nil
	}
	f := frame{panels: 4, knots: 120, ring: 15, figure: scene.Pt(360, 220), area: 110_000}
	terms := s.Terms()
	shown, rest := largest(terms, f.panels)
	panels, legend, err := f.draw(ctx, shown)
	if err != nil {
		return Picture{}, err
	}
	sheet := new(scene.Scene)
	flow(sheet, panels, 600, 30)
	if legend.folded || len(rest) > 0 {
		footnote(sheet, "summary of "+totals(terms))
		return Picture{sheet, totals(terms)}, nil
	}
	return Picture{sheet, clip(s.String(), 200)}, nil
}

func states(t solver.Term) *big.Int { return new(big.Int).Mul(t.Count, t.Size) }

// largest picks the n terms with the most states. Both results keep their order.
func largest(terms []solver.Term, n int) (shown, rest []solver.Term) {
	weights := make([]float64, len(terms))
	for i, t := range terms {
		weights[i] = logarithm(t.Count) + logarithm(t.Size)
	}
	chosen := heaviest(len(terms), n, func(i int) float64 { return weights[i] })
	for i, t := range terms {
		if slices.Contains(chosen, i) {
			shown = append(shown, t)
		} else {
			rest = append(rest, t)
		}
	}
	return shown, rest
}

func totals(terms []solver.Term) string {
	size, components := new(big.Int), new(big.Int)
	for _, t := range terms {
		size.Add(size, states(t))
		components.Add(components, t.Count)
	}
	return counted(size, "state") + " in " + counted(components, "component")
}

func caption(t solver.Term) []string {
	lines := []string{cycleName(t.Length)}
	if t.Height > 0 {
		lines = append(lines, counted(t.Size, "state")+", height "+amount(whole(t.Height)))
	}
	return lines
}

func cycleName(length *big.Int) string {
	if length.Cmp(whole(1)) == 0 {
		return "fixed point"
	}
	return "cycle of " + amount(length)
}

// drawBasins adds a bar that divides the states among the terms, in their colours.
func drawBasins(s *scene.Scene, terms []solver.Term, size *big.Int) {
	const width, height = 440.0, 15
	x, y := 0.0, s.Bounds().Max.Y+10
	s.Box(scene.At(0, y, width, height), 0, scene.Pen{Fill: mist})
	for i, t := range terms {
		share := math.Exp(logarithm(states(t)) - logarithm(size))
		part := scene.At(x, y, max(share*width-1, 0.6), height)
		s.Box(part, 0, scene.Pen{Fill: hueOf(i).strong})
		if font := (scene.Font{Size: 10, Colour: scene.Paper, Bold: true}); font.Width(percent(share))+4 < part.Width() {
			s.Label(part.Centre(), percent(share), font)
		}
		x += share * width
	}
	s.Label(scene.Pt(width+8, y+height/2), "basins, to scale", note(scene.Left))
}
