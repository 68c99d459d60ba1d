// Package mdd stores the solutions of the search as a multi-valued decision
// diagram in flat arrays, counts its paths, and walks them by position.
package mdd

import (
	"math/big"

	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/nat"
)

// A Node is an index within its level.
type Node int32

const (
	// Dead stands for any node from which no path reaches the terminal.
	Dead Node = -1
	// Terminal is the one node below the last level.
	Terminal Node = 0
)

// A Kind is a way to store the choices of a level.
type Kind uint8

const (
	// List gives a node one edge for each value of the variable.
	List Kind = iota
	// Chain gives a node two edges, "one more" and "move on", so that n values
	// cost n edges in the whole level rather than n at each node.
	Chain
	// Pair sets two variables that trade against each other, and gives a node
	// one edge for a whole run of their values.
	Pair
	// Group sets several variables with an inner diagram, which all its nodes
	// share. An edge stands for all the paths from one inner node.
	Group
)

// An Edge of a List leads to the next level.
type Edge struct {
	Value word.W
	To    Node
}

// A Run of a Pair stands for Length edges to one node. Along it, Value rises by
// the level's Rise while Partner falls by its Fall.
type Run struct {
	Value, Partner, Length word.W
	To                     Node
}

// A Joint is an edge of a Group.
type Joint struct{ Inner, To Node }

type link struct {
	more Node // in the same level
	next Node // in the next level
}

// A Level holds the nodes that choose one variable, or several at once.
type Level struct {
	Kind              Kind
	Variable, Partner int
	Rise, Fall        nat.N
	Inner             *Diagram // of a Group; it has no one root

	ends   []int32 // where each node's edges, runs or joints end
	edges  []Edge
	runs   []Run
	joints []Joint
	links  []link
	leaps  []uint64 // by link, how many more its "one more" is, unless that is always 1
	counts counts
	unique *uniqueTable // while nodes are being made

	milestones counts // for each joint at a multiple of milestoneGap, the paths of its node before it
}

// A Diagram has a path for each solution. Every stored node is on one, at least
// after Trim.
type Diagram struct {
	Levels []Level
	Root   Node
	Words  word.Table

	paths *big.Int
}

func (l *Level) leap(n Node) uint64 {
	if l.leaps == nil {
		return 1
	}
	return l.leaps[n]
}

// span returns where the edges, runs or joints of a node lie.
func (l *Level) span(n Node) (first, end int32) {
	if n > 0 {
		first = l.ends[n-1]
	}
	return first, l.ends[n]
}

func (l *Level) nodes() int { return len(l.ends) + len(l.links) }

// Variables returns those that the level sets.
func (l *Level) Variables() (variables []int) {
	switch l.Kind {
	case Pair:
		return []int{l.Variable, l.Partner}
	case Group:
		for i := range l.Inner.Levels {
			variables = append(variables, l.Inner.Levels[i].Variables()...)
		}
		return variables
	}
	return []int{l.Variable}
}

// Size returns the numbers of stored nodes and edges, inner ones included.
func (l *Level) Size() (nodes, edges int) {
	nodes, edges = l.nodes(), len(l.edges)+len(l.runs)+len(l.joints)
	for _, k := range l.links {
		if k.more != Dead {
			edges++
		}
		if k.next != Dead {
			edges++
		}
	}
	if l.Kind == Group {
		for i := range l.Inner.Levels {
			innerNodes, innerEdges := l.Inner.Levels[i].Size()
			nodes, edges = nodes+innerNodes, edges+innerEdges
		}
	}
	return nodes, edges
}
