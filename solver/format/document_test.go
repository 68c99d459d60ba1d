package format_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/format"
	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/network"
)

func version1(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", "version1", name+".json"))))
}

// The files of version 1 must load, with these values, for ever.
func TestVersion1(t *testing.T) {
	for name, want := range map[string]string{
		"named":     "state,next\nG1,'=1+1\n'=1+1,G1\nété,G1\n",
		"network":   "state,next\n00,10\n01,00\n10,11\n11,01\n",
		"solutions": "x,y\n\"0\",\"any\"\n\"C(1,1) + C(3,6) + 2*dds([0,0])\",\"4\"\n\"any nonzero\",\"dds([1,0,0])\"\n",
		"table":     "n,what\n-1,text\n1000000000000000000000,\"C(1,2)\"\ntrue,\"[1, [], dds([0,0])]\"\n",
	} {
		if got := write(t, read(t, version1(name), ""), format.CSV); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	component := numbered(t, []int{1, 0, 1, 2, 2}).System
	huge := must(solver.Cycles(new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil), big.NewInt(7)))
	if got := read(t, version1("system"), "").(format.Model).System; !got.Equal(solver.Sum(huge, component, component)) {
		t.Errorf("system: got %v", got)
	}
}

// So must those of version 2, which only levels and schedules call for.
func TestVersion2(t *testing.T) {
	for name, want := range map[string]string{
		"levels":   "[free ligand v] [S_1 ] 00>20 01>00 10>20 11>00 20>21 21>01",
		"schedule": "[p q] [ ] 00>11 01>00 10>11 11>00",
	} {
		saved := string(must(os.ReadFile(filepath.Join("testdata", "version2", name+".json"))))
		value, _, err := format.Read(t.Context(), saved, format.Options{KeepNetworks: true})
		if err != nil {
			t.Fatal(err)
		}
		n := value.(*network.Network)
		if got := fmt.Sprint(n.Genes(), n.Aliases(), " ", describe(t, read(t, saved, ""))); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
		if got := write(t, n, format.JSON); got != saved {
			t.Errorf("%s is saved as %s", name, got)
		}
	}
}

func TestDocumentsSurviveOtherTools(t *testing.T) {
	for _, name := range []string{"system", "named", "network", "solutions", "table"} {
		want := write(t, read(t, version1(name), format.JSON), format.JSON)
		var parsed any
		if err := json.Unmarshal([]byte(want), &parsed); err != nil {
			t.Fatal(err)
		}
		sortedAndIndented := string(must(json.MarshalIndent(parsed, "", " ")))
		if got := write(t, read(t, sortedAndIndented, format.JSON), format.JSON); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestHugeSystemsStayCompact(t *testing.T) {
	small := numbered(t, brute.Random(rand.New(rand.NewPCG(5, 5)), 6)).System
	huge := format.Model{System: must(small.Add(solver.C(1, 1<<40)).Pow(t.Context(), big.NewInt(2)))}
	bushy := format.Model{System: must(numbered(t, []int{0, 0, 1}).System.Pow(t.Context(), big.NewInt(100)))}
	text := write(t, []format.Value{bushy, format.Model{System: solver.C(1<<62, 1<<62)}, huge}, format.JSON)
	got := read(t, text, format.JSON).([]format.Value)
	if len(text) > 10_000 || !got[0].(format.Model).System.Equal(bushy.System) || !got[2].(format.Model).System.Equal(huge.System) {
		t.Errorf("got %v from\n%.3000s", got, text)
	}
}

func TestLoadedSolutionsAreASet(t *testing.T) {
	set := read(t, version1("solutions"), format.JSON).(*solver.Solutions)
	if got := fmt.Sprint(set.Unknowns(), set.Count(), set.HasFamilies(), set.Diagram().Paths); got != "[x y] 3 true 3" {
		t.Errorf("got %s", got)
	}
	rows := slices.Collect(strings.Lines(write(t, set, format.CSV)))
	if got := write(t, format.Slice{Set: set, Start: big.NewInt(1), Count: big.NewInt(1)}, format.CSV); got != rows[0]+rows[2] {
		t.Errorf("the second solution is saved as %q", got)
	}
}

func TestDamagedDocuments(t *testing.T) {
	for _, c := range []struct{ name, old, new, want string }{
		{"system", `"version": 1, "kind": "system"`, `"version": 3`, "version 3 of the dds format, and this dds reads up to version 2"},
		{"system", `"version": 1,`, "", `lacks the key "version"`},
		{"system", `"system"`, `"poem"`, `the kind "poem"`},
		{"system", `"count": 2`, `"count": 3`, "should have 7000000000000000000000000000010 states"},
		{"system", `"count": 2`, `"count": 2, "count": 2`, "comes twice"},
		{"system", `[[1,1]]`, `[[2,1]]`, "not listed before it"},
		{"system", `[[1,1]]`, `[[1]]`, "expected a tree and its number of copies"},
		{"named", `"G1",`, "", "2 names for 3 states"},
		{"named", `"G1"`, `"été"`, "two states have this name"},
		{"named", `[1,0,0]`, `[1,0,3]`, "the successor of state 2 is 3"},
		{"network", `!q`, `!`, "in this network, line 2"},
		{"solutions", `"count": "3"`, `"count": "4"`, "3 solutions are listed"},
		{"solutions", `"any nonzero", "dds([1,0,0])"`, `"C(0,2)", "any"`, "listed twice"},
		{"solutions", `"4"`, `"2^2"`, "expected the text of a system"},
		{"solutions", `, "4"`, "", "one value for each of the 2 unknowns"},
		{"solutions", `C(3,6)`, `C(3,0)`, "at least 1"},
		{"table", `-1, `, "", "one cell for each of the 2 columns"},
		{"table", `-1`, "1.5", "expected a whole number"},
	} {
		_, _, err := format.Read(t.Context(), strings.Replace(version1(c.name), c.old, c.new, 1), format.Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %q", c.name, c.new, err, c.want)
		}
	}
}
