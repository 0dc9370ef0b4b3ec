package kernel

import (
	"unsafe"
)

// A Turn is a shift s < m/2 laid out for Forward4 and Inverse4.
//
// They work on coefficients i and i + m/2 of α^(l·s) times row l, for each
// i < m/2. A segment is a range of i in which none of the eight wraps around.
type Turn struct {
	m, s     int
	count    int
	segments [4]segment
}

type segment struct {
	size int       // in bytes
	at   [8]int    // at[2l] and at[2l+1] are byte offsets into row l
	sign [8]uint64 // all ones where the coefficient has passed α^m = −1
}

// Set lays out the shift s for rows of m coefficients.
func (t *Turn) Set(m, s int) {
	if t.m == m && t.s == s {
		return
	}
	t.m, t.s, t.count = m, s, 0
	const pairSize = int(unsafe.Sizeof(Pair{}))
	half := m / 2
	b, c := 2*s&(half-1), 3*s&(half-1) // row l wraps at l·s
	first, last := min(s, b, c), max(s, b, c)
	ends := [...]int{first, s + b + c - first - last, last, half}
	start := 0
	for _, end := range ends {
		if end == start {
			continue
		}
		g := &t.segments[t.count]
		g.size = (end - start) * pairSize
		for j := range g.at {
			i := start + j%2*half - j/2*s
			g.at[j], g.sign[j] = i&(m-1)*pairSize, 0
			if i&m != 0 {
				g.sign[j] = ^uint64(0)
			}
		}
		t.count++
		start = end
	}
}

// align lines a up with α^s·b. Over the first two slices it is −b that faces a.
func align(a, b []Pair, s int) (aWrapped, bWrapped, aRest, bRest []Vec) {
	m := len(a)
	return vecs(a[:s]), vecs(b[m-s:]), vecs(a[s:]), vecs(b[:m-s])
}

func vecs(p []Pair) []Vec {
	return unsafe.Slice((*Vec)(unsafe.Pointer(unsafe.SliceData(p))), 2*len(p))
}

func butterfly(a, b []Pair, s int) {
	aWrapped, bWrapped, aRest, bRest := align(a, b, s)
	for i := range aWrapped {
		x, y := &aWrapped[i], &bWrapped[i]
		for l := 0; l < Lanes; l += 4 {
			x[l], y[l] = x[l]-y[l], -x[l]-y[l]
			x[l+1], y[l+1] = x[l+1]-y[l+1], -x[l+1]-y[l+1]
			x[l+2], y[l+2] = x[l+2]-y[l+2], -x[l+2]-y[l+2]
			x[l+3], y[l+3] = x[l+3]-y[l+3], -x[l+3]-y[l+3]
		}
	}
	for i := range aRest {
		x, y := &aRest[i], &bRest[i]
		for l := 0; l < Lanes; l += 4 {
			x[l], y[l] = x[l]+y[l], x[l]-y[l]
			x[l+1], y[l+1] = x[l+1]+y[l+1], x[l+1]-y[l+1]
			x[l+2], y[l+2] = x[l+2]+y[l+2], x[l+2]-y[l+2]
			x[l+3], y[l+3] = x[l+3]+y[l+3], x[l+3]-y[l+3]
		}
	}
}

// mix replaces (A, B) by (aa·A + ab·B, ba·A + bb·B).
func mix(a, b []Pair, s int, aa, ab, ba, bb int64) {
	run := func(a, b []Vec, ab, ba int64) {
		for i := range a {
			x, y := &a[i], &b[i]
			for l := range x {
				u, v := int64(x[l]), int64(y[l])
				x[l], y[l] = uint64(aa*u+ab*v), uint64(ba*u+bb*v)
			}
		}
	}
	aWrapped, bWrapped, aRest, bRest := align(a, b, s)
	run(aWrapped, bWrapped, -ab, -ba)
	run(aRest, bRest, ab, ba)
}

func sum(a, b []Pair, s int)        { mix(a, b, s, 1, 1, 0, 1) }
func difference(a, b []Pair, s int) { mix(a, b, s, 1, -1, 0, 1) }
func cross(a, b []Pair, s int)      { mix(a, b, s, 2, -1, 1, -1) }
func spread(a, b []Pair, s int)     { mix(a, b, s, 2, 0, 1, 0) }

func forward4(a, b, c, d []Pair, t *Turn) {
	butterfly(a, c, 2*t.s)
	butterfly(b, d, 2*t.s)
	butterfly(a, b, t.s)
	butterfly(c, d, t.s+t.m/2)
}

func inverse4(a, b, c, d []Pair, t *Turn) {
	butterfly(a, b, t.s)
	butterfly(c, d, t.s+t.m/2)
	butterfly(a, c, 2*t.s)
	butterfly(b, d, 2*t.s)
}
