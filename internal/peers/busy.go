package main

import (
	"io"
	"os"
	"os/exec"
	"sync/atomic"
)

// spinVariable tells a child process to keep a processor busy.
const spinVariable = "PEERS_SPIN"

// spinChild runs until its input is closed, which also happens if the parent dies.
func spinChild() {
	go func() {
		for turns := new(atomic.Uint64); ; {
			turns.Add(1)
		}
	}()
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func busyTable() {
	self, err := os.Executable()
	check(err)
	for range *spinners {
		child := exec.Command(self)
		child.Env = append(os.Environ(), spinVariable+"=1")
		input, err := child.StdinPipe()
		check(err)
		check(child.Start())
		defer func() { check(input.Close()); check(child.Wait()) }()
	}
	gainsTable(3e5, 1e6, 5e6, 2e7)
}
