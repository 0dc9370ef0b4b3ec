package dkss

import (
	"context"
	"fmt"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/tuning"
)

func TestManyWorkers(t *testing.T) {
	skipPaperForm(t)
	r := newRand(1)
	for _, workers := range []int{2, 3, 64} {
		setProcessors(t, workers)
		for _, size := range pick([][2]int{{13000, 12000}, {40000, 700}}, [][2]int{{13000, 12000}, {300000, 290000}, {600000, 700}, {600000, 20000}, {900000, 30}}) {
			x, y := runs.Words(r, size[0]), ones.Words(r, size[1])
			checkMul(t, x, y)
			checkPlan(t, mustPlan(t, size[0]*arith.W, size[1]*arith.W, Options{}), &Nat{x}, &Nat{y})
		}
	}
	checkPlan(t, mustPlan(t, 1e5, 1e5, Options{Wide: true}), random.bits(r, 1e5), random.bits(r, 1e5))
}

func TestLopsidedProductHasNoMemorySpike(t *testing.T) {
	skipPaperForm(t)
	x, y, z := random.Words(newRand(1), 50000), random.Words(newRand(2), 40), dirty(50040)
	if excess := allocatedBeyond(64<<10, func() { z = mul(z, x, y) }); excess > 0 {
		t.Errorf("50,000 × 40 words took %d bytes too many", excess)
	}
	checkProduct(t, z, x, y)
}

func TestMaxMemory(t *testing.T) {
	if tuning.PaperForm {
		t.Skip("only word rings work in pieces")
	}
	setProcessors(t, 4)
	r := newRand(1)
	for _, size := range pick([][2]int{{1e5, 9e4}}, [][2]int{{4e6, 4e6}, {9e6, 3e5}, {1e5, 9e4}}) {
		x, y := ones.bits(r, size[0]), random.bits(r, size[1])
		_, err := NewPlan(size[0], size[1], Options{MaxMemory: 1})
		var least int64
		if _, scanErr := fmt.Sscanf(fmt.Sprint(err), "dkss: MaxMemory is too small: the least that would do is %d bytes", &least); scanErr != nil {
			t.Fatalf("MaxMemory = 1 gives %v", err)
		}
		if _, err := NewPlan(size[0], size[1], Options{MaxMemory: least - 1}); err == nil {
			t.Errorf("%d bytes are not the least for %v bits", least, size)
		}
		for limit := least; limit < 64*least; limit = limit * 5 / 2 {
			p, z := mustPlan(t, size[0], size[1], Options{MaxMemory: limit}), &Nat{dirty(len(x.abs) + len(y.abs))}
			checkPlan(t, p, x, y) // which also builds the tables
			checkPlan(t, p, x, ones.bits(r, size[1]/3))
			// The allocator rounds up to its pages, and goroutines take a little.
			const slack = 32 << 10
			if excess := allocatedBeyond(limit+slack, func() { _ = p.Mul(context.Background(), z, x, y) }); excess > 0 {
				t.Errorf("%v bits took %d bytes too many under a cap of %d", size, excess, limit)
			}
		}
	}
}
