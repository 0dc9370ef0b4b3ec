package main

import (
	"fmt"
	"testing"
	"time"
)

// main prints, for each case, its best time with the guards over that without, and how many more allocations it makes.
func main() {
	for words := 1; words <= 4; words++ {
		plain := plainCases(words)
		for name, guarded := range guardedCases(words) {
			best := [2]time.Duration{time.Hour, time.Hour}
			for began := time.Now(); time.Since(began) < 100*time.Millisecond; {
				for i, f := range []func(){guarded, plain[name]} {
					start := time.Now()
					for range 200 {
						f()
					}
					best[i] = min(best[i], time.Since(start))
				}
			}
			more := testing.AllocsPerRun(10, guarded) - testing.AllocsPerRun(10, plain[name])
			fmt.Println(fmt.Sprint(name, "/", words), float64(best[0])/float64(best[1]), more)
		}
	}
}
