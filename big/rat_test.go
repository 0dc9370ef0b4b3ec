package big

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func anyRat(r *rand.Rand, words int) *big.Rat {
	b := pick(r, anyInt(r, words), anyInt(r, words), new(big.Int).Lsh(power(5, r.IntN(50*words)), r.UintN(200)), big.NewInt(1))
	if b.Sign() == 0 {
		return new(big.Rat)
	}
	x := new(big.Rat).SetFrac(anyInt(r, words), b)
	if r.IntN(8) == 0 { // not in lowest terms
		x.Num().Lsh(x.Num(), 3)
	}
	return x
}

func testRat(t *testing.T, r *rand.Rand, words int) {
	x := anyRat(r, words)
	y := pick(r, x, anyRat(r, words), anyRat(r, words))
	z := pick(r, x, y, new(big.Rat))
	for _, method := range []string{"Add", "Sub", "Mul", "Quo"} {
		agree(t, method, z, x, y)
	}
	agree(t, "Cmp", x, y)
	agree(t, "SetFrac", z, anyInt(r, words), anyInt(r, words))
	for _, method := range []string{"String", "RatString", "MarshalText", "FloatPrec", "Float64"} {
		agree(t, method, x)
	}
	places := r.IntN(30*words) - 2
	agree(t, "FloatString", x, places)
	agree(t, "SetString", z, pick(r, x.String(), x.FloatString(places), x.FloatString(2)+"e-1234"))
}

func TestRat(t *testing.T) { atBothThresholds(t, 2000, testRat) }
func FuzzRat(f *testing.F) { fuzzSeeds(f, testRat) }

func TestRatRefusesHugeExponents(t *testing.T) {
	for _, text := range []string{"1e1000001", "1p-10000001", "0e99999999999", "1.5e-9223372036854775807", "1e9223372036854775808"} {
		agree(t, "SetString", new(big.Rat), text)
	}
}
