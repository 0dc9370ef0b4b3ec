package arith

import "math/bits"

// Schoolbook division, two words of the quotient for each pass along the divisor.
//
// The top three words of the dividend, times three words of the divisor's reciprocal, give
// those two words and a third below them, the guard. The estimate is never too large, and is
// short by less than doubt in the guard. So unless the guard is that close to B, the two words
// are exact, and no correction follows.

const (
	doubt = 256
	sure  = ^uint(0) - doubt // the greatest guard that leaves no doubt
)

// A triple is a number of three words.
type triple struct{ lo, mid, hi uint }

func (x triple) plus(y triple) triple {
	lo, c := bits.Add(x.lo, y.lo, 0)
	mid, c := bits.Add(x.mid, y.mid, c)
	hi, _ := bits.Add(x.hi, y.hi, c)
	return triple{lo, mid, hi}
}

func (x triple) plusProduct(a, b Word) triple {
	hi, lo := bits.Mul(uint(a), uint(b))
	return x.plus(triple{lo, hi, 0})
}

// timesFraction returns x·f/B, rounded down.
func (x triple) timesFraction(f uint) triple {
	h0, _ := bits.Mul(x.lo, f)
	h1, l1 := bits.Mul(x.mid, f)
	h2, l2 := bits.Mul(x.hi, f)
	return triple{h0, h1, h2}.plus(triple{l1, l2, 0})
}

// A Reciprocal is the first three words after the point of 1/v, where v is read as a fraction from 1/2 to 1.
// It is below the truth by less than doubt/2 in the last, for every v that starts with the same three words.
type Reciprocal [3]Word

// Set prepares r for a v whose top bit is set.
//
// With y = 1 + f/B a reciprocal of one word, e = 1 − v·y is below 3/B, and y·(1 + e + e²) lacks only y·e³.
func (r *Reciprocal) Set(v []Word) {
	n := len(v)
	w := triple{hi: uint(v[n-1])}
	if n > 1 {
		w.mid = uint(v[n-2])
	}
	if n > 2 {
		w.lo = uint(v[n-3])
	}
	var f uint
	if d := w.hi + 1; d != 0 {
		f, _ = bits.Div(-d, 0, d)
	}
	w = w.plus(triple{lo: 1}) // it wraps only if f is 0
	e := w.plus(w.timesFraction(f))
	e = (triple{^e.lo, ^e.mid, ^e.hi})
	if e.hi > 2 { // v·y is 1, to the last place
		e = triple{}
	}
	square, _ := bits.Mul(e.mid, e.mid)
	e = e.plus(triple{square, e.hi * e.hi, 0}.plusProduct(Word(2*e.hi), Word(e.mid)))
	y := e.plus(e.timesFraction(f))
	*r = Reciprocal{Word(y.lo), Word(y.mid), Word(y.hi + f)}
}

// estimate returns the three words t times 1 + r/B³, without the products below the guard.
func (r *Reciprocal) estimate(t0, t1, t2 Word) triple {
	a, _ := bits.Mul(uint(t0), uint(r[2]))
	b, _ := bits.Mul(uint(t1), uint(r[1]))
	e := triple{uint(r[0]), uint(r[1]), uint(r[2])}.timesFraction(uint(t2))
	return e.plus(triple{uint(t0), uint(t1), uint(t2)}).plus(triple{lo: a}).plus(triple{lo: b}).plusProduct(t1, r[2])
}

// Divide sets q to u/v and leaves the remainder in u[:len(v)]. u has len(q) + len(v) words,
// of which the top len(v) are less than v.
func (r *Reciprocal) Divide(q, u, v []Word) {
	n := len(v)
	for k := len(q); k > 0; {
		if k > 1 && n <= chunk/2 {
			from := 0
			if uint64(k)*uint64(n) > chunk {
				from = k - chunk/n&^1
			}
			k = from + r.pairs(q[from:k], u[from:k+n], v)
			if k == from {
				continue
			}
		}
		k--
		q[k] = r.word(u[k:k+n+1], v)
	}
}

func (r *Reciprocal) pairs(q, u, v []Word) int {
	if useMulAsm {
		return dividePairsAsm(q, u, v, r)
	}
	return dividePairs(q, u, v, r)
}

// word is Divide for one word of the quotient, which may be in doubt.
func (r *Reciprocal) word(u, v []Word) Word {
	n := len(v)
	e := r.estimate(0, u[n-1], u[n])
	q, top := Word(e.hi), u[n]
	if q != 0 {
		top -= SubMul(u, v, q)
	}
	if e.mid > sure && (top != 0 || !Less(u[:n], v)) {
		Sub(u, u[:n], v)
		q++
	}
	return q
}
