package bigfloat

import (
	"math/big"
	"testing"
)

// The convergents of 5^k/2^s make a product that is nearly whole. A cut power of five then
// leaves an estimate on the wrong side of that, by more than its last few bits.
func TestTimesFivesBesideAWholeNumber(t *testing.T) {
	for k := int64(3000); k < 3020; k++ {
		power := new(big.Int).Exp(big.NewInt(5), big.NewInt(k), nil)
		a, b := new(big.Int).Lsh(big.NewInt(1), uint(power.BitLen())), new(big.Int).Set(power)
		for before, m := new(big.Int), big.NewInt(1); m.BitLen() < 150; a, b = b, a {
			q, _ := new(big.Int).QuoRem(a, b, a)
			before, m = m, q.Add(q.Mul(q, m), before)
			n := int64(m.BitLen()) + 2
			want := dyadic{m: new(big.Int).Mul(m, power)}.within(n)
			if got := (dyadic{m: m}).timesFives(k, n); got.exp != want.exp || got.m.Cmp(want.m) != 0 {
				t.Fatalf("%v·5^%d is %v, want %v", m, k, got, want)
			}
		}
	}
}
