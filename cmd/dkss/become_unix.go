//go:build unix

package main

import (
	"os/exec"
	"syscall"
)

// become turns this process into another program, which so has its streams, its signals and its exit status.
func become(cmd *exec.Cmd) error {
	return syscall.Exec(cmd.Path, cmd.Args, cmd.Environ())
}
