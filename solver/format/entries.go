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
	"example.org/dds/solver/network"
)

// An entry is all that is known of one format.
type entry struct {
	name    Format
	aliases []string // other names; every name is also an extension

	// recognise tells the format by its content. It is nil if that is not possible.
	recognise func(*text.Scanner) bool
	read      func(*reader) Value
	write     func(writer, Value) // nil if the format is only read

	// refusal, in an entry that has only recognise, names the format and says
	// how to convert it.
	refusal string
}

// entries is the one table of formats. Content is tried against them in order.
func entries() []entry {
	return []entry{
		{
			name: Digraph6, aliases: []string{"d6"}, recognise: digraph6.Recognise,
			read: readsGraphs(digraph6.Read), write: writesModels(Digraph6, writer.digraph6),
		},
		{name: GAP, aliases: []string{"g"}, recognise: gap.Recognise, read: readsGraphs(gap.Read)},
		{
			name: DOT, aliases: []string{"gv"}, recognise: dot.Recognise,
			read: readsGraphs(dot.Read), write: writesModels(DOT, writer.dot),
		},
		{name: JSON, recognise: json.Recognise, read: (*reader).readJSON, write: writer.document},
		{name: Arrows, recognise: dot.RecogniseArrows, read: (*reader).readArrows},
		{
			recognise: isXML,
			refusal:   "XML, such as SBML or GraphML, is not read; export a network as .bnet, and a graph as DOT or CSV",
		},
		{
			name: Network, aliases: []string{"boolnet"}, recognise: func(s *text.Scanner) bool { return hasNetworkHeader(s.Text) },
			read: readsNetwork(network.Parse), write: writesNetwork((*network.Network).String),
		},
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
		if e.read != nil && (e.name == Format(name) || slices.Contains(e.aliases, name)) {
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
