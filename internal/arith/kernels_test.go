package arith

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// wordKernels are the kernels that no product runs, in one of their forms.
type wordKernels struct {
	add, sub                func(z, x, y []Word, r Word, vectorWords int) Word
	mulAdd                  func(z, x []Word, y, r Word) Word
	addMul, subMul          func(z, x []Word, y Word) Word
	funnelUp, funnelDown    func(z, x []Word, s uint)
	mixSums, mixDifferences func(z, x []Word, m *Matrix, carry *[2]Word)
	fold, foldNarrow        func(sum *[3]Word, x []Word, powers *foldPowers)
	dividePairs             func(q, u, v []Word, r *Reciprocal) int
	reduce                  func(t, m []Word, inverse Word)
	addBlocks               func(z, x, y []Word)
	logic                   func(z, x, y []Word, both, first, second Word)
	addShifted, subShifted  func(z, x, y []Word, s uint, r Word, vectorWords int) Word
}

var twins = wordKernels{
	func(z, x, y []Word, r Word, _ int) Word { return add(z, x, y, r) },
	func(z, x, y []Word, r Word, _ int) Word { return sub(z, x, y, r) },
	mulAdd, addMul, subMul, funnelUp, funnelDown,
	func(z, x []Word, m *Matrix, carry *[2]Word) { mix(z, x, m, carry, 0) },
	func(z, x []Word, m *Matrix, carry *[2]Word) { mix(z, x, m, carry, ^Word(0)) },
	fold, foldNarrow, dividePairs, reduce, addBlocks, logic,
	func(z, x, y []Word, s uint, r Word, _ int) Word { return addFlipped(z, x, y, s, r, 0) },
	func(z, x, y []Word, s uint, r Word, _ int) Word { return 1 - addFlipped(z, x, y, s, 1-r, ^Word(0)) },
}

// outputs runs every kernel on operands of n words that follow from the seed, and returns all that each leaves.
func (k *wordKernels) outputs(t *testing.T, n, seed int) map[string][]Word {
	r := rand.New(rand.NewPCG(uint64(n), uint64(seed)))
	z, x, y, w := vector(r, n, seed), vector(r, n, seed/3), vector(r, n, seed/9), vector(r, 16, seed/3)
	bit, s, out := Word(r.IntN(2)), 1+r.UintN(W-1), map[string][]Word{}
	least := []int{8, 1000}[r.IntN(2)]
	run := func(name string, z []Word, f func(z []Word) Word) { out[name] = inGuards(t, z, f) }
	run("add", z, func(z []Word) Word { return k.add(z, x, y, bit, least) })
	run("sub", z, func(z []Word) Word { return k.sub(z, x, y, bit, least) })
	Complement(y)
	run("add in place", z, func(z []Word) Word { return k.add(z, z, y, bit, least) })
	run("sub in place", z, func(z []Word) Word { return k.sub(z, x, z, bit, least) })
	raised := make([]Word, n+1) // which gives y again, with its long carries
	raised[n] = Lsh(raised, y, s)
	for i, y := range [][]Word{raised, append(y[:n:n], w[0])} {
		run(fmt.Sprint("addShifted ", i), z, func(z []Word) Word { return k.addShifted(z, z, y, s, bit, least) })
		run(fmt.Sprint("subShifted ", i), z, func(z []Word) Word { return k.subShifted(z, x, y, s, bit, least) })
	}
	if n >= 4 {
		run("logic", z, func(z []Word) Word { k.logic(z, z, y, w[0], w[1], w[2]); return 0 })
	}
	run("mulAdd", z, func(z []Word) Word { return k.mulAdd(z, z, w[0], w[1]) })
	run("mulAdd with a long carry", z, func(z []Word) Word { return k.mulAdd(z, z, 1, w[1]) })
	run("addMul", z, func(z []Word) Word { return k.addMul(z, x, w[0]) })
	run("subMul", z, func(z []Word) Word { return k.subMul(z, x, w[0]) })
	for at := 0; at < 4 && n-at >= 4; at++ { // at each alignment
		run(fmt.Sprint("funnelUp from ", at), append(z, w[0]), func(z []Word) Word { k.funnelUp(z[at:n], z[at:], s); return 0 })
		run(fmt.Sprint("funnelDown from ", at), append(z, w[0]), func(z []Word) Word { k.funnelDown(z[at+1:], z[at:], s); return 0 })
	}
	for name, f := range map[string]func(z, x []Word, m *Matrix, carry *[2]Word){"mixSums": k.mixSums, "mixDifferences": k.mixDifferences} {
		run(name, slices.Concat(z, x, w[4:6]), func(z []Word) Word {
			f(z[:n], z[n:2*n], &Matrix{{w[0] / 2, w[1] / 2}, {w[2] / 2, w[3] / 2}}, (*[2]Word)(z[2*n:]))
			return 0
		})
	}
	for rows, whole := 2, n/blockWords*blockWords; rows <= maxBlockRows && whole > 0; rows++ {
		run(fmt.Sprint("addBlocks by ", rows), slices.Concat(z[:whole], w[:rows]), func(z []Word) Word { k.addBlocks(z, x[:whole], y[:rows]); return 0 })
	}
	if n >= foldWords {
		run("fold", w[13:], func(z []Word) Word { k.fold((*[3]Word)(z), x[n%foldWords:], (*foldPowers)(w)); return 0 })
		narrow := foldPowers{1, w[1] / 8, w[2] / 8, w[3] / 8, w[4] / 8, w[5] / 8}
		run("foldNarrow", w[13:], func(z []Word) Word { k.foldNarrow((*[3]Word)(z), x[n%4:], &narrow); return 0 })
	}
	if n > 0 {
		x[0] |= 1
		run("reduce", slices.Concat(z, y), func(z []Word) Word { // the forms differ in what they leave to be added
			k.reduce(z, x, -Inverse(x[0]))
			defer clear(z[:n])
			return add(z[n:], z[n:], z[:n], 0)
		})

		x[n-1], y[n-1] = x[n-1]|1<<(W-1), y[n-1]>>1
		reciprocal := new(Reciprocal)
		reciprocal.Set(x)
		run("dividePairs", slices.Concat(z, w[:n%3], y, z, w[:n%3]), func(z []Word) Word {
			q := z[2*n+n%3:]
			left := k.dividePairs(q, z[:2*n+n%3], x, reciprocal)
			return Word(left)
		})
	}
	return out
}

func (k *wordKernels) holdToTwins(t *testing.T, words int) {
	for i := range 27 * words {
		want := twins.outputs(t, i/27, i)
		for name, got := range k.outputs(t, i/27, i) {
			if !slices.Equal(got, want[name]) {
				t.Fatalf("%s of %d words: %x, want %x", name, i/27, got, want[name])
			}
		}
	}
}

var assembly = wordKernels{
	addAsm, subAsm, mulAddAsm, addMulAsm, subMulAsm, funnelUpAsm, funnelDownAsm,
	mixSumsAsm, mixDifferencesAsm, foldAsm, foldNarrowAsm, dividePairsAsm, reduceAsm, addBlocksAsm,
	logicAsm, addShiftedAsm, subShiftedAsm,
}

func TestKernelsAgainstTwins(t *testing.T) {
	if !useShiftAsm {
		t.Skip("not all of the assembly can run here")
	}
	assembly.holdToTwins(t, 40)
}
