package value

import (
	"context"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

// A System is a system that is not an integer. Make one with NewSystem.
type System struct {
	system solver.System
	origin *format.Origin
}

// NewSystem returns s as a System or, if it has only fixed points, as an Int.
func NewSystem(s solver.System) Value { return WithOrigin(s, nil) }

// WithOrigin is NewSystem for a system that remembers its own states.
// Arithmetic forgets them.
func WithOrigin(s solver.System, origin *format.Origin) Value {
	if n, ok := s.Int(); ok {
		v := NewBig(n)
		v.origin = origin
		return v
	}
	return System{s, origin}
}

// OriginOf returns the states that v came with, or nil.
func OriginOf(v Value) *format.Origin {
	switch v := v.(type) {
	case System:
		return v.origin
	case Int:
		return v.origin
	}
	return nil
}

// AsSystem returns v, if it is a system or a natural number.
func AsSystem(v Value) (solver.System, bool) {
	switch v := v.(type) {
	case System:
		return v.system, true
	case Int:
		s, err := solver.Int(v.Big())
		return s, err == nil
	}
	return solver.System{}, false
}

// NeedSystem is AsSystem with an error that says who needs one, as in "+".
func NeedSystem(v Value, who string) (solver.System, error) {
	s, ok := AsSystem(v)
	if ok {
		return s, nil
	}
	if _, ok := v.(Int); ok {
		return s, source.Errorf("%s needs a system, and a negative integer is not one", who).
			Hint("the integer n is n fixed points, so only 0, 1, 2, … are systems")
	}
	return s, Mismatch(v, "%s needs a system", who)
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
