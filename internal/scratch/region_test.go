package scratch

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func TestRegionIsReusedThenReclaimed(t *testing.T) {
	GiveBackIdle()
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
	awaitNoRegions(t)
}

// One of the two small loans is always out, so the long region is never empty by itself.
func TestSmallLoansDoNotKeepALongRegion(t *testing.T) {
	for name, endOfCycle := range map[string]func(){
		"collections": func() { runtime.GC(); time.Sleep(time.Millisecond) },
		"time":        func() { large.Lock(); large.began = large.began.Add(-2 * longestCycle); large.Unlock() },
	} {
		GiveBackIdle()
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

func TestIdleScratchMakesWay(t *testing.T) {
	defer MaxMemory.Store(0)
	for limit, want := range []int64{3 * hugePage, 0} {
		GiveBackIdle()
		MaxMemory.Store(int64(limit))
		Get(4 * largeWords).Release()
		MakeWay(largeWords)
		if got := Reached(); got != want && (limit > 0 || runtime.GOOS == "linux") {
			t.Errorf("%d bytes are held under a cap of %d, want %d", got, limit, want)
		}
	}
}

func TestLoansShareAReservedRegion(t *testing.T) {
	GiveBackIdle()
	Reserve(20 * hugePage)
	kept := Get(largeWords)
	defer kept.Release()
	for n := 2; n <= 5; n++ {
		b := Get(n * largeWords)
		Get(largeWords).Release()
		b.Release()
	}
	kept.Words[0] = 7
	MakeWay(20 * largeWords)
	if held, _ := Usage(); held != 20*hugePage || Reached() > 7*hugePage || kept.Words[0] != 7 {
		t.Errorf("%d bytes are held and %d reached, and a loan has %d", held, Reached(), kept.Words[0])
	}
}

// The runtime loses a cleanup that is queued on a processor which GOMAXPROCS then takes away.
func TestIdleScratchGoesAfterProcessorsDo(t *testing.T) {
	if testing.Short() {
		t.Skip("collects many times")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	ballast := make([]*[40]int, 1<<17) // which makes a sweep last
	for i := range ballast {
		ballast[i] = new([40]int)
	}
	cycles := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}}
	collections := func() uint64 {
		metrics.Read(cycles)
		return cycles[0].Value.Uint64()
	}
	for range 20 {
		runtime.GOMAXPROCS(8)
		Get(largeWords).Release()
		before := collections()
		go runtime.GC()
		for collections() == before {
			runtime.Gosched()
		}
		time.Sleep(100 * time.Microsecond)
		runtime.GOMAXPROCS(1)
		awaitNoRegions(t)
	}
	runtime.KeepAlive(ballast)
}

func awaitNoRegions(t *testing.T) {
	for tries := 0; ; tries++ {
		if held, _ := Usage(); held == 0 {
			return
		} else if tries == 1000 {
			t.Fatalf("%d idle bytes are never given back", held)
		}
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
}
