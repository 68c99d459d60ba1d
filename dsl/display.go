package dsl

import (
	"context"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/value"
)

// A Display is a shown value. Its document renders as text, HTML, LaTeX or a
// MIME bundle, shortened if it is long.
type Display struct {
	doc.Document
	Aside bool // show displayed it, so it is not the result of its cell
	value value.Value
}

func (h *host) display(ctx context.Context, v value.Value) (Display, error) {
	if h.textOnly {
		ctx = value.TextOnly(ctx)
	}
	d, err := value.Document(ctx, v)
	return Display{Document: d, value: v}, err
}

// JSON returns the value whole, as one object on one line, without a newline.
func (d Display) JSON(ctx context.Context) ([]byte, error) {
	text, err := value.JSON(ctx, d.value)
	return []byte(text), err
}
