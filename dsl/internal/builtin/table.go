// Package builtin holds the one table of built-in functions. It feeds calls,
// completion, inspection, help and the reference page, and its examples are run
// as tests.
//
// To add a function, add an entry to the subject where it belongs. To add a
// subject, write a file like inspecting.go and name it in Subjects.
package builtin

import (
	"context"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
)

// Subjects returns the table, in the order of the manual.
func Subjects() []Subject {
	return []Subject{
		solving(),
		diagrams(),
		paperMethod(),
		building(),
		files(),
		networks(),
		inspecting(),
		factoring(),
		drawing(),
		everyday(),
		output(),
	}
}

// A Subject is a group of related built-ins.
type Subject struct {
	Title    string
	Builtins []Builtin
}

// A Builtin describes a function and says how to run it.
type Builtin struct {
	Name       string
	Forms      []string // the ways to call it, as in "sample(s, k, seed: n)"
	Summary    string   // one short sentence
	Details    string   // more sentences, if needed
	Min, Max   int      // arguments, without options; Max may be Many
	Options    []Option
	Examples   []Example
	Asks       bool     // its arguments are a question, in which a name without a value is an unknown
	TakesPath  bool     // so that completion offers files in its strings
	TakesGenes bool     // so that completion offers the genes of its first argument
	Formats    []string // what completion offers for the option format
	// Run returns a nil Value for a function that has none.
	Run func(c *Call) (value.Value, error)
}

// Many is the Max of a function that takes any number of arguments.
const Many = -1

// An Option is an argument that is given by name.
type Option struct {
	Name    string
	Summary string // one sentence, with the default
}

// An Example is code and the text that it writes. Each runs in a new session.
// A line "..." in Result stands for any lines.
type Example struct {
	Code, Result string
}

// A Host is what built-ins need of their session.
type Host interface {
	// Print writes text, which has its own newlines.
	Print(text string) error
	// Note passes on a remark, once however often a cell repeats it.
	Note(text string) error
	// Display shows a value amid the output.
	Display(ctx context.Context, v value.Value) error
	// Path resolves a path that the user wrote.
	Path(path string) string
}

// Functions returns every built-in as a value, by name.
func Functions(host Host) map[string]value.Callable {
	functions := map[string]value.Callable{}
	for _, subject := range Subjects() {
		for i, b := range subject.Builtins {
			functions[b.Name] = Function{&subject.Builtins[i], host}
		}
	}
	return functions
}

// Find returns the built-in of a name, or nil.
func Find(name string) *Builtin {
	if f, ok := Functions(nil)[name].(Function); ok {
		return f.Builtin
	}
	return nil
}

// A Function is a built-in as a value of one session.
type Function struct {
	*Builtin
	host Host
}

// Type implements value.Value.
func (Function) Type() string { return "function" }

// Print implements value.Value.
func (f Function) Print(p *value.Printer) { p.Text(f.Name) }

// OptionNames returns the names of the options.
func (b *Builtin) OptionNames() []string {
	names := make([]string, len(b.Options))
	for i, option := range b.Options {
		names[i] = option.Name
	}
	return names
}

// TakesQuestion reports whether the arguments may be conditions on unknowns.
func (b *Builtin) TakesQuestion() bool { return b.Asks }

// Call implements value.Callable.
func (f Function) Call(ctx context.Context, args value.Args) (value.Value, error) {
	for _, option := range args.Options {
		if !slices.Contains(f.OptionNames(), option.Name) {
			return nil, f.noOption(option)
		}
	}
	if n := len(args.Values); n < f.Min || (n > f.Max && f.Max != Many) {
		return nil, f.usage(source.Errorf("%s takes %s, not %d", f.Name, f.arity(ctx), n))
	}
	return f.Run(&Call{Ctx: ctx, Host: f.host, name: f.Name, args: args})
}

func (f Function) noOption(option value.Option) error {
	names := f.OptionNames()
	if slices.Contains([]string{"fix", "fixed", "knockout", "ko", "hold"}, option.Name) && !f.TakesPath && !slices.Contains(names, "fix") {
		return option.NameSpan.Errorf("%s has no option %s", f.Name, option.Name).Hint("%s", f.heldCall())
	}
	if len(names) == 0 {
		return f.usage(option.NameSpan.Errorf("%s takes no options", f.Name))
	}
	return option.NameSpan.Errorf("%s has no option %s", f.Name, option.Name).
		Suggest(option.Name, names).Hint("its options are: %s", value.Names(names))
}

// heldCall says how to call b on a network with a gene held.
func (b *Builtin) heldCall() string {
	const held = `fix(b, "A=0")`
	if b.Name == "fix" || !strings.Contains(b.Forms[0], "(b") {
		return held + " is the network b with the gene A held at 0"
	}
	return "hold the genes first, as in " + strings.Replace(b.Forms[0], "(b", "("+held, 1)
}

func (b *Builtin) usage(err *source.Error) error {
	return err.Hint("write %s", strings.Join(b.Forms, " or "))
}

func (b *Builtin) arity(ctx context.Context) string {
	arguments := func(n int) string { return value.Counted(ctx, value.NewInt(n), "argument") }
	switch b.Max {
	case b.Min:
		return arguments(b.Min)
	case Many:
		return "at least " + arguments(b.Min)
	}
	return value.Quote(ctx, value.NewInt(b.Min)) + " to " + arguments(b.Max)
}
