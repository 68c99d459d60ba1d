// Package diagram describes a multi-valued decision diagram (MDD) as plain
// data, for measuring and drawing. Each path from the root to the terminal
// stands for one solution.
package diagram

import "math/big"

// A Diagram is the summary of an MDD and, when it is small, its graph.
type Diagram struct {
	Levels []Level  // from the root down; the terminal is not a level
	Nodes  int      // with the root and the terminal, without removed nodes
	Edges  int      // without removed edges
	Paths  *big.Int // from the root to the terminal

	// Chained says that the measures are those of the stored form, in which
	// one edge can mean "one more" or a whole set of values.
	Chained bool

	// Graph has the root first and the terminal last. It is nil when the
	// diagram is too large to spell out.
	Graph []Node
}

// A Level is the set of nodes at which one choice is made.
type Level struct {
	Name  string
	Width int // its number of nodes
}

// A Node is one state of the choices made so far.
type Node struct {
	Level   int    // an index of Levels, or len(Levels) for the terminal
	Value   string // may be empty
	Removed bool   // reduction deleted it
	Edges   []Edge
}

// An Edge is one choice. It leads to a lower level, not always the next.
type Edge struct {
	Label   string
	To      int  // an index of Graph
	Removed bool // reduction deleted it
}
