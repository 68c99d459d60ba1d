package format_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/internal/check/brute"
)

// A sample is a file with the arrows that it holds, and a part of its note.
type sample struct{ file, text, arrows, note string }

var samples = []sample{
	{"a.csv", "next,state\na,b\na,a", "b>a a>a", ""},
	{"a.csv", ",time,From,To\n0,9:00,a,b\n1,9:05,b,b", "a>b b>b", ""},
	{"a.csv", "Exported,today\nBy,me\nstate,next\na,a", "a>a", ""},
	{"a.csv", "Zustand;Folge\nan;aus\naus;an", "an>aus aus>an", `line 1 ("Zustand;Folge") was skipped`},
	{"a.csv", "Run 4, May\n\nx,f(x)\n0,1\n1,1", "0>1 1>1", "line 3"},
	{"a.csv", "My title\naa,bb\nbb,bb", "aa>bb bb>bb", "line 1"},
	{"a.csv", "start,end\nend,end", "start>end end>end", ""},
	{"a.csv", "from,to\nto,from", "from>to to>from", ""},
	{"a.csv", "state,next\nstate,next\nnext,next", "state>next next>next", ""},
	{"a.csv", "sep=|\na,1|a,1", "a,1>a,1", ""},
	{"a.csv", ",a,b\n,b,b", "a>b b>b", ""},
	{"a.csv", "a,\tb\nb,\tb", "a>b b>b", ""},
	{"a.csv", "(0,1);(1,0)\n(1,0);(1,0)", "(0,1)>(1,0) (1,0)>(1,0)", ""},
	{"a.csv", "G1 phase,S phase\nS phase,S phase", "G1 phase>S phase S phase>S phase", ""},
	{"a.csv", "# a remark, or two\n#1,#2\n#remark\n#2,#2", "#1>#2 #2>#2", ""},
	{"a.csv", ` "say ""a""" , "x` + "\n" + `y"` + "\n\"x\ny\",\"x\ny\"", "say \"a\">x\ny x\ny>x\ny", ""},
	{"a.csv", "'tis,'=1\n'=1,=1", "'tis>=1 =1>=1", ""},
	{"a.csv", "e\u0301,\u00e9", "é>é", ""},
	{"a.csv", "\xe9t\xe9,\x80\n\x80,\x80", "été>€ €>€", "Windows-1252"},
	{"a.csv", "```csv\na,a\n```\n", "a>a", ""},
	{"a.csv", "state,next\n", "", "no rows"},
	{"a.csv", "targets,factors\np,p", "0>0 1>1", ""},
	{"a.txt", "1   2 {'weight': 1, 'k': 2}\n2\t1 {'weight': 1, 'k': 2}", "1>2 2>1", ""},
	{"a.txt", "#written by networkx today\n1 1 # a loop", "1>1", ""},
	{"a.txt", "p, q\nq, p", "p>q q>p", "is also a Boolean network"},
	{"a.bnet", "p, 0 & in", "00>00 01>01 10>00 11>01", "in has no rule"},
	{"a.txt", "p, !p", "0>1 1>0", ""},
	{"a.txt", "cells, not dividing\nnot dividing, cells", "cells>not dividing not dividing>cells", ""},
	{"a.txt", "[0];[1]\n[1];[1]", "[0]>[1] [1]>[1]", ""},
	{"a.txt", "a -> b\nb -> b", "a>b b>b", ""},
	{"a", "[1, 0]", "0>1 1>0", ""},
	{"a", "strict digraph x {a->a}", "a>a", ""},
	{"a", "&AW\n", "0>1 1>0", ""},

	{"a.csv", "i,x,y\n0,0,1\n1,1,1", "0>1 1>1", "taken as an index"},
	{"a.csv", ",x,y\n0,a,b\n1,b,b", "a>b b>b", ""},
	{"a.csv", ",0,1\n0,0,1\n1,1,1", "0>1 1>1", ""},
	{"a.csv", "name,x,y\nr1,a,b\nr2,b,b", "a>b b>b", "taken as an index"},
	{"a.csv", "0,a,b\n1,b,b", "a>b b>b", "taken as an index"},
	{"a.txt", "x y\n1 2 1\n2 1 1", "2>1 1>1", "taken as an index"},
	{"a.txt", "w to from\n1 5 b a\n2 5 b b", "a>b b>b", "taken as an index"},
	{"a.csv", "f\n1.0\n0.0", "0>1 1>0", "skipped as a title or header"},
	{"a.csv", "0\n0", "0>0 1>0", "header to true"},
	{"a.csv", "v(t+1),u(t),v(t),u(t+1)\n1,0,0,0\n1,0,1,0", "00>01 01>01", "the levels of u, v"},
	{"a.csv", "u,v,u',v'\n1,1,0,0\n0,1,0,0\n1,0,0,1\n0,0,TRUE,TRUE", "00>11 01>00 10>01 11>00", ""},
	{"a.txt", "initialState.u nextState.u\n1 0 2\n2 1 0\n3 2 2", "0>2 1>0 2>2", ""},
	{"a.txt", "(0, 0) (0, 1) {}\n(0, 1) (0, 1) {'w': 1}", "(0, 0)>(0, 1) (0, 1)>(0, 1)", ""},
	{"a.csv", "(0, 0),(0, 1)\n(0, 1),(0, 1)", "(0, 0)>(0, 1) (0, 1)>(0, 1)", ""},
	{"a.csv", "state,next\n[id],[id2]\n1,1", "1>1", "row of units"},
	{"a.csv", "state,next\nid,id\n1,1", "id>id 1>1", "if it gives units"},
	{"a.csv", "state,next\n-,-\n1,-", "->- 1>-", ""},
	{"a.csv", "state,next\na,b\nstate,next\nb,b", "a>b b>b", "repeats the header"},
	{"a.csv", ",x,y\n0,a,b\n,x,y\n0,b,b", "a>b b>b", "repeats the header"},
	{"a.csv", "a,a\n# of cells,a", "a>a", "skipped as a comment"},
	{"a.csv", "a,a\n#b,a", "a>a #b>a", "was read as a row"},
	{"a.csv", "Gene,Rule\np,!p", "0>1 1>0", "skipped as a header"},
	{"a.csv", "Node,Logic\nA,B & !A\nB,A", "00>00 01>10 10>01 11>01", "skipped as a header"},
	{"a.csv", "0,1\n1,2\n2,1", "0>1 1>2 2>1", "the header that pandas writes"},
	{"a.csv", "0,1\n1,0", "0>1 1>0", ""},
	{"a.csv", "id,0,1\n0,1,2\n1,2,1", "1>2 2>1", "taken as an index"},
	{"a.csv", ",Unnamed: 0,x,y\n0,0,a,b\n1,1,b,b", "a>b b>b", ""},
	{"a.csv", "a,b,{}\nb,b,{'w': 1, 'k': 2}", "a>b b>b", ""},
	{"a.csv", "from,to,from_day,to_day,from_hour,to_hour\na,a,1,1,1,1", "a>a", ""},
	{"a.csv", "x(t),in_y(t),x(t+1),in_y(t+1)\n0,0,0,1\n0,1,0,1", "00>01 01>01", "the levels of x, in_y"},
	{"a.csv", "u(t-1),v(t-1),u(t),v(t)\n0,0,0,1\n0,1,0,1", "00>01 01>01", "the levels of u, v"},
	{"a.csv", "u,v,w,u.1,v.1\n0,0,1,0,1\n0,1,1,0,1", "00>01 01>01", "they were ignored: w"},
	{"a.csv", "t,,t+1,\nu,v,u,v\n0,0,0,1\n0,1,0,1", "00>01 01>01", "the levels of u, v"},
	{"a.tsv", "G1 phase\tG1 phase\nS phase\tG1 phase", "G1 phase>G1 phase S phase>G1 phase", ""},
	{"a.csv", "u(n),v(n),u(n+1),v(n+1)\n0,0,0,0", "00>00", "the levels of u, v"},
	{"a.csv", "u,v,u',v'\n-,-,0/1,0/1\n0,0,0,0", "00>00", "row of units"},
	{"a.csv", "state,next\nn/a,n/a\nG1,G1", "n/a>n/a G1>G1", "if it gives units"},
	{"a.txt", "(0, 0) -> (0, 1)\n(0, 1) -> (0, 1)", "(0, 0)>(0, 1) (0, 1)>(0, 1)", ""},
	{"a.txt", "  State  Next state  Attr. basin  # trans. to attr.\n  1 =>  0  1  1\n  0 =>  0  1  0\n\n" +
		"Genes are encoded in the following order: u", "0>0 1>0", ""},

	{"a.json", `[[[0, 0], [0, 1]], [[0, 1], [0, 1], {}]]`, "(0, 0)>(0, 1) (0, 1)>(0, 1)", ""},
	{"a.json", `{"(0, 0)": [0, 1], "(0, 1)": [0, 1]}`, "(0, 0)>(0, 1) (0, 1)>(0, 1)", ""},
	{"a.json", `{"x": {"0": 5, "1": 6}, "y": {"0": 6, "1": 6}}`, "5>6 6>6", `the column "x"`},
	{"a.json", `{"next": ["b", "b"], "state": ["a", "b"]}`, "a>b b>b", ""},
	{"a.json", `{"columns": ["to", "from"], "index": [0], "data": [["a", "a"]]}`, "a>a", ""},
	{"a.json", `{"('a', True)": ["a", true]}`, "('a', True)>('a', True)", ""},
	{"a.json", `{"next": {"a": "b", "b": "b"}}`, "a>b b>b", ""},
	{"a.json", `{"0": {"state": 5, "next": 6}, "1": {"state": 6, "next": 6}}`, "5>6 6>6", ""},
	{"a.json", `[{"x": 5, "y": 6}, {"x": 6, "y": 6}]`, "5>6 6>6", `the column "x"`},
	{"a.json", `{"name": null, "index": ["a"], "data": ["a"]}`, "a>a", ""},
	{"a.json", `{"schema": {}, "data": [{"index": 0, "state": "a", "next": "a"}]}`, "a>a", ""},
	{"a.json", `[{"x(t)": 0, "y(t)": 0, "x(t+1)": 0, "y(t+1)": 0}]`, "00>00", "the levels of x, y"},
	{"a.json", `{"name": "data", "data": "name"}`, "name>data data>name", ""},
	{"a.g", "[ 2, 1 .. 1 ]", "1>2 2>1", ""},
	{"a.g", "[ [ 2 ], [ 2 ] ]", "1>2 2>2", ""},
	{"a.dot", "digraph { a -> b [dir=back]; b -> b }", "a>b b>b", "dir=back"},
	{"a.g", "gap> t := Transfor\\\nmation( [ 3, 2 .\\\n. 1 ] );", "1>3 2>2 3>1", ""},
	{"a.g", "Digraph(IsImmutableDigraph, [[2 .. 2], [1]])", "1>2 2>1", ""},
	{"a.xml", `<graphml><key id="k" for="node" attr.name="name"/><graph><node id="n0"><data key="k">a</data></node>` +
		`<edge source="n0" target="n0"/></graph></graphml>`, "a>a", ""},

	{"a.json", "[]", "", ""},
	{"a.json", "[1.0, 1.0]", "0>1 1>1", "base to 0 or 1"},
	{"a.json", `{"0": 1, "1": 1}`, "0>1 1>1", ""},
	{"a.json", `{"a": ["\u00e9"], "é": ["a"]}`, "a>é é>a", ""},
	{"a.json", `[["a", "b"], ["b", "b"]]`, "a>b b>b", ""},
	{"a.json", `[{"to": 2, "n": [], "from": 1}, {"source": 2, "target": 2}]`, "1>2 2>2", ""},
	{"a.json", `["1", "0"]`, "0>1 1>0", ""},
	{"a.json", `{"directed": true, "nodes": [{"id": 7, "x": 1}], "edges": [{"source": 7, "target": 7}]}`, "7>7", ""},
	{"a.json", `{"nodes": "edges", "edges": "nodes"}`, "nodes>edges edges>nodes", ""},
	{"a.json", `{"format": "dds", "dds": "format"}`, "format>dds dds>format", ""},

	{"a.dot", `DiGraph "g" { rankdir=LR; NODE [a=b][c=d; e=f,] edge [] a:p:n -> b:s -> b [label=<<b>}</b>>] }`, "a>b b>b", ""},
	{"a.dot", "# 1 \"x\"\ndigraph { {a b} -> c // d -> e\n c -> {c c} }", "a>c b>c c>c", ""},
	{"a.dot", "digraph { subgraph s { a } subgraph s { {b} } -> c; c, d -> c }", "a>c b>c c>c d>c", ""},
	{"a.dot", "digraph { \"a\" + \"b\" -> <ab>; \"c\\\nd\" -> cd; -1.5 -> .5 -> .5 }", "ab>ab cd>cd -1.5>.5 .5>.5", ""},
	{"a.dot", `digraph { "a\"b" -> "c\\" -> "c\\" }`, `a"b>c\ c\>c\`, ""},
	{"a.dot", `digraph { "a\b" -> "a\\b" -> "a\\b" }`, `a\b>a\\b a\\b>a\\b`, ""},
	{"a.gv", "digraph { a -> a } digraph { b -> b }", "a>a / b>b", ""},
	{"a.arrows", `node → edge, edge -> "c d" ; "c d"->node`, "node>edge edge>c d c d>node", ""},

	{"a.g", "# t\nt := Transformation( [ 2,\\\n 2 ] );;", "1>2 2>2", ""},
	{"a.txt", "[ Transformation( [ 1, 1 ] ), Transformation( [ 1 ] ) ]", "1>1 2>1 / 1>1", "states to 2"},

	{"a.d6", "&D_____\n\n&D___P?\n", "0>0 1>1 2>2 3>3 4>4 / 0>0 1>1 2>2 3>4 4>3", ""},
	{"a.d6", "&?", "", ""},
	{"a.d6", ">>digraph6<<&~??@_\n>>digraph6<<&~~?????@_", "0>0 / 0>0", ""},
}

func TestSamples(t *testing.T) {
	folder := t.TempDir()
	for _, s := range samples {
		value, notes, err := load(t, folder, s.file, s.text, format.Options{})
		if err != nil {
			t.Errorf("%q: %v", s.text, err)
			continue
		}
		if got := describe(t, value); got != s.arrows {
			t.Errorf("%q: got %q, want %q", s.text, got, s.arrows)
		}
		if got := strings.Join(notes, "\n"); !strings.Contains(got, s.note) || s.note == "" && got != "" {
			t.Errorf("%q: got notes %q, want %q", s.text, got, s.note)
		}
	}
}

// A fault is a file with a part of its error.
type fault struct{ file, text, want string }

var faults = []fault{
	{"a.csv", " \n", "a.csv: the text is empty"},
	{"a.csv", "a,b\nb,a\n\na,c", `:4:1: state "a" has two successors: "b" on line 1 and "c" on line 4`},
	{"a.csv", "d,lost\na,b\nb,a", `:1:3: state "lost" has no successor`},
	{"a.csv", "s8,s9\ns0,s1\ns1,s0", `state "s9" has no successor`},
	{"a.csv", "one,two\nthree,four\nfive,five", `:1:1: state "two" has no successor, or else several rows`},
	{"a.csv", "aa,\nbb,aa", `state "aa" has no successor`},
	{"a.csv", "7,\n0,0", `:1:1: state "7" has no successor`},
	{"a.csv", "a,b\nb,a\nstate,next\nc,c", `:3:7: state "next" has no successor`},
	{"a.csv", "a,a\n,a", ":2:1: this row names no state"},
	{"a.csv", "0,1.0\n1,0", `names are compared as text, so it is not "1"`},
	{"a.csv", "a,b\nc,d", `state "b" has no successor, nor has one other`},
	{"a.csv", "0,1,0\n1,0,1", ":1:1: this row has more cells"},
	{"a.csv", "x,f,weight\n0,1,1\n1,1,1", "this row has more cells"},
	{"a.csv", "state,next\nb,b\n0,a,a\nc,c", ":3:1: this row has more cells"},
	{"a.csv", "u(t),v(t),u(t+1)\n0,0,0", `the column "v(t)" has no partner`},
	{"a.csv", "u(t),v(t),u(t+1),v(t+1)\n0,0,0,x", `:2:7: the level of v must be from 0 to 9`},
	{"a.csv", "u(t),v(t),u(t+1),v(t+1)\n0,0,0,1", `state "01" has no successor`},
	{"a.csv", "u, v & !u\nv, (u", "read as a network"},
	{"a.txt", "u: v & !u\nv: u", "expected a comma between u and its rule"},
	{"a.csv", "Source: Smith & Jones\nstate,next\na,b", `state "b" has no successor`},
	{"a.txt", "u : v\nv : not u", "read as a network"},
	{"a.txt", "#position:u:1,2\nu -> v\nv -> u", "no function is given"},
	{"a.net", "# a model\nu -| v\nv -> u", "boolSim"},
	{"a.gml", "graph [ node [ id 0 ] edge [ source 0 target 0 ] ]", "GML"},
	{"a.gml", "graph [\n hierarchic 1\n node [\n id 0\n ]\n]", "GML"},
	{"a.cfg", "$up = 1;\nu.istate = 0;", "MaBoSS"},
	{"a.txt", "{'u': [[{'u': 0}], [{'u': 1}]]}", "prime implicants"},
	{"a.g", "Monoid( [ Transformation( [ 2, 1 ] ) ] )", "a semigroup of GAP"},
	{"a.txt", "u:2 <- v\nv <- u:1", "bioLQM's own format"},
	{"a.g", "<transformation on 300 pts with rank 44>", "only GAP's summary"},
	{"a.g", `DigraphFromDigraph6String("&AW")`, "write OutNeighbours(D)"},
	{"a.gexf", `<?xml version="1.0"?><gexf/>`, "GEXF"},
	{"a.json", `{"a": {"0": 1}, "b": {"0": 1}, "c": {"0": 1}}`, "this data frame needs two columns"},
	{"a.txt", "u = v AND\nv = u", "read as a network"},
	{"a.txt", "(0, 0) (0, 1) {}", `state "(0, 1)" has no successor`},
	{"a.json", `{"state": [1, 2], "next": [1]}`, "do not have the same rows"},
	{"a.g", "Digraph([[1, 2], [1]])", "state 1 has 2 successors"},
	{"a.g", "Transformation([1, 3 .. 4])", "do not reach its end"},
	{"a.graphml", `<graphml><graph edgedefault="undirected"><edge source="a" target="a"/></graph></graphml>`, "undirected"},
	{"a.xml", `<?xml version="1.0"?><svg/>`, "none of SBML, GINML and GraphML"},
	{"a.csv", "source,target\ntarget,target", "header to true or false"},
	{"a.csv", "a,a\n\"b,a", ":2:1: this quote is not closed"},
	{"a.csv", `"a"b,c`, ":1:4: the cell goes on after its closing quote"},
	{"a.csv", "2\n3\n1", "set the option base to 1"},
	{"a.csv", "é,é\n\xe9,a", ":2:1: the encoding is neither"},
	{"a.csv", "\xff\xfea\x00,", "cut off or damaged"},
	{"a.csv", "a,a\x00", ":1:4: found a NUL byte"},
	{"a.csv", "\x1b[2J,\x1b]", `state "\x1b]" has no successor`},
	{"a.xlsx", "PK\x03\x04", "this zip archive is damaged"},
	{"a.sbml", "<?xml version='1.0'?>", "this XML has no elements"},
	{"a.txt", "p, q\nq, input", `for a Boolean network, set the option format to "bnet"`},
	{"a.txt", "p, (q & p", `this "(" is not closed`},

	{"a.json", "[0,\n 5]", ":2:2: the successor of state 1 is 5, but the states are 0 to 1"},
	{"a.json", "[-1]", "the successor of state 0 is -1"},
	{"a.json", "[4294967296]", "is 4294967296"},
	{"a.json", "[0.5]", "expected a whole number"},
	{"a.json", "[0.01]", "expected a whole number"},
	{"a.json", "[99999999999999999999]", "far too large"},
	{"a.json", `{"nodes": [{"id": "lone"}], "links": []}`, `state "lone" has no successor`},
	{"a.json", `{"directed": false, "nodes": [], "links": []}`, "undirected"},
	{"a.csv", "０,1\n1,0", `so it is not "０"`},
	{"a.json", "[0,]", "no comma after the last item"},
	{"a.json", "// x\n[0]", "no comments"},
	{"a.json", "[0] [0]", "expected the end of the file"},
	{"a.json", "[0", `expected "," or "]", but found the end`},
	{"a.json", "{\"a\": \"a\",\n\"a\": \"b\"}", `two successors: "a" on line 1 and "b" on line 2`},
	{"a.json", `{"a": null}`, "expected the name of a state"},
	{"a.json", `{"a": []}`, `state "a" has no successor`},
	{"a.json", `{'a': 'a'}`, "double quotes"},
	{"a.json", `[[0, 0, 0]]`, "expected a state and its successor"},

	{"a.dot", "graph { a -- b }", "undirected"},
	{"a.dot", "digraph { a -- b }", `"--" has no direction`},
	{"a.dot", "digraph { a -> {b c} }", `state "a" has two successors`},
	{"a.dot", "digraph { a -> a; b [color=red] }", `:1:19: state "b" has no successor`},
	{"a.dot", "digraph { a -> a", `:1:9: this "{" is not closed`},
	{"a.dot", "digraph { 2a -> a }", `the name "2a" needs quotes`},
	{"a.dot", "digraph { a -> node }", "node is a keyword"},
	{"a.dot", "digraph { /* a }", "this comment is not closed"},
	{"a.arrows", "NF-kB -> a", `the name "NF-kB" needs quotes`},
	{"a.arrows", "a:1 -> a:2", "expected the name of a state"},
	{"a.arrows", "a ->", "but found the end"},

	{"a.g", "Transformation([0, 1])", "the successor of state 1 is 0, but the states are 1 to 2"},
	{"a.g", "Transformation([1, 2], [2, 1])", "only the form with one list"},
	{"a.g", "IdentityTransformation", "does not say how many states"},

	{"a.d6", "&AW\n&A_", ":2:3: state 1 has no successor"},
	{"a.d6", "&Aw", "state 0 has two successors: 0 and 1"},
	{"a.d6", "&AX", "the bits that pad"},
	{"a.d6", "&CQG", "takes 3 characters after its size, but this line has 2"},
	{"a.d6", "&~~~~~~~~", "a graph of 68719476735 states"},
	{"a.d6", "&~?", "ends before its number of states"},
	{"a.d6", "DQc", "undirected"},
}

func TestFaults(t *testing.T) {
	folder := t.TempDir()
	for _, f := range slices.Concat(faults, modelFaults) {
		_, _, err := load(t, folder, f.file, f.text, format.Options{})
		if _, ok := errors.AsType[*format.Error](err); !ok || !strings.Contains(err.Error(), f.want) {
			t.Errorf("%q: got %v, want %q", f.text, err, f.want)
		}
	}
}

// Whatever its states are called, a table without a header never loses a row.
func TestNoArrowPassesForAHeader(t *testing.T) {
	names := []string{"state", "next", "from", "to", "Title", "a", "b", "1", "2", "s1", "x y", "#1"}
	for seed := range uint64(5000) {
		r := rand.New(rand.NewPCG(seed, 0))
		order, want, text := r.Perm(len(names)), map[string]string{}, ""
		for state, successor := range brute.Random(r, 1+r.IntN(6)) {
			from, to := names[order[state]], names[order[successor]]
			want[from], text = to, text+from+","+to+"\n"
		}
		value, _, err := format.Read(t.Context(), text, format.Options{Format: format.CSV})
		if err != nil && strings.Contains(err.Error(), "header to true or false") {
			value, _, err = format.Read(t.Context(), text, format.Options{Format: format.CSV, Header: new(false)})
		}
		if err != nil || !maps.Equal(arrows(t, value), want) {
			t.Fatalf("error %v for\n%s", err, text)
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		text    string
		options format.Options
		want    string
	}{
		{"[2, 2]", format.Options{Base: new(1)}, "1>2 2>2"},
		{"2\n2", format.Options{Base: new(1)}, "1>2 2>2"},
		{"IdentityTransformation", format.Options{States: 2}, "1>1 2>2"},
		{"Transformation([1, 1])", format.Options{States: 3}, "1>1 2>1 3>3"},
		{"u:2, 1", format.Options{Format: format.Network}, "0>1 1>2 2>2"},
		{"u:2, 1", format.Options{Format: format.Network, Jump: new(true)}, "0>2 1>2 2>2"},
		{"[1, 1]", format.Options{Base: new(0)}, "0>1 1>1"},
		{"0,1\n0,0", format.Options{Header: new(true)}, "0>0"},
		{"from,to\nto,to", format.Options{Header: new(true)}, "to>to"},
		{"from,to\nto,to", format.Options{Header: new(false), Format: format.CSV}, "from>to to>to"},
		{"p, q\nq, p", format.Options{Format: format.Network}, "00>00 01>10 10>01 11>11"},
		{"p, q\nq, p", format.Options{Fix: "q=1"}, "0>1 1>1"},
	} {
		value, notes, err := format.Read(t.Context(), c.text, c.options)
		if err != nil || len(notes) > 0 || describe(t, value) != c.want {
			t.Errorf("%q: got error %v and notes %q, want %q", c.text, err, notes, c.want)
		}
	}
	for text, options := range map[string]format.Options{
		"[0]":                  {Fix: "q=1"},
		"[2]":                  {Base: new(2)},
		"head,line\nzero,zero": {Header: new(false)},
	} {
		if _, _, err := format.Read(t.Context(), text, options); err == nil {
			t.Errorf("%q was read with %+v", text, options)
		}
	}
}

func TestDeepNestingIsALimit(t *testing.T) {
	for text, f := range map[string]format.Format{
		strings.Repeat("[", 400_000):                   format.JSON,
		`{"format":` + strings.Repeat(`{"":`, 400_000): format.JSON,
		"digraph" + strings.Repeat("{", 400_000):       format.DOT,
		"a, " + strings.Repeat("!(", 400_000):          format.Network,
		"$a: " + strings.Repeat("(", 400_000):          format.AEON,
		"<sbml>" + strings.Repeat("<apply>", 400_000):  format.SBML,
	} {
		for _, f := range []format.Format{f, ""} {
			_, _, err := format.Read(t.Context(), text, format.Options{Format: f})
			if _, ok := errors.AsType[*budget.Error](err); !ok {
				t.Errorf("%.20q: got %v", text, err)
			}
		}
	}
}

func TestSizeIsCheckedBeforeReading(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.csv")
	if err := os.WriteFile(path, make([]byte, 2000), 0o600); err != nil {
		t.Fatal(err)
	}
	file := must(os.Open(path))
	defer file.Close()
	limit := budget.Limit{Name: "bytes", Max: 1000}
	_, _, err := format.ReadText(t.Context(), file, limit)
	if _, ok := errors.AsType[*budget.Error](err); !ok || must(file.Seek(0, 1)) != 0 {
		t.Errorf("a file: got %v", err)
	}
	_, _, err = format.ReadText(t.Context(), strings.NewReader(strings.Repeat("a", 1001)), limit)
	if _, ok := errors.AsType[*budget.Error](err); !ok {
		t.Errorf("a stream: got %v", err)
	}
}

func TestEveryReaderStopsAndReports(t *testing.T) {
	for name, text := range largeFiles(t, 100_000) {
		var progress budget.Progress
		ctx := &stopAtStage{budget.WithProgress(t.Context(), &progress), &progress, "parsing"}
		if _, _, err := format.Read(ctx, text, format.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// stopAtStage is a context that is cancelled while a stage is reported.
type stopAtStage struct {
	context.Context
	progress *budget.Progress
	stage    string
}

func (s *stopAtStage) Err() error {
	if stage, _, _ := s.progress.Now(); stage == s.stage {
		return context.Canceled
	}
	return nil
}
