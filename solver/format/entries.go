package format

import (
	"path/filepath"
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/digraph6"
	"example.org/dds/solver/format/internal/dot"
	"example.org/dds/solver/format/internal/gap"
	"example.org/dds/solver/format/internal/json"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// An entry is all that is known of one format.
type entry struct {
	name    Format
	aliases []string // other names; every name is also an extension

	// recognise tells the format by its content. It is nil if that is not possible.
	recognise func(*text.Scanner) bool
	read      func(*reader) Value
	write     func(writer, Value) // nil if the format is only read
}

// entries is the one table of formats. Content is tried against them in order.
func entries() []entry {
	return []entry{
		{
			name: Digraph6, aliases: []string{"d6"}, recognise: digraph6.Recognise,
			read: readsGraphs(digraph6.Read), write: writesModels(Digraph6, writer.digraph6),
		},
		{name: GAP, aliases: []string{"g"}, recognise: gap.Recognise, read: (*reader).readGAP},
		{
			name: DOT, aliases: []string{"gv"}, recognise: dot.Recognise,
			read: readsGraphs(dot.Read), write: writesModels(DOT, writer.dot),
		},
		{name: JSON, recognise: json.Recognise, read: (*reader).readJSON, write: writer.document},
		{name: AEON, recognise: isAEON, read: (*reader).readNetwork, write: writesNetwork(AEON)},
		{name: Arrows, recognise: dot.RecogniseArrows, read: (*reader).readArrows},
		{name: SBML, aliases: []string{"xml"}, recognise: xml.Recognise, read: (*reader).readXML, write: writesNetwork(SBML)},
		{name: GINML, aliases: []string{"zginml"}, read: (*reader).readXML},
		{name: GraphML, read: (*reader).readXML},
		{
			name: Network, aliases: []string{"boolnet", "booleannet"}, recognise: func(s *text.Scanner) bool { return hasNetworkHeader(s.Text) },
			read: (*reader).readNetwork, write: writesNetwork(Network),
		},
		{name: XLSX, read: (*reader).readTable, write: writer.workbook},
		{name: CSV, aliases: []string{"table", "edgelist"}, read: (*reader).readTable, write: writesRows(',')},
		{name: TSV, aliases: []string{"tab"}, read: (*reader).readTable, write: writesRows('\t')},
	}
}

// entryOf returns the entry of a format, which is empty if there is none.
func entryOf(f Format) entry {
	for _, e := range entries() {
		if f != "" && e.name == f {
			return e
		}
	}
	return entry{}
}

// Lookup returns the format with a name or an extension, in any case and with
// or without the dot.
func Lookup(name string) (Format, bool) {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	for _, e := range entries() {
		if e.name == Format(name) || slices.Contains(e.aliases, name) {
			return e.name, true
		}
	}
	return "", false
}

// byExtension returns the format that a path suggests, or "".
func byExtension(path string) Format {
	f, _ := Lookup(filepath.Ext(path))
	return f
}

// Readable returns the names of the formats that [Load] reads, sorted.
func Readable() []string { return names(func(e entry) bool { return e.read != nil }) }

// Writable returns the names of the formats that [Write] writes, sorted.
func Writable() []string { return names(func(e entry) bool { return e.write != nil }) }

func names(wanted func(entry) bool) (list []string) {
	for _, e := range entries() {
		if wanted(e) {
			list = append(list, string(e.name))
		}
	}
	slices.Sort(list)
	return list
}
