package arith

// shortShift is the length up to which a loop in place is quicker than a call. The kernels need four words of z.
const shortShift = 5

// Lsh sets z = x << s for s < W and returns the bits shifted out. z may overlap x from above.
func Lsh(z, x []Word, s uint) (out Word) {
	if len(x) == 0 || s == 0 {
		Copy(z, x)
		return 0
	}
	out = x[len(x)-1] >> (-s % W)
	for n := len(x) - chunk; n > 0; n -= chunk {
		Lsh(z[n:], x[n:], s)
		z[n] |= x[n-1] >> (W - s)
		x = x[:n]
	}
	if useShiftAsm && len(x) > shortShift {
		funnelDownAsm(z[1:len(x)], x, W-s)
	} else {
		funnelDown(z[1:len(x)], x, W-s)
	}
	z[0] = x[0] << (s % W)
	return out
}

// ShiftsInOneCall reports whether LshBetween and RshBetween can take x and s.
func ShiftsInOneCall(x []Word, s uint) bool {
	return useShiftAsm && len(x) > shortShift && len(x) <= chunk && s > 0
}

// LshBetween is Lsh without the lowest word and the bits shifted out, and is inlined.
func LshBetween(z, x []Word, s uint) { funnelDownAsm(z[1:len(x)], x, W-s) }

// RshBetween is Rsh without the highest word, and is inlined.
func RshBetween(z, x []Word, s uint) { funnelUpAsm(z[:len(x)-1], x, s) }

// Rsh sets z = x >> s for s < W. z may overlap x from below.
func Rsh(z, x []Word, s uint) {
	if len(x) == 0 || s == 0 {
		Copy(z, x)
		return
	}
	for ; len(x) > chunk; z, x = z[chunk:], x[chunk:] {
		Rsh(z, x[:chunk], s)
		z[chunk-1] |= x[chunk] << (W - s)
	}
	if useShiftAsm && len(x) > shortShift {
		funnelUpAsm(z[:len(x)-1], x, s)
	} else {
		funnelUp(z[:len(x)-1], x, s)
	}
	z[len(x)-1] = x[len(x)-1] >> (s % W)
}

// Funnel sets each word of z to the W bits of x from s ≤ W bits above its own place. It needs
// s > 0, and an x of one word more. z may overlap x from below.
func Funnel(z, x []Word, s uint) {
	for ; len(z) > chunk; z, x = z[chunk:], x[chunk:] {
		Funnel(z[:chunk], x, s)
	}
	switch x = x[:len(z)+1]; {
	case s == W:
		copy(z, x[1:])
	case useShiftAsm && len(z) >= shortShift:
		funnelUpAsm(z, x, s)
	default:
		funnelUp(z, x, s)
	}
}

// AddShifted sets z = x + y/2^s + c for s < W and a c of 0 or 1, and returns the carry. y has a word more than x,
// and only its lowest s bits count. If flip is all ones, the complement of y is added. z may be x, and may overlap y from below.
func AddShifted(z, x, y []Word, s uint, c, flip Word) Word {
	z, y = z[:len(x)], y[:len(x)+1]
	switch {
	case len(x) > chunk:
		return addShiftedInChunks(z, x, y, s, c, flip)
	case !useShiftAsm:
		return addFlipped(z, x, y, s, c, flip)
	case s == 0 && flip == 0:
		return addAsm(z, x, y[:len(x)], c, vectorWords)
	case s == 0:
		return 1 - subAsm(z, x, y[:len(x)], 1-c, vectorWords)
	case flip == 0:
		return addShiftedAsm(z, x, y, s, c, vectorWords)
	}
	return 1 - subShiftedAsm(z, x, y, s, 1-c, vectorWords)
}

func addShiftedInChunks(z, x, y []Word, s uint, c, flip Word) Word {
	for at := 0; at < len(x); at += chunk {
		c = AddShifted(z[at:], x[at:min(len(x), at+chunk)], y[at:], s, c, flip)
	}
	return c
}
