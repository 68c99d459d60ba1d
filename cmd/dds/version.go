package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/alecthomas/kong"
)

// version is also in CITATION.cff and CHANGELOG.md; tests keep them equal.
const version = "0.3.0"

// commit is set by the Makefile, through the linker.
var commit string

type versionCommand struct{}

func (versionCommand) Run() error {
	_, err := fmt.Printf("dds %s (commit %s, %s, %s/%s)\n",
		version, cmp.Or(commit, stampedCommit()), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}

// stampedCommit returns the commit that a plain go build records.
func stampedCommit() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%.12s", setting.Value)
			}
		}
	}
	return "unknown"
}

// A versionFlag makes --version do what the command does.
type versionFlag bool

func (versionFlag) BeforeReset(parser *kong.Kong) error {
	if err := (versionCommand{}).Run(); err != nil {
		return err
	}
	parser.Exit(0)
	return nil
}
