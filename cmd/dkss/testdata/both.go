// This program imports dkss too. It prints the caps that it has started with, and how many goroutines math/big then uses.
package main

import (
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"example.com/dkss"
)

// helped reports whether a helper is seen during some long products.
func helped() bool {
	var done atomic.Bool
	go func() {
		x := new(big.Int).Exp(big.NewInt(3), big.NewInt(3e6), nil)
		for range 10 {
			new(big.Int).Mul(x, x)
		}
		done.Store(true)
	}()
	seen, stacks := false, make([]byte, 1<<20)
	for !done.Load() {
		time.Sleep(time.Millisecond)
		seen = seen || strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "(*crew).hire")
	}
	return seen
}

func main() {
	runtime.GOMAXPROCS(4)
	fmt.Println(dkss.SetMaxWorkers(-1), dkss.SetMaxMemory(-1), helped())
	dkss.SetMaxWorkers(0)
	fmt.Println(helped())
}
