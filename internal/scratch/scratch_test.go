package scratch

import (
	"runtime"
	"sync"
	"testing"
	"unsafe"
)

func TestBuffersAreAlignedAndExclusive(t *testing.T) {
	var wg sync.WaitGroup
	for id := range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for i := range 200 {
				n := []int{1, 100 + i%20, 2*largeWords + i%3}[i%3]
				b := Get(n)
				if len(b.Words) != n || uintptr(unsafe.Pointer(&b.Words[0]))%Align != 0 {
					t.Errorf("asked for %d words, got %d at %p", n, len(b.Words), b.Words)
				}
				mark := View[uint8](b.Words)
				mark[0] = uint8(id)
				runtime.Gosched()
				if mark[0] != uint8(id) {
					t.Error("a buffer was lent twice")
				}
				b.Release()
			}
		}()
	}
	wg.Wait()
}

func TestLayout(t *testing.T) {
	var l Layout
	carve := func() ([]byte, []uint64) { return Take[byte](&l, 8), Take[uint64](&l, 9) }
	carve()
	if l.Bytes != 3*Align {
		t.Fatalf("measured %d bytes, want %d", l.Bytes, 3*Align)
	}
	l.Borrow()
	if a, b := carve(); len(a) != 8 || len(b) != 9 || uintptr(unsafe.Pointer(&b[0]))-uintptr(unsafe.Pointer(&a[0])) != Align {
		t.Errorf("parts of %d and %d at %p and %p", len(a), len(b), a, b)
	}
}

func TestByteCount(t *testing.T) {
	for n, want := range map[float64]string{512: "0.5 KiB", 225e6: "214.6 MiB", 3 << 30: "3.0 GiB"} {
		if got := ByteCount(n); got != want {
			t.Errorf("%g bytes are %s, want %s", n, got, want)
		}
	}
}
