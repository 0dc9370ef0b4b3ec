package arith

// MaxMontgomery is the longest modulus of a Montgomery, whose reduction is one call.
const MaxMontgomery = 180

// A Montgomery divides by B^n modulo an odd m of n words, by adding the multiples of m that clear the low words.
type Montgomery struct {
	m         []Word
	low, high Word // −1/m modulo B²
}

// NewMontgomery keeps m, which has from 2 to MaxMontgomery words.
func NewMontgomery(m []Word) Montgomery {
	y := Inverse(m[0])
	excess, _ := mulPlus(m[0], y, 0) // m·y is 1 + (excess + m[1]·y)·B
	return Montgomery{m[:len(m):min(cap(m), MaxMontgomery)], -y, (excess+m[1]*y)*y - 1}
}

// Reduce sets z to t/B^n modulo m, for t below m·B^n. It destroys the 2n words of t.
func (r *Montgomery) Reduce(z, t []Word) {
	n := len(r.m)
	if t = t[:2*n]; useMulAsm {
		reducePairsAsm(t, r.m, r.low, r.high)
	} else {
		reducePairs(t, r.m, r.low, r.high)
	}
	if n%2 == 1 {
		t[n-1] = AddMul(t[n-1:], r.m, t[n-1]*r.low)
	}
	if Add(z, t[n:], t[:n]) != 0 || !Less(z[:n], r.m) {
		Sub(z, z[:n], r.m)
	}
}
