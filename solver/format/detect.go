package format

import (
	"errors"
	"regexp"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/network"
)

// startsLike reports whether a pattern matches a line near the top of content.
// Patterns are compiled here, as most runs of a program need none of them.
func startsLike(content, pattern string) bool {
	const top = 1 << 14
	return regexp.MustCompile(`(?im)` + pattern).MatchString(content[:min(len(content), top)])
}

const (
	networkHeader  = `^[ \t"]*targets[ \t",;]+(factors|functions)\b`
	networkRule    = `^[ \t"]*[\pL\d_.]+[ "]*[,;\t][^#\n]*([!&|~∧∨¬]|\b(and|or|not|xor)[ (]|\b(all|any|maj|sum..) *\()`
	polynomialRule = `^[ \t"]*[\pL\d_.]+[ "]*[,;\t][^#\n]*([\w)] *\* *[\w(]|\b1 *- *\pL|\[-\d+\])`
	anyRule        = `^[^#\n]*([\w)] +&&? +[!~(\w]|[ (][!~][\pL(]|\b(and|or) not\b|(?-i:[\w)] (AND|OR) [(\w]))`
	labelledRule   = `^[ \t]*\w+ *: *[^#\n,;]*([!&|~∧∨¬]|\b(and|or|not) )`
	assignment     = `^[^=,;#\n]+= *[^=\s]`
)

// hasNetworkHeader is false of a saved table with states that are so named.
func hasNetworkHeader(content string) bool {
	return startsLike(content, networkHeader) && !startsLike(content, `\Astate_*[,\t]next_*$`)
}

func isAEON(s *text.Scanner) bool {
	return startsLike(s.Text, `^[ \t]*\$ *\w+ *:`) && !startsLike(s.Text, `^[ \t]*\$ *\w+ *:\w*[,;\t]`) ||
		startsLike(s.Text, `^[ \t]*\w+ *-([|?]\??|>\?) *\w+ *$`) ||
		startsLike(s.Text, `^#(position:\w+:|name:\S|!layout:)`) && startsLike(s.Text, `^[ \t]*\w+ *-> *\w+ *$`)
}

// formatOf returns the format that a file's extension gives, or "". A network
// that has been through a spreadsheet is still a network.
func formatOf(path, content string, options Options) (Format, error) {
	f := byExtension(path)
	switch {
	case (f == CSV || f == TSV) && hasNetworkHeader(content):
		return Network, nil
	case startsLike(path, `\.(net|boolsim)\z`) && startsLike(content, `\A(\s*#.*\n)*\s*[\w&^]+ *-[>|]`):
		return "", &Error{Cause: boolSim + "; if its arrows do join states, " + options.advise("format", string(Arrows))}
	}
	return f, nil
}

// readUnknown reads a text whose format only its content can tell.
func (r *reader) readUnknown() Value {
	for _, e := range entries() {
		if r.looksLike(e) {
			return e.read(r)
		}
	}
	return r.readTableOrNetwork()
}

func (r *reader) looksLike(e entry) (found bool) {
	if e.recognise == nil {
		return false
	}
	fault := text.Try(func() { found = e.recognise(text.NewScanner(r.Meter, r.Text)) })
	return fault == nil && found
}

// readTableOrNetwork reads lines of two cells. They are a network if they have
// operators. "p, q" alone could be either, so the user is told of the choice.
func (r *reader) readTableOrNetwork() Value {
	if (r.options.Fix != "" || startsLike(r.Text, networkRule)) && r.parsesAsNetwork() {
		return r.readNetwork()
	}
	t, fault := r.tryTable()
	switch {
	case fault != nil && (r.options.Fix != "" || r.hasRules()):
		return r.readRules()
	case fault != nil && r.parsesAsNetwork():
		r.Failf(fault.Offset, "this is no table of states, as not every state has one successor; for a Boolean network, %s",
			r.Advice("format", string(Network)))
	case fault != nil:
		meter.Must(fault)
	}
	couldBeGenes := len(t.Next) < 63 && budget.States.Check(1<<len(t.Next)) == nil
	if t.Plain && couldBeGenes && r.parsesAsNetwork() {
		r.Notef("this was read as a table, but is also a Boolean network; %s", r.Advice("format", string(CSV), string(Network)))
	}
	return r.tableValue(t)
}

// hasRules reports whether a text that is no table has the signs of rules. The
// lines above its first separator may be titles, which hold anything.
func (r *reader) hasRules() bool {
	titles := strings.LastIndexByte(r.Text[:max(0, strings.IndexAny(r.Text, ",;\t"))], '\n') + 1
	return startsLike(r.Text[titles:], networkRule+"|"+polynomialRule+"|"+labelledRule+"|"+anyRule) ||
		startsLike(r.Text, assignment) && bnet.HasAssignments(r.Scanner)
}

// readRules reads as a network what the user may have meant for a table.
func (r *reader) readRules() (value Value) {
	if fault, ok := errors.AsType[*Error](text.Try(func() { value = r.readNetwork() })); ok {
		fault.Cause += " (this was read as a network, since it has rules)"
		meter.Must(fault)
	}
	return value
}

func (r *reader) parsesAsNetwork() bool {
	return text.Try(func() {
		_, _, err := network.Parse(r.ctx, r.Text)
		meter.Must(err)
	}) == nil
}
