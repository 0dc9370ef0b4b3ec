package dkss

import (
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// An element is a member of a wide ring: m coefficients below p^c, constant term
// first, of coefficientWords words each.
type element []word

// A wideRing is R = Z[α]/(p^c, α^m + 1) for any p^c, with its root ρ.
type wideRing struct {
	wideShape
	modulus nat // p^c
	offset  nat // m·p^2c, a multiple of it above any coefficient of a product
	scale   nat // 1/(2M)^k

	normalized nat // p^c << shift has its top bit set
	shift      uint

	root   []*big.Int
	powers element // ρ^0 … ρ^(M/m − 1); the other powers are their shifts
}

func newWideRing(s wideShape) *wideRing {
	r := &wideRing{wideShape: s, modulus: s.n.Bits(), root: s.rho(s.Degree, s.RingDegree)}
	offset := new(big.Int).Mul(s.n, s.n)
	r.offset = offset.Lsh(offset, uint(log2(s.RingDegree))).Bits()
	r.scale = s.inverse(big.NewInt(s.elements())).Bits()
	r.shift = uint(bits.LeadingZeros(uint(r.modulus[len(r.modulus)-1])))
	r.normalized = nat(nil).Lsh(r.modulus, int64(r.shift))

	if s.levels() > 1 {
		rho := make(element, s.elementWords())
		for j, c := range r.root {
			copy(r.coefficient(rho, j), c.Bits())
		}
		r.powers = make(element, s.Degree*s.coefficientWords)
		r.powers[0] = 1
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
	tmp        element
	f, g, h    nat // integers of a ring product
	wide, quot nat // a coefficient before reduction, and its quotient
	calc       number.Calc
	products   int64 // ring products so far
	buffer     *scratch.Buffer
}

func (r *wideRing) newWorker(b team.Budget) wideWorker {
	sizes := [...]int{r.elementWords(), r.ringWords(), r.ringWords(), 2 * r.ringWords(), r.slotWords + 1, r.slotWords + 1}
	total := 0
	for _, n := range sizes {
		total += n
	}
	w := wideWorker{calc: number.Calc{Products: products{}, Budget: b}, buffer: scratch.Get(total)}
	rest := w.buffer.Words
	for i, part := range [...]*nat{(*nat)(&w.tmp), &w.f, &w.g, &w.h, &w.wide, &w.quot} {
		*part, rest = rest[:sizes[i]:sizes[i]], rest[sizes[i]:]
	}
	return w
}

func (w *wideWorker) release() { w.buffer.Release() }

// at returns element i of a run of them.
func (r *wideRing) at(run element, i int) element {
	return run[i*r.elementWords():][:r.elementWords()]
}

func (r *wideRing) coefficient(x element, j int) nat {
	return nat(x[j*r.coefficientWords:][:r.coefficientWords])
}

// add sets z = x + y, coefficient by coefficient.
func (r *wideRing) add(z, x, y element) {
	n := r.modulus
	for at := 0; at < len(z); at += len(n) {
		z, x, y := z[at:][:len(n)], x[at:][:len(n)], y[at:][:len(n)]
		var sum, carry, borrow uint
		for i := range n {
			sum, carry = bits.Add(uint(x[i]), uint(y[i]), carry)
			sum, borrow = bits.Sub(sum, uint(n[i]), borrow)
			z[i] = word(sum)
		}
		r.restore(z, borrow-carry)
	}
}

// sub sets z = x − y, coefficient by coefficient.
func (r *wideRing) sub(z, x, y element) {
	n := r.modulus
	for at := 0; at < len(z); at += len(n) {
		z, x, y := z[at:][:len(n)], x[at:][:len(n)], y[at:][:len(n)]
		var difference, borrow uint
		for i := range n {
			difference, borrow = bits.Sub(uint(x[i]), uint(y[i]), borrow)
			z[i] = word(difference)
		}
		r.restore(z, borrow)
	}
}

// restore adds p^c to a coefficient if negative is 1. It does not branch, since no processor could predict that.
func (r *wideRing) restore(z element, negative uint) {
	var sum, carry uint
	for i, w := range r.modulus[:len(z)] {
		sum, carry = bits.Add(uint(z[i]), uint(w)&-negative, carry)
		z[i] = word(sum)
	}
}

// shifted sets z = α^s·x for 0 ≤ s < 2m, and destroys x. The coefficients move
// up by s, and change sign each time that they pass α^m = −1.
func (r *wideRing) shifted(z, x element, s int) {
	cut := (s & (r.RingDegree - 1)) * r.coefficientWords
	to, from := z[cut:], x[:len(x)-cut]
	toNegated, negated := z[:cut], x[len(x)-cut:]
	if s >= r.RingDegree {
		to, from, toNegated, negated = toNegated, negated, to, from
	}
	copy(to, from)
	clear(toNegated)
	r.sub(toNegated, toNegated, negated)
}

// ringProduct sets z = x·y. It substitutes α = 2^d, with d so large that the
// coefficients of the product stay apart, and multiplies the two integers. If they
// are long, that runs the pipeline again.
func (r *wideRing) ringProduct(w *wideWorker, z, x, y element) {
	w.products++
	f := r.substitute(w.f, x)
	g := f
	if &x[0] != &y[0] {
		g = r.substitute(w.g, y)
	}
	h := w.calc.Mul(w.h, f, g) // by the same methods as Nat.Mul
	clear(w.h[len(h):])

	d := r.slotWords
	low, high := w.h[:r.ringWords()], w.h[r.ringWords():]
	for j := range r.RingDegree {
		c := w.wide[:d]
		arith.Add(c, low[j*d:][:d], r.offset)
		arith.Sub(c, c, high[j*d:][:d]) // α^(m+j) = −α^j
		r.reduce(w, r.coefficient(z, j))
	}
}

// substitute returns x(2^d), in z.
func (r *wideRing) substitute(z nat, x element) nat {
	clear(z)
	for j := range r.RingDegree {
		copy(z[j*r.slotWords:], r.coefficient(x, j))
	}
	return z.Trim()
}

// reduce sets z to the first slotWords of w.wide modulo p^c.
func (r *wideRing) reduce(w *wideWorker, z nat) {
	u := w.wide
	u[r.slotWords] = arith.Lsh(u, u[:r.slotWords], r.shift)
	w.calc.DivideNormalized(w.quot[:len(u)-len(z)], u, r.normalized)
	arith.Rsh(z, u[:len(z)], r.shift)
}

// twiddle sets x = ρ^e·x for 0 ≤ e < 2M, with one product: ρ^(M/m) = α does the rest.
func (r *wideRing) twiddle(w *wideWorker, x element, e int) {
	period := r.Degree / r.RingDegree
	r.ringProduct(w, w.tmp, x, r.at(r.powers, e%period))
	r.shifted(x, w.tmp, e/period)
}

// pointwiseBatch is the most elements in one task of the pointwise product.
const pointwiseBatch = 16

func (p *widePipeline) frequencies() int { return natural.CeilDiv(int(p.elements()), pointwiseBatch) }

func (p *widePipeline) pointwise(t team.Task) {
	x, y := p.sides[0], p.sides[p.inputs-1]
	for i := t.Index * pointwiseBatch; i < min((t.Index+1)*pointwiseBatch, int(p.elements())); i++ {
		p.ringProduct(&p.workers[t.Worker], p.at(x, i), p.at(x, i), p.at(y, i))
	}
}
