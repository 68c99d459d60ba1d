package mdd

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.org/dds/solver/internal/nat"
)

// A PlainLevel chooses one variable, with one edge for each value.
type PlainLevel struct {
	Variable int
	Nodes    [][]PlainEdge
}

// A PlainEdge leads to a node of the next plain level.
type PlainEdge struct {
	Value nat.N
	To    int
}

// choicesPerEdge limits the work of Plain. Groups make it meet an edge many times.
const choicesPerEdge = 64

// Plain returns the reduced diagram with its chains, runs and groups spelt out.
// The root is node 0 of the first level. It gives up if there are more than most
// edges, or if finding them takes far more choices than that.
func (d *Diagram) Plain(most int) (levels []PlainLevel, ok bool) {
	p, variables := unfolder{edges: most, choices: choicesPerEdge * most}, 0
	for i := range d.Levels {
		for _, v := range d.Levels[i].Variables() {
			p.levels, variables = append(p.levels, PlainLevel{Variable: v}), max(variables, v+1)
		}
	}
	if len(p.levels) > most {
		return nil, false
	}
	p.addStages(d.newCursor(make([]nat.N, variables)))
	p.unfolded, p.unique, p.exitIndex = map[string]int{}, map[string]int{}, map[place]int{}
	p.unfold(0, 0, []place{{node: d.Root}})
	return p.levels, !p.failed()
}

type unfolder struct {
	stages         []stage
	edges, choices int // that may still be met
	levels         []PlainLevel

	exits     []place // where paths go on after a Group
	exitIndex map[place]int
	unfolded  map[string]int // by stage and places
	unique    map[string]int // by plain level and edges
}

// A stage is one thing that every path does in level i of a cursor's diagram.
type stage struct {
	action action
	cursor *Cursor
	i      int
}

type action int

const (
	setVariable action = iota
	setPartner
	enterGroup
	leaveGroup
)

// A place is where a path stands between two stages.
type place struct {
	node    Node
	exit    int   // within a Group, an index of exits
	partner nat.N // within a Pair, its value
}

// A choice gives a value to the variable of a plain level.
type choice struct {
	value nat.N
	to    place
}

func (p *unfolder) failed() bool { return p.edges < 0 || p.choices < 0 }

func (p *unfolder) addStages(c *Cursor) {
	for i := range c.steps {
		switch c.d.Levels[i].Kind {
		case Group:
			p.stages = append(p.stages, stage{enterGroup, c, i})
			p.addStages(c.steps[i].inner)
			p.stages = append(p.stages, stage{leaveGroup, c, i})
		case Pair:
			p.stages = append(p.stages, stage{setVariable, c, i}, stage{setPartner, c, i})
		default:
			p.stages = append(p.stages, stage{setVariable, c, i})
		}
	}
}

// unfold returns the node of a plain level for the paths from some places, before
// stage k. There can be several, since a Group may reach them by the same values.
func (p *unfolder) unfold(k, level int, places []place) int {
	if level == len(p.levels) || p.failed() {
		return int(Terminal)
	}
	key := binary.AppendUvarint(nil, uint64(k))
	for _, at := range places {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(at.node)), uint64(at.exit))
		key = append(at.partner.Append(key), ' ')
	}
	plain, done := p.unfolded[string(key)]
	if done {
		return plain
	}
	switch s := p.stages[k]; s.action {
	case enterGroup:
		plain = p.unfold(k+1, level, p.enter(&s.cursor.d.Levels[s.i], places))
	case leaveGroup:
		for j, at := range places {
			places[j] = p.exits[at.exit]
		}
		plain = p.unfold(k+1, level, places)
	default:
		plain = p.gather(k, level, p.choose(s, places))
	}
	p.unfolded[string(key)] = plain
	return plain
}

// enter returns the places within a Group that its joints lead to.
func (p *unfolder) enter(l *Level, places []place) (inner []place) {
	for _, at := range places {
		first, end := l.span(at.node)
		p.choices -= int(end - first)
		if p.failed() {
			return nil
		}
		for _, j := range l.joints[first:end] {
			exit := place{node: j.To, exit: at.exit}
			index, known := p.exitIndex[exit]
			if !known {
				index, p.exits = len(p.exits), append(p.exits, exit)
				p.exitIndex[exit] = index
			}
			inner = append(inner, place{node: j.Inner, exit: index})
		}
	}
	return inner
}

// choose returns the choices from some places, in a stage that sets a variable.
func (p *unfolder) choose(s stage, places []place) (choices []choice) {
	c, l := s.cursor, &s.cursor.d.Levels[s.i]
	for _, at := range places {
		if s.action == setPartner {
			choices = append(choices, choice{at.partner, place{node: at.node, exit: at.exit}})
			continue
		}
		c.enter(s.i, at.node)
		for more := true; more; more = c.advance(s.i) {
			p.choices--
			if p.failed() {
				return nil
			}
			to := place{node: c.steps[s.i].to, exit: at.exit}
			if l.Kind == Pair {
				to.partner = c.values[l.Partner]
			}
			choices = append(choices, choice{c.values[l.Variable], to})
		}
	}
	return choices
}

// gather returns the plain node that has an edge for each value among the choices
// of stage k.
func (p *unfolder) gather(k, level int, choices []choice) int {
	slices.SortFunc(choices, func(a, b choice) int {
		return cmp.Or(a.value.Cmp(b.value), a.to.exit-b.to.exit, cmp.Compare(a.to.node, b.to.node))
	})
	var edges []PlainEdge
	for len(choices) > 0 && !p.failed() {
		value, places := choices[0].value, []place(nil)
		for ; len(choices) > 0 && choices[0].value.Equal(value); choices = choices[1:] {
			places = append(places, choices[0].to)
		}
		edges = append(edges, PlainEdge{value, p.unfold(k+1, level+1, places)})
	}
	return p.node(level, edges)
}
