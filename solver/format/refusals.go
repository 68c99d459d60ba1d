package format

import (
	"regexp"
	"strconv"
	"strings"
)

const (
	byBioLQM = "convert it to .bnet or SBML, as bioLQM can"
	boolSim  = "this is a network for boolSim, which is not read; " + byBioLQM
)

// refusal names the format of a text that could not be read, if it is a known
// one, and says how to convert it. Otherwise it returns nil.
func refusal(content string) error {
	for _, known := range []struct{ pattern, cause string }{
		{`^[ \t]*\.v +\d+[ \t]*(#|$)`, "this is a network in the cnet format of BNS, which is not read; " + byBioLQM},
		{`^[ \t]*(node +\w+\s*\{|[\w\[\], ]+\.istate *=)`, "this is a MaBoSS model, which is not read; " + byBioLQM},
		{`\A\s*\{\s*["'][^"'\n]*["']\s*:\s*\[\s*\[\s*(\{|\]\s*,\s*\[\s*\{)`,
			"these are the prime implicants of a network, which are not read; write a .bnet with PyBoolNet's primes2bnet"},
		{`^[ \t]*(\^ *\w+|\^?\w+( *& *\^?\w+)+) *-[>|] *\w+[ \t]*$`, boolSim},
		{`^[ \t]*\w+(:\d+)? *<- *[!(\w]`, "these are logical functions in bioLQM's own format, which is not read; " + byBioLQM},
		{`<gexf\b`, "this is a graph in GEXF, which is not read; convert it with networkx's read_gexf and write_graphml"},
		{`\A\s*\{\s*"Model"\s*:\s*\{|<Model\b[^>]*BioCheckVersion`,
			"this is a model for BioModelAnalyzer, which is not read; convert it to .aeon or SBML, as AEON can"},
		{`<transformation on \d+ pts`, "this is only GAP's summary of a transformation; write it with Print or PrintTo"},
		{`\b(Semigroup|Monoid)\( *\[? *(Identity)?Transformation`, "this is a semigroup of GAP; write its generators or its Elements, as a list"},
		{`<(im)?mutable \w*\s*digraph with|\bDigraph(From\w+|ByEdges|ByAdjacencyMatrix)\( *["\[]`,
			"this digraph of GAP is not given by its out-neighbours; write OutNeighbours(D) to a .g file"},
		{`^[ \t]*\*vertices +\d+`, "this is a graph for Pajek, which is not read; convert it with networkx's read_pajek and write_graphml"},
		{`^[ \t]*graph\s*\[\s*(directed|node|multigraph|label|id|name|comment)\s[^=]|\bnode\s*\[\s*id +-?\d`,
			"this is a graph in GML, which is not read; convert it with networkx's read_gml and write_graphml"},
		{`\A\s*\+[?-~]+[ \t]*$`,
			`this is the old digraph6 of GAP's Digraphs, which starts with "+" and is not read; load it there, and write it again with a current version`},
	} {
		if startsLike(content, known.pattern) {
			return &Error{Cause: known.cause}
		}
	}
	if isFunkdigenCode(content) {
		return &Error{Cause: "these are funkdigen's internal codes, which are not read; run funkdigen2 without -i, and it writes digraph6"}
	}
	return nil
}

// isFunkdigenCode reports whether the first line lists components, which list
// trees, each of which is a list that starts with its own length.
func isFunkdigenCode(content string) bool {
	line, _, _ := strings.Cut(strings.TrimSpace(content), "\n")
	if !startsLike(line, `\A\[\[\[[\d, \[\]]+\]\]\] *$`) {
		return false
	}
	const sampled = 100
	for _, tree := range regexp.MustCompile(`\[(\d+)[\d, ]*\]`).FindAllStringSubmatch(line, sampled) {
		if tree[1] != strconv.Itoa(1+strings.Count(tree[0], ",")) {
			return false
		}
	}
	return true
}
