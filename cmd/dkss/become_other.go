//go:build !unix

package main

import (
	"os"
	"os/exec"
	"os/signal"
)

// become runs another program on this one's streams, and ends with its exit status. The console sends an interrupt to both.
func become(child *exec.Cmd) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := child.Run()
	if child.ProcessState != nil {
		os.Exit(child.ProcessState.ExitCode())
	}
	return err
}
