//go:build unix

package main

import "syscall"

// become turns this process into another program, which so has its streams, its signals and its exit status.
func become(path string, args, environment []string) error {
	return syscall.Exec(path, append([]string{path}, args...), environment)
}
