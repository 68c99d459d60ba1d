// Package wire defines what dds and the child process that runs Go code say to
// each other. Both are built from this source, so the messages are plain gobs.
// A compiled child has only Go's own library, so nothing else may be imported.
package wire

import (
	"fmt"
	"math/big"
	"sort"
	"strings"
)

// ChildArgument is the only command-line argument of the child.
const ChildArgument = "--go-child"

// A Load is the first message to a child, which runs one program all its life.
type Load struct {
	Blocks  []string // Go source, oldest first
	Fresh   bool     // the last block has not been loaded before
	Compile []bool   // whether each block asks for the compiler
	Quiet   bool     // for a compiled child: its initialisers have printed before
	Memory  int64
	Threads int
	Limits  Limits
}

// WantsCompiled reports whether the last block, or one that is still needed, asks for the compiler.
func (l Load) WantsCompiled(needed []bool) bool {
	for i, asks := range l.Compile {
		if asks && (needed[i] || i == len(needed)-1) {
			return true
		}
	}
	return false
}

// Limits are those of package budget that hold in a child.
type Limits struct{ Stack, Nesting, Items, Digits Limit }

// A Limit is a budget.Limit.
type Limit struct {
	Name string
	Max  int64
}

// Check returns an [Excess] if n is past the limit.
func (l Limit) Check(n int) error {
	if int64(n) <= l.Max {
		return nil
	}
	return Excess(fmt.Sprintf("too many %s: %d, and the limit is %d", l.Name, n, l.Max))
}

// An Excess is an error that says which limit was passed.
type Excess string

func (e Excess) Error() string { return string(e) }

// A Call is every later message.
type Call struct {
	Function  string
	Arguments []Value

	// Tabulate asks for the function's results from 0 to States-1 instead.
	Tabulate bool
	States   int
}

// A Reply is a message from the child. Any number may precede the one that is Done.
type Reply struct {
	Print, Note string
	Panicking   *Place // a panic began here, and may yet kill the child
	Successors  []int  // the next part of a table

	Done    bool
	Failure *Failure
	Program Program // answers a Load
	Result  Value   // answers a Call
}

// A Place is a range of bytes in a block.
type Place struct{ Block, Start, End int }

// A Failure is an error in the user's words.
type Failure struct {
	Place      *Place // nil if the call is at fault
	Line       int    // in place of that, from compiled code: see [Build.Place]
	Cause, Fix string
	Limit      bool // a budget stopped the child
}

func (f *Failure) Error() string { return f.Cause }

// A Program describes what was loaded.
type Program struct {
	Functions []Function // those of the fresh block
	Needed    []bool     // whether each block still declares something
	Shelved   []string   // older declarations that do not compile with the newer ones

	Uncallable  map[string]*Failure // the functions that are generic or shelved
	Initialises bool                // the fresh block has code that runs on loading
	Build       *Build              // nil if the child runs the program itself
}

// A Build is a program for Go's own compiler.
type Build struct {
	Source  string
	Lines   []Line   // in order
	Refusal *Failure // why there is no source
}

// A Line says that the lines of [CellFile] from Number on belong to the statement at a place.
type Line struct {
	Number int
	Place  Place
}

// CellFile is the name under which the compiler knows the user's code.
const CellFile = "dds_cell"

// CellLine returns the first line of [CellFile] that a message or a traceback names, or 0.
func CellLine(text string) (line int) {
	_, rest, _ := strings.Cut(text, CellFile+":")
	_, _ = fmt.Sscanf(rest, "%d", &line) // which leaves 0 if there is none
	return line
}

// Place returns the statement at a line of [CellFile], or nil.
func (b *Build) Place(line int) *Place {
	after := sort.Search(len(b.Lines), func(i int) bool { return b.Lines[i].Number > line })
	if after == 0 {
		return nil
	}
	return &b.Lines[after-1].Place
}

// A Function is a top-level Go function.
type Function struct {
	Name, Signature string
}

// A Kind tells which field of a Value is set.
type Kind uint8

// The kinds of value that cross.
const (
	Nothing Kind = iota
	Integer
	Boolean
	String
	System
	List
)

func (k Kind) String() string {
	return [...]string{"nothing", "an integer", "a Boolean", "a string", "a system", "a list"}[k]
}

// A Value is an argument or a result.
type Value struct {
	Kind    Kind
	Integer *big.Int
	Boolean bool
	String  string
	System  []Shape
	List    []Value
}

// A Shape is a solver.Shape.
type Shape struct {
	Count, Length *big.Int
	Ring          []int
	Trees         [][]Branch
}

// A Branch is a solver.Branch.
type Branch struct {
	Tree  int
	Count *big.Int
}

// ExitCause starts the message of the panic that stands for os.Exit.
const ExitCause = "the Go code called os.Exit"

// PanicCause words the message of a panic. The interpreter works by reflection,
// which shows in the messages of the commonest ones.
func PanicCause(message string) string {
	if strings.HasPrefix(message, ExitCause) {
		return message
	}
	if strings.HasPrefix(message, "reflect") && (strings.HasSuffix(message, "zero Value") || strings.HasSuffix(message, "nil function")) {
		message = "nil pointer dereference"
	}
	for _, noise := range []string{"runtime error: ", "invalid memory address or ", "reflect: ", "reflect.Value.", "reflect."} {
		message = strings.TrimPrefix(message, noise)
	}
	return "the Go code panicked: " + message
}
