package picture

import (
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var hostile = []string{`<img src=x>`, `$\x$`, `"]`, "\x1b[31m", `&amp; }%#_^~`, "\x00\xff\u202e", "日本 é α"}

// labelsOf checks that p is a small, well-formed SVG of plain shapes, and returns its texts.
func labelsOf(t *testing.T, p Picture) []string {
	t.Helper()
	svg := p.SVG()
	if len(svg) > 100_000 || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Fatalf("an SVG of %d bytes, or with a position that is no number: %.300s", len(svg), svg)
	}
	var labels []string
	element := ""
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return labels
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			element = token.Name.Local
			if !slices.Contains([]string{"svg", "title", "g", "rect", "circle", "path", "text"}, element) {
				t.Fatalf("unexpected element %s", element)
			}
		case xml.EndElement:
			element = ""
		case xml.CharData:
			if element == "text" {
				labels = append(labels, string(token))
			}
		}
	}
}

// runTool runs a program on a file with the given content. If the program
// is not installed the test is skipped, except in CI, where it fails.
func runTool(t *testing.T, file, content, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		if inCI, _ := strconv.ParseBool(os.Getenv("CI")); inCI {
			t.Fatal(err)
		}
		t.Skipf("%s is not installed", program)
	}
	command := exec.CommandContext(t.Context(), program, append(args, file)...)
	command.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(command.Dir, file), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}

func TestAmount(t *testing.T) {
	for digits, want := range map[string]string{
		"0": "0", "999": "999", "1000": "1,000", "999999999": "999,999,999", "1000000000": "10^9",
		"7000000000000": "7·10^12", "2500000000": "2.5·10^9", "1000000001": "≈1.00·10^9",
	} {
		n, _ := new(big.Int).SetString(digits, 10)
		if got := amount(n); got != want {
			t.Errorf("amount(%s) = %s, want %s", digits, got, want)
		}
	}
}

func TestTikZCompilesAloneAndInsideADocument(t *testing.T) {
	d := reduced()
	for i, name := range hostile {
		d.Graph[i].Value = name
	}
	source := Diagram(d).TikZ()
	inside := "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n" + source + "\\newpage more\\end{document}"
	for document, want := range map[string]string{source: "(1 page,", inside: "(2 pages,"} {
		log := runTool(t, "picture.tex", document, "pdflatex", "-interaction=nonstopmode", "-halt-on-error")
		if !strings.Contains(log, want) {
			t.Errorf("want %q in\n%s", want, log)
		}
	}
}
