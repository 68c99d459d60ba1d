package dsl_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/dds/dsl"
	"example.org/dds/dsl/internal/builtin"
)

// editingSession has a few variables and files.
func editingSession(t *testing.T) *dsl.Session {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "lib"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"life.dds", ".hidden", "lib/a b.dds"} {
		writeFile(t, filepath.Join(dir, name), "")
	}
	s := newSession(t, dsl.Options{Dir: dir})
	if _, err := output(t.Context(), s, "sols = solve(x1 + x2 + y = 2); first = sols[0]; αβ = C(2); count = 5; twice = n -> 2n; net = eca(0, 2)"); err != nil {
		t.Fatal(err)
	}
	return s
}

// cursor removes the | from text and returns where it was.
func cursor(text string) (string, int) {
	return strings.Replace(text, "|", "", 1), strings.Index(text, "|")
}

func TestComplete(t *testing.T) {
	s := editingSession(t)
	for marked, want := range map[string]string{
		"sol|":                        "sols, solvable, solve",
		"1 ⊕ α|":                      "1 ⊕ αβ",
		"2tw| + 1":                    "2twice + 1",
		"cou|":                        "count",
		`load("a", format: "d|`:       `load("a", format: "digraph6, load("a", format: "dot`,
		`save(1, "a", format: "t|`:    `save(1, "a", format: "tsv, save(1, "a", format: "tex, save(1, "a", format: "txt`,
		`fix(net, "|`:                 `fix(net, "c0, fix(net, "c1`,
		`fix(net, ["c0", "c1|`:        `fix(net, ["c0", "c1`,
		`trajectory(net, "c0=1, c|")`: `trajectory(net, "c0=1, c0"), trajectory(net, "c0=1, c1")`,
		`fix(nothing, "c|`:            "",
		"brea|":                       "break",
		"total = 1\ntot|":             "total = 1\ntotal",
		"first.|":                     "first.x1, first.x2, first.y",
		"sols[1 + 1].x|":              "sols[1 + 1].x1, sols[1 + 1].x2",
		"[v.y| for v in sols]":        "[v.y for v in sols]",
		"sample(sols, 2, see|":        "sample(sols, 2, seed:",
		"solve(C(1,2)*x = 1, nonz|)":  "solve(C(1,2)*x = 1, nonzero:)",
		"sample(sols, len(see|":       "",
		`import "|`:                   `import "lib/, import "life.dds`,
		`import "lib/a|"`:             `import "lib/a b.dds"`,
		`import ".|`:                  `import ".hidden`,
		`print("li|`:                  "",
		"# sol|":                      "",
		"%%go\nsol|":                  "",
		"nothing.|":                   "",
		"].|":                         "",
	} {
		text, at := cursor(marked)
		completion := s.Complete(text, at)
		var got []string
		for _, match := range completion.Matches {
			got = append(got, text[:completion.Start]+match.Text+text[completion.End:])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q", marked, got)
		}
	}
	if n := len(s.Complete("", 0).Matches); n < len(builtin.Functions(nil)) {
		t.Errorf("an empty cell has only %d completions", n)
	}
}

func TestInspect(t *testing.T) {
	s := editingSession(t)
	for marked, want := range map[string]string{
		"|solve":             "solve(eq, …)\n...\ndds> solve(x + y = 5, x*y = 6)[0]\n...",
		"abs|":               "abs(n)\n...",
		"solve(C(1,2)*x| = ": "solve(eq, …)\n...",
		"gcd(1, [2, |":       "gcd(a, b, …)\n...",
		"abs(1)|":            "abs(n)\n...",
		"cou|nt(sols)":       "count(s)\n...",
		"cou|nt":             "count is an integer.\n\n5",
		"α|β":                "αβ is a system: 2 states.\n\nC(1,2)",
		"twice(|":            "twice is a function.\n\nn -> 2n",
		"nothing|":           "",
		"|":                  "",
	} {
		d, found := s.Inspect(cursor(marked))
		if found != (want != "") || !matches(d.Text(0), want) {
			t.Errorf("%q: got %q", marked, d.Text(0))
		}
	}
}

func TestIsComplete(t *testing.T) {
	for want, texts := range map[dsl.Completeness][]string{
		dsl.Complete:   {"", "# note", "1 + 2", "undefined", "if a { 1 }", "%%go\nfunc F() {}\n%%dds", "%%go\nfunc F() {}\n\n\n"},
		dsl.Incomplete: {"1 +", "1 +\n", "b =", "C(1,", "[1, 2", "for i in xs", "for i in xs {\n print(i)\n", "if a {1} else", `"""a`, "f = n ->", "%%go", "%%go\nfunc F() {}\n\n", "%%go\nfunc F() { // }\n\n\n"},
		dsl.Invalid:    {"1 +* 2", ")", `"a`, "1.5", "(1 2", "[1)", "x^2y"},
	} {
		for _, text := range texts {
			if got, _ := dsl.IsComplete(text); got != want {
				t.Errorf("%q is %s, want %s", text, got, want)
			}
		}
	}
	if _, indent := dsl.IsComplete("for i in xs {\n  if f(i) {"); indent != "    " {
		t.Errorf("the indent is %q", indent)
	}
}

func TestHighlight(t *testing.T) {
	text := "for size in 1..C_6 { size(\"a\") # b\n%%go\nfor {}\n%%dds\n\"open"
	var got []string
	for _, span := range dsl.Highlight(text) {
		got = append(got, string(span.Class)+" "+text[span.Start:span.End])
	}
	want := `keyword for, keyword in, number 1, number C_6, builtin size, string "a", comment # b, keyword %%go, keyword %%dds, string "open`
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q", got)
	}
}

func TestTourRuns(t *testing.T) {
	if got := run(t, builtin.Tour); !strings.Contains(got, "6 solutions") {
		t.Errorf("got %s", got)
	}
}
