//go:build linux

package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func mustHold(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOutputToADescriptorAppends(t *testing.T) {
	if _, out, _ := call("", "mul", "2", "7", "-o", "/dev/stdout"); out != "14\n" {
		t.Errorf("/dev/stdout got %q", out)
	}
	log := filepath.Join(t.TempDir(), "log")
	must(t, os.WriteFile(log, []byte("before\n"), 0o666))
	descriptor, err := syscall.Open(log, syscall.O_WRONLY|syscall.O_APPEND, 0) // the command takes it over
	must(t, err)
	call("", "mul", "2", "7", "-o", fmt.Sprint("/dev/fd/", descriptor))
	mustHold(t, log, "before\n14\n")
}

func TestOutputFollowsADanglingLink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("sub", 0o777))
	must(t, os.Symlink("sub/second", "first"))
	must(t, os.Symlink("../target", "sub/second"))
	must(t, os.Symlink("loop", "loop"))
	call("", "mul", "2", "7", "-o", "first")
	mustHold(t, "target", "14\n")
	if status, _, _ := call("", "mul", "2", "7", "-o", "loop"); status != 1 {
		t.Errorf("a loop of links gives status %d", status)
	}
}

func TestReaderOfAPipeAlwaysSeesItsEnd(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(pipe, 0o666))
	for operand, want := range map[string]string{"7": "14\n", "7x": ""} {
		got := make(chan []byte)
		go func() {
			f, _ := os.Open(pipe)
			data, _ := io.ReadAll(f)
			f.Close()
			got <- data
		}()
		call("", "mul", "2", operand, "-o", pipe)
		select {
		case data := <-got:
			if string(data) != want {
				t.Errorf("the pipe gave %q, want %q", data, want)
			}
		case <-time.After(20 * time.Second):
			t.Fatal("the reader is left waiting")
		}
	}
	if status, _, message := call("", "mul", "2", "7", "-o", "/dev/full"); status != 1 {
		t.Errorf("a full device gives status %d and %q", status, message)
	}
}

func TestHangUpRemovesTheTemporaryFile(t *testing.T) {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP) // under nohup, this stops it from being ignored
	defer signal.Reset(syscall.SIGHUP)
	dir := t.TempDir()
	err := withTemporary(filepath.Join(dir, "z"), func(_ *os.File, interrupted func() bool) error {
		must(t, syscall.Kill(os.Getpid(), syscall.SIGHUP))
		for tries := 0; !interrupted() && tries < 5000; tries++ {
			time.Sleep(time.Millisecond)
		}
		return nil
	})
	if entries, _ := os.ReadDir(dir); err == nil || len(entries) > 0 {
		t.Errorf("the error is %v, and the folder has %v", err, entries)
	}
}
