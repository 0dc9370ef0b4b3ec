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

// align lines a up with α^s·b. It calls step for runs in which one slot of each
// Pair of a faces one slot of b, or its negative.
func align(a, b Row, s int, step func(a, b Row, slot, facing int, negated bool)) {
	h, turn := len(a), 0
	if s >= h {
		s, turn = s-h, 1
	}
	for slot := range 2 {
		step(a[:s], b[h-s:], slot, slot^(turn+1)&1, (turn+2-slot)&2 != 0)
		step(a[s:], b[:h-s], slot, slot^turn, (turn+1-slot)&2 != 0)
	}
}

func butterfly(a, b Row, s int) {
	align(a, b, s, func(a, b Row, slot, facing int, negated bool) {
		b = b[:len(a)]
		for i := range a {
			x, y := &a[i][slot&1], &b[i][facing&1]
			if negated {
				for l := 0; l < Lanes; l += 4 {
					x[l], y[l] = x[l]-y[l], -x[l]-y[l]
					x[l+1], y[l+1] = x[l+1]-y[l+1], -x[l+1]-y[l+1]
					x[l+2], y[l+2] = x[l+2]-y[l+2], -x[l+2]-y[l+2]
					x[l+3], y[l+3] = x[l+3]-y[l+3], -x[l+3]-y[l+3]
				}
				continue
			}
			for l := 0; l < Lanes; l += 4 {
				x[l], y[l] = x[l]+y[l], x[l]-y[l]
				x[l+1], y[l+1] = x[l+1]+y[l+1], x[l+1]-y[l+1]
				x[l+2], y[l+2] = x[l+2]+y[l+2], x[l+2]-y[l+2]
				x[l+3], y[l+3] = x[l+3]+y[l+3], x[l+3]-y[l+3]
			}
		}
	})
}

// mix replaces (A, B) by (aa·A + ab·B, ba·A + bb·B).
func mix(a, b Row, s int, aa, ab, ba, bb int64) {
	align(a, b, s, func(a, b Row, slot, facing int, negated bool) {
		ab, ba := ab, ba
		if negated {
			ab, ba = -ab, -ba
		}
		for i := range a {
			x, y := &a[i][slot&1], &b[i][facing&1]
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
func spread(a, b Row, s int)     { mix(a, b, s, 2, 0, 1, 0) }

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
