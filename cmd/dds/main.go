// Command dds solves equations over finite discrete dynamical systems, in a
// terminal, from a script, or as a Jupyter kernel. Run dds --help for its use.
package main

import (
	"context"
	"errors"
	"os"

	"github.com/alecthomas/kong"

	"example.org/dds/dsl"
	"example.org/dds/dsl/doc"
	"example.org/dds/kernel/terminal"
	"example.org/dds/solver/budget"
)

// The exit statuses, which scripts rely on.
const (
	statusError       = 1
	statusUsage       = 2
	statusLimit       = 3
	statusInterrupted = 130
)

type commandLine struct {
	Run       runCommand       `cmd:"" default:"withargs" help:"Run a .dds script or the code cells of an .ipynb. The word run is optional."`
	Install   installCommand   `cmd:"" help:"Register the kernel and its JupyterLab extension."`
	Uninstall uninstallCommand `cmd:"" help:"Remove them from Jupyter."`
	Kernel    kernelCommand    `cmd:"" help:"Serve as a kernel. Jupyter runs this."`
	Python    pythonCommand    `cmd:"" name:"python-session" hidden:"" help:"Serve a Session of the Python package, which runs this."`
	Version   versionCommand   `cmd:"" help:"Print the version and the commit."`

	Evaluate  scriptLines     `short:"e" name:"eval" placeholder:"TEXT" help:"Run TEXT."`
	Set       []assignment    `sep:"none" placeholder:"NAME=VALUE" help:"Replace the script's first top-level assignment to NAME."`
	Format    terminal.Format `enum:"text,json,latex" default:"text" placeholder:"text|json|latex" help:"How to write results."`
	Timeout   duration        `env:"DDS_TIMEOUT" placeholder:"30s" help:"Stop after this long."`
	MaxMemory byteCount       `env:"DDS_MAX_MEMORY" placeholder:"2GiB" help:"Stop at this much memory."`
	Threads   threadCount     `env:"DDS_THREADS" placeholder:"N" help:"Use at most N cores."`

	VersionFlag versionFlag `name:"version" hidden:""`
}

func (c *commandLine) budget() budget.Budget {
	return budget.Budget{Timeout: c.Timeout.Duration, Memory: int64(c.MaxMemory), Threads: int(c.Threads)}
}

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string {
	return string(e) + "\nhint: dds --help shows the commands and examples"
}

func main() {
	dsl.ServeGoChild()
	if err := run(os.Args[1:]); err != nil {
		terminal.Report(os.Stderr, err)
		os.Exit(status(err))
	}
}

func run(args []string) error {
	var line commandLine
	parser := kong.Must(&line, kong.Name("dds"), kong.Description(description), kong.Help(printHelp),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	command, err := parser.Parse(args)
	if err != nil {
		return usageError(doc.Harmless(err.Error()))
	}
	if name := command.Selected().Name; name != "run" && len(line.Evaluate)+len(line.Set) > 0 {
		return usageError("-e and --set do not go with dds " + name)
	}
	return command.Run(&line)
}

func status(err error) int {
	switch {
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	case errors.As(err, new(usageError)), errors.As(err, new(*terminal.SetError)):
		return statusUsage
	case errors.As(err, new(*budget.Error)):
		return statusLimit
	}
	return statusError
}
