package scratch

import (
	"runtime"
	"testing"
	"time"
)

func TestRegionIsReusedThenReclaimed(t *testing.T) {
	Get(8 * largeWords).Release()
	_, before := Usage()
	parts := make(chan *Buffer)
	for range 2 {
		go func() { parts <- Get(3*largeWords + 1) }()
	}
	a, b := <-parts, <-parts
	a.Release()
	for range 2 * idleCycles {
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	clear(b.Words) // a loan keeps its region
	b.Release()
	if _, after := Usage(); after != before {
		t.Errorf("other goroutines took %d new bytes beside an idle region", after-before)
	}

	for _, want := range []int{9 * largeWords, 0} {
		b := Get(9 * largeWords)
		if len(b.Untouched) != want {
			t.Errorf("%d words are said to be untouched, want %d", len(b.Untouched), want)
		}
		b.Release()
	}
	if held, _ := Usage(); held != 9*hugePage {
		t.Errorf("%d bytes are held, want only the longest region", held)
	}
	for tries := 0; ; tries++ {
		if held, _ := Usage(); held == 0 {
			break
		} else if tries == 1000 {
			t.Fatalf("%d idle bytes are never given back", held)
		}
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
}

// One of the two small loans is always out, so the long region is never empty by itself.
func TestSmallLoansDoNotKeepALongRegion(t *testing.T) {
	for name, endOfCycle := range map[string]func(){
		"collections": func() { runtime.GC(); time.Sleep(time.Millisecond) },
		"time":        func() { large.Lock(); large.began = large.began.Add(-2 * longestCycle); large.Unlock() },
	} {
		Get(40 * largeWords).Release()
		last := Get(largeWords)
		for tries := 0; ; tries++ {
			endOfCycle()
			next := Get(largeWords)
			last.Release()
			last = next
			if tries == 100 {
				t.Fatalf("%s: the long region is never given back", name)
			} else if held, _ := Usage(); held <= 2*hugePage {
				break
			}
		}
		last.Release()
	}
}

func TestUnderACapIdleScratchMakesWay(t *testing.T) {
	defer MaxMemory.Store(0)
	for _, limit := range []int64{0, 1} {
		MaxMemory.Store(limit)
		Get(4 * largeWords).Release()
		MakeWay(largeWords)
		if held, _ := Usage(); held == 0 != (limit > 0) {
			t.Errorf("%d bytes are held under a cap of %d", held, limit)
		}
	}
}
