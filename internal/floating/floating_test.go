package floating

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/testing/oracle"
	"example.com/dkss/internal/testing/sample"
	"example.com/dkss/internal/tuning"
)

func TestLayoutsAreKnown(t *testing.T) {
	if !known || !integer.Known {
		t.Errorf("this release has another layout: Float is known: %v, and Int: %v", known, integer.Known)
	}
}

var agree = oracle.Functions(map[string]any{
	"Add": func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, false) },
	"Sub": func(z, x, y *big.Float) *big.Float { return Sum(z, x, y, true) },
	"Mul": Mul, "Quo": Quo, "Set": Set, "SetInt": SetInt, "Float64": FloatToFloat64,
	"Sqrt": func(z, x *big.Float) *big.Float { return Sqrt(z, x, math.MaxUint) },
	"Parse": func(z *big.Float, s string, base int) (*big.Float, int, error) {
		if b, done := Parse(z, s, base, false); done {
			return z, b, nil
		}
		return z.Parse(s, base)
	},
})

// anyPrecision is often at or beside a multiple of the word.
func anyPrecision(r *rand.Rand, words int) uint {
	return oracle.Pick(r, r.UintN(uint(64*words)), uint(64*(1+r.IntN(words))-r.IntN(3)), uint(64*r.IntN(words)+1))
}

// anyFloat has long runs of zeros and ones, which make ties and carries.
func anyFloat(r *rand.Rand, words int, prec uint) *big.Float {
	x := new(big.Float).SetMode(big.RoundingMode(r.IntN(6))).SetPrec(oracle.Pick(r, prec, prec, anyPrecision(r, words)))
	x.SetInt(sample.Big(sample.Any(r, oracle.Pick(r, words+1, words+1, 1+r.IntN(words)))))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x.SetMantExp(x, r.IntN(oracle.Pick(r, 2, 12, 70, 200*words))-x.MantExp(nil))
}

func arithmetic(t *testing.T, r *rand.Rand, words int) {
	words = 1 + r.IntN(oracle.Pick(r, 3, words, min(10*words, 400)))
	prec := anyPrecision(r, words)
	x, y := anyFloat(r, words, prec), anyFloat(r, words, prec)
	switch r.IntN(8) {
	case 0: // so that they cancel
		y.Add(x, y.SetMantExp(y, x.MantExp(nil)-y.MantExp(nil)-r.IntN(70*words)))
	case 1: // so that the quotient is exact, or a tie
		x.SetPrec(x.Prec()+y.Prec()+1).Mul(x, y)
	case 2:
		y = x
	case 3:
		x.SetMantExp(x, -x.MantExp(nil)).SetMantExp(x, oracle.Pick(r, big.MaxExp-r.IntN(3), big.MinExp+r.IntN(3)))
		y.SetMantExp(y, -y.MantExp(nil))
		agree(t, oracle.Pick(r, "Mul", "Quo"), anyFloat(r, words, prec), x, y.SetMantExp(y, r.IntN(5)-2))
		y.SetMantExp(y, -y.MantExp(nil)).SetMantExp(y, max(big.MinExp+2000, x.MantExp(nil))-r.IntN(oracle.Pick(r, 3, 2000)))
	}
	z := oracle.Pick(r, x, y, anyFloat(r, words, prec), anyFloat(r, words, prec), new(big.Float))
	for _, method := range []string{"Add", "Sub", "Mul", "Quo"} {
		agree(t, method, z, x, y)
	}
	agree(t, "Set", z, x)
	agree(t, "SetInt", z, oracle.AnyInt(r, words+1))
	agree(t, "Float64", x)
	agree(t, "Float64", new(big.Float).SetMantExp(y, oracle.Pick(r, 1, -1)*(1015+r.IntN(70))))
	agree(t, "Sqrt", z, x.Abs(x))
	agree(t, "Sqrt", z, new(big.Float).SetMode(y.Mode()).SetPrec(2*y.Prec()).Mul(y, y))
	agree(t, "Parse", z, oracle.AnyDecimal(r, 20*words), oracle.Pick(r, 0, 0, 10, 16))
}

func TestArithmetic(t *testing.T) { oracle.AtBothThresholds(t, 8000, arithmetic) }
func FuzzArithmetic(f *testing.F) { oracle.FuzzSeeds(f, arithmetic) }

// math/big's root is at its worst just below 53·2^i − 32 bits, where it often misses the correct rounding.
func TestSqrtWhereMathBigIsWorst(t *testing.T) {
	r, missed := sample.Rand(1), 0
	for p := uint(53); p <= 3392; p *= 2 {
		for i := range uint(400) {
			prec := p - 32 - i%min(p/24+4, p-32)
			x := new(big.Float).SetPrec(prec).SetMode(big.RoundingMode(r.IntN(6))).SetInt(sample.Big(sample.Random.Words(r, 110)))
			x.SetMantExp(x, r.IntN(2))
			want := new(big.Float).Sqrt(x)
			if got := Sqrt(new(big.Float), x, math.MaxUint); !reflect.DeepEqual(got, want) {
				t.Fatalf("the root of %s is %s, want %s", oracle.State(x), oracle.State(got), oracle.State(want))
			}
			if Sqrt(new(big.Float), x, 0).Cmp(want) != 0 {
				missed++
			}
		}
	}
	if missed < 5 {
		t.Errorf("math/big has missed only %d roots, so this tests little", missed)
	}
}

// The half product shows these to be just below a tie or an exact number, which they are not.
func TestProductsBesideABoundary(t *testing.T) {
	r := sample.Rand(1)
	for i := range 300 {
		words := 20 + r.IntN(40)
		y := sample.Big(sample.Random.Words(r, words))
		target := sample.Big(sample.Random.Words(r, words-2))
		a := new(big.Int).Lsh(target, uint(words+2)*bits.UintSize)
		a.Quo(a, y).Add(a, big.NewInt(int64(i%2)))
		z := new(big.Float).SetPrec(uint(target.BitLen() - i/2%2)).SetMode(big.RoundingMode(r.IntN(6)))
		agree(t, "Mul", z, new(big.Float).SetInt(a), new(big.Float).SetInt(y))
	}
}

func TestReusedReceiverAllocatesNothing(t *testing.T) {
	defer tuning.Lower(tuning.Handovers{ShortProduct: 66, FloatSum: math.MaxInt})()
	r := sample.Rand(1)
	for _, prec := range []uint{53, 113, 237, 512} {
		n := sample.Big(sample.Random.Words(r, 20))
		x, y, z := new(big.Float).SetPrec(prec).SetInt(n), new(big.Float).SetPrec(prec).SetFloat64(1e300), new(big.Float).SetPrec(prec)
		for name, f := range map[string]func(){
			"Add": func() { Sum(z, Sum(z, x, y, false), x, false) }, "Sub": func() { Sum(z, x, y, true) },
			"Mul": func() { Mul(z, x, x) }, "Quo": func() { Quo(z, Quo(z, y, x), y) }, "Sqrt": func() { Sqrt(z, x, 1024) },
			"SetInt": func() { SetInt(z, n) }, "Parse": func() { Parse(z, "12.375", 0, false); Parse(z, "3.14159265358979323846264e-300", 0, false) },
		} {
			least := math.Inf(1)
			for range 200 { // a pool may lose what it holds, and does so often under the race detector
				least = min(least, testing.AllocsPerRun(1, f))
			}
			if least > 0 {
				t.Errorf("%s of %d bits allocates %v times", name, prec, least)
			}
		}
	}
}

func TestSumDoesNotWriteOutTheGap(t *testing.T) {
	x, y := big.NewFloat(1), big.NewFloat(1)
	x.SetMantExp(x, 3e8)
	y.SetMantExp(y, -3e8)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	z := Sum(new(big.Float), y, x, true)
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 1<<20 || z.Acc() != big.Below {
		t.Errorf("the difference is %v, and took %d bytes", z.Acc(), bytes)
	}
}

// nearTie returns a fraction that is a float64, a float32, or a tie between two of them, or else is just beside that.
func nearTie(r *rand.Rand) *big.Rat {
	b := sample.Big(sample.Any(r, 1+r.IntN(4)))
	a := new(big.Int).SetUint64(1<<63 | r.Uint64())
	a.Rsh(a, oracle.Pick[uint](r, 10, 11, 39, 40)).Mul(a, b).Lsh(a, 11)
	off := new(big.Int).Rsh(b, r.UintN(4)*r.UintN(70))
	a.Add(a, off.Mul(off, big.NewInt(r.Int64N(9)-4)))
	x := big.NewRat(1, 2)
	x.Num().Set(a)
	x.Denom().Lsh(b, oracle.Pick(r, 0, r.UintN(1200)))
	return x
}

func TestNearest(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		x := oracle.Pick(r, nearTie(r), nearTie(r), oracle.AnyRat(r, 2), oracle.AnyRat(r, 18))
		oracle.Agree(t, RatToFloat64, "Float64", x)
		oracle.Agree(t, RatToFloat32, "Float32", x)
		oracle.Agree(t, IntToFloat64, "Float64", x.Num())
	}
}

// The roots of these lie at or just beside a tie, or a number that the precision holds.
func TestRootsBesideABoundary(t *testing.T) {
	r := sample.Rand(1)
	for range 20000 {
		words := oracle.Pick(r, 1, 2, 2, 3, 6, 20)
		prec := uint(64*words) - r.UintN(oracle.Pick[uint](r, 2, 64))
		root := new(big.Float).SetPrec(prec + r.UintN(2)).SetInt(sample.Big(sample.Any(r, 2*words+1)))
		x := new(big.Float).SetMode(big.RoundingMode(r.IntN(6))).SetPrec(oracle.Pick(r, uint(64*words), prec+r.UintN(90))).Mul(root, root)
		agree(t, "Sqrt", new(big.Float).SetPrec(prec), x)
	}
}
