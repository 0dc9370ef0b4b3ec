package kernel

import "math/bits"

// times returns a number below 2q that is congruent to x·f, for any x.
func (f Factor) times(x, q uint64) uint64 {
	quotient, _ := bits.Mul64(x, f.ratio)
	return x*f.w - quotient*q
}

// montgomery returns a number congruent to (hi·2^64 + lo)/2^64, in (hi, hi+q].
func montgomery(hi, lo, q, inverse uint64) uint64 {
	excess, _ := bits.Mul64(lo*inverse, q)
	return hi + q - excess
}

func reduce(dst []Vec, src []Pair, rings *[Rings]Ring) {
	stride := len(dst) / Rings
	for i := range src {
		var hi, lo Vec
		for l := range lo {
			low, high := int64(src[i][0][l]), int64(src[i][1][l])
			lo[l] = uint64(low + high<<LimbBits)
			hi[l] = uint64((high + low>>LimbBits) >> (64 - LimbBits))
		}
		for k := range rings {
			q, inverse, z := rings[k].q, rings[k].inverse, &dst[k*stride+i]
			for l := range z {
				z[l] = montgomery(hi[l]+q, lo[l], q, inverse)
			}
		}
	}
}

// splitLevel replaces (x, y) by (x + f·y, x − f·y), where y follows x in v. It adds 2 to the range.
func splitLevel(v []Vec, f Factor, q uint64) {
	half := len(v) / 2
	for i := range half {
		x, y := &v[i], &v[half+i]
		for l := 0; l < Lanes; l += 4 {
			t := f.times(y[l], q)
			x[l], y[l] = x[l]+t, x[l]+2*q-t
			t = f.times(y[l+1], q)
			x[l+1], y[l+1] = x[l+1]+t, x[l+1]+2*q-t
			t = f.times(y[l+2], q)
			x[l+2], y[l+2] = x[l+2]+t, x[l+2]+2*q-t
			t = f.times(y[l+3], q)
			x[l+3], y[l+3] = x[l+3]+t, x[l+3]+2*q-t
		}
	}
}

// joinLevel replaces (x, y) by (x + y, f·(x − y)). It takes a range of at most 8.
func joinLevel(v []Vec, f Factor, q uint64) {
	half := len(v) / 2
	for i := range half {
		x, y := &v[i], &v[half+i]
		for l := 0; l < Lanes; l += 4 {
			x[l], y[l] = x[l]+y[l], f.times(x[l]+8*q-y[l], q)
			x[l+1], y[l+1] = x[l+1]+y[l+1], f.times(x[l+1]+8*q-y[l+1], q)
			x[l+2], y[l+2] = x[l+2]+y[l+2], f.times(x[l+2]+8*q-y[l+2], q)
			x[l+3], y[l+3] = x[l+3]+y[l+3], f.times(x[l+3]+8*q-y[l+3], q)
		}
	}
}

// tighten brings the range of v down to 2.
func tighten(v []Vec, r *Ring) {
	one, q := Factor{1, r.one.ratio}, r.q
	for i := range v {
		x := &v[i]
		for l := 0; l < Lanes; l += 2 {
			x[l], x[l+1] = one.times(x[l], q), one.times(x[l+1], q)
		}
	}
}

func split2(x []Vec, r *Ring) { splitLevel(x, r.split[1], r.q) }
func join2(x []Vec, r *Ring)  { joinLevel(x, r.join[1], r.q) }

func split4(x []Vec, size, node int, r *Ring) {
	for ; len(x) > 0; x, node = x[size:], node+1 {
		splitLevel(x[:size], r.split[node], r.q)
		splitLevel(x[:size/2], r.split[2*node], r.q)
		splitLevel(x[size/2:size], r.split[2*node+1], r.q)
	}
}

func split4Tight(x []Vec, size, node int, r *Ring) {
	for i := 0; i < len(x); i += size {
		tighten(x[i:i+size/4], r)
	}
	split4(x, size, node, r)
}

func join4(x []Vec, size, node int, r *Ring) {
	for ; len(x) > 0; x, node = x[size:], node+1 {
		joinLevel(x[:size/2], r.join[2*node], r.q)
		joinLevel(x[size/2:size], r.join[2*node+1], r.q)
		joinLevel(x[:size], r.join[node], r.q)
		tighten(x[:size/4], r)
	}
}

// dft8 is the outer DFT: z[k] = Σ x[b]·w^bk for an eighth root of unity w. Range: 2 to 16.
func dft8(z, x *Vec, r *Ring) {
	q := r.q
	s0, d0 := x[0]+x[4], x[0]+2*q-x[4]
	s2, d2 := x[2]+x[6], r.eighth[2].times(x[2]+2*q-x[6], q)
	s1, d1 := x[1]+x[5], x[1]+2*q-x[5]
	s3, d3 := x[3]+x[7], r.eighth[2].times(x[3]+2*q-x[7], q)

	even, odd := s0+s2, s1+s3
	z[0], z[4] = even+odd, even+8*q-odd
	even, odd = s0+4*q-s2, r.eighth[2].times(s1+4*q-s3, q)
	z[2], z[6] = even+odd, even+2*q-odd
	even, odd = d0+d2, r.eighth[1].times(d1+d3, q)
	z[1], z[5] = even+odd, even+2*q-odd
	even, odd = d0+2*q-d2, r.eighth[3].times(d1+2*q-d3, q)
	z[3], z[7] = even+odd, even+2*q-odd
}

// apply multiplies each lane of x by its factor.
func (t *twiddle) apply(x *Vec, q uint64) {
	for l := 0; l < Lanes; l += 4 {
		x[l] = Factor{t.w[l], t.ratio[l]}.times(x[l], q)
		x[l+1] = Factor{t.w[l+1], t.ratio[l+1]}.times(x[l+1], q)
		x[l+2] = Factor{t.w[l+2], t.ratio[l+2]}.times(x[l+2], q)
		x[l+3] = Factor{t.w[l+3], t.ratio[l+3]}.times(x[l+3], q)
	}
}

// twiddleIndex returns the j for which ρ^e has the value ω^j at a root.
func (r *Ring) twiddleIndex(root, e int) int {
	return r.exponent[root] * e & (len(r.twiddles) - 2)
}

// outer leaves a range of 16, not 2: with 64 bits, product has room for it.
func outer(x []Vec, first, e int, r *Ring) {
	for i := range x {
		r.twiddles[r.twiddleIndex(first+i, e)].apply(&x[i], r.q)
		dft8(&x[i], &x[i], r)
	}
}

// product inverts the outer DFT with the forward one. On reversed input that
// leaves lane b multiplied by w^−b, and twiddle 2m − j, which is w^b·ω^−jb,
// removes this factor together with twiddle j.
func product(x, y []Vec, first, e int, r *Ring, _ *Vec) {
	outer(x, first, e, r)
	q, inverse := r.q, r.inverse
	for i := range x {
		var reversed Vec
		a, b := &x[i], &y[i]
		for l := range reversed {
			hi, lo := bits.Mul64(a[l], b[l])
			reversed[Lanes-1-l] = montgomery(hi, lo, q, inverse)
		}
		dft8(a, &reversed, r)
		r.twiddles[len(r.twiddles)-1-r.twiddleIndex(first+i, e)].apply(a, q)
	}
}

func square(x []Vec, first, e int, r *Ring, _ *Vec) { product(x, x, first, e, r, nil) }

func store(dst []Pair, slot int, x []Vec, w *Factor, r *Ring) {
	f, q := *w, r.q
	for i := range x {
		z, v := &dst[i][slot], &x[i]
		for l := 0; l < Lanes; l += 2 {
			z[l], z[l+1] = f.times(v[l], q)-q, f.times(v[l+1], q)-q
		}
	}
}
