package kernel

import "math/bits"

// Plain Go takes one ring at a time, which is lanes k and k + Rings, so that its constants
// stay in registers. Its values grow by 2q at each layer, and never come near 2^64.

// A shoup is one ring's part of a Factor.
type shoup struct{ w, ratio uint64 }

func newShoup(w, q uint64) shoup {
	ratio, _ := bits.Div64(w, 0, q)
	return shoup{w, ratio}
}

func (f *Factor) in(k int) shoup { return shoup{f.w[k&3], f.ratio[k&3]} }

// times returns a number below 2q that is congruent to x·f, for any x.
func (f shoup) times(x, q uint64) uint64 {
	quotient, _ := bits.Mul64(x, f.ratio)
	return x*f.w - quotient*q
}

// split returns x + f·y and x − f·y.
func (f shoup) split(x, y, q uint64) (sum, difference uint64) {
	t := f.times(y, q)
	return x + t, x + 2*q - t
}

// montgomery returns a number congruent to (hi·2^64 + lo)/2^64, in (hi, hi+q].
func montgomery(hi, lo, q, inverse uint64) uint64 {
	excess, _ := bits.Mul64(lo*inverse, q)
	return hi + q - excess
}

func reduce(x, y Values, d Digits, r *Ring) {
	reduceOperand(x, d, 0, r)
	reduceOperand(y, d, 1, r)
}

func reduceOperand(z Values, x Digits, operand int, r *Ring) {
	for slot := range 2 {
		half := z[slot*len(x):][:len(x)]
		for i := range x {
			for e := range RowElements {
				lane := (RowElements*operand + e) & 3
				low := x[i][slot][lane]
				lo, hi := low<<(64-LimbBits), x[i][slot][Rings+lane]+uint64(int64(low)>>LimbBits)
				out := (*Quad)(half[i][e*Rings:])
				out[0] = montgomery(hi+r.middle[0], lo, r.q[0], r.inverse[0])
				out[1] = montgomery(hi+r.middle[1], lo, r.q[1], r.inverse[1])
				out[2] = montgomery(hi+r.middle[2], lo, r.q[2], r.inverse[2])
				out[3] = montgomery(hi+r.middle[3], lo, r.q[3], r.inverse[3])
			}
		}
	}
}

func reduceSplit(x, y Values, d Digits, r *Ring) {
	reduce(x, y, d, r)
	for i := range d {
		r.butterfly(&x[i], &x[len(d)+i], &r.split[1])
		r.butterfly(&y[i], &y[len(d)+i], &r.split[1])
	}
}

// butterfly replaces (x, y) by (x + f·y, x − f·y).
func (r *Ring) butterfly(x, y *Vec, f *Factor) {
	x[0], y[0] = f.in(0).split(x[0], y[0], r.q[0])
	x[4], y[4] = f.in(0).split(x[4], y[4], r.q[0])
	x[1], y[1] = f.in(1).split(x[1], y[1], r.q[1])
	x[5], y[5] = f.in(1).split(x[5], y[5], r.q[1])
	x[2], y[2] = f.in(2).split(x[2], y[2], r.q[2])
	x[6], y[6] = f.in(2).split(x[6], y[6], r.q[2])
	x[3], y[3] = f.in(3).split(x[3], y[3], r.q[3])
	x[7], y[7] = f.in(3).split(x[7], y[7], r.q[3])
}

func split4(xs []Values, at, n, size, node int, r *Ring) {
	for _, x := range xs {
		splitBlocks(x[at:at+n], size, node, r)
	}
}

func splitBlocks(x Values, size, node int, r *Ring) {
	for n := size / 4; len(x) > 0; x, node = x[size:], node+1 {
		for i := range n {
			r.butterfly(&x[i], &x[i+2*n], &r.split[node])
			r.butterfly(&x[i+n], &x[i+3*n], &r.split[node])
			r.butterfly(&x[i], &x[i+n], &r.split[2*node])
			r.butterfly(&x[i+2*n], &x[i+3*n], &r.split[2*node+1])
		}
	}
}

func outerSplit(a, b Values, first int, t *Twiddle, r *Ring) {
	for i := range a {
		w, _ := t.at(first+i, r)
		r.butterfly(&a[i], &b[i], w)
	}
}

func outerJoin(a, b Values, first int, t *Twiddle, r *Ring) {
	for i := range a {
		x, y := &a[i], &b[i]
		_, w := t.at(first+i, r)
		for l := range Lanes {
			q := r.q[l%Rings]
			x[l], y[l] = x[l]+y[l], w.in(l).times(y[l]+4*q-x[l], q)
		}
	}
}

func product(z, x, y Values, first int, t *Twiddle, r *Ring, _ *Vec) {
	multiply(z, x, y, false, first, t, r)
}

func square(z, x Values, first int, t *Twiddle, r *Ring, _ *Vec) {
	multiply(z, x, x, false, first, t, r)
}

func keptProduct(z, x, y Values, first int, t *Twiddle, r *Ring, _ *Vec) {
	multiply(z, x, y, true, first, t, r)
}

func keep(y Values, first int, t *Twiddle, r *Ring) {
	for i := range y {
		w, _ := t.at(first+i, r)
		for k, q := range &r.q {
			y[i][k], y[i][Rings+k] = w.in(k).split(y[i][k], y[i][Rings+k], q)
		}
	}
}

// multiply leaves values below 4q.
func multiply(z, x, y Values, kept bool, first int, t *Twiddle, r *Ring) {
	for i := range z {
		w, back := t.at(first+i, r)
		c, a, b := &z[i], &x[i], &y[i]
		for k := range Rings {
			q := r.q[k]
			a0, a1 := w.in(k).split(a[k], a[Rings+k], q)
			b0, b1 := b[k], b[Rings+k]
			if !kept {
				b0, b1 = w.in(k).split(b0, b1, q)
			}
			hi, lo := bits.Mul64(a0, b0)
			plus := montgomery(hi, lo, q, r.inverse[k])
			hi, lo = bits.Mul64(a1, b1)
			minus := montgomery(hi, lo, q, r.inverse[k])
			c[k], c[Rings+k] = plus+minus, back.in(k).times(minus+2*q-plus, q)
		}
	}
}

func add(x, y Values, r *Ring) {
	for i := range x {
		for l := range Lanes {
			x[i][l] = shoup{1, r.one[l%Rings]}.times(x[i][l]+y[i][l], r.q[l%Rings])
		}
	}
}

func joinFirst(xs []Values, at, n, _ int, r *Ring) {
	for _, x := range xs {
		joinFours(x[at:at+n], r)
	}
}

// joinFours takes values below 8q.
func joinFours(x Values, r *Ring) {
	for w := &r.join[3]; len(x) >= 4; x = x[4:] {
		v := (*[4]Vec)(x)
		for l := range Lanes {
			q := r.q[l%Rings]
			s0, s1 := v[0][l]+v[1][l], v[2][l]+v[3][l]
			v[1][l], v[3][l] = w.in(l).split(v[0][l]+8*q-v[1][l], v[2][l]+8*q-v[3][l], q)
			v[0][l], v[2][l] = s0+s1, s0+16*q-s1
		}
	}
}

func join4(xs []Values, at, n, size int, r *Ring) {
	for _, x := range xs {
		joinBlocks(x[at:at+n], size, r)
	}
}

func joinBlocks(x Values, size int, r *Ring) {
	for n := size / 4; len(x) > 0; x = x[size:] {
		for i := range n {
			r.butterfly(&x[i], &x[i+n], &r.join[n+i])
			r.butterfly(&x[i+2*n], &x[i+3*n], &r.join[n+i])
			r.butterfly(&x[i], &x[i+2*n], &r.join[2*n+i])
			r.butterfly(&x[i+n], &x[i+3*n], &r.join[3*n+i])
		}
	}
}

// store brings the coefficients that the shift pushes out at the top in at the bottom, with one more turn.
func store(z Residues, x Values, shift, turn int, scale []Factor, r *Ring) {
	storeRun(z[shift:], x, 0, turn, scale, r)
	storeRun(z[:shift], x, len(z)-shift, turn+1, scale, r)
}

func storeRun(z Residues, x Values, first, turn int, scale []Factor, r *Ring) {
	for half := range 2 {
		at, slot, sign := first+half*len(x)/2, (turn+half)&1, -uint64((turn+half)>>1&1)
		for i := range z {
			out, v, w := &z[i][slot], &x[at+i], &scale[at+i]
			for k, q := range &r.q {
				out[k], out[Rings+k] = w.in(k).times(v[k], q)^sign-sign, w.in(k).times(v[Rings+k], q)^sign-sign
			}
		}
	}
}

func joinStore(z Residues, x Values, shift, turn int, scale []Factor, r *Ring) {
	for i := range z {
		r.butterfly(&x[i], &x[len(z)+i], &r.join[len(z)+i])
	}
	store(z, x, shift, turn, scale, r)
}
