package arith

import "math/bits"

// A Divisor is a word with its reciprocal, which turns a division into two multiplications (Möller and Granlund, "Improved division by
// invariant integers", 2011). Many processors divide slowly, and most ports cannot divide two words by one at all.
type Divisor struct {
	d          uint // shifted until its top bit is set
	shift      uint
	reciprocal uint // (B² − 1)/d − B, where B = 2^W
}

// NewDivisor prepares d > 0.
func NewDivisor(d Word) Divisor {
	shift := uint(bits.LeadingZeros(uint(d)))
	d <<= shift
	reciprocal, _ := bits.Div(^uint(d), ^uint(0), uint(d))
	return Divisor{uint(d), shift, reciprocal}
}

// Step divides hi·B + lo, where hi < d. The divisor must have had its top bit set.
func (d *Divisor) Step(hi, lo uint) (q, r uint) {
	q, fraction := bits.Mul(hi, d.reciprocal)
	fraction, carry := bits.Add(fraction, lo, 0)
	q += hi + carry + 1
	r = lo - q*d.d
	_, over := bits.Sub(fraction, r, 0) // as likely as not, so no branch
	q, r = q-over, r+d.d&-over
	if r >= d.d {
		return q + 1, r - d.d
	}
	return q, r
}

// DivideThreeWords returns the quotient and the remainder of three words by two, where v1 has its top bit set and u2 < v1.
func DivideThreeWords(u2, u1, u0, v1, v0 uint) (q, r1, r0 uint) {
	q, r := bits.Div(u2, u1, v1)
	hi, lo := bits.Mul(q, v0)
	r0, over := bits.Sub(u0, lo, 0)
	r1, over = bits.Sub(r, hi, over)
	// q is too large a third of the time, so the first correction has no branch. A second is rare.
	r0, carry := bits.Add(r0, v0&-over, 0)
	r1, carry = bits.Add(r1, v1&-over, carry)
	if carry == over {
		return q - over, r1, r0
	}
	r0, carry = bits.Add(r0, v0, 0)
	return q - 2, r1 + v1 + carry, r0
}

// plainDivisionWords is the length up to which a reciprocal does not repay its own division.
const plainDivisionWords = 3

// DivideByWord sets z to x/d, and returns the remainder.
func DivideByWord(z, x []Word, d Word) Word {
	if len(x) > plainDivisionWords {
		divisor := NewDivisor(d)
		return divisor.Divide(z, x, 0)
	}
	var rest uint
	for i := len(x) - 1; i >= 0; i-- {
		var q uint
		q, rest = bits.Div(rest, uint(x[i]), uint(d))
		z[i] = Word(q)
	}
	return Word(rest)
}

// RemainderByWord returns x modulo d.
func RemainderByWord(x []Word, d Word) Word {
	if d&(d-1) == 0 && len(x) > 0 {
		return x[0] & (d - 1)
	}
	if len(x) > plainDivisionWords {
		divisor := NewDivisor(d)
		return divisor.Remainder(x)
	}
	var rest uint
	if n := len(x); n > 0 && x[n-1] < d {
		rest, x = uint(x[n-1]), x[:n-1]
	}
	for i := len(x) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(x[i]), uint(d))
	}
	return Word(rest)
}

// divideSerially is Divide with one chain of steps, each of which waits for the one before.
func (d *Divisor) divideSerially(z, x []Word, top Word) Word {
	z = z[:len(x)]
	s := d.shift % W
	rest := uint(top) << s
	for i := len(x) - 1; i >= 0; i-- {
		var q uint
		q, rest = d.Step(rest|uint(x[i])>>1>>((W-1-s)%W), uint(x[i])<<s)
		z[i] = Word(q)
	}
	return Word(rest >> s)
}

// Divide sets z to (top·B^len(x) + x)/d for top < d, and returns the remainder.
//
// A long x is cut into four stretches. With the remainder at the foot of each known, its
// division is exact and can run upwards, by products with 1/d modulo B. The four run side by side.
func (d *Divisor) Divide(z, x []Word, top Word) Word {
	if len(x) < 4*foldWords {
		return d.divideSerially(z, x, top)
	}
	n := (len(x) + foldWords) / 4 &^ (foldWords - 1)
	twos := uint(bits.TrailingZeros(d.d)) - d.shift
	odd := d.d >> (d.shift + twos)
	inverse := uint(Inverse(Word(odd))) // early, so that its chain of products overlaps that of the powers
	var powers foldPowers
	d.setPowers(&powers)

	// Three stretches have n words, and the top one has the rest, which may be a little less.
	sum := [3]Word{top}
	var rest [4]Word
	for i, end := 3, len(x); i >= 0; i, end = i-1, i*n {
		foldAll(&sum, x[i*n:end], &powers)
		rest[i] = d.ofTriple(&sum)
	}
	z = z[:len(x)]
	if twos > 0 {
		Rsh(z, x, twos)
		z[len(z)-1] |= top << (W - twos)
		x = z
	}
	divideMultiples(z, x, n, odd, inverse, uint(rest[0]>>twos), uint(rest[1]>>twos), uint(rest[2]>>twos), uint(rest[3]>>twos))
	return rest[0]
}

// divideMultiples divides four stretches by an odd d, each less its remainder.
func divideMultiples(z, x []Word, n int, d, inverse, c0, c1, c2, c3 uint) {
	step := func(x Word, c uint) (Word, uint) {
		rest, borrow := bits.Sub(uint(x), c, 0)
		q := rest * inverse
		c, _ = bits.Mul(q, d)
		return Word(q), c + borrow
	}
	z = z[:len(x)]
	together := min(n, len(x)-3*n)
	for i := range together {
		z[i], c0 = step(x[i], c0)
		z[n+i], c1 = step(x[n+i], c1)
		z[2*n+i], c2 = step(x[2*n+i], c2)
		z[3*n+i], c3 = step(x[3*n+i], c3)
	}
	for i := together; i < n; i++ {
		z[i], c0 = step(x[i], c0)
		z[n+i], c1 = step(x[n+i], c1)
		z[2*n+i], c2 = step(x[2*n+i], c2)
	}
	for i := 4 * n; i < len(x); i++ {
		z[i], c3 = step(x[i], c3)
	}
}

// Inverse returns 1/d modulo B, for an odd d.
func Inverse(d Word) Word {
	y := 3*d ^ 2 // right in five bits, and each step of Newton's method doubles that
	for range 4 {
		y *= 2 - d*y
	}
	return y
}

// foldWords is how many words a step of a remainder takes, each times its power of B.
const foldWords = 8

// foldPowers are congruent to the powers of B.
type foldPowers [foldWords + 3]Word

// setPowers works modulo the shifted divisor, which is a multiple of the true one.
func (d *Divisor) setPowers(p *foldPowers) {
	p[0], p[1], p[2] = 1, Word(-d.d), Word(-d.d*d.reciprocal)
	for i := 3; i < len(p); i++ {
		_, rest := d.Step(bits.Mul(uint(p[i/2]), uint(p[i-i/2])))
		p[i] = Word(rest)
	}
}

// foldAll is fold for any length. Unless that is a multiple of foldWords, sum must be one word.
func foldAll(sum *[3]Word, x []Word, powers *foldPowers) {
	if odd := len(x) % foldWords; odd > 0 {
		s := triple{}.plusProduct(sum[0], powers[odd])
		for i, w := range x[len(x)-odd:] {
			s = s.plusProduct(w, powers[i])
		}
		*sum, x = [3]Word{Word(s.lo), Word(s.mid), Word(s.hi)}, x[:len(x)-odd]
	}
	for ; len(x) > 0; x = x[:max(0, len(x)-chunk)] {
		foldChunk(sum, x[max(0, len(x)-chunk):], powers)
	}
}

func foldChunk(sum *[3]Word, x []Word, powers *foldPowers) {
	if useMulAsm {
		foldAsm(sum, bounded(x), powers)
	} else {
		fold(sum, x, powers)
	}
}

// ofTriple returns the remainder of what fold has left, whose top word is small.
func (d *Divisor) ofTriple(sum *[3]Word) Word {
	_, rest := d.Step(uint(sum[2]), uint(sum[1]))
	_, rest = d.Step(rest, uint(sum[0]))
	if s := d.shift % W; s > 0 {
		_, rest = d.Step(rest>>(W-s), rest<<s)
		return Word(rest >> s)
	}
	return Word(rest)
}

// Remainder returns x modulo d.
func (d *Divisor) Remainder(x []Word) Word {
	switch {
	case len(x) <= foldWords:
		var quotient [foldWords]Word
		return d.divideSerially(quotient[:], x, 0)
	case d.shift >= 3 && d.shift < W-1 && len(x) < 32*foldWords:
		return d.narrowRemainder(x)
	}
	var sum [3]Word
	var powers foldPowers
	d.setPowers(&powers)
	foldAll(&sum, x, &powers)
	return d.ofTriple(&sum)
}

// narrowRemainder is Remainder for a d below B/8, and an x so short that it pays to need fewer powers. The sum stays below 5·B·d + B.
func (d *Divisor) narrowRemainder(x []Word) Word {
	sum, p := new([3]Word), new(foldPowers)
	s := d.shift % W
	_, b1 := d.Step(1<<s, 0)
	_, b2 := d.Step(b1, 0)
	_, b3 := d.Step(b2, 0)
	_, b4 := d.Step(bits.Mul(b2, b2>>s))
	_, b5 := d.Step(bits.Mul(b3, b2>>s))
	p[0], p[1], p[2], p[3], p[4], p[5] = 1, Word(b1>>s), Word(b2>>s), Word(b3>>s), Word(b4>>s), Word(b5>>s)
	var top triple
	whole := len(x) &^ (foldWords/2 - 1)
	for i, w := range x[whole:] {
		top = top.plusProduct(w, p[i])
	}
	sum[0], sum[1] = Word(top.lo), Word(top.mid)
	if useMulAsm {
		foldNarrowAsm(sum, x[:whole], p)
	} else {
		foldNarrow(sum, x[:whole], p)
	}
	hi, lo := mulPlus(sum[1], p[1], sum[0]) // hi < d
	_, rest := d.Step(uint(hi)<<s|uint(lo)>>(W-s), uint(lo)<<s)
	return Word(rest >> s)
}
