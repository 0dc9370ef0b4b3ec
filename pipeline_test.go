package dkss

import (
	"context"
	"math/big"
	"runtime"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

func TestScratchIsWithinItsBound(t *testing.T) {
	for n := int(1e8 / arith.W); n < min(natural.MaxWords/16, 1e10/arith.W); n += n / pick(20, 500) {
		plan := defaultTiling(n, n)
		p, l := wordPipeline{geometry: geometry{plan.Shape}}, scratch.Layout{}
		p.layOut(&l, &plan, p.lendable(2*n))
		new(wordWorker).layOut(&l, p.geometry, p.spareRows())
		if ratio := float64(l.Bytes) / float64(2*n) / (arith.W / 8); ratio > 5.5 {
			t.Errorf("%d words, %+v: scratch is %.2f times the product", n, plan.Shape, ratio)
		}
	}
}

func TestRepeatedProductsDoNotAllocate(t *testing.T) {
	skipPaperForm(t)
	if raceEnabled() {
		t.Skip("sync.Pool forgets under the race detector")
	}
	for _, size := range [][2]int{{1, 1}, {30, 30}, {400, 400}, {3000, 3000}, {9000, 40}, {pick(4000, 40000), 900}, pick([2]int{2, 1}, [2]int{2e5, 2e5})} {
		x, y, z := randomInt(size[0]*arith.W, 1), randomInt(size[1]*arith.W, 2), new(big.Int)
		p, n := mustPlan(t, x.BitLen(), y.BitLen(), Options{}), new(Nat)
		nx, ny := natOf(x.Bits()), natOf(y.Bits())
		if allocs := steadyAllocations(func() {
			Mul(z, x, y)
			Mul(z, y, y)
			_ = p.Mul(context.Background(), n, nx, ny)
		}); allocs != 0 {
			t.Errorf("%v words: %v allocations", size, allocs)
		}
	}
}

func TestScratchIsSmallAndGoesAway(t *testing.T) {
	if testing.Short() {
		t.Skip("operands of 10^8 bits and more")
	}
	for _, bits := range []int{1e8, 176e6} {
		x, y := random.bits(newRand(1), bits).words(), random.bits(newRand(2), bits).words()
		z := dirty(2 * len(x))
		if excess := allocatedBeyond(6*int64(bits)/4, func() { wholeProduct(z[:cap(z)], x, y, team.Budget{Workers: 1}) }); excess > 0 {
			t.Errorf("%d bits took %d bytes more than six times the product", bits, excess)
		}
	}
	held := dropScratch()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if held > 0 || stats.HeapAlloc > 64<<20 {
		t.Errorf("%d bytes are still held on the heap, and %d beside it", stats.HeapAlloc, held)
	}
}
