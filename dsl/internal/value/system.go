package value

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// A System is a system that is known whole, and is not an integer. Make one
// with NewSystem.
type System struct {
	system solver.System
	origin *origin
}

// An origin is what a system was made from. Arithmetic forgets it.
type origin struct {
	states  *format.Origin   // nil if they are too many to number
	network *network.Network // nil if it was not made from one
}

// NewSystem returns s as a System or, if it has only fixed points, as an Int.
func NewSystem(s solver.System) Value { return withOrigin(s, nil) }

// WithStates is NewSystem for a system that remembers its own states, if any.
func WithStates(s solver.System, states *format.Origin) Value {
	if states == nil {
		return NewSystem(s)
	}
	return withOrigin(s, &origin{states: states})
}

func withOrigin(s solver.System, from *origin) Value {
	if n, ok := s.Int(); ok {
		v := NewBig(n)
		v.origin = from
		return v
	}
	return System{s, from}
}

// originOf returns what a System or an Int was made from, which may be nothing.
func originOf(v Value) origin {
	var from *origin
	switch v := v.(type) {
	case System:
		from = v.origin
	case Int:
		from = v.origin
	}
	if from == nil {
		return origin{}
	}
	return *from
}

// Size implements Dynamics.
func (s System) Size() *big.Int { return s.system.Size() }

// Cycles implements Dynamics.
func (s System) Cycles(context.Context) (solver.System, error) { return s.system.Cycles(), nil }

// Height implements Dynamics.
func (s System) Height(context.Context) (int, error) { return s.system.Height(), nil }

// System implements Dynamics.
func (s System) System(context.Context) (solver.System, error) { return s.system, nil }

// Basins implements Dynamics.
func (s System) Basins(ctx context.Context) ([]network.Basin, error) {
	return budget.Await(ctx, func() (basins []network.Basin) {
		for _, term := range s.system.Terms() {
			basins = append(basins, network.Basin{Length: term.Length, Size: term.Size, Count: term.Count})
		}
		slices.SortFunc(basins, func(a, b network.Basin) int { return cmp.Or(a.Length.Cmp(b.Length), a.Size.Cmp(b.Size)) })
		return basins
	})
}

// NewCycles returns count cycles of a length. A mistake is marked at the span
// of the number that is wrong.
func NewCycles(ctx context.Context, count, length Value, countSpan, lengthSpan source.Span) (Value, error) {
	n, ok := count.(Int)
	if !ok {
		return nil, countSpan.Mark(Mismatch(count, "the number of cycles must be an integer"))
	}
	p, ok := length.(Int)
	if !ok {
		return nil, lengthSpan.Mark(Mismatch(length, "the length of a cycle must be an integer"))
	}
	const meaning = "C(n,p) is n cycles of length p"
	if n.Sign() < 0 {
		return nil, countSpan.Errorf("the number of cycles cannot be negative, and it is %s", Quote(ctx, n)).
			Hint("%s; b - C(n,p) removes them from b", meaning)
	}
	if p.Sign() <= 0 {
		return nil, lengthSpan.Errorf("the length of a cycle must be at least 1, and it is %s", Quote(ctx, p)).
			Hint("%s; the system without states is 0", meaning)
	}
	return SystemOrError(solver.Cycles(n.Big(), p.Big()))
}

// SystemOrError is NewSystem for the results of a call that may have failed.
func SystemOrError(s solver.System, err error) (Value, error) {
	if err != nil {
		return nil, err
	}
	return NewSystem(s), nil
}

// Type implements Value.
func (System) Type() string { return "system" }

// Print implements Value.
func (s System) Print(p *Printer) {
	if p.limit > 0 {
		s.printStart(p)
		return
	}
	text, err := s.system.Text(p.ctx)
	p.Fail(err)
	p.Text(text)
}

// printStart writes terms until the printer is full, and accepts a description
// of a component that is too large to write.
func (s System) printStart(p *Printer) {
	for i, term := range s.terms(p) {
		if p.Stopped() {
			return
		}
		if i > 0 {
			p.Text(" + ")
		}
		count := NewBig(term.Count)
		if term.Height == 0 {
			p.Text("C(")
			p.items(List{items: []Value{count, NewBig(term.Length)}}, ",", p.Item)
			p.Text(")")
			continue
		}
		if count.Cmp(NewInt(1)) > 0 {
			count.Print(p)
			p.Text("*")
		}
		p.cut = p.cut || NewBig(term.Size).Cmp(NewInt(p.limit)) > 0
		p.await(term.Component.String)
	}
}

func (s System) terms(p *Printer) []solver.Term {
	terms, err := budget.Await(p.ctx, s.system.Terms)
	p.Fail(err)
	return terms
}

// PrintTeX implements Mathematical, with the paper's notation for cycles.
func (s System) PrintTeX(p *Printer) {
	for i, term := range s.terms(p) {
		if p.Stopped() {
			return
		}
		if i > 0 {
			p.Text(" + ")
		}
		if term.Height > 0 {
			printComponentTeX(p, term)
			continue
		}
		p.Text("C^{")
		NewBig(term.Count).Print(p)
		p.Text("}_{")
		NewBig(term.Length).Print(p)
		p.Text("}")
	}
}

func printComponentTeX(p *Printer, term solver.Term) {
	if count := NewBig(term.Count); count.Cmp(NewInt(1)) > 0 {
		count.Print(p)
		p.Text(` \cdot `)
	}
	text := &Printer{ctx: p.ctx, limit: p.limit}
	System{system: term.Component}.Print(text)
	p.Fail(text.err)
	p.cut = p.cut || text.cut
	if !text.cut && text.err == nil {
		p.Text(`\mathrm{dds}` + string(text.text[len("dds"):]))
	}
}

// A Free is the value of an unknown that the equations do not constrain.
type Free solver.Freedom

func (f Free) String() string { return solver.Value{Free: solver.Freedom(f)}.String() }

// Type implements Value.
func (Free) Type() string { return "family" }

// Print implements Value.
func (f Free) Print(p *Printer) { p.Text(f.String()) }
