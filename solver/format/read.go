package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/dot"
	"example.org/dds/solver/format/internal/gap"
	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/format/internal/graphml"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	Format Format // by default, from the extension or else the content
	Base   *int   // the first state of a list of successors; by default 0
	Header *bool  // whether a table has a header; by default, from its content
	Fix    string // genes to hold constant, as [network.Network.Fix] takes them
	Jump   *bool  // whether genes go straight to their targets; by default, only if dds saved them so
	States int    // of a transformation from GAP, which drops fixed points at the end

	// KeepNetworks gives each network as a [*network.Network], of any size and
	// at once, in place of the [Model] of all its states.
	KeepNetworks bool
	// Adviser words the end of a message that an option would settle. By default
	// such a message names the field above.
	Adviser Adviser
}

// An Adviser tells its users how to set an option, in their own notation.
type Adviser interface {
	// Advise returns a clause that asks for one of the values. The option is
	// "format", "base", "header" or "states", and a value is a string, an int or a bool.
	Advise(option string, values ...any) string
}

// advise is [Adviser.Advise], with a default for Go's programmers.
func (o Options) advise(option string, values ...any) string {
	if o.Adviser != nil {
		return o.Adviser.Advise(option, values...)
	}
	written := make([]string, len(values))
	for i, v := range values {
		written[i] = fmt.Sprintf("%#v", v)
	}
	return "set the option " + option + " to " + strings.Join(written, " or ")
}

// Load reads a file. The value is a [Model]; a []Value of them if the file has
// several graphs; or whatever [Write] wrote as JSON. The notes are for the user.
// A fault in the file is an [*Error], and a limit is a [*budget.Error].
func Load(ctx context.Context, path string, options Options) (value Value, notes []string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	defer file.Close()
	data, err := text.ReadBytes(ctx, file, budget.FileBytes)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	content, first, err := unpack(ctx, data, &options)
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	if options.Format == "" {
		options.Format, err = formatOf(path, content, options)
	}
	if err == nil {
		value, notes, err = Read(ctx, content, options)
	}
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return value, append(first, notes...), nil
}

// inFile names the file in an error, once, and drops the name of a system call.
func inFile(path string, err error) error {
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.File = path
		return fault
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	} else if failed, ok := errors.AsType[*os.LinkError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Read is [Load] for text such as [ReadText] returns.
func Read(ctx context.Context, content string, options Options) (value Value, notes []string, err error) {
	defer meter.Catch(&err)
	if options.Base != nil && *options.Base != 0 && *options.Base != 1 {
		return nil, nil, errors.New("base must be 0 or 1")
	}
	r := &reader{Scanner: text.NewScanner(meter.New(ctx), unfenced(content)), ctx: ctx, options: options}
	r.Advice = options.advise
	if text.Trim(r.Text) == "" && options.Format != Arrows {
		return nil, nil, &Error{Cause: "the text is empty"}
	}
	if fault := text.Try(func() { value = r.read(options.Format) }); fault != nil {
		return nil, nil, cmp.Or(refusal(r.Text), fault)
	}
	switch {
	case options.Fix != "" && !r.isNetwork:
		return nil, nil, &Error{Cause: "fix holds genes constant, but this is not a Boolean network"}
	case options.Jump != nil && !r.isNetwork:
		return nil, nil, &Error{Cause: "update says how genes move, but this is not a network"}
	case options.States != 0 && !r.isGAP:
		return nil, nil, &Error{Cause: "states gives the size of a transformation from GAP, but this is not one"}
	}
	return value, r.Notes, nil
}

// unfenced drops a Markdown fence around the text, and keeps its line numbers.
func unfenced(content string) string {
	const fence = "```"
	trimmed := text.Trim(content)
	if !strings.HasPrefix(trimmed, fence) || !strings.HasSuffix(trimmed, "\n"+fence) {
		return content
	}
	blankLines := strings.Count(content[:strings.Index(content, fence)], "\n")
	return strings.Repeat("\n", blankLines) + trimmed[strings.IndexByte(trimmed, '\n'):len(trimmed)-len(fence)]
}

// A reader reads one text. Like its scanner, it stops through the meter.
type reader struct {
	*text.Scanner
	ctx              context.Context
	options          Options
	isNetwork, isGAP bool // what has been read
}

func (r *reader) read(f Format) Value {
	if f == "" {
		return r.readUnknown()
	}
	read := entryOf(f).read
	if read == nil {
		meter.Must(fmt.Errorf("there is no format %q", f))
	}
	return read(r)
}

func (r *reader) readGAP() Value {
	r.isGAP = true
	return r.models(gap.Read(r.Scanner, r.options.States))
}

// readXML goes by the content, since all three formats may end in .xml.
func (r *reader) readXML() Value {
	if !xml.Recognise(r.Scanner) {
		r.Failf(0, "this is not XML, so it is none of SBML, GINML and GraphML")
	}
	if startsLike(r.Text, `<(\w+:)?graphml\b`) {
		return r.models(graphml.Read(r.Scanner))
	}
	return r.readNetwork()
}

func (r *reader) readArrows() Value { return r.model(dot.ReadArrows(r.Scanner)) }

func must[T any](value T, err error) T {
	meter.Must(err)
	return value
}

func (r *reader) model(m graph.Map) Model {
	origin := &Origin{states: len(m.Next), next: m.Next, names: m.Names, base: m.Base}
	return Model{must(solver.FromSuccessors(r.ctx, m.Next)), origin}
}

// readsGraphs makes the reader of a format that holds any number of maps.
func readsGraphs(parse func(*text.Scanner) []graph.Map) func(*reader) Value {
	return func(r *reader) Value { return r.models(parse(r.Scanner)) }
}

// models returns one map as a model, and any other number as a list.
func (r *reader) models(maps []graph.Map) Value {
	if len(maps) == 1 {
		return r.model(maps[0])
	}
	list := meter.Make[Value](r.Meter, len(maps))
	for i, m := range maps {
		r.Report("building the systems", i, len(maps))
		list[i] = r.model(m)
	}
	return list
}
