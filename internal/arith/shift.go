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
