//go:build purego || !amd64

package arith

import "math"

// These kernels are in assembly only on amd64. On arm64 their twins run on its rows.

const useIFMA, hasFloat, hasBlocks, vectorWords = false, false, false, math.MaxInt

func mulIFMA(z, x, y []Word, _ int)  { schoolbook(z, x, y) }
func squareIFMA(z, x []Word)         { schoolbook(z, x, x) }
func mulFloat(z, x, y []Word, _ int) { schoolbook(z, x, y) }
func squareFloat(z, x []Word)        { schoolbook(z, x, x) }

func mulLimbsAsm(z, x, y, table []Word)         { mulLimbs(z, x, y, table) }
func squareLimbsAsm(z, table []Word, times int) { squareLimbs(z, table, times) }
func mixLimbsAsm(z []Word, m *Factors)          { mixLimbs(z, m) }

func foldAsm(sum *[3]Word, x []Word, powers *foldPowers)       { fold(sum, x, powers) }
func dividePairsAsm(q, u, v []Word, r *Reciprocal) int         { return dividePairs(q, u, v, r) }
func reduceAsm(t, m []Word, inverse Word)                      { reduce(t, m, inverse) }
func foldNarrowAsm(sum *[3]Word, x []Word, powers *foldPowers) { foldNarrow(sum, x, powers) }

func logicAsm(z, x, y []Word, both, first, second Word) { logic(z, x, y, both, first, second) }

func addShiftedAsm(z, x, y []Word, s uint, r Word, _ int) Word { return addFlipped(z, x, y, s, r, 0) }
func subShiftedAsm(z, x, y []Word, s uint, r Word, _ int) Word {
	return 1 - addFlipped(z, x, y, s, 1-r, ^Word(0))
}

func addBlocksAsm(z, x, y []Word)         { addBlocks(z, x, y) }
func divideStraightAsm(q, r, x, y []Word) { divideStraight(q, r, x, y) }

func mulIntegersAsm(z, x, y, table []Word, n int)     { mulIntegers(z, x, y, table, n) }
func squareIntegersAsm(z, table []Word, n, times int) { squareIntegers(z, table, n, times) }
