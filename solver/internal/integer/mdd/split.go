package mdd

import (
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// These split the value of a level's variable among several variables. Nodes keep
// their numbers, so the level above needs no change.

// Stride returns a Chain to go above this one, which must not leap. One more of
// its variable is so many more of this one's.
func (l *Level) Stride(m *meter.Meter, variable int, copies nat.N) Level {
	follow := func(first, second []link) {
		for n := len(first) - 1; n >= 0; n-- { // backwards, since they may be one slice
			m.Tick(1)
			if first[n].more != Dead {
				first[n].more = second[first[n].more].more
			}
		}
	}
	links, doubled := meter.Make[link](m, len(l.links)), meter.Make[link](m, len(l.links))
	for n := range links {
		m.Tick(1)
		links[n], doubled[n] = link{Node(n), Node(n)}, l.links[n]
	}
	for left := min(copies.Int(), len(links)); left > 0; left /= 2 {
		if left%2 == 1 {
			follow(links, doubled)
		}
		follow(doubled, doubled)
	}
	return Level{Kind: Chain, Variable: variable, links: links}
}

// Greatest returns the greatest value in a List.
func (l *Level) Greatest(m *meter.Meter, words *word.Table) (greatest nat.N) {
	for _, e := range l.edges {
		m.Tick(1)
		greatest = greatest.Max(words.Nat(e.Value))
	}
	return greatest
}

// Regroup returns a List as a Group, given the inner node for each value.
func (l *Level) Regroup(m *meter.Meter, inner *Diagram, words *word.Table, node func(value nat.N) Node) Level {
	joints := meter.Make[Joint](m, len(l.edges))
	for i, e := range l.edges {
		joints[i] = Joint{node(words.Nat(e.Value)), e.To}
	}
	return NewGroup(inner, l.ends, joints)
}
