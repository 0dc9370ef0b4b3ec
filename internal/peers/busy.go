package main

import (
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

// spinVariable tells a child process to keep a processor busy.
const spinVariable = "PEERS_SPIN"

// spinChild runs until its input is closed, which also happens if the parent dies.
func spinChild() {
	go func() {
		for {
			time.Now()
		}
	}()
	_, _ = io.Copy(io.Discard, os.Stdin)
}

// meanGain is gain by mean times. A best time would be that of a turn which no other process has disturbed.
func meanGain(f func()) float64 {
	const turn = 50 * time.Millisecond
	runtime.GOMAXPROCS(runtime.NumCPU())
	f()
	var spent [2]time.Duration
	var calls [2]float64
	for turns := 0; turns < leastTurns || min(spent[0], spent[1]) < *duration; turns++ {
		for i, f := range []func(){f, alone(f)} {
			start := time.Now()
			for ; time.Since(start) < turn; calls[i]++ {
				f()
			}
			spent[i] += time.Since(start)
		}
	}
	return calls[0] / spent[0].Seconds() / (calls[1] / spent[1].Seconds())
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
	gainsTable(meanGain, 3e5, 1e6, 5e6, 2e7)
}
