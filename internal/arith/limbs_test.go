package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

const largestLimb = halfLimb + 1<<10

func needLimbs(t *testing.T) {
	if W < 64 {
		t.Skip("a limb does not fit a word")
	}
}

// someLimbs returns limbs that are the greatest, the least, at both ends, or any. Those of kind 4 leave
// no low half in a product with the greatest, so its columns are the least.
func someLimbs(r *rand.Rand, n, kind int) []Word {
	z := make([]Word, n)
	for i := range z {
		z[i] = toLimb([]int64{largestLimb, -largestLimb, int64(r.IntN(3)-1) * largestLimb, r.Int64N(2*largestLimb) - largestLimb, -halfLimb}[kind%5])
	}
	return z
}

// someResidue has the largest top limb that Mul takes.
func someResidue(r *rand.Rand, n, kind int) []Word {
	return slices.Concat(make([]Word, limbPadding), someLimbs(r, n+1, kind), make([]Word, limbPadding))
}

func valueOf(limbs []Word) *big.Int {
	z := new(big.Int)
	for _, limb := range slices.Backward(limbs) {
		z.Add(z.Lsh(z, LimbBits), big.NewInt(fromLimb(limb)))
	}
	return z
}

func holdLimbsToTwin(t *testing.T, n int, mul func(z, x, y, table []Word), square func(z, table []Word, times int)) {
	r := rand.New(rand.NewPCG(uint64(n), 1))
	for _, kinds := range [][3]int{{0, 0, 0}, {0, 1, 1}, {1, 1, 2}, {2, 2, 0}, {3, 3, 3}, {0, 4, 4}} {
		x, y, table := someResidue(r, n, kinds[0]), someResidue(r, n, kinds[1]), someLimbs(r, floatRowWords(n)*(n+2), kinds[2])
		for row := range n + 2 {
			top := tileRow(table, n, row, (n-1)&^(tileLimbs-1))
			last := (n - 1) % tileLimbs
			top[last] = toLimb(fromLimb(top[last]) >> limbHeadroom)
			clear(top[last+1:])
		}
		check := func(name string, got, want func(z []Word)) {
			if !slices.Equal(inGuards(t, x, func(z []Word) Word { got(z); return 0 }), inGuards(t, x, func(z []Word) Word { want(z); return 0 })) {
				t.Fatalf("the %s of %d limbs of kinds %v is wrong", name, n, kinds)
			}
		}
		check("product", func(z []Word) { mul(z, z, y, table) }, func(z []Word) { mulLimbs(z, z, y, table) })
		check("square", func(z []Word) { square(z, table, 2) }, func(z []Word) { squareLimbs(z, table, 2) })
	}
}

func TestLimbKernelsAgainstTwin(t *testing.T) {
	if !useFloat() {
		t.Skip("the assembly cannot run here")
	}
	for n := 4; n <= maxModulusLimbs; n += 2 {
		holdLimbsToTwin(t, n, mulLimbsAsm, squareLimbsAsm)
	}
}

// Each modulus is the longest for its limbs, or the shortest.
func TestLimbModulus(t *testing.T) {
	needLimbs(t)
	chooseLimbs(t, false)
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{4, 6, 8, 18, 20, 40, maxModulusLimbs} {
		for kind := range 32 {
			length := n*LimbBits - limbHeadroom - kind/16*min(2*LimbBits-1, n*LimbBits/2)
			m := new(big.Int).SetBits(vector(r, length/W+1, kind%3))
			m.SetBit(m.Rsh(m, uint(W-length%W)), length-1, 1)
			ring, shift := NewLimbModulus(length), uint(n*LimbBits)
			row := big.NewInt(1)
			ring.SetTable(make([]Word, ring.TableWords()), func() []Word {
				row, shift = row.Mod(row.Lsh(row, shift), m), LimbBits
				return row.Bits()
			})
			x, y, z, words := someResidue(r, n, kind), someResidue(r, n, kind/5), make([]Word, ring.Words()), vector(r, ring.Words(), 0)
			want := new(big.Int).Mul(valueOf(limbsOf(x)), valueOf(limbsOf(y)))
			check := func(what string) {
				got := valueOf(limbsOf(z))
				if negative := ring.Leave(words, z); negative != (got.Sign() < 0) || got.CmpAbs(new(big.Int).SetBits(words)) != 0 {
					t.Fatalf("%d limbs, kind %d: %s leaves as another number", n, kind, what)
				}
				if got.Sub(got, want).Mod(got, m).Sign() != 0 {
					t.Fatalf("%d limbs, kind %d: %s is wrong", n, kind, what)
				}
				for i, w := range limbsOf(z) {
					if limb := max(fromLimb(w), -fromLimb(w)); limb > largestLimb || i == n && limb >= 1<<47 {
						t.Fatalf("%d limbs, kind %d: limb %d of %s is too large", n, kind, i, what)
					}
				}
			}
			ring.Mul(z, x, y)
			check("the product")

			largest := new(big.Int).Sub(m, big.NewInt(1))
			ring.Enter(x, largest.Bits())
			ring.Sub(z, z, x)
			want.Sub(want, largest)
			check("the difference")

			ring.Square(z, maxLimbSquares+1)
			want.Exp(want, big.NewInt(2<<maxLimbSquares), m)
			check("the squares")
		}
	}
}

// The worst table has every row near m, and the worst product has upper limbs of one sign and the largest size.
// No modulus is known to reach that, so the sums are held to it here.
func TestLimbHeadroom(t *testing.T) {
	const n = maxModulusLimbs
	if top := float64(n+2)*largestLimb/(1<<limbHeadroom) + 2*(n+2) + 1<<10; top >= 1<<47 {
		t.Errorf("a top limb may reach %g", top)
	}
	if column := float64(2*n+3) * (1<<LimbBits + largestLimb/2 + 1<<10); column+halfLimb >= 1<<62 {
		t.Errorf("a column may reach %g, and its carry over 2^10", column)
	}
}
