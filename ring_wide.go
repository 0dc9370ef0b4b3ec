package dkss

import (
	"math/big"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/wide"
)

// An element is a member of a wide ring: m coefficients below p^c, constant term
// first, of coefficientWords words each.
type element []word

// A wideRing is R = Z[α]/(p^c, α^m + 1) for any p^c, with its root ρ.
//
// Each product leaves a constant factor behind, whose inverse is the coefficients' Unit. So the
// constants that the pipeline multiplies by are kept times that unit.
type wideRing struct {
	wideShape
	wide.Coefficients

	root   []*big.Int
	powers element // ρ^0 … ρ^(M/m − 1); the other powers are their shifts
	scale  nat     // 1/(2M)^k, times one more unit for the pointwise product
}

func newWideRing(s wideShape) *wideRing {
	r := &wideRing{wideShape: s, Coefficients: wide.New(s.n, s.RingDegree), root: s.rho(s.Degree, s.RingDegree)}
	unit := r.Unit()
	r.scale = s.mul(s.inverse(big.NewInt(s.elements())), s.mul(unit, unit)).Bits()

	if s.levels() > 1 {
		rho := make(element, s.elementWords())
		for j, c := range r.root {
			copy(r.coefficient(rho, j), s.mul(c, unit).Bits())
		}
		r.powers = make(element, s.Degree*s.coefficientWords)
		copy(r.powers, unit.Bits())
		w := r.newWorker(team.Budget{Workers: 1})
		defer w.release()
		for e := 1; e < s.Degree/s.RingDegree; e++ {
			r.ringProduct(&w, r.at(r.powers, e), r.at(r.powers, e-1), rho)
		}
	}
	return r
}

// A wideWorker is the memory of one goroutine.
type wideWorker struct {
	wide.Work
	tmp      element
	products int64 // ring products so far
	buffer   *scratch.Buffer

	// witness, unless it is nil, sees a ring product's integers before they are reduced. A trace sets it.
	witness func(x, y element, values [2][2]nat, positive [2]bool)
}

func (r *wideRing) newWorker(b team.Budget) wideWorker {
	n := r.elementWords()
	buffer := scratch.Get(n + wide.WorkWords(r.RingDegree, r.strideWords))
	return wideWorker{Work: r.NewWork(number.Calc{Products: products{}, Budget: b}, buffer.Words[n:]), tmp: buffer.Words[:n:n], buffer: buffer}
}

func (w *wideWorker) release() { w.buffer.Release() }

// at returns element i of a run of them.
func (r *wideRing) at(run element, i int) element {
	return run[i*r.elementWords():][:r.elementWords()]
}

func (r *wideRing) coefficient(x element, j int) nat {
	return nat(x[j*r.coefficientWords:][:r.coefficientWords])
}

// shifted sets z = α^s·x for 0 ≤ s < 2m. The coefficients move
// up by s, and change sign each time that they pass α^m = −1.
func (r *wideRing) shifted(z, x element, s int) {
	cut := (s & (r.RingDegree - 1)) * r.coefficientWords
	to, from := z[cut:], x[:len(x)-cut]
	toNegated, negated := z[:cut], x[len(x)-cut:]
	if s >= r.RingDegree {
		to, from, toNegated, negated = toNegated, negated, to, from
	}
	copy(to, from)
	r.Negate(toNegated, negated)
}

// ringProduct sets z = x·y. It substitutes a power of two for α, so large that the coefficients of the
// product stay apart, and multiplies the integers. If they are long, that runs the pipeline again.
//
// It does so at α = 2^d and at −2^d (Harvey, "Faster polynomial multiplication via multipoint Kronecker substitution", 2009).
// The two products give the even and the odd coefficients by themselves, so d can be half of what one product would need.
func (r *wideRing) ringProduct(w *wideWorker, z, x, y element) {
	w.products++
	f, fSign := r.Substitute(&w.Work, 0, x)
	g, gSign := f, fSign
	if &x[0] != &y[0] {
		g, gSign = r.Substitute(&w.Work, 1, y)
	}
	for point, h := range w.Products {
		w.Calc.Whole(h, f[point], g[point], w.Calc.Budget) // which is Mul, on words
	}
	if w.witness != nil {
		w.witness(x, y, [2][2]nat{f, g}, [2]bool{fSign, gSign})
	}
	r.Recover(&w.Work, z, fSign != gSign)
}

// twiddle sets x = ρ^e·x for 0 ≤ e < 2M, with at most one product: ρ^(M/m) = α does the rest.
func (r *wideRing) twiddle(w *wideWorker, x element, e int) {
	period := r.Degree / r.RingDegree
	if e%period == 0 {
		copy(w.tmp, x)
	} else {
		r.ringProduct(w, w.tmp, x, r.at(r.powers, e%period))
	}
	r.shifted(x, w.tmp, e/period)
}

// pointwiseBatch is the most elements in one task of the pointwise product.
const pointwiseBatch = 16

func (p *widePipeline) blocks() int { return natural.CeilDiv(int(p.elements()), pointwiseBatch) }

// convolve is the pointwise product alone, since the levels have finished the transform.
func (p *widePipeline) convolve(t team.Task) {
	x, y := p.sides[0], p.sides[p.inputs-1]
	from, to := t.Index*pointwiseBatch, min((t.Index+1)*pointwiseBatch, int(p.elements()))
	for i := from; i < to; i++ {
		p.ringProduct(&p.workers[t.Worker], p.at(x, i), p.at(x, i), p.at(y, i))
	}
	p.passed(pointwiseStage, from, to)
}
