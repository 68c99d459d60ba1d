package value

import (
	"context"
	"slices"
	"strconv"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver/budget"
)

// mostDrawn is the most systems that one picture sets side by side.
const mostDrawn = 24

type textOnlyKey struct{}

// TextOnly returns a context in which documents are made without their SVG.
func TextOnly(ctx context.Context) context.Context {
	return context.WithValue(ctx, textOnlyKey{}, true)
}

func isTextOnly(ctx context.Context) bool { return ctx.Value(textOnlyKey{}) != nil }

// Block returns a picture as a part of a document.
func Block(ctx context.Context, p picture.Picture) doc.Picture {
	if isTextOnly(ctx) {
		return doc.Picture{Text: p.Text()}
	}
	return doc.Picture{SVG: p.SVG(), Text: p.Text()}
}

// Drawable is a value with a picture of its own.
type Drawable interface {
	Value
	Draw(ctx context.Context) (picture.Picture, error)
}

// A Picture is what draw returns.
type Picture struct{ picture.Picture }

// Type implements Value.
func (Picture) Type() string { return "picture" }

// Print implements Value.
func (p Picture) Print(to *Printer) { to.Text(p.Text()) }

// Document implements Documented.
func (p Picture) Document(ctx context.Context) (doc.Document, error) {
	return doc.Document{Block(ctx, p.Picture)}, nil
}

// Draw implements Drawable.
func (p Picture) Draw(context.Context) (picture.Picture, error) { return p.Picture, nil }

// Draw returns the picture of a Drawable, of a system, or of the systems in a
// solution, a set or a list.
func Draw(ctx context.Context, v Value) (picture.Picture, error) {
	if drawable, ok := v.(Drawable); ok {
		return drawable.Draw(ctx)
	}
	if chosen, ok := attractorsIn(v); ok {
		return chosen.Draw(ctx)
	}
	switch v.(type) {
	case Stream:
		first, err := indexable(ctx, v, NewInt(mostDrawn))
		if err != nil {
			return picture.Picture{}, err
		}
		v = first
	case Dynamics, Int:
		s, err := NeedSystem(ctx, v, "a picture")
		if err != nil {
			return picture.Picture{}, err
		}
		return awaitPicture(ctx, func() (picture.Picture, error) { return picture.Model(ctx, s, originOf(v).states) })
	}
	items, ok := v.(Sequence)
	if _, isText := v.(String); !ok || isText {
		return picture.Picture{}, Mismatch(v, "a picture needs a system, a diagram, a solution, or a set or list of these")
	}
	rows, whole, err := exhibits(ctx, items)
	if err != nil {
		return picture.Picture{}, err
	}
	return awaitPicture(ctx, func() (picture.Picture, error) { return picture.Gallery(ctx, rows, whole) })
}

func awaitPicture(ctx context.Context, draw func() (picture.Picture, error)) (picture.Picture, error) {
	type result struct {
		picture.Picture
		err error
	}
	r, err := budget.Await(ctx, func() result {
		p, err := draw()
		return result{p, err}
	})
	if err != nil {
		return picture.Picture{}, err
	}
	return r.Picture, r.err
}

// exhibits returns the first systems in v, with a row for each solution, and whether those are all.
func exhibits(ctx context.Context, v Sequence) (rows [][]picture.Exhibit, whole bool, err error) {
	own, isRecord := v.(Record)
	i, drawn := -1, 0
	for item := range All(v) {
		i++
		names, values := []string{"[" + strconv.Itoa(i) + "]"}, []Value{item}
		if isRecord {
			names = own.Names[i : i+1]
		}
		record, ownRow := item.(Record)
		if ownRow {
			prefix := names[0] + "."
			names, values = slices.Clone(record.Names), record.Values
			for k := range names {
				names[k] = prefix + names[k]
			}
		}
		if ownRow || rows == nil {
			rows = append(rows, nil)
		}
		for k, member := range values {
			drawn++
			if drawn > mostDrawn {
				return rows, false, nil
			}
			exhibit, err := exhibitOf(ctx, names[k], member)
			if err != nil {
				return nil, false, err
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], exhibit)
		}
	}
	return rows, true, nil
}

func exhibitOf(ctx context.Context, name string, v Value) (picture.Exhibit, error) {
	v, err := settled(ctx, v)
	if err != nil {
		return picture.Exhibit{}, err
	}
	if free, ok := v.(Free); ok {
		return picture.Exhibit{Name: name, Word: free.String()}, nil
	}
	s, err := NeedSystem(ctx, v, "a picture")
	return picture.Exhibit{Name: name, System: s}, err
}

// isIllustrated reports whether a picture is shown in place of successor lists:
// for a system with transients, or a solution or a short list with one.
func isIllustrated(v Value) bool {
	members := []Value{v}
	switch v := v.(type) {
	case Record:
		members = v.Values
	case List:
		members = v.items
	}
	undrawable := func(member Value) bool {
		_, isFree := member.(Free)
		_, isSystem := AsDynamics(member)
		return !isFree && !isSystem || isUnbuilt(member)
	}
	return len(members) <= mostDrawn && slices.ContainsFunc(members, showsTransients) && !slices.ContainsFunc(members, undrawable)
}

// illustrate returns the SVG of v, or "" if only text is wanted.
func illustrate(ctx context.Context, v Value) (string, error) {
	if isTextOnly(ctx) {
		return "", nil
	}
	p, err := Draw(ctx, v)
	if err != nil {
		return "", err
	}
	return p.SVG(), nil
}

// thumbnail is illustrate for a cell of a table.
func thumbnail(ctx context.Context, v Value) (string, error) {
	if isTextOnly(ctx) || !showsTransients(v) {
		return "", nil
	}
	s := v.(System).system
	p, err := awaitPicture(ctx, func() (picture.Picture, error) { return picture.Thumbnail(ctx, s) })
	if err != nil {
		return "", err
	}
	return p.SVG(), nil
}

// showsTransients reports whether v has transients that can be drawn without building it.
func showsTransients(v Value) bool {
	s, ok := v.(System)
	return ok && s.system.HasTransients()
}
