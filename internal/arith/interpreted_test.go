//go:build amd64 && !purego

package arith

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/dkss/internal/testing/emulate"
)

// Every line of the assembly runs in the interpreter, whatever the processor has, and must give what its twin does.
// The other tests hold the processor to the same twins.
func TestInterpretedKernels(t *testing.T) {
	p, err := emulate.Load("*_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	r := rand.New(rand.NewPCG(5, 5))
	check := func(name string, n int, got, want func(z []Word) Word) {
		if z := vector(r, n, r.IntN(3)); !slices.Equal(inGuards(t, z, got), inGuards(t, z, want)) {
			t.Fatalf("%s into %d words is wrong", name, n)
		}
	}
	k := wordKernels{
		emulate.Func(p, addAsm), emulate.Func(p, subAsm), emulate.Func(p, mulAddAsm), emulate.Func(p, addMulAsm), emulate.Func(p, subMulAsm),
		emulate.Func(p, funnelUpAsm), emulate.Func(p, funnelDownAsm), emulate.Func(p, mixSumsAsm), emulate.Func(p, mixDifferencesAsm),
		emulate.Func(p, foldAsm), emulate.Func(p, foldNarrowAsm), emulate.Func(p, dividePairsAsm), emulate.Func(p, reduceAsm), emulate.Func(p, addBlocksAsm),
		emulate.Func(p, logicAsm), emulate.Func(p, addShiftedAsm), emulate.Func(p, subShiftedAsm),
	}
	k.holdToTwins(t, 20)
	few := straightKernels{
		emulate.Func(p, mulLowAsm), emulate.Func(p, reduceStraightAsm), emulate.Func(p, mulModAsm), emulate.Func(p, powerModAsm),
		emulate.Func(p, powerLowAsm), emulate.Func(p, divideStraightAsm), emulate.Func(p, butterfliesAsm), emulate.Func(p, remainderAsm),
	}
	few.holdToTwins(t)
	holdShortToTwin(t, emulate.Func(p, mulShortAsm))
	product := func(name string, x, y []Word, f func(z []Word)) {
		check(name, len(x)+len(y), func(z []Word) Word { f(z); return 0 }, func(z []Word) Word { schoolbook(z, x, y); return 0 })
	}
	for m := 2; m <= MaxSchoolbook; m += 1 + m/60*118 {
		for kind := range 3 {
			x, y := vector(r, m, kind), vector(r, 1+(m+7*kind)%m, kind)
			product("square", x, x, func(z []Word) { emulate.Func(p, squareAsm)(z, x) })
			product("vector square", x, x, func(z []Word) { emulate.Func(p, squareIFMA)(z, x) })
			if m > 4 {
				product("float square", x, x, func(z []Word) { emulate.Func(p, squareFloat)(z, x) })
			}
			for _, y := range [][]Word{y, vector(r, m, kind)} {
				product("product", x, y, func(z []Word) { emulate.Func(p, schoolbookAsm)(z, x, y) })
				product("vector product", x, y, func(z []Word) { emulate.Func(p, mulIFMA)(z, x, y, 0) })
				if len(y) > 4 {
					product("float product", x, y, func(z []Word) { emulate.Func(p, mulFloat)(z, x, y, 0) })
					for _, f := range []func(z, x, y []Word, skip int){emulate.Func(p, mulIFMA), emulate.Func(p, mulFloat)} {
						checkPart(t, r, x, y, func(z, x, y []Word, unwanted int) { f(z, x, y, skipped(unwanted)) })
					}
				}
			}
		}
	}
	for _, n := range []int{4, 6, 8, 12, 16, 18, 36} {
		holdLimbsToTwin(t, n, emulate.Func(p, mulLimbsAsm), emulate.Func(p, squareLimbsAsm))
	}
	holdMixToTwin(t, emulate.Func(p, mixLimbsAsm))
	holdIntegersToTwin(t, 3, emulate.Func(p, mulIntegersAsm), emulate.Func(p, squareIntegersAsm))
	for _, line := range p.Unreached() {
		t.Error("no case executes", line)
	}
}
