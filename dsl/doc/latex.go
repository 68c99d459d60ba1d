package doc

import (
	"fmt"
	"strings"
)

// LaTeX renders d as a part of a document's body that needs no package.
func (d Document) LaTeX() string {
	return strings.Join(d.fit(latexRoom, Block.latex), "\n\n")
}

// EscapeLaTeX returns text-mode LaTeX that prints text as it is.
func EscapeLaTeX(text string) string {
	var out strings.Builder
	for _, r := range oneLine(text) {
		switch symbol := MathSymbol(r); {
		case strings.ContainsRune("#$%&_{}", r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*-`", r): // these could join the command or the sign before them
			out.WriteString("{" + string(r) + "}")
		case textSymbol(r) != "":
			out.WriteString(`\` + textSymbol(r) + "{}")
		case symbol != "":
			out.WriteString(`\ensuremath{` + symbol + "}")
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func textSymbol(r rune) string {
	switch r {
	case '\\':
		return "textbackslash"
	case '^':
		return "textasciicircum"
	case '~':
		return "textasciitilde"
	case '<':
		return "textless"
	case '>':
		return "textgreater"
	case '|':
		return "textbar"
	case '…':
		return "dots"
	}
	return ""
}

// MathSymbol returns the math-mode command for a Greek letter or a
// mathematical sign, or "" when it knows none.
func MathSymbol(r rune) string {
	const signs = ` α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda` +
		` μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega` +
		` Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ℓ\ell` +
		` ⊕\oplus ⊙\odot ×\times ·\cdot →\to ←\gets ≤\le ≥\ge ≠\ne ≈\approx ∈\in ∩\cap ∪\cup ∅\emptyset` +
		` −- ●\bullet ○\circ `
	if r <= '~' {
		return ""
	}
	_, rest, _ := strings.Cut(signs, " "+string(r))
	command, _, _ := strings.Cut(rest, " ")
	return command
}

func (h Heading) latex() string   { return `\subsubsection*{` + EscapeLaTeX(string(h)) + "}" }
func (p Paragraph) latex() string { return `\noindent ` + EscapeLaTeX(string(p)) }
func (r Result) latex() string    { return `\noindent\textbf{` + EscapeLaTeX(string(r)) + "}" }
func (p Picture) latex() string   { return Formula{Text: p.Text, TeX: p.TeX}.latex() }

// latex avoids verbatim, which the text itself could end.
func (c Code) latex() string {
	lines := strings.Split(string(c), "\n")
	for i, line := range lines {
		lines[i] = `\mbox{}` + strings.ReplaceAll(breakable(line), " ", `\ `)
	}
	return "\\begin{flushleft}\\ttfamily\n" + strings.Join(lines, "\\\\\n") + "\n\\end{flushleft}"
}

func breakable(text string) string { return allowBreaks(EscapeLaTeX(text), len(text)) }

// allowBreaks lets tex break after its commas if it prints many characters.
func allowBreaks(tex string, characters int) string {
	const longest = 60
	if characters <= longest {
		return tex
	}
	return strings.ReplaceAll(tex, ",", `,\allowbreak{}`)
}

func (f Formula) latex() string {
	if f.TeX == "" {
		return Code(f.Text).latex()
	}
	return "$" + allowBreaks(f.TeX, len(f.Text)) + "$"
}

func (t Table) latex() string {
	var out strings.Builder
	out.WriteString(`\smallskip\noindent\begin{tabular}{` + t.latexColumns() + "}\n\\hline\n")
	out.WriteString(latexRow(Row(t.Header...)) + "\\hline\n")
	for _, row := range t.Rows {
		out.WriteString(latexRow(row))
	}
	out.WriteString("\\hline\n\\end{tabular}\\smallskip")
	if t.Note != "" {
		out.WriteString("\n\n" + Paragraph(t.Note).latex())
	}
	return out.String()
}

// latexColumns gives a width to each column that would not fit on a page.
func (t Table) latexColumns() string {
	const page = 68 // characters
	columns := t.columns()
	var spec strings.Builder
	for j, c := range narrowed(columns, page) {
		if c.width < columns[j].width && c.width >= narrowest {
			fmt.Fprintf(&spec, `p{%.2f\linewidth}`, float64(c.width)/page)
		} else {
			spec.WriteByte('l')
		}
	}
	return spec.String()
}

func latexRow(row []Cell) string {
	cells := make([]string, len(row))
	for j, cell := range row {
		cells[j] = "$" + cell.TeX + "$"
		if cell.TeX == "" {
			cells[j] = breakable(cell.Text)
		}
	}
	return strings.Join(cells, " & ") + " \\\\[2pt]\n"
}
