package builtin

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/picture"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

// writable names the formats of data, and then those of pictures and text.
func writable() []string { return append(format.Writable(), "svg", "tex", "txt") }

func save(c *Call) (value.Value, error) {
	what := c.Arg(0)
	_, isText := what.Value.(value.String)
	if _, hasPath := c.Arg(1).Value.(value.String); isText && !hasPath {
		return nil, what.Errorf("save takes the value first, and then the path").Hint(`write save(b, "b.json")`)
	}
	path, err := c.Arg(1).path()
	if err != nil {
		return nil, err
	}
	name, err := c.Option("format").Text()
	if err != nil {
		return nil, err
	}
	name = strings.ToLower(strings.TrimPrefix(cmp.Or(name, filepath.Ext(path)), "."))
	fill, err := writerFor(c, name)
	if err != nil {
		return nil, err
	}
	err = format.Replace(c.Ctx, c.Path(path), fill)
	_, stopped := errors.AsType[*budget.Error](err)
	if _, isNetwork := what.Value.(value.Network); isNetwork && stopped && !slices.Contains([]string{"bnet", "sbml", "xml", "aeon"}, name) {
		return nil, source.Errorf("%w", err).Hint("this format lists the states; .bnet and .json keep the rules, at any size")
	}
	return nil, err
}

// writerFor returns what writes the first argument in a format.
func writerFor(c *Call, name string) (func(io.Writer) error, error) {
	what := c.Arg(0)
	f, _ := format.Lookup(name)
	isTeX := name == "tex" || name == "latex" || name == "tikz"
	if _, isStream := what.Value.(value.Stream); isStream && isTeX {
		items, err := list(c)
		if err != nil {
			return nil, err
		}
		what.Value = items
	}
	rows, hasRows := what.Value.(value.Sequence)
	d, isDiagram := what.Value.(value.Diagram)
	_, isPicture := what.Value.(value.Picture)
	_, isDrawable := what.Value.(value.Drawable)
	_, isSystem := value.AsDynamics(what.Value)
	words, isText := what.Value.(value.String)
	switch {
	case isText && (isTeX || name == "txt"):
		return func(w io.Writer) error { return writeText(w, string(words)) }, nil
	case isText:
		return nil, c.Arg(1).Errorf("text is saved as .txt or .tex").Hint("for other formats, put it in a list")
	case name == "txt":
		return nil, what.Errorf(".txt holds only text").Hint("save str(…) of this; .json and .csv hold systems, lists and sets")
	case isTeX && !hasRows && !isDrawable && !isSystem && !isDiagram && !isPicture:
		text, err := value.TeX(c.Ctx, what.Value)
		if _, isDocument := what.Value.(value.Documented); !isDocument {
			text = "$" + text + "$"
		}
		return func(w io.Writer) error { return writeText(w, text) }, what.mark(err)
	case isTeX && hasRows:
		return func(w io.Writer) error {
			buffer := bufio.NewWriter(w)
			return cmp.Or(value.WriteTeXTable(c.Ctx, buffer, rows), buffer.Flush())
		}, nil
	case isTeX:
		p, err := value.Draw(c.Ctx, what.Value)
		return func(w io.Writer) error { return writeText(w, p.TikZ()) }, what.mark(err)
	case name == "svg":
		p, err := value.Draw(c.Ctx, what.Value)
		return func(w io.Writer) error { return writeText(w, p.SVG()) }, what.mark(err)
	case isDiagram && f == format.DOT:
		text, err := picture.DOT(d.Diagram)
		return func(w io.Writer) error { return writeText(w, text) }, err
	case isDiagram:
		return nil, c.Arg(1).Errorf("a diagram is saved as .svg, .dot or .tex")
	case isPicture:
		return nil, c.Arg(1).Errorf("a picture is saved as .svg or .tex").Hint("for other formats, save what was drawn")
	case slices.Contains(format.Writable(), string(f)):
		saved, err := value.Saved(c.Ctx, what.Value)
		return func(w io.Writer) error { return format.Write(c.Ctx, w, saved, f) }, what.mark(err)
	}
	place := c.Arg(1)
	if c.Option("format").Given() {
		place = c.Option("format")
	}
	return nil, place.Errorf("this names no format that save writes").Hint("use one of %s, as the extension or with format:", inWords(writable()))
}

func writeText(w io.Writer, text string) error {
	_, err := io.WriteString(w, strings.TrimSuffix(text, "\n")+"\n")
	return err
}
