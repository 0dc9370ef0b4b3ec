package arith

// MaxMontgomery is the longest modulus of a Montgomery, whose reduction is one call.
const MaxMontgomery = 180

// A Montgomery divides by B^n modulo an odd m of n words, by adding the multiples of m that clear the low words.
type Montgomery struct {
	m       []Word
	inverse Word // −1/m modulo B
}

// NewMontgomery keeps m, which has up to MaxMontgomery words.
func NewMontgomery(m []Word) Montgomery {
	return Montgomery{m[:len(m):min(cap(m), MaxMontgomery)], -Inverse(m[0])}
}

// Reduce sets z to t/B^n modulo m, for t below m·B^n. It destroys the 2n words of t.
func (r *Montgomery) Reduce(z, t []Word) {
	n := len(r.m)
	t = t[:2*n]
	if useMulAsm {
		reduceAsm(t, r.m, r.inverse)
	} else {
		reduce(t, r.m, r.inverse)
	}
	if Add(z, t[n:], t[:n]) != 0 || !Less(z[:n], r.m) {
		Sub(z, z[:n], r.m)
	}
}
