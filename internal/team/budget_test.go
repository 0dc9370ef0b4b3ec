package team

import (
	"testing"

	"example.com/dkss/internal/scratch"
)

func TestOwnCapsComeBeforeThoseOfTheProcess(t *testing.T) {
	setProcessors(t, 8)
	defer MaxWorkers.Store(0)
	defer scratch.MaxMemory.Store(0)
	for _, c := range []struct {
		process, own int
		workers      int
		bytes        int64
	}{{0, 0, 8, Addressable}, {0, 2, 2, 2}, {3, 0, 3, 3}, {3, 5, 5, 5}, {20, 0, 8, 20}} {
		MaxWorkers.Store(int64(c.process))
		scratch.MaxMemory.Store(int64(c.process))
		b := Budget{Workers: c.own, Memory: int64(c.own)}
		if b.WorkersFor(1<<30) != c.workers || b.Bytes() != c.bytes || b.Share(2).Bytes() != map[bool]int64{true: c.bytes / 2, false: Addressable}[b.Capped()] {
			t.Errorf("%+v: got %d workers and %d bytes", c, b.WorkersFor(1<<30), b.Bytes())
		}
	}
}
