// Command stopwatch times dds from inside its process, as the peers time
// themselves. It runs scripts one after another in one session, with nothing
// run beforehand, and prints one JSON object for each until one is stopped.
package main

import (
	"context"
	"encoding/json"
	"os"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"example.org/dds/dsl"
	"example.org/dds/solver/budget"
)

func main() {
	var line struct {
		Cap     time.Duration `required:"" help:"Stop each script after this long."`
		Memory  int64         `help:"The memory budget, in bytes."`
		Scripts []string      `arg:"" help:"Each leaves its result in the variable answer."`
	}
	command := kong.Parse(&line)
	command.FatalIfErrorf(run(budget.Budget{Timeout: line.Cap, Memory: line.Memory}, line.Scripts))
}

func run(limits budget.Budget, scripts []string) error {
	session := dsl.NewSession(dsl.Options{})
	defer session.Close()
	answer := func() (string, error) {
		var printed transcript
		err := session.Run(context.Background(), "answer", "print(answer)", &printed)
		return strings.TrimSpace(printed.String()), err
	}
	for _, script := range scripts {
		work := func(ctx context.Context) error { return session.Run(ctx, "script", script, new(transcript)) }
		result, err := measure(limits, work, answer)
		if err == nil {
			err = json.NewEncoder(os.Stdout).Encode(result)
		}
		if err != nil || result.Answer == nil {
			return err
		}
	}
	return nil
}

// A transcript keeps what a script prints.
type transcript struct{ strings.Builder }

func (t *transcript) Print(text string) error {
	_, err := t.WriteString(text)
	return err
}
func (*transcript) Note(string) error      { return nil }
func (*transcript) Show(dsl.Display) error { return nil }
