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
	update := Option{"update", `How a gene with over two levels moves: "step", the default, is one level toward its target, and "jump" is straight there.`}
	return Subject{"Files and models", []Builtin{{
		Name: "load", Forms: []string{"load(path)"}, Min: 1, Max: 1, TakesPath: true, Formats: format.Readable(), Run: load,
		Summary: "Reads a system from a model (.bnet, SBML-qual, GINsim, .aeon, BooleanNet), a table, JSON, DOT, GraphML, GAP or digraph6. It never runs code.",
		Details: "A file with several graphs gives a list, and JSON that save wrote gives what was saved. " +
			"A network of any size loads at once, and works out only what it is asked. " +
			"A relative path starts at the folder of the script or notebook.",
		Options: []Option{
			{"format", "One of " + inWords(format.Readable()) + ". The default is from the extension, or else the content."},
			{"base", "The first state of a list of successors: 0, the default, or 1."},
			{"header", "Whether a table has a header. The default is from its content."},
			{"states", "The number of states of a transformation from GAP, which does not print fixed points at the end."},
			fix, update,
		},
		Examples: []Example{{`save(C(2,3), "b.dot"); load("b.dot")`, "C(2,3)"}},
	}, {
		Name: "save", Forms: []string{"save(v, path)"}, Min: 2, Max: 2, TakesPath: true, Formats: writable(), Run: save,
		Summary: "Writes a system, a solution set, a table, a list, a diagram or a picture to a file.",
		Details: "A system goes to .json, .csv, .xlsx, .dot, .d6 or .svg, and a network also to .bnet, .sbml or .aeon; " +
			"a set, a table or a list of rows to .json, .csv, .xlsx or .tex; a diagram to .svg, .dot or .tex; text to .txt or .tex. " +
			"A save that fails or is interrupted leaves the old file.",
		Options:  []Option{{"format", "One of " + inWords(writable()) + ". The default is from the extension."}},
		Examples: []Example{{`save(solve(x + y = 5), "s.json"); count(load("s.json"))`, "6"}},
	}, {
		Name: "bnet", Forms: []string{"bnet(text)"}, Min: 1, Max: 1, Run: bnet,
		Summary: `The system of a Boolean network under synchronous update, from lines "gene, rule" or "gene = rule", or the text of an .aeon file.`,
		Details: "Rules use ! & xor |, 0 and 1, and BoolNet's all, any, maj, sumgt, sumlt and sumis. A gene without a rule keeps its value.",
		Options: []Option{fix, update},
		Examples: []Example{
			{`bnet("p, !q\nq, p")`, "C(1,4)"},
			{`bnet("p, q & !p\nq, q", fix: "q=1")`, "C(1,2)\nHeld: q=1"},
		},
	}, {
		Name: "schedule", Forms: []string{"schedule(b, blocks)"}, Min: 2, Max: 2, Run: schedule,
		Summary: "The network in which blocks of genes update in turn, each seeing the results of the earlier ones.",
		Details: "A block is a list of names, or one name, and every gene is named once. One step runs through all the blocks. " +
			"Asynchronous update gives a state several successors, so it is out of scope.",
		Examples: []Example{
			{`schedule(bnet("p, !q\nq, p"), ["p", "q"])`, "dds([1,0,0,1])"},
			{`schedule(bnet("p, !q\nq, p"), [["p", "q"]])`, "C(1,4)"},
		},
	}, {
		Name: "eca", Forms: []string{"eca(rule, cells)"}, Min: 2, Max: 2, Run: eca,
		Summary:  "The system of an elementary cellular automaton on a ring, by Wolfram's number for its rule.",
		Examples: []Example{{"eca(170, 4)", "C(2,1) + C(1,2) + C(3,4)"}},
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
	states, statesErr := c.Option("states").Count(budget.States)
	options.States = states
	err = cmp.Or(nameErr, baseErr, headerErr, statesErr, networkOptions(c, &options))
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

const noAsynchronous = "asynchronous update gives a state several successors, so it is not a function and is out of scope"

// networkOptions reads fix and update.
func networkOptions(c *Call, options *format.Options) (err error) {
	option := c.Option("update")
	update, updateErr := option.Text()
	options.Fix, err = c.Option("fix").Text()
	err = cmp.Or(err, updateErr)
	switch {
	case err != nil || !option.Given():
		return err
	case strings.HasPrefix(strings.ToLower(update), "async"):
		return option.Errorf(noAsynchronous).Hint("schedule(b, blocks) updates the genes in a fixed order")
	case update != "step" && update != "jump":
		return option.Errorf(`update is "step" or "jump"`).Hint("all genes update together; schedule(b, blocks) gives them an order")
	}
	options.Jump = new(update == "jump")
	return nil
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
	options := format.Options{Format: format.Network}
	if err := networkOptions(c, &options); err != nil {
		return nil, err
	}
	if text, _ := c.Arg(0).Text(); isFileName(text) {
		return nil, c.Arg(0).Errorf("bnet takes the rules themselves").Hint("write load(%q) to read a file", text)
	}
	return readText(c, options)
}

func isFileName(text string) bool {
	_, known := format.Lookup(filepath.Ext(text))
	return known && !strings.ContainsAny(text, ",;=$\t\n")
}

func schedule(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Network()
	if err != nil {
		return nil, err
	}
	blocks, err := blocksOf(c, c.Arg(1))
	if err != nil {
		return nil, err
	}
	scheduled, err := n.Schedule(blocks)
	if err != nil {
		return nil, c.Arg(1).mark(err)
	}
	return value.NewNetwork(c.Ctx, scheduled)
}

func blocksOf(c *Call, arg Arg) (blocks [][]string, err error) {
	const example = `a list of blocks of genes, as in [["A", "B"], "C"]`
	if word, isWord := arg.Value.(value.String); isWord && strings.HasPrefix(strings.ToLower(string(word)), "async") {
		return nil, arg.Errorf(noAsynchronous).Hint("schedule takes %s", example)
	}
	if _, isList := value.IsList(arg.Value); !isList {
		return nil, arg.Mismatch(example)
	}
	items, err := arg.Items(c.Ctx)
	for _, item := range items {
		genes := []value.Value{item}
		if _, isList := value.IsList(item); isList {
			genes, err = value.Collect(c.Ctx, item)
		}
		if err != nil {
			return nil, err
		}
		var block []string
		for _, gene := range genes {
			name, isName := gene.(value.String)
			if !isName {
				return nil, arg.Errorf("a block holds the names of genes, in quotes, and not %s", value.Describe(gene))
			}
			block = append(block, string(name))
		}
		blocks = append(blocks, block)
	}
	return blocks, err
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
