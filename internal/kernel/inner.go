package kernel

import "unsafe"

// A Turn is a shift s < m/2 laid out for Forward4 and Inverse4.
//
// Pair i of α^(l·s) times row l is a power of I times one of that row's Pairs.
// A segment is a range of i over which none of those powers changes.
type Turn struct {
	s, count int
	segments [4]segment
}

type segment struct {
	size  int    // in bytes
	at    [3]int // byte offsets into rows 1 to 3
	turns int    // their powers of I, two bits each
}

// newTurn lays out the shift s for rows of h Pairs.
func newTurn(h, s int) Turn {
	const pairSize = int(unsafe.Sizeof(Pair{}))
	t := Turn{s: s}
	for start := 0; start < h; t.count++ {
		g, size := &t.segments[t.count], h-start
		for l := range g.at {
			from := start - (l+1)*s
			g.at[l], size = from&(h-1)*pairSize, min(size, h-from&(h-1))
			for ; from < 0; from += h {
				g.turns += 1 << (2 * l)
			}
		}
		g.size, start = size*pairSize, start+size
	}
	return t
}

// align lines a up with α^s·b. It calls step for the two runs in which that is I^turn times b.
func align(a, b Row, s int, step func(a, b Row, turn int)) {
	h := len(a)
	turn, s := s/h, s%h
	step(a[:s], b[h-s:], turn+1)
	step(a[s:], b[:h-s], turn)
}

// facing returns what faces a slot in I^turn·b, for turn ≤ 2, and whether it is negated.
func (b *Pair) facing(slot, turn int) (v *Vec, negated bool) { return &b[(slot^turn)&1], turn > slot }

func butterfly(a, b Row, s int) {
	align(a, b, s, func(a, b Row, turn int) {
		for i := range 2 * len(a) {
			x := &a[i/2][i&1]
			if y, negated := b[i/2].facing(i&1, turn); negated {
				x[0], y[0], x[1], y[1] = x[0]-y[0], -x[0]-y[0], x[1]-y[1], -x[1]-y[1]
				x[2], y[2], x[3], y[3] = x[2]-y[2], -x[2]-y[2], x[3]-y[3], -x[3]-y[3]
				x[4], y[4], x[5], y[5] = x[4]-y[4], -x[4]-y[4], x[5]-y[5], -x[5]-y[5]
				x[6], y[6], x[7], y[7] = x[6]-y[6], -x[6]-y[6], x[7]-y[7], -x[7]-y[7]
			} else {
				x[0], y[0], x[1], y[1] = x[0]+y[0], x[0]-y[0], x[1]+y[1], x[1]-y[1]
				x[2], y[2], x[3], y[3] = x[2]+y[2], x[2]-y[2], x[3]+y[3], x[3]-y[3]
				x[4], y[4], x[5], y[5] = x[4]+y[4], x[4]-y[4], x[5]+y[5], x[5]-y[5]
				x[6], y[6], x[7], y[7] = x[6]+y[6], x[6]-y[6], x[7]+y[7], x[7]-y[7]
			}
		}
	})
}

// mix replaces (A, B) by (aa·A + ab·B, ba·A + bb·B).
func mix(a, b Row, s int, aa, ab, ba, bb int64) {
	align(a, b, s, func(a, b Row, turn int) {
		for i := range 2 * len(a) {
			x, ab, ba := &a[i/2][i&1], ab, ba
			y, negated := b[i/2].facing(i&1, turn)
			if negated {
				ab, ba = -ab, -ba
			}
			for l := range x {
				u, v := int64(x[l]), int64(y[l])
				x[l], y[l] = uint64(aa*u+ab*v), uint64(ba*u+bb*v)
			}
		}
	})
}

func sum(a, b Row, s int)        { mix(a, b, s, 1, 1, 0, 1) }
func difference(a, b Row, s int) { mix(a, b, s, 1, -1, 0, 1) }
func cross(a, b Row, s int)      { mix(a, b, s, 2, -1, 1, -1) }

func within(z, a Row, s int) {
	align(a, a, s, func(a, b Row, turn int) {
		for i := range 2 * len(a) {
			x, out := &a[i/2][i&1], &z[i/2][i&1]
			y, negated := b[i/2].facing(i&1, turn)
			for _, l := range [...]int{0, 1, Rings, Rings + 1} {
				v := y[l+RowElements]
				if negated {
					v = -v
				}
				out[l], out[l+RowElements] = x[l]+v, x[l]-v
			}
		}
		z = z[len(a):]
	})
}

func forward4(a, b, c, d Row, t *Turn) {
	butterfly(a, c, 2*t.s)
	butterfly(b, d, 2*t.s)
	butterfly(a, b, t.s)
	butterfly(c, d, t.s+len(a))
}

func inverse4(a, b, c, d Row, t *Turn) {
	butterfly(a, b, t.s)
	butterfly(c, d, t.s+len(a))
	butterfly(a, c, 2*t.s)
	butterfly(b, d, 2*t.s)
}

// joinLower sets b to 2H, and returns the slots of L and H in one lane.
func joinLower(a, b *Pair, l int) (l0, l1, h0, h1 uint64) {
	l0, l1, h0, h1 = a[0][l]+b[0][l], a[1][l]+b[1][l], a[0][l]-b[0][l], a[1][l]-b[1][l]
	b[0][l], b[1][l] = 2*h0, 2*h1
	return l0, l1, h0, h1
}

func spread3(a, b, c Row) {
	for i := range a {
		a, b, c := &a[i], &b[i], &c[i]
		for l := range Lanes {
			l0, l1, h0, h1 := joinLower(a, b, l)
			a[0][l], a[1][l], c[0][l], c[1][l] = 2*l0, 2*l1, l0-h1, l1+h0
		}
	}
}

func inverse3(a, b, c Row) {
	for i := range a {
		a, b, c := &a[i], &b[i], &c[i]
		for l := range Lanes {
			l0, l1, h0, h1 := joinLower(a, b, l)
			u0, u1 := c[0][l]+h1, c[1][l]-h0
			a[0][l], a[1][l], c[0][l], c[1][l] = l0+u0, l1+u1, l0-u0, l1-u1
		}
	}
}

func cross4(a, b, c, d Row) {
	for i := range a {
		a, b, c, d := &a[i], &b[i], &c[i], &d[i]
		for l := range Lanes {
			l0, l1, h0, h1 := joinLower(a, b, l)
			d[0][l], d[1][l] = c[1][l]-h0, -c[0][l]-h1
			u0, u1 := 2*c[0][l]+h1, 2*c[1][l]-h0
			a[0][l], a[1][l], c[0][l], c[1][l] = l0+u0, l1+u1, l0-u0, l1-u1
		}
	}
}

func shrink(z Residues, r *Ring) {
	v := Row(z).Vecs()
	for k, q := range r.modulus {
		one := newShoup(1, q)
		excess := 1 << 63 % q
		for i := range v {
			for l := k; l < Lanes; l += Rings {
				v[i][l] = one.times(v[i][l]+1<<63, q) - excess
			}
		}
	}
}
