package value

import (
	"context"
	"errors"

	"example.org/dds/solver/network"
)

// A pending is a member of a Record that is worked out when it is needed, since
// that can fail or take long. Whatever hands a member on must settle it first.
type pending struct {
	// work may fail with network.ErrNotComputed if it is asked briefly.
	work func(ctx context.Context, briefly bool) (Value, error)
}

// settled returns v, or what it comes to if it is pending.
func settled(ctx context.Context, v Value) (Value, error) {
	if p, ok := v.(pending); ok {
		return p.Summary(ctx)
	}
	return v, nil
}

// bothSettled is settled for the two sides of a comparison.
func bothSettled(ctx context.Context, a, b Value) (x, y Value, err error) {
	if x, err = settled(ctx, a); err == nil {
		y, err = settled(ctx, b)
	}
	return x, y, err
}

// previewed is settled for a display. It returns nil for what is too hard.
func previewed(ctx context.Context, v Value) (Value, error) {
	p, ok := v.(pending)
	if !ok {
		return v, nil
	}
	v, err := p.work(ctx, true)
	if errors.Is(err, network.ErrNotComputed) {
		return nil, nil
	}
	return v, err
}

func (pending) Type() string          { return "value" }
func (v pending) Print(p *Printer)    { v.print(p, p.Item) }
func (v pending) PrintTeX(p *Printer) { v.print(p, p.itemTeX) }

func (v pending) Summary(ctx context.Context) (Value, error) { return v.work(ctx, false) }

func (v pending) print(p *Printer, write func(Value)) {
	if p.Stopped() {
		return
	}
	find := settled
	if p.limit > 0 {
		find = previewed
	}
	found, err := find(p.ctx, v)
	switch {
	case err != nil:
		p.Fail(err)
	case found == nil:
		p.cut = true
		p.Text(notComputed)
	default:
		write(found)
	}
}
