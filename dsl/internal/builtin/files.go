package builtin

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

func files() Subject {
	fix := Option{"fix", `Genes to hold constant and drop from the state, as in "CycD=1, Rb=0".`}
	return Subject{"Files and models", []Builtin{{
		Name: "load", Forms: []string{"load(path)"}, Min: 1, Max: 1, TakesPath: true, Formats: format.Readable(), Run: load,
		Summary: "Reads a system from a Boolean network, a table, JSON, DOT, GAP or digraph6. It never runs code.",
		Details: "A file with several graphs gives a list, and JSON that save wrote gives what was saved. " +
			"A network of any size loads at once, and works out only what it is asked. " +
			"A relative path starts at the folder of the script or notebook.",
		Options: []Option{
			{"format", "One of " + inWords(format.Readable()) + ". The default is from the extension, or else the content."},
			{"base", "The first state of a JSON list of successors: 0, the default, or 1."},
			{"header", "Whether a table has a header. The default is from its content."},
			fix,
		},
		Examples: []Example{{`save(C(2,3), "b.dot"); load("b.dot")`, "C(2,3)"}},
	}, {
		Name: "save", Forms: []string{"save(v, path)"}, Min: 2, Max: 2, TakesPath: true, Formats: writable(), Run: save,
		Summary: "Writes a system, a solution set, a table, a list, a diagram or a picture to a file.",
		Details: "A system goes to .json, .csv, .dot, .d6 or .svg; a set, a table or a list of rows to .json, .csv or .tex; " +
			"a diagram to .svg, .dot or .tex. A save that fails or is interrupted leaves the old file.",
		Options:  []Option{{"format", "One of " + inWords(writable()) + ". The default is from the extension."}},
		Examples: []Example{{`save(solve(x + y = 5), "s.json"); count(load("s.json"))`, "6"}},
	}, {
		Name: "bnet", Forms: []string{"bnet(text)"}, Min: 1, Max: 1, Run: bnet,
		Summary: `The system of a Boolean network under synchronous update, from lines "gene, rule".`,
		Details: "Rules use ! & |, 0 and 1, and BoolNet's all, any, maj, sumgt, sumlt and sumis. A gene without a rule keeps its value.",
		Options: []Option{fix},
		Examples: []Example{
			{`bnet("p, !q\nq, p")`, "C(1,4)"},
			{`bnet("p, q & !p\nq, q", fix: "q=1")`, "C(1,2)"},
		},
	}, {
		Name: "eca", Forms: []string{"eca(rule, cells)"}, Min: 2, Max: 2, Run: eca,
		Summary:  "The system of an elementary cellular automaton on a ring, by Wolfram's number for its rule.",
		Examples: []Example{{"eca(170, 4)", "C(2,1) + C(1,2) + C(3,4)"}},
	}, {
		Name: "attractors", Forms: []string{"attractors(b)"}, Min: 1, Max: 1, Run: ofDynamics(value.Attractors),
		Summary: "A table of the cycles and their basins, with the states' own names if b came with names.",
		Details: "Each row has length and basin. With names it also has states, and for a network each gene's values along the cycle. " +
			"Rows are made when they are asked for, so there may be any number.",
		Examples: []Example{
			{`attractors(dds("G0 -> G1 -> S -> M -> G1"))[0]`, `(length = 3, basin = 4, states = ["G1", "S", "M"])`},
			{`attractors(bnet("p, !q\nq, p"))[0].p`, "[0, 1, 1, 0]"},
		},
	}}}
}

// inWords joins at least two names as a sentence does.
func inWords(names []string) string {
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// An adviser writes the options of load as the language does.
type adviser struct{}

// Advise implements format.Adviser.
func (adviser) Advise(option string, values ...any) string {
	written := make([]string, len(values))
	for i, v := range values {
		written[i] = fmt.Sprintf("%s: %#v", option, v)
	}
	if len(written) == 1 {
		return "add " + written[0]
	}
	return "say which with " + strings.Join(written, " or ")
}

func load(c *Call) (value.Value, error) {
	path, err := c.Arg(0).path()
	if err != nil {
		return nil, err
	}
	options, err := loadOptions(c)
	if err != nil {
		return nil, err
	}
	if extension := strings.ToLower(filepath.Ext(path)); options.Format == "" && slices.Contains([]string{".dds", ".go"}, extension) {
		return nil, c.Arg(0).Errorf("load reads data and never runs code").Hint("write import %q to run this file", path)
	}
	// Opening a pipe and decoding a file cannot be interrupted from within.
	resolved := c.Path(path)
	read, err := budget.Await(c.Ctx, func() (r reading) {
		r.content, r.notes, r.err = format.Load(c.Ctx, resolved, options)
		return r
	})
	if err != nil {
		return nil, err
	}
	return read.value(c, path)
}

// path returns the name of a file, as the user wrote it.
func (a Arg) path() (string, error) {
	path, err := As[value.String](a, "the path of a file, in quotes")
	if err == nil && path == "" {
		return "", a.Errorf("this path is empty")
	}
	if err == nil && strings.ContainsAny(string(path), "\n\t") {
		return "", a.Errorf("this path holds a line end or a tab").Hint(`between folders write / or \\; bnet(text) and dds(text) read a string itself`)
	}
	return string(path), err
}

func loadOptions(c *Call) (options format.Options, err error) {
	options.Adviser, options.KeepNetworks = adviser{}, true
	name, nameErr := c.Option("format").Text()
	base, baseErr := c.Option("base").Int()
	header, headerErr := c.Option("header").Bool()
	options.Fix, err = c.Option("fix").Text()
	err = cmp.Or(nameErr, baseErr, headerErr, err)
	if err != nil {
		return options, err
	}
	if option := c.Option("format"); option.Given() {
		var known bool
		options.Format, known = format.Lookup(name)
		if !known {
			return options, option.Errorf("load has no format %q", name).Hint("it reads %s", inWords(format.Readable()))
		}
	}
	if option := c.Option("base"); option.Given() {
		first, small := base.Small()
		if !small || first != 0 && first != 1 {
			return options, option.Errorf("the base of a file must be 0 or 1")
		}
		options.Base = &first
	}
	if c.Option("header").Given() {
		options.Header = &header
	}
	return options, nil
}

// readText reads the string that is the first argument.
func readText(c *Call, options format.Options) (value.Value, error) {
	text, err := c.Arg(0).Text()
	if err != nil {
		return nil, err
	}
	options.Adviser, options.KeepNetworks = adviser{}, true
	content, notes, err := format.Read(c.Ctx, text, options)
	return reading{content, notes, err}.value(c, "")
}

// A reading is the outcome of reading a file or a string.
type reading struct {
	content format.Value
	notes   []string
	err     error
}

// value passes on the notes and the content. A string has no path.
func (r reading) value(c *Call, path string) (value.Value, error) {
	if r.err != nil {
		return nil, placeFault(c.Arg(0), path, r.err)
	}
	for _, note := range r.notes {
		if path != "" {
			note = path + ": " + note
		}
		if err := c.Note(note); err != nil {
			return nil, err
		}
	}
	return value.Loaded(c.Ctx, r.content)
}

// placeFault marks a reader's error in the text that it read. A string of one
// line that is written out in the call is marked there.
func placeFault(arg Arg, path string, err error) error {
	fault, ok := errors.AsType[*format.Error](err)
	switch {
	case !ok:
		return arg.mark(err)
	case fault.Line == 0 && path == "":
		return arg.Errorf("%s", fault.Cause)
	case fault.Line == 0:
		return arg.Errorf("%s: %s", path, fault.Cause)
	}
	file, at := &source.File{Name: cmp.Or(path, "<text>"), Text: fault.Text}, fault.Offset
	if arg.Span.File != nil && path == "" && arg.Span.Text() == `"`+fault.Text+`"` {
		file, at = arg.Span.File, arg.Span.Start+1+at
	}
	return source.Span{File: file, Start: at, End: at}.Errorf("%s", fault.Cause)
}

func bnet(c *Call) (value.Value, error) {
	fix, err := c.Option("fix").Text()
	if err != nil {
		return nil, err
	}
	if text, _ := c.Arg(0).Text(); strings.HasSuffix(text, ".bnet") && !strings.Contains(text, ",") {
		return nil, c.Arg(0).Errorf("bnet takes the rules themselves").Hint("write load(%q) to read a file", text)
	}
	return readText(c, format.Options{Format: format.Network, Fix: fix})
}

func eca(c *Call) (value.Value, error) {
	rule, err := c.Arg(0).Int()
	if err != nil {
		return nil, err
	}
	number, small := rule.Small()
	if !small || number < 0 || number > 255 {
		return nil, c.Arg(0).Errorf("the rule of an elementary automaton is a number from 0 to 255")
	}
	cells, err := c.Arg(1).Count(budget.Genes)
	if err != nil {
		return nil, err
	}
	ring, err := network.ECA(c.Ctx, uint8(number), cells)
	if err != nil {
		return nil, c.Arg(1).mark(err)
	}
	return value.NewNetwork(c.Ctx, ring)
}
