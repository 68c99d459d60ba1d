// Package format reads and writes systems, solution sets and tables as files.
// No reader runs code, and none guesses in silence: what it had to assume
// comes back as notes for the user.
package format

import (
	"iter"

	"example.org/dds/solver"
)

// A Format is a kind of file.
type Format string

// The formats. GINML, GraphML, GAP and Arrows are only read.
const (
	Network  Format = "bnet"     // a network as lines of rules, in any syntax that [network.Parse] reads
	AEON     Format = "aeon"     // a Boolean network for AEON
	SBML     Format = "sbml"     // SBML-qual
	GINML    Format = "ginml"    // a model of GINsim, zipped or not
	GraphML  Format = "graphml"  // a graph in XML
	XLSX     Format = "xlsx"     // a table in a workbook
	CSV      Format = "csv"      // a table; it is read with any usual separator
	TSV      Format = "tsv"      // the same, but written with tabs
	JSON     Format = "json"     // a list or an object of successors, or this package's own JSON
	DOT      Format = "dot"      // Graphviz's language
	Digraph6 Format = "digraph6" // nauty's adjacency matrices
	GAP      Format = "gap"      // Transformation([2, 3, 1])
	Arrows   Format = "arrows"   // a -> b -> a
)

// A Value is what a file holds: a [Model], a [*solver.Solutions], a [Table], or
// a []Value. Inside the last two it may also be a *big.Int, a string or a bool.
// For writing, a [Stream] may stand for a []Value, and a [Slice] for a set. A
// [*network.Network] may stand for its Model: always when writing, and when
// reading with [Options.KeepNetworks].
type Value = any

// A Model is a system and, unless Origin is nil, the states that it came with.
type Model struct {
	System solver.System
	Origin *Origin
}

// A Stream yields the items of a list one at a time, or an error that ends it.
type Stream iter.Seq2[Value, error]

// A Table has named columns. Each row is a []Value with one item for each.
type Table struct {
	Columns []string
	Rows    Stream
}

// streamOf yields the items of a list.
func streamOf(items []Value) Stream {
	return func(yield func(Value, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
	}
}
