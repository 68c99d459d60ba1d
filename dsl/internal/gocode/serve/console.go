package serve

import (
	"fmt"
	"io"
	"log"
	"strings"

	"example.org/dds/dsl/internal/gocode/wire"
)

// A Stream stands for os.Stdout or os.Stderr.
type Stream func(text string)

func (s Stream) Write(text []byte) (int, error) { return s.WriteString(string(text)) }

// WriteString never fails.
func (s Stream) WriteString(text string) (int, error) {
	if !parent.muted.Load() {
		s(text)
	}
	return len(text), nil
}

// Mute silences the streams while code that has printed before runs again.
func Mute(muted bool) { parent.muted.Store(muted) }

// The user's streams.
var (
	Stdin  io.Reader = &strings.Reader{}
	Stdout           = Stream(printText)
	Stderr           = Stream(printNote)
)

func printText(text string) { Send(wire.Reply{Print: text}) }
func printNote(text string) { Send(wire.Reply{Note: strings.TrimSuffix(text, "\n")}) }

// StandIns returns, by package and name, what the user's code gets in place of
// the parts of Go's library that would use the protocol's streams or end the
// process. Each is also exported here, under the same name.
func StandIns() map[string]map[string]any {
	return map[string]map[string]any{
		"fmt": {"Print": Print, "Printf": Printf, "Println": Println, "Scan": Scan, "Scanf": Scanf, "Scanln": Scanln},
		"log": {"Fatal": Fatal, "Fatalf": Fatalf, "Fatalln": Fatalln},
		"os":  {"Exit": Exit, "Stdin": &Stdin, "Stdout": &Stdout, "Stderr": &Stderr},
	}
}

func Print(a ...any) (int, error)                 { return fmt.Fprint(Stdout, a...) }
func Printf(format string, a ...any) (int, error) { return fmt.Fprintf(Stdout, format, a...) }
func Println(a ...any) (int, error)               { return fmt.Fprintln(Stdout, a...) }
func Scan(a ...any) (int, error)                  { return fmt.Fscan(Stdin, a...) }
func Scanf(format string, a ...any) (int, error)  { return fmt.Fscanf(Stdin, format, a...) }
func Scanln(a ...any) (int, error)                { return fmt.Fscanln(Stdin, a...) }
func Fatal(a ...any)                              { log.Panic(a...) }
func Fatalf(format string, a ...any)              { log.Panicf(format, a...) }
func Fatalln(a ...any)                            { log.Panicln(a...) }

// Exit panics, so that the process and its variables survive and the error has a place.
func Exit(code int) { panic(fmt.Errorf("%s(%d)", wire.ExitCause, code)) }

// BuiltinPrint stands in for print.
func BuiltinPrint(a ...any) { _, _ = Stdout.WriteString(strings.TrimSuffix(fmt.Sprintln(a...), "\n")) }

// BuiltinPrintln stands in for println.
func BuiltinPrintln(a ...any) { _, _ = fmt.Fprintln(Stdout, a...) }
