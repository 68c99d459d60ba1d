package dsl

import (
	"context"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/gocode"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
)

// A host connects the evaluator and the built-ins to the Output of a run.
type host struct {
	dir      string
	textOnly bool
	out      Output
	goCode   *gocode.Runner  // nil until Go code runs
	noted    map[string]bool // during this run
}

func (h *host) Path(path string) string { return source.Resolve(h.dir, path) }
func (h *host) Print(text string) error { return h.out.Print(doc.Harmless(text)) }

func (h *host) Note(text string) error {
	if h.noted[text] {
		return nil
	}
	h.noted[text] = true
	return h.out.Note(doc.Harmless(text))
}

func (h *host) Show(ctx context.Context, v value.Value) error {
	d, err := h.display(ctx, v)
	if err != nil {
		return err
	}
	return h.out.Show(d)
}

func (h *host) Display(ctx context.Context, v value.Value) error {
	d, err := h.display(ctx, v)
	if err != nil {
		return err
	}
	d.Aside = true
	return h.out.Show(d)
}

type discard struct{}

func (discard) Print(string) error { return nil }
func (discard) Note(string) error  { return nil }
func (discard) Show(Display) error { return nil }
