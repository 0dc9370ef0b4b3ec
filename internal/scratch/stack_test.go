package scratch

import (
	"math/big"
	"testing"
)

//go:noinline
func touch(words []big.Word) { words[0]++ }

// OffStack is sound only while this holds.
func TestLongVariablesAreNeverOnAStack(t *testing.T) {
	if testing.AllocsPerRun(3, func() {
		var long [MaxStackWords + 1]big.Word
		touch(long[:])
	}) == 0 {
		t.Error("the compiler has put more than MaxStackBytes on a stack")
	}
}

func TestShareable(t *testing.T) {
	x := make([]big.Word, MaxStackWords+1)
	x[0] = 7
	for n, copied := range map[int]bool{len(x): false, len(x) - 1: true} {
		shared, b := Shareable(x[:n])
		if len(shared) != n || shared[0] != 7 || (&shared[0] != &x[0]) != copied {
			t.Errorf("%d words are not shared rightly", n)
		}
		b.Release()
	}
}
