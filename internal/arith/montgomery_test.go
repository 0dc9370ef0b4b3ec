package arith

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// straightKernels are the kernels for few words, in one of their forms.
type straightKernels struct {
	mulLow      func(z, x, y []Word)
	reduce      func(z, t, m []Word, inverse Word, times int)
	mulMod      func(z, x, y, m []Word, inverse Word)
	powerMod    func(z, x, m []Word, inverse, e Word, times int)
	powerLow    func(z, x []Word, e Word, times int)
	divide      func(q, r, x, y []Word)
	butterflies func(sums, differences, x, y, m []Word, times int)
	remainder   func(z, x, m, r []Word)
}

var straightTwins = straightKernels{mulLow, reduceStraight, mulMod, powerMod, powerLow, divideStraight, butterflies, remainder}

// extremeModuli returns odd numbers of n words: all ones, just above a power of two, with a top word of 1, and others.
func extremeModuli(r *rand.Rand, n int) [][]Word {
	all := [][]Word{slices.Repeat([]Word{^Word(0)}, n), make([]Word, n), make([]Word, n), vector(r, n, 0), vector(r, n, 1), vector(r, n, 2)}
	all[1][n-1], all[2][n-1], all[3][n-1] = 1<<(W-1), 1, 1
	for _, m := range all {
		m[0] |= 1
	}
	return all
}

// outputs runs every kernel that takes the length of m, on residues from x and y, and returns all that each leaves.
func (k *straightKernels) outputs(t *testing.T, x, y, m []Word) map[string][]Word {
	n, inverse, out := len(m), -Inverse(m[0]), map[string][]Word{}
	run := func(name string, z []Word, f func(z []Word)) {
		out[name] = inGuards(t, z, func(z []Word) Word { f(z); return 0 })
	}
	product := make([]Word, 2*n)
	schoolbook(product, x, y)
	if n > 1 {
		run("mulLow", x, func(z []Word) { k.mulLow(z, z, y) })
		run("mulLow in place", x, func(z []Word) { k.mulLow(z, z, z) })
	}
	if n > 1 && n <= MaxStraightDivisor && m[n-1] != 0 {
		dividend := make([]Word, 2*n) // whose remainder is x
		schoolbook(dividend, y, m)
		Add(dividend, dividend, x)
		run("divide", slices.Concat(m, m, m[:1]), func(z []Word) {
			k.divide(z[n:], z[:n], dividend, m)
			if !slices.Equal(z, slices.Concat(x, y, []Word{0})) {
				t.Fatalf("%x / %x gives %x", dividend, m, z)
			}
		})
		ones := slices.Repeat([]Word{^Word(0)}, n+3)
		longer := slices.Concat(ones[:2], dividend)
		run("quotient in place", longer, func(z []Word) { k.divide(z[1:n+4], nil, z, m) })
		run("remainder in place", m, func(z []Word) { k.divide(nil, z, x, z) })
		run("divide all ones", slices.Concat(m, ones[:4]), func(z []Word) { k.divide(z[n:], z[:n], ones, m) })
	}
	if n > 1 && m[n-1] != 0 {
		dividend := make([]Word, 2*n) // whose remainder is x
		schoolbook(dividend, y, m)
		Add(dividend, dividend, x)
		modulus, r := new(big.Int).SetBits(m), new(big.Int).SetBits(slices.Repeat([]Word{^Word(0)}, 2*n+1))
		reciprocal := append(r.Quo(r, modulus).Bits(), 0, 0)[:n+2]
		for i, dividend := range [][]Word{dividend, slices.Repeat([]Word{^Word(0)}, 2*n)} {
			run(fmt.Sprint("remainder ", i), dividend, func(z []Word) {
				k.remainder(z[1:][:n], z, m, reciprocal)
				if want := new(big.Int).Mod(new(big.Int).SetBits(dividend), modulus); !slices.Equal(Trim(z[1:][:n]), want.Bits()) {
					t.Fatalf("%x modulo %x is not %x", dividend, m, z[1:][:n])
				}
			})
		}
	}
	if n <= maxWhole {
		xy, yx, yy := slices.Concat(x, y), slices.Concat(y, x), slices.Concat(y, y)
		run("butterflies into x", slices.Concat(xy, xy), func(z []Word) { k.butterflies(z[:2*n], z[2*n:], z, yy, m, 2) })
		run("butterflies into y", slices.Concat(xy, xy), func(z []Word) { k.butterflies(z[:2*n], z[2*n:], yx, z[2*n:], m, 2) })
	}
	run("reduce", slices.Concat(x, y, x), func(z []Word) { k.reduce(z, slices.Concat(product, y, x), m, inverse, 2) })
	run("reduce in place", product, func(z []Word) {
		k.reduce(z, z, m, inverse, 1)
		clear(z[n:]) // which is destroyed
	})
	if n > maxFused {
		return out
	}
	if n > 1 {
		run("powerLow", slices.Concat(x, y), func(z []Word) { k.powerLow(z[:n], z[n:], 0b101, 3) })
	}
	run("mulMod into x", x, func(z []Word) { k.mulMod(z, z, y, m, inverse) })
	run("mulMod into y", y, func(z []Word) { k.mulMod(z, x, z, m, inverse) })
	run("powerMod", slices.Concat(x, y), func(z []Word) { k.powerMod(z[:n], z[n:], m, inverse, 0b101, 3) })
	return out
}

// forExtremes calls a test with each modulus, and residues that are 0, 1, m − 1 or arbitrary.
func forExtremes(most int, test func(x, y, m []Word)) {
	r := rand.New(rand.NewPCG(7, 7))
	for n := 1; n <= most; n++ {
		for _, m := range extremeModuli(r, n) {
			residue := func(x *big.Int) []Word {
				x.Mod(x, new(big.Int).SetBits(m))
				return append(x.Bits(), make([]Word, n-len(x.Bits()))...)
			}
			if len(Trim(m)) == 0 {
				continue
			}
			residues := [][]Word{residue(big.NewInt(0)), residue(big.NewInt(1)), residue(big.NewInt(-1))}
			for kind := range 3 {
				residues = append(residues, residue(new(big.Int).SetBits(vector(r, n+1, kind))))
			}
			for i, x := range residues {
				for _, y := range residues[i:] {
					test(x, y, m)
				}
			}
		}
	}
}

func (k *straightKernels) holdToTwins(t *testing.T) {
	forExtremes(MaxStraight, func(x, y, m []Word) {
		want := straightTwins.outputs(t, x, y, m)
		for name, got := range k.outputs(t, x, y, m) {
			if !slices.Equal(got, want[name]) {
				t.Fatalf("%s of %x and %x modulo %x: %x, want %x", name, x, y, m, got, want[name])
			}
		}
	})
}

func TestStraightKernelsAgainstTwins(t *testing.T) {
	if !useMulAsm {
		t.Skip("the assembly cannot run here")
	}
	(&straightKernels{mulLowAsm, reduceStraightAsm, mulModAsm, powerModAsm, powerLowAsm, divideStraightAsm, butterfliesAsm, remainderAsm}).holdToTwins(t)
}

func TestStraightMontgomery(t *testing.T) {
	number := func(x []Word) *big.Int { return new(big.Int).SetBits(slices.Clone(x)) }
	forExtremes(MaxStraight, func(x, y, m []Word) {
		r, z, spare := NewMontgomery(m), make([]Word, len(m)), make([]Word, 2*len(m))
		check := func(what string, x, y []Word) {
			off := new(big.Int).Lsh(number(z), uint(len(m)*W))
			off.Sub(off, new(big.Int).Mul(number(x), number(y)))
			if !Less(z, m) || off.Mod(off, number(m)).Sign() != 0 {
				t.Fatalf("the %s of %x and %x modulo %x is not %x", what, x, y, m, z)
			}
		}
		r.Mul(z, x, y, spare)
		check("product", x, y)
		copy(z, y)
		r.Power(z, z, spare, 0, 1)
		check("square", y, y)
	})
}
