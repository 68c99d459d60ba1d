package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"example.org/dds/kernel/python"
)

type pythonCommand struct{}

func (pythonCommand) Run(line *commandLine) error {
	// A closed pipe is then an error and not the end, so that a save in progress cleans up.
	signal.Ignore(os.Interrupt, syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	python.Serve(ctx, os.Stdin, os.Stdout, line.budget())
	return nil
}
