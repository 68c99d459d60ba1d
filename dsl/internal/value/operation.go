package value

import (
	"context"
	"math/big"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

type inEquationKey struct{}

// InEquation returns a context in which sums, products and powers of large
// networks are put off, since the equation may fail without their trees. Any system
// can be subtracted there, since it can move to the other side.
func InEquation(ctx context.Context) context.Context {
	return context.WithValue(ctx, inEquationKey{}, true)
}

func isInEquation(ctx context.Context) bool { return ctx.Value(inEquationKey{}) != nil }

// putsOff reports whether arithmetic on these operands becomes an operation.
func putsOff(ctx context.Context, operands ...Value) bool {
	return slices.ContainsFunc(operands, isUnbuilt) && isInEquation(ctx)
}

// An operation is a sum, a product or a power that is carried out once for each
// abstraction that is asked for. A power's exponent is its own abstraction.
type operation struct {
	op       string
	operands []Value
	results  [Whole + 1]Value // nil until they are asked for; Sizes is always there
}

// newOperation returns the value of op, which is "+", "*" or "^", put off.
func newOperation(ctx context.Context, op string, operands ...Value) (Value, error) {
	for _, operand := range operands {
		if err := checkOperand(operand, op); err != nil {
			return nil, err
		}
	}
	o := &operation{op: op, operands: operands}
	sizes, err := o.in(ctx, Sizes)
	if err != nil {
		return nil, err
	}
	n, isConstant := sizes.(Int)
	switch {
	case !isConstant:
		return Polynomial{operation: o}, nil
	case n.Cmp(NewInt(1)) <= 0: // b*0 and b^0, the only ways to an integer
		return n, nil
	}
	return combination{o}, nil
}

// checkOperand refuses what is neither a system nor a polynomial.
func checkOperand(v Value, op string) error {
	if isPolynomial(v) {
		return nil
	}
	_, err := NeedDynamics(v, op)
	return err
}

// in returns the result in an abstraction.
func (o *operation) in(ctx context.Context, a Abstraction) (result Value, err error) {
	if o.results[a] != nil {
		return o.results[a], nil
	}
	operands := make([]Value, len(o.operands))
	for i, operand := range o.operands {
		if operands[i], err = a.ofOperand(ctx, operand); err != nil {
			return nil, err
		}
	}
	if o.op == "+" {
		result, err = addUp(ctx, operands)
	} else {
		result, err = Arithmetic(ctx, o.op, operands[0], operands[1])
	}
	if err == nil {
		o.results[a] = result
	}
	return result, err
}

// print writes the result or, if only a start is wanted, the operands.
func (o *operation) print(p *Printer, write func(Value)) {
	if p.limit == 0 {
		result, err := o.in(p.ctx, Whole)
		p.Fail(err)
		if err == nil {
			write(result)
		}
		return
	}
	for i, operand := range o.operands {
		if p.Stopped() {
			return
		}
		if i > 0 && o.op == "+" {
			p.Text(" + ")
		} else if i > 0 {
			p.Text(o.op)
		}
		if o.needsBrackets(operand) {
			p.Text("(")
			operand.Print(p)
			p.Text(")")
		} else {
			operand.Print(p)
		}
	}
}

func (o *operation) needsBrackets(operand Value) bool {
	var inner *operation
	switch v := operand.(type) {
	case Int, Network:
		return false
	case combination:
		inner = v.operation
	case Polynomial:
		inner = v.operation
		if inner == nil && o.op == "*" {
			return len(v.expanded.Monomials()) != 1
		}
	}
	return o.op == "^" || o.op == "*" && (inner == nil || inner.op == "+")
}

// A combination is an operation without unknowns, and so a system.
type combination struct{ *operation }

func (combination) Type() string          { return System{}.Type() }
func (c combination) Print(p *Printer)    { c.print(p, p.Item) }
func (c combination) PrintTeX(p *Printer) { c.print(p, p.itemTeX) }
func (c combination) Size() *big.Int      { return c.results[Sizes].(Int).Big() }

func (c combination) Cycles(ctx context.Context) (solver.System, error) { return c.system(ctx, Cycles) }
func (c combination) System(ctx context.Context) (solver.System, error) { return c.system(ctx, Whole) }

func (c combination) system(ctx context.Context, a Abstraction) (solver.System, error) {
	result, err := c.in(ctx, a)
	if err != nil {
		return solver.System{}, err
	}
	return NeedSystem(ctx, result, c.op)
}

func (c combination) Basins(ctx context.Context) ([]network.Basin, error) {
	s, err := c.System(ctx)
	if err != nil {
		return nil, err
	}
	return System{system: s}.Basins(ctx)
}

func (c combination) Height(ctx context.Context) (int, error) {
	s, err := c.System(ctx)
	return s.Height(), err
}
