package number

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Lehmer's passes are faster in the limbs of an arith.LimbPair than in words, although each does only 49 bits' worth of steps.
// So a long streak of them cuts the numbers and the matrix into limbs once, and joins them again at its end.
//
// The tops of the numbers add up to 2^114, and reduceDoubles keeps each above 3·2^64. So the two entries in a column of its matrix
// add up to less than 2^49, as arith.Factors must. The errors of the tops grow to less than 2^61, which leaves the numbers above
// twice the floor. That in turn keeps a row from growing by more words than the numbers have above the floor.

// limbSteps is lehmerSteps in limbs. It may leave the last few steps undone.
func (e *euclid) limbSteps(floor int64, m *matrix) {
	n := e.words()
	growth := n - int(floor/arith.W)
	rows := m.padded(growth)
	size, rowSize := arith.LimbPairWords(n), arith.LimbPairWords(longest(rows...)+growth)
	buffer := scratch.Get(size + len(rows)*rowSize)
	defer buffer.Release()
	numbers := arith.NewLimbPair(buffer.Words[:size], e.v[0].Extend(n), e.v[1].Extend(n))
	cofactors := limbRows{n: len(rows)}
	for i, r := range rows {
		cofactors.pair[i] = arith.NewLimbPair(buffer.Words[size+i*rowSize:][:rowSize], r[0], r[1])
	}
	var lagging *laggingRows
	if len(rows) > 0 && growth >= 2*tuning.PassesPerErrand && e.Budget.Helped() {
		lagging = &laggingRows{rows: cofactors, budget: e.Budget}
		defer lagging.drop()
	}
	for {
		x, y, at, ok := numbers.Tops()
		if !ok || at < floor-arith.W {
			break
		}
		w, turns := reduceDoubles(double{uint(x.Hi), uint(x.Lo)}, double{uint(y.Hi), uint(y.Lo)})
		if w.isIdentity() {
			break
		}
		numbers.Mix(&arith.Factors{{floatEntry(w.m11), -floatEntry(w.m01)}, {-floatEntry(w.m10), floatEntry(w.m00)}})
		if lagging != nil {
			lagging.times(w)
		} else {
			cofactors.times(w)
		}
		e.recordRun(w, turns)
	}
	if lagging != nil {
		cofactors = lagging.finish()
	}
	e.v = inWords(&numbers, e.v)
	for i := range rows {
		rows[i] = inWords(&cofactors.pair[i], rows[i])
	}
}

// inWords returns the numbers of p in z's memory.
func inWords(p *arith.LimbPair, z [2]nat) [2]nat {
	z[0], z[1] = p.Leave(z[0], z[1])
	return [2]nat{z[0].Trim(), z[1].Trim()}
}

func floatEntry(entry uint) float64 { return float64(int(entry)) }

// limbRows is the rows of a matrix that are kept, in limbs.
type limbRows struct {
	pair [2]arith.LimbPair
	n    int
}

// times appends the steps of one pass to the matrix.
func (r *limbRows) times(w wordMatrix) {
	for i := range r.n {
		r.pair[i].Mix(&arith.Factors{{floatEntry(w.m00), floatEntry(w.m10)}, {floatEntry(w.m01), floatEntry(w.m11)}})
	}
}
