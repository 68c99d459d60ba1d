package format

import (
	"errors"
	"regexp"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/format/internal/table"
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
	networkHeader = `^[ \t"]*targets[ \t",;]+(factors|functions)\b`
	networkRule   = `^[ \t"]*[\pL\d_.]+[ "]*[,;\t][^#\n]*([!&|~]|\b(and|or|not)[ (]|\b(all|any|maj|sum..) *\()`
)

// hasNetworkHeader is false of a saved table with states that are so named.
func hasNetworkHeader(content string) bool {
	return startsLike(content, networkHeader) && !startsLike(content, `\Astate_*[,\t]next_*$`)
}

// formatOf returns the format that a file's extension gives, or "". A network
// that has been through a spreadsheet is still a network.
func formatOf(path, content string) Format {
	f := byExtension(path)
	if (f == CSV || f == TSV) && hasNetworkHeader(content) {
		return Network
	}
	return f
}

func isXML(s *text.Scanner) bool {
	start := text.Trim(s.Text)
	return strings.HasPrefix(start, "<?xml") || strings.HasPrefix(start, "<sbml")
}

// readUnknown reads a text whose format only its content can tell.
func (r *reader) readUnknown() Value {
	for _, e := range entries() {
		if !r.looksLike(e) {
			continue
		}
		if e.read == nil {
			r.Failf(0, "%s", e.refusal)
		}
		return e.read(r)
	}
	if r.options.Fix != "" {
		return r.read(Network)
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
	hasOperators := startsLike(r.Text, networkRule)
	if hasOperators && r.isNetwork() {
		return r.read(Network)
	}
	var (
		m     graph.Map
		plain bool
	)
	err := text.Try(func() { m, plain = table.Read(r.Scanner, r.options.Header) })
	if fault, ok := errors.AsType[*Error](err); ok {
		if hasOperators {
			return r.read(Network) // whose error is the likelier to help
		}
		if r.isNetwork() {
			fault.Cause += " (it was read as a table; for a Boolean network, " + r.Advice("format", string(Network)) + ")"
		}
		meter.Must(fault)
	}
	couldBeGenes := len(m.Next) < 63 && budget.States.Check(1<<len(m.Next)) == nil
	if plain && couldBeGenes && r.isNetwork() {
		r.Notef("this was read as a table, but is also a Boolean network; %s", r.Advice("format", string(CSV), string(Network)))
	}
	return r.model(m)
}

func (r *reader) isNetwork() bool {
	return text.Try(func() {
		_, _, err := network.Parse(r.ctx, r.Text)
		meter.Must(err)
	}) == nil
}
