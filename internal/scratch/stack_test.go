package scratch

import (
	"math/big"
	"testing"
)

type long [4 * CopiedWords]big.Word

//go:noinline
func inResult() (array long, mayMove, shared bool) {
	words, b := Shareable(array[:], true)
	defer b.Release()
	shared = &words[0] == &array[0]
	return array, MayMove(array[:1]) && MayMove(array[:]), shared
}

func TestLongArraysOnAStackAreNotShared(t *testing.T) {
	if _, mayMove, shared := inResult(); !mayMove || shared {
		t.Errorf("an array in a result may move: %v, and is shared: %v", mayMove, shared)
	}
}

func TestLongSlicesElsewhereAreNotCopied(t *testing.T) {
	x := make([]big.Word, allStacks()/wordSize+CopiedWords+1)
	x[0] = 7
	for n, copied := range map[int]bool{len(x): false, CopiedWords: true} {
		shared, b := Shareable(x[:n], true)
		if len(shared) != n || shared[0] != 7 || (&shared[0] != &x[0]) != copied {
			t.Errorf("%d words are not shared rightly", n)
		}
		b.Release()
	}
}
