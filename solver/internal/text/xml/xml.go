// Package xml reads an XML text as a tree whose elements know their places. It
// fetches no DTD, and expands no entity but XML's own five.
package xml

import (
	"bytes"
	stdxml "encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// An Element has its names, and those of its attributes, without a namespace.
// Its methods take nil for an element that is missing.
type Element struct {
	Name     string
	At       int    // its offset in the text
	Text     string // all that stands directly inside it
	Children []*Element

	attributes []stdxml.Attr
}

// Lookup returns the value of an attribute, and whether it is there.
func (e *Element) Lookup(name string) (value string, found bool) {
	if e == nil {
		return "", false
	}
	for _, a := range e.attributes {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value, true
		}
	}
	return "", false
}

// Attr returns the value of an attribute without blanks around it, or "".
func (e *Element) Attr(name string) string {
	value, _ := e.Lookup(name)
	return text.Trim(value)
}

// Is reports whether an attribute is true.
func (e *Element) Is(name string) bool {
	return strings.EqualFold(e.Attr(name), "true") || e.Attr(name) == "1"
}

// All returns the elements at the end of a path of names.
func (e *Element) All(path ...string) (found []*Element) {
	switch {
	case e == nil:
		return nil
	case len(path) == 0:
		return []*Element{e}
	}
	for _, child := range e.Children {
		if child.Name == path[0] {
			found = append(found, child.All(path[1:]...)...)
		}
	}
	return found
}

// First returns the first element at the end of a path, or nil.
func (e *Element) First(path ...string) *Element {
	if found := e.All(path...); found != nil {
		return found[0]
	}
	return nil
}

// Recognise reports whether the text starts as a document of XML does.
func Recognise(s *text.Scanner) bool {
	start := strings.TrimLeftFunc(s.Text, text.IsBlank)
	for _, opening := range []string{"<?xml", "<!--", "<!DOCTYPE", "<sbml", "<gxl", "<graphml"} {
		if strings.HasPrefix(start, opening) {
			return true
		}
	}
	return false
}

// Parse returns the root of the text.
func Parse(s *text.Scanner) *Element { return Stream(s, func(*Element) bool { return false }) }

// Stream is [Parse], but offers each element to take once it is complete. One
// that is taken is left out of the tree, so a long list needs little memory.
func Stream(s *text.Scanner, take func(*Element) bool) *Element {
	d := stdxml.NewDecoder(strings.NewReader(s.Text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	document := &Element{}
	open, texts := []*Element{document}, [][]byte{nil}
	for s.Pos = 0; ; s.Advance(int(d.InputOffset()) - s.Pos) {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return root(s, document)
		} else if err != nil {
			fail(s, int(d.InputOffset()), err)
		}
		switch last := len(open) - 1; t := token.(type) {
		case stdxml.StartElement:
			if err := budget.RuleNesting.Check(int64(len(open))); err != nil {
				meter.Must(fmt.Errorf("line %d: %w", text.Line(s.Text, s.Pos), err))
			}
			open, texts = append(open, &Element{Name: t.Name.Local, At: s.Pos, attributes: t.Attr}), append(texts, nil)
		case stdxml.EndElement:
			e := open[last]
			e.Text, open, texts = string(texts[last]), open[:last], texts[:last]
			if !take(e) {
				open[last-1].Children = append(meter.Grow(s.Meter, open[last-1].Children, 1), e)
			}
		case stdxml.CharData:
			texts[last] = append(texts[last], t...)
		case stdxml.Directive:
			if bytes.Contains(t, []byte("ENTITY")) {
				s.Failf(s.Pos, "this XML declares an entity, and entities are never fetched or expanded; write its text in its place")
			}
		}
	}
}

func root(s *text.Scanner, document *Element) *Element {
	if len(document.Children) == 0 {
		s.Failf(0, "this XML has no elements")
	}
	if len(document.Children) > 1 {
		s.Failf(document.Children[1].At, "a second document starts here; a file holds one")
	}
	return document.Children[0]
}

func fail(s *text.Scanner, at int, err error) {
	cause := err.Error()
	if syntax, ok := errors.AsType[*stdxml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if cause == "unexpected EOF" {
		s.Failf(len(s.Text), "the XML is cut off here")
	}
	s.Failf(min(at, len(s.Text)), "this XML is not well formed: %s", text.Quote(cause))
}

// Escape returns text that is fit for an attribute or an element.
func Escape(s string) string {
	var b strings.Builder
	_ = stdxml.EscapeText(&b, []byte(s)) // a Builder takes all
	return b.String()
}
