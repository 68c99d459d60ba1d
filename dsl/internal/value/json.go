package value

import (
	"context"
	"encoding/json"
	"strings"
)

// JSON returns v whole, as an object on one line with its type and its value.
// docs/language.md states the shape, which must not change.
func JSON(ctx context.Context, v Value) (string, error) {
	p := &Printer{ctx: ctx}
	p.Text(`{"type":`)
	p.encode(strings.ReplaceAll(strings.ToLower(v.Type()), " ", "_"))
	p.Text(`,"value":`)
	p.json(v)
	p.Text("}")
	return p.result()
}

func (p *Printer) encode(data any) {
	text, err := json.Marshal(data)
	p.Fail(err)
	p.Text(string(text))
}

// exactInJSON is the largest integer that every reader of JSON keeps exact.
const exactInJSON = 1<<53 - 1

func (p *Printer) json(v Value) {
	switch v := v.(type) {
	case Bool:
		v.Print(p)
	case Int:
		if v.Abs().Cmp(NewInt[int64](exactInJSON)) <= 0 {
			v.Print(p)
		} else {
			p.jsonText(v)
		}
	case String:
		p.encode(v)
	case Record:
		p.jsonObject(v)
	case Summarised:
		summary, err := v.Summary(p.ctx)
		p.Fail(err)
		if err == nil {
			p.json(summary)
		}
	case Sequence:
		p.Text("[")
		p.items(v, ",", p.json)
		p.Text("]")
	case Documented:
		d, err := Document(p.ctx, v)
		p.Fail(err)
		p.encode(d)
	default:
		p.jsonText(v)
	}
}

func (p *Printer) jsonText(v Value) {
	text, err := Text(p.ctx, v)
	p.Fail(err)
	p.encode(text)
}

func (p *Printer) jsonObject(r Record) {
	p.Text("{")
	for i, name := range r.Names {
		if i > 0 {
			p.Text(",")
		}
		p.encode(name)
		p.Text(":")
		p.json(r.Values[i])
	}
	p.Text("}")
}
