package format

import (
	"errors"
	"math/big"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/format/internal/json"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/network"
)

// system reads a model from a document, in whichever of its forms it has.
func (r *reader) system(o object) Value {
	var model Model
	switch {
	case o.has("network"):
		return r.savedNetwork(o, "network")
	case o.has("rules"):
		return r.savedNetwork(o, "rules")
	case o.has("successors"):
		model = r.successors(o)
	case o.has("system"):
		o.field("system")
		model.System = r.systemText()
	default:
		model.System = r.components(o.field("components"))
	}
	r.checkStates(o, model.System.Size())
	return model
}

func (r *reader) savedNetwork(o object, key string) Value {
	rules := o.field(key).Str()
	var n *network.Network
	if err := text.Try(func() { n = r.network(rules) }); err != nil {
		r.Failf(o.fields[key], "in this network, %v", err)
	}
	r.checkStates(o, n.Size())
	return r.networkValue(n)
}

// checkStates compares the size of a system with the one that was saved.
func (r *reader) checkStates(o object, size *big.Int) {
	if !o.has("states") || r.options.Fix != "" {
		return
	}
	if states := o.field("states").Big(); states.Cmp(size) != 0 {
		r.Failf(o.fields["states"], "the system should have %v states, but has %v", states, size)
	}
}

func (r *reader) successors(o object) Model {
	m := json.Successors(o.field("successors")).Map(0, false)
	if o.has("base") {
		m.Base = o.field("base").Int()
	}
	if !o.has("names") {
		return r.model(m)
	}
	states, count := graph.NewBuilder(r.Scanner), 0
	o.field("names").List(func() {
		if at := r.Pos; states.State(o.Str(), at) != uint32(count) {
			r.Failf(at, "two states have this name")
		}
		count++
	})
	if count != len(m.Next) {
		r.Failf(o.fields["names"], "there are %d names for %d states", count, len(m.Next))
	}
	m.Names = states.Names()
	return r.model(m)
}

func (r *reader) components(c json.Cursor) solver.System {
	at := r.Pos
	var shapes []solver.Shape
	c.List(func() { shapes = append(meter.Grow(r.Meter, shapes, 1), r.shape()) })
	system, err := solver.FromShapes(r.ctx, shapes)
	if _, stopped := errors.AsType[*budget.Error](err); err != nil && !stopped && r.ctx.Err() == nil {
		r.Failf(at, "%v", err)
	}
	return must(system, err)
}

func (r *reader) shape() solver.Shape {
	o := r.object("count", "length", "ring", "trees")
	defer o.leave()
	s := solver.Shape{Count: o.field("count").Big(), Length: o.field("length").Big()}
	if !o.has("ring") && !o.has("trees") {
		s.Ring, s.Trees = []int{0}, [][]solver.Branch{{}}
		return s
	}
	o.field("ring").List(func() { s.Ring = append(meter.Grow(r.Meter, s.Ring, 1), o.Int()) })
	o.field("trees").List(func() {
		var branches []solver.Branch
		o.List(func() { branches = append(branches, r.branch(o.Cursor)) })
		s.Trees = append(meter.Grow(r.Meter, s.Trees, 1), branches)
	})
	return s
}

func (r *reader) branch(c json.Cursor) (b solver.Branch) {
	at, items := r.Pos, 0
	c.List(func() {
		items++
		if items == 1 {
			b.Tree = c.Int()
		} else {
			b.Count = c.Big()
		}
	})
	if items != 2 {
		r.Failf(at, "expected a tree and its number of copies, as in [0, 2]")
	}
	return b
}

// systemText reads a string with the canonical text of a system, such as
// "C(3,6) + 2*dds([1,0,0])". It is no expression: nothing else is accepted.
func (r *reader) systemText() solver.System {
	r.expectInText(`"`)
	terms := []solver.System{r.term()}
	for r.Accept(" + ") {
		terms = append(terms, r.term())
	}
	r.expectInText(`"`)
	return solver.Sum(terms...)
}

func (r *reader) term() solver.System {
	if at := r.Pos; r.Accept("C(") {
		count := r.natural()
		r.expectInText(",")
		cycles, err := solver.Cycles(count, r.natural())
		r.expectInText(")")
		if err != nil {
			r.Failf(at, "%v", err)
		}
		return cycles
	}
	copies := solver.C(1, 1)
	if text.IsDigit(rune(r.Peek())) {
		copies = must(solver.Int(r.natural()))
		if !r.Accept("*") {
			return copies
		}
	}
	r.expectInText("dds(")
	component := r.model(json.Successors(json.Cursor{Scanner: r.Scanner}).Map(0, false)).System
	r.expectInText(")")
	return must(copies.Mul(r.ctx, component))
}

func (r *reader) natural() *big.Int {
	if !text.IsDigit(rune(r.Peek())) {
		r.Expected("a whole number")
	}
	return json.Cursor{Scanner: r.Scanner}.Big()
}

func (r *reader) expectInText(token string) {
	if !r.Accept(token) {
		r.Expected(`the text of a system, such as "C(3,6) + 2*dds([1,0,0])"`)
	}
}
