package radix

import (
	"encoding/binary"
	"slices"
	"strconv"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// AsString returns text, which must not change afterwards, without copying it.
func AsString(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// Append appends the digits of x, after a minus sign if asked. Neither buf nor x escapes to the heap.
func Append(c *number.Calc, buf []byte, x nat, negative bool, base int) []byte {
	r := newRadix(base)
	switch {
	case len(x) == 0:
		return append(buf, '0')
	case r.digitBits() > 0:
		return appendBitFields(buf, x, negative, uint(r.digitBits()))
	case len(x) == 1 && base == 10:
		var room [21]byte
		text := room[:0]
		if negative {
			text = append(text, '-')
		}
		return append(buf, strconv.AppendUint(text, uint64(x[0]), 10)...)
	}
	n := r.groupsFor(x.BitLen())
	if n <= textLeaf {
		var groups [textLeaf]word
		copy(groups[:], x)
		r.splitLeaf(groups[:n])
		return r.appendGroups(buf, nat(groups[:n]).Trim(), negative)
	}
	c = c.Open(n, 8*n)
	defer c.Close()
	buffer := scratch.Get(n)
	defer buffer.Release()
	r.toGroups(c, buffer.Words, x)
	if length := n * r.digits; length > cap(buf)-len(buf) {
		scratch.MakeWay(length / (arith.W / 8))
	}
	groups := nat(buffer.Words).Trim()
	parts := c.Parts(len(groups) / 8)
	if parts == 1 || scratch.MayMove(buf[:cap(buf)]) {
		return r.appendGroups(buf, groups, negative)
	}
	rest := groups[:len(groups)-1]
	buf = r.appendGroups(slices.Grow(buf, len(groups)*r.digits+1), groups[len(rest):], negative)
	text, size := scratch.Unseen(buf[len(buf):][:len(rest)*r.digits]), natural.CeilDiv(len(rest), parts)
	c.Each(len(rest), parts, func(_ *number.Calc, i int) {
		end := min((i+1)*size, len(rest))
		r.putGroups(text[(len(rest)-end)*r.digits:], rest[min(i*size, end):end])
	})
	return buf[:len(buf)+len(text)]
}

// toGroups sets z to the groups of x, for which it has room.
func (r *radix) toGroups(c *number.Calc, z, x nat) {
	n := min(len(z), r.groupsFor(x.BitLen()))
	arith.Clear(z[n:])
	z = z[:n]
	if n >= min(tuning.Current.ScaledText, keptGroups) {
		r.toGroupsScaled(c, z, x)
		return
	}
	arith.Copy(z, x)
	arith.Clear(z[len(x):])
	quotient := scratch.Get(n/2 + 2)
	defer quotient.Release()
	powers := r.keptTree(c, n).powers
	for level := len(powers) - 1; level >= 0; level-- {
		u, p := z, &powers[level]
		if last := (n - 1) &^ (2*keptLeaf - 1); level == 0 && n-last <= textLeaf {
			u = z[:last]
			r.splitLeaf(z[last:])
		}
		if level < keptDivisors {
			p.split(r.keptDivisor(level, p), u, quotient.Words)
		} else {
			d := c.NewDivisor(p.rest, min(p.n, n-p.n)+1, (n+p.n)/(2*p.n))
			p.split(&d, u, quotient.Words)
			d.Release()
		}
		for ; level == 0 && len(u) > 0; u = u[min(len(u), keptLeaf):] {
			r.splitLeaf(u[:min(len(u), keptLeaf)])
		}
	}
	if len(powers) == 0 {
		r.splitLeaf(z)
	}
}

// split replaces each block of u by its remainder and quotient by p. Blocks that are short already cost nothing.
func (p *radixPower) split(d *number.Divisor, u, spare nat) {
	for ; len(u) > p.n; u = u[min(2*p.n, len(u)):] {
		end := min(2*p.n, len(u))
		low, high := u[p.zeros:p.n:p.n], u[p.n:end]
		q, r := d.QuoRem(spare, low, u[p.zeros:end].Trim())
		clear(low[len(r):])
		clear(high[copy(high, q):])
	}
}

// shortGroups are split off by division.
const shortGroups = 4

// splitLeaf replaces a number below G^n, in n ≤ textLeaf words, by its groups. It
// takes them from the fraction (u + 1/2)/G^n, which is one product by a kept reciprocal.
func (r *radix) splitLeaf(u nat) {
	n := len(u)
	if x := u.Trim(); len(x) <= shortGroups {
		var rest [shortGroups]word
		x = rest[:copy(rest[:], x)]
		for i := 0; len(x) > 0; i, x = i+1, x.Trim() {
			u[i] = r.divisor.Divide(x, x, 0)
		}
		return
	}
	var room [4 * textLeaf]word
	x, reciprocal := nat(room[:n+1]), r.keptReciprocal(n)
	x[0] = 1 << (arith.W - 1)
	copy(x[1:], u)
	product := nat(room[n+1:][:len(x)+len(reciprocal)])
	if !natural.Part(product[:2*n+3], reciprocal, x, n+2) {
		arith.Mul(product, reciprocal, x)
	}
	r.takeGroups(u, product[n+2:2*n+3])
}

// takeGroups sets z to the first groups after the point of a fraction, which has a word more. It destroys the fraction.
func (r *radix) takeGroups(z, fraction nat) {
	for i := len(z) - 1; i >= 0; i, fraction = i-1, fraction[1:] { // each group leaves a word less to be precise in
		z[i] = arith.MulAdd(fraction, fraction, r.group, 0)
	}
}

// appendGroups appends the digits of the groups, the top one of which is not zero.
func (r *radix) appendGroups(buf []byte, groups nat, negative bool) []byte {
	var top [arith.W]byte
	r.putGroup(top[:r.digits], groups[len(groups)-1])
	lead, rest := top[:r.digits], groups[:len(groups)-1]
	for lead[0] == '0' {
		lead = lead[1:]
	}
	buf = append(signed(buf, negative, len(lead)+len(rest)*r.digits), lead...)
	r.putGroups(buf[len(buf):cap(buf)], rest)
	return buf[:len(buf)+len(rest)*r.digits]
}

// signed appends a minus sign if asked, and makes room for n digits after it.
func signed(buf []byte, negative bool, n int) []byte {
	n++
	if cap(buf) == 0 { // which is quicker than to grow it
		buf = make([]byte, 0, n)
	}
	if negative {
		return append(slices.Grow(buf, n), '-')
	}
	return slices.Grow(buf, n-1)
}

func (r *radix) putGroups(text []byte, groups nat) {
	for _, g := range slices.Backward(groups) {
		r.putGroup(text[:r.digits], g)
		text = text[r.digits:]
	}
}

// putGroup fills text with the digits of g.
func (r *radix) putGroup(text []byte, g word) {
	i := len(text)
	if r.base == 10 && i == 19 { // a whole group, on a 64-bit port
		upper, first := uint64(g)/1e8, uint32(uint64(g)/1e16)
		text[0], text[1], text[2] = '0'+byte(first/100), '0'+byte(first/10%10), '0'+byte(first%10)
		binary.LittleEndian.PutUint64(text[3:], eightDigits(upper-1e8*uint64(first)))
		binary.LittleEndian.PutUint64(text[11:], eightDigits(uint64(g)-1e8*upper))
		return
	}
	if r.base == 10 { // constant divisors become multiplications
		for ; i >= 8; i, g = i-8, g/1e8 {
			binary.LittleEndian.PutUint64(text[i-8:], eightDigits(uint64(g%1e8)))
		}
		for ; i > 0; i, g = i-1, g/10 {
			text[i-1] = '0' + byte(g%10)
		}
	}
	for ; i > 0 && g > 0; i, g = i-1, g/r.base {
		text[i-1] = digitChars[g%r.base]
	}
	for ; i > 0; i-- {
		text[i-1] = '0'
	}
}

// eightDigits returns the decimal digits of v < 10^8, the first in the lowest byte. It halves
// the runs three times, each time in all parts of a word at once.
func eightDigits(v uint64) uint64 {
	v = v/1e4 | v%1e4<<32
	upper := v * 10486 >> 20 & 0x7f_0000007f // a hundredth, exactly enough below 10^4
	v = upper | (v-100*upper)<<16
	upper = v * 103 >> 10 & 0xf_000f_000f_000f // a tenth, below 100
	return upper | (v-10*upper)<<8 | 0x30303030_30303030
}

// appendBitFields appends the digits of x > 0 in base 2^size, eight at a time.
func appendBitFields(buf []byte, x nat, negative bool, size uint) []byte {
	n := int(natural.CeilDiv(x.BitLen(), int64(size)))
	buf = signed(buf, negative, n)
	buf = buf[:len(buf)+n]
	text := buf[len(buf)-n:]
	size %= 8 // which tells the compiler that no shift below is too long
	fours, twos, ones := uint64(1)<<(4*size)-1, (uint64(1)<<(2*size)-1)*0x1_00000001, (uint64(1)<<size-1)*0x1_0001_0001_0001
	for at := uint64(0); len(text) > 0; at += 8 * uint64(size) {
		var v uint64
		for i, got := int(at/arith.W), -int(at%arith.W); got < 40 && i < len(x); i, got = i+1, got+arith.W {
			v |= uint64(x[i]) >> (uint(max(0, -got)) % 64) << (uint(max(0, got)) % 64)
		}
		// Move each digit into a byte of its own, and add '0', or 'a' − 10 from 10 on.
		v = v&fours | v>>(4*size)&fours<<32
		v = v&twos | v>>(2*size)&twos<<16
		v = v&ones | v>>size&ones<<8
		const each = 0x01010101_01010101
		v += '0'*each + ((v+(128-10)*each)>>7&each)*('a'-10-'0')

		if len(text) < 8 {
			for i := range text {
				text[len(text)-1-i] = byte(v >> (8 * i))
			}
			break
		}
		binary.BigEndian.PutUint64(text[len(text)-8:], v)
		text = text[:len(text)-8]
	}
	return buf
}
