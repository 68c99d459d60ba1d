package value

import "context"

// A difference is a part of an equation from which something is subtracted. Systems
// have no negatives, but sums cancel, so what is subtracted can move across.
type difference struct {
	added, subtracted Value // each a system or a polynomial
}

func asDifference(_ context.Context, v Value, op string) (difference, error) {
	if d, ok := v.(difference); ok {
		return d, nil
	}
	if isNegative(v) {
		return difference{Int{}, v.(Int).Neg()}, nil
	}
	return difference{v, Int{}}, checkOperand(v, op)
}

func (difference) Type() string { return "difference" }

func (d difference) Print(p *Printer) {
	d.added.Print(p)
	p.Text(" - (")
	d.subtracted.Print(p)
	p.Text(")")
}

func (d difference) Unknowns() []string { return union(UnknownsIn(d.added), UnknownsIn(d.subtracted)) }

func (d difference) negated() difference { return difference{d.subtracted, d.added} }

func isZero(v Value) bool {
	n, ok := v.(Int)
	return ok && n.Sign() == 0
}

// add is +, except that a 0 leaves no trace in a sum that is put off.
func add(ctx context.Context, a, b Value) (Value, error) {
	switch {
	case isZero(a):
		return b, nil
	case isZero(b):
		return a, nil
	}
	return Arithmetic(ctx, "+", a, b)
}

func (d difference) plus(ctx context.Context, e difference) (sum difference, err error) {
	sum.added, err = add(ctx, d.added, e.added)
	if err == nil {
		sum.subtracted, err = add(ctx, d.subtracted, e.subtracted)
	}
	return sum, err
}

// scaled multiplies both parts by a system or a polynomial.
func (d difference) scaled(ctx context.Context, factor Value) (product difference, err error) {
	times := func(part Value) (Value, error) {
		if isZero(part) {
			return part, nil
		}
		return Arithmetic(ctx, "*", part, factor)
	}
	product.added, err = times(d.added)
	if err == nil {
		product.subtracted, err = times(d.subtracted)
	}
	return product, err
}

func (d difference) times(ctx context.Context, e difference) (difference, error) {
	if isZero(d.added) && isZero(d.subtracted) {
		d, e = e, d // so that the unknowns of e vanish, and are not lost
	}
	kept, err := d.scaled(ctx, e.added)
	if err != nil || isZero(e.subtracted) {
		return kept, err
	}
	turned, err := d.negated().scaled(ctx, e.subtracted)
	if err != nil || isZero(e.added) {
		return turned, err
	}
	return kept.plus(ctx, turned)
}

func (d difference) power(ctx context.Context, exponent Value) (Value, error) {
	// The power of the sum has the same terms, and refuses a bad or a vast exponent.
	whole, err := add(ctx, d.added, d.subtracted)
	if err == nil {
		whole, err = power(ctx, whole, exponent)
	}
	if err != nil || isZero(exponent) {
		return whole, err
	}
	result, w := d, exponent.(Int).Big()
	for bit := w.BitLen() - 2; bit >= 0 && err == nil; bit-- {
		result, err = result.times(ctx, result)
		if w.Bit(bit) == 1 && err == nil {
			result, err = result.times(ctx, d)
		}
	}
	return result, err
}
