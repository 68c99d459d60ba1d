package value

import (
	"context"
	"fmt"
	"strings"

	"example.org/dds/solver/budget"
)

// A Printer collects the text of values. After an error, or once it has as much
// as was asked for, it ignores the rest.
type Printer struct {
	ctx   context.Context
	text  []byte
	limit int // bytes wanted; 0 for all
	cut   bool
	err   error
}

// Text returns the whole text of values, separated by spaces.
func Text(ctx context.Context, values ...Value) (string, error) {
	p := &Printer{ctx: ctx}
	for i, v := range values {
		if i > 0 {
			p.Text(" ")
		}
		v.Print(p)
	}
	return p.result()
}

// Brief returns the text of v, cut to about limit bytes and an ellipsis if it
// is longer. It does no more work than that needs.
func Brief(ctx context.Context, v Value, limit int) (text string, whole bool, err error) {
	p := &Printer{ctx: ctx, limit: limit}
	v.Print(p)
	text, err = p.result()
	return text, !p.cut, err
}

// Quote returns a short text of v for a message.
func Quote(ctx context.Context, v Value) string {
	p := &Printer{ctx: ctx, limit: 60}
	p.Item(v)
	text, _ := p.result()
	return text
}

func (p *Printer) result() (string, error) {
	if p.limit > 0 && len(p.text) > p.limit {
		return cutShort(string(p.text[:p.limit])), p.err
	}
	p.Fail(budget.Reserve(p.ctx, float64(len(p.text)), "this text"))
	if p.err != nil {
		return "", p.err
	}
	return string(p.text), nil
}

// cutShort ends text with an ellipsis, where it cannot pass for a shorter number.
func cutShort(text string) string {
	const near = 40
	if i := strings.LastIndexAny(text, ", "); i > len(text)/2 && i > len(text)-near {
		text = text[:i+1]
	}
	return strings.ToValidUTF8(text, "") + "…"
}

// Stopped reports whether there is no point in printing more.
func (p *Printer) Stopped() bool {
	p.Fail(budget.Err(p.ctx))
	return p.err != nil || (p.limit > 0 && len(p.text) > p.limit)
}

// Fail stops the printer if err is not nil.
func (p *Printer) Fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// Text writes text as it is.
func (p *Printer) Text(text string) {
	if p.limit > 0 && len(p.text)+len(text) > p.limit {
		text, p.cut = text[:max(0, p.limit+1-len(p.text))], true
	}
	if need := len(p.text) + len(text); need > cap(p.text) {
		p.Fail(budget.Reserve(p.ctx, 1.25*float64(need), "this text"))
	}
	if p.err == nil {
		p.text = append(p.text, text...)
	}
}

// Textf writes formatted text.
func (p *Printer) Textf(format string, args ...any) { p.Text(fmt.Sprintf(format, args...)) }

// Item writes v as a part of another value, where strings have their quotes
// and a solution set is only counted.
func (p *Printer) Item(v Value) {
	switch v := v.(type) {
	case String:
		v.printQuoted(p)
	case Solutions:
		p.Textf("<%s for %s>", Counted(p.ctx, NewBig(v.Len()), v.noun()), Names(v.Columns()))
	default:
		v.Print(p)
	}
}

// Display writes the text that is shown for v. That may be costly, so a printer
// that only wants the start of a value calls brief instead.
func (p *Printer) Display(v Documented, brief func()) {
	if p.limit > 0 {
		brief()
		return
	}
	d, err := Document(TextOnly(p.ctx), v)
	p.Fail(err)
	p.Text(d.Text(0))
}

// await writes a text that may be slow to make.
func (p *Printer) await(text func() string) {
	if !p.Stopped() {
		made, err := budget.Await(p.ctx, text)
		p.Fail(err)
		p.Text(made)
	}
}

// items writes the items of a sequence with commas between them.
func (p *Printer) items(s Sequence, comma string, write func(Value)) {
	if p.limit == 0 {
		p.Fail(budget.Items.CheckBig(s.Len()))
	}
	separator := ""
	for item := range All(s) {
		if p.Stopped() {
			return
		}
		p.Text(separator)
		write(item)
		separator = comma
	}
}
