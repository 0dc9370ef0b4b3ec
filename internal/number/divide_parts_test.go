package number

import (
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"example.com/dkss/internal/team"
	"example.com/dkss/internal/testing/sample"
)

func TestDivisionInParts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(32))
	r := sample.Rand(1)
	for i := range 90 {
		workers := []int{2, 3, 7, 32}[i%4]
		c := &Calc{Products: plainProducts{}, Budget: team.Budget{Workers: workers}}
		x, y := sample.Any(r, 200+r.IntN(1<<(8+i%7))), sample.Any(r, 1+r.IntN(1<<(i%5)))
		if i%3 == 0 { // whole parts of zeros
			clear(x[len(x)/8 : len(x)-1])
		}
		wantQ, wantR := new(big.Int).QuoRem(sample.Big(x), sample.Big(y), new(big.Int))
		for _, want := range []results{both, quotientOnly, remainderOnly} {
			what := fmt.Sprintf("of %d by %d words on %d workers", len(x), len(y), workers)
			dividend, divisor := nat(slices.Clone(x)), nat(slices.Clone(y))
			q, rest := c.divideInParts(dividend, divisor, dividend, divisor, workers, want)
			if want != remainderOnly {
				mustEqual(t, "the quotient "+what, q, wantQ)
			}
			if want != quotientOnly {
				mustEqual(t, "the remainder "+what, rest, wantR)
			}
		}
	}
}
