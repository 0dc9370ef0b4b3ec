package number

import (
	"math/bits"
	"slices"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// start returns a euclid on copies of a/2^i and b/2^j, in a buffer that must be released. With cofactors, that has room for their last matrix.
func (c *Calc) start(a, b nat, i, j int64, cofactors bool) (euclid, *scratch.Buffer) {
	n, room := max(len(a), len(b))+2, 0
	short := min(n, tuning.Current.LongGCD*tuning.Current.LimbFactor+2)
	if cofactors {
		room = 4 * short
	}
	buffer := scratch.Get(2*n + 2*short + room)
	memory := nat(buffer.Words)
	return euclid{
		Calc: c, v: [2]nat{memory[:0:n].Rsh(a, i), memory[n:n:2*n].Rsh(b, j)},
		spare: [2]nat{memory[2*n:][:0:short], memory[2*n+short:][:0:short]}, room: memory[2*n+2*short:], trail: trail{m11: 1},
	}, buffer
}

// euclidWeight is how much sooner than a product Euclid's algorithm repays a crew: it has many more stages for its length.
const euclidWeight = 4

// topWords returns how many top words the next round of a descent reduces, if that keeps the given number of rows of cofactors.
//
// A round takes half that many words off. Short rounds need no products of matrices, and their products of long by short
// numbers are faster than Lehmer's passes. Cofactors favour longer rounds, since each round is one more product for them.
func (e *euclid) topWords(rows int) int {
	if rows > 0 {
		return e.words() / 2
	}
	return max(e.leastTop()*4/5, (e.words()-4*tuning.Current.HalfGCD)/20*9)
}

// descend takes two numbers above 0 down until both are their GCD, or it has stopped. If any rows of their matrix are
// wanted, it returns the steps, as matrices that get shorter, and leaves Lehmer's last ones in last.
func (e *euclid) descend(rows int, last *matrix) (steps []*matrix) {
	e.Calc = e.Open(euclidWeight*e.words(), (10+4*rows)*e.words())
	defer e.Close()
	// Each row of cofactors makes Lehmer's steps dearer, and after other steps they need both.
	more, dearer := arith.Cmp(e.v[0], e.v[1]) != 0, 1+rows
	if rows == 0 { // one division may well end the work
		more = more && e.step(0, nil)
	}
	for more && !e.stopped() && e.words() >= max(e.leastTop(), e.longGCD()/dearer) {
		var next *matrix
		if rows > 0 {
			dearer, next = 4, newMatrix(nil)
		}
		if k := e.topWords(rows); min(len(e.v[0]), len(e.v[1])) > e.words()-k/2 {
			e.reduceTop(k, next)
		}
		more = e.step(0, next)
		if rows > 0 {
			steps = append(steps, next)
		}
	}
	if rows == 1 && len(steps) == 0 {
		last.first = 1
	}
	for ; more; more = !e.stopped() && e.step(0, last) {
		if max(len(e.v[0]), len(e.v[1]))-min(len(e.v[0]), len(e.v[1])) <= 1 {
			e.lehmerSteps(0, last)
		}
	}
	return slices.DeleteFunc(steps, (*matrix).isIdentity)
}

// GCD returns the greatest common divisor of a > 0 and b > 0 in z, which may overlap them.
func (c *Calc) GCD(z, a, b nat) nat {
	if len(a) < len(b) {
		a, b = b, a
	}
	switch {
	case b.IsOne():
		return z.SetWord(1)
	case len(a) == 1:
		larger, smaller := uint(max(a[0], b[0])), uint(min(a[0], b[0]))
		return z.SetWord(word(wordGCD(smaller, larger%smaller)))
	case len(b) == 1:
		return z.SetWord(word(wordGCD(uint(b[0]), uint(arith.RemainderByWord(a, b[0])))))
	case len(a) == 2:
		return doubleGCD(doubleOf(a), doubleOf(b)).in(z)
	}
	var i, j int64
	if a[0] == 0 || b[0] == 0 { // whole words of zeros need no arithmetic
		i, j = a.TrailingZeros(), b.TrailingZeros()
	}
	e, buffer := c.start(a, b, i, j, false)
	defer buffer.Release()
	e.stopsShort = true
	if !e.stopped() {
		e.descend(0, nil)
	}
	if e.stopped() {
		e.v[0] = c.GCD(e.v[0], e.v[0], e.v[1])
	}
	return z.Lsh(e.v[0], min(i, j))
}

// stopped reports whether the rest is left to a GCD in registers.
func (e *euclid) stopped() bool {
	return e.stopsShort && (e.words() <= 2 || len(e.v[0]) == 1 || len(e.v[1]) == 1)
}

// wordGCD returns the GCD of two words, which are not both 0. It divides for as long as that takes off many
// bits, and then halves and subtracts (Stein, "Computational problems associated with Racah algebra", 1967).
func wordGCD(a, b uint) uint {
	for b <= a>>8 && b != 0 {
		a, b = b, a%b
	}
	if b == 0 || a == 0 {
		return a | b
	}
	twos := bits.TrailingZeros(a | b)
	a, b = a>>(uint(bits.TrailingZeros(a))%arith.W), b>>(uint(bits.TrailingZeros(b))%arith.W)
	for a != b {
		zeros := uint(bits.TrailingZeros(a-b)) % arith.W // which need not wait for the sign
		a, b = (max(a, b)-min(a, b))>>zeros, min(a, b)
	}
	return a << twos
}

// doubleGCD is the same for two words each, and a, b > 0.
func doubleGCD(a, b double) double {
	i, j := a.trailingZeros(), b.trailingZeros()
	a, b = a.rsh(i), b.rsh(j)
	for a.hi != 0 && b.hi != 0 && a != b {
		lo, borrow := bits.Sub(a.lo, b.lo, 0)
		hi, borrow := bits.Sub(a.hi, b.hi, borrow)
		less := -borrow
		b = double{b.hi ^ (a.hi^b.hi)&less, b.lo ^ (a.lo^b.lo)&less}
		if lo == 0 {
			a = double{0, hi ^ less + borrow}
			a = a.rsh(a.trailingZeros())
			continue
		}
		zeros := uint(bits.TrailingZeros(lo)) % arith.W // at least 1
		hi, lo = hi^less, lo^less+borrow
		a = double{hi >> zeros, lo>>zeros | hi<<(-zeros%arith.W)}
	}
	if a.hi == 0 {
		a, b = b, a
	}
	if b.hi == 0 {
		a = double{0, wordGCD(b.lo, bits.Rem(a.hi, a.lo, b.lo))}
	}
	return a.lsh(min(i, j))
}

// Bezout also returns the least x and y with g = a·x − b·y, or if negative is set g = b·y − a·x. Those are the cofactors
// that Euclid's algorithm gives. It leaves out y unless that is wanted. The results go into z, and may overlap a and b.
func (c *Calc) Bezout(z [3]nat, a, b nat, yWanted bool) (g, x, y nat, negative bool) {
	e, buffer := c.start(a, b, 0, 0, true)
	defer buffer.Release()
	y, negative = natural.One, true // if a is b
	if arith.Cmp(a, b) != 0 {
		rows := 1
		if yWanted {
			rows++
		}
		last := newMatrix(e.room)
		x, y, negative = e.cofactors(e.descend(rows, last), last, yWanted)
	}
	if yWanted {
		z[2] = z[2].Set(y)
	}
	x = z[1].Set(x)
	return z[0].Set(e.v[0]), x, z[2], negative
}

func (e *euclid) cofactors(steps []*matrix, final *matrix, yWanted bool) (x, y nat, negative bool) {
	// Both numbers end as g. The one that the last step left alone has the lesser cofactors.
	last := final.entry
	if len(steps) > 0 && final.isIdentity() {
		last, steps = steps[len(steps)-1].entry, steps[:len(steps)-1]
	}
	negative = arith.Cmp(last[1][1], last[1][0]) > 0
	if negative {
		x, y = last[1][0], last[0][0]
	} else {
		x, y = last[1][1], last[0][1]
	}
	if len(steps) > 0 {
		e.Calc = e.Open(euclidWeight*longest(steps[0].entry[:]...), 0) // what it holds came off in the descent
		defer e.Close()
	}
	for i, m := range slices.Backward(steps) {
		f := m.entry
		if i == 0 && !yWanted {
			f[0] = row{}
		}
		earlier := e.rowTimes(row{y, x}, &[2]row{{f[0][0], f[1][0]}, {f[0][1], f[1][1]}})
		y, x = earlier[0], earlier[1]
	}
	return x, y, negative
}

// ModInverse returns 1/a modulo n > 0, or 1/−a, in z, which may overlap them. If there is none, it leaves z alone.
func (c *Calc) ModInverse(z, a, n nat, negate bool) (inverse nat, ok bool) {
	size := len(n) + 1
	buffer := scratch.Get(2 * size)
	defer buffer.Release()
	x, g := c.Rem(buffer.Words[:0:size], a, n), nat(buffer.Words[size:size])
	switch {
	case len(x) == 0:
		return z[:0], n.IsOne()
	case (x[0]|n[0])&1 == 0:
		return nil, false
	case n.IsPowerOfTwo():
		x = c.binaryInverse(x, n.BitLen()-1)
	default:
		if top := len(n) - 1; len(x) > top && x[top] >= n[top]-1 && top > 0 { // −x may be far shorter
			x, negate = x.Sub(n, x), !negate
		}
		if x.IsOne() {
			break
		}
		var negative bool
		g, x, _, negative = c.Bezout([3]nat{g, x}, x, n, false)
		if !g.IsOne() {
			return nil, false
		}
		negate = negate != negative
	}
	if negate {
		return z.Sub(n, x), true
	}
	return z.Set(x), true
}
