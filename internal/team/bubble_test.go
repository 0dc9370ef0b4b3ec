//go:build go1.25

package team

import (
	"testing"
	"testing/synctest"
	"time"
)

// A bubble's clock moves only when all of its goroutines are blocked, so a task that
// sleeps never wakes if another goroutine spins.
func TestNoSpinningInABubble(t *testing.T) {
	setProcessors(t, 2)
	synctest.Test(t, func(t *testing.T) {
		looks := 0
		spinWhile(maxSpin, func() bool { looks++; return looks < 1000 })
		if looks > 1 {
			t.Fatalf("spun %d times", looks)
		}
		start := time.Now()
		runTasks(2, 2, func(k Task) { time.Sleep(time.Duration(1+k.Index) * time.Hour) })
		if took := time.Since(start); took != 2*time.Hour {
			t.Errorf("two tasks side by side took %v", took)
		}
	})
}
