package radix

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
)

// textLeaf is the most groups that are split off by division by a single word.
const textLeaf = 12

// AsString returns text, which must not change afterwards, without copying it.
func AsString(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// Append appends the digits of x.
func Append(c *number.Calc, buf []byte, x nat, base int) []byte {
	r := newRadix(base)
	switch {
	case len(x) == 0:
		return append(buf, '0')
	case r.digitBits() > 0:
		return appendBitFields(buf, x, uint(r.digitBits()))
	}
	t := r.newTree(c, r.groupsFor(x.BitLen()), textLeaf)
	buffer := scratch.Get(t.words())
	defer buffer.Release()
	u := nat(buffer.Words)
	arith.Copy(u, x)
	arith.Clear(u[len(x):])
	for _, p := range slices.Backward(t.powers) {
		p.split(c, u)
	}
	group := arith.NewDivisor(r.group)
	for at := 0; at < len(u); at += t.leaf {
		splitLeaf(u[at:at+t.leaf], &group)
	}
	return r.appendGroups(buf, u.Trim())
}

// split replaces each block of u by its remainder and quotient by p.
func (p radixPower) split(c *number.Calc, u nat) {
	longest := p.zeros + len(p.rest) + 1
	d := c.NewDivisor(p.rest, longest, len(u)/(2*p.n))
	defer d.Release()
	buffer := scratch.Get(longest)
	defer buffer.Release()
	for ; len(u) > 0; u = u[2*p.n:] {
		low, high := u[p.zeros:p.n:p.n], u[p.n:2*p.n]
		q, r := d.QuoRem(buffer.Words, low, u[p.zeros:2*p.n].Trim())
		arith.Clear(low[len(r):])
		arith.Copy(high, q)
		arith.Clear(high[len(q):])
	}
}

// splitLeaf replaces a number below G^len(u) by its groups.
func splitLeaf(u nat, group *arith.Divisor) {
	var rest [textLeaf]word
	x := nat(rest[:copy(rest[:], u)])
	for i := range u {
		x = x.Trim()
		u[i] = group.Divide(x, x, 0)
	}
}

// appendGroups appends the digits of the groups, the top one of which is not zero.
func (r radix) appendGroups(buf []byte, groups nat) []byte {
	var top [arith.W]byte
	r.putGroup(top[:r.digits], groups[len(groups)-1])
	lead := top[slices.IndexFunc(top[:], func(c byte) bool { return c != '0' }):r.digits]
	buf = append(slices.Grow(buf, len(lead)+(len(groups)-1)*r.digits), lead...)
	for _, g := range slices.Backward(groups[:len(groups)-1]) {
		buf = buf[:len(buf)+r.digits]
		r.putGroup(buf[len(buf)-r.digits:], g)
	}
	return buf
}

// putGroup fills text with the digits of g.
func (r radix) putGroup(text []byte, g word) {
	i := len(text)
	if r.base == 10 { // constant divisors become multiplications
		for ; i >= 4; i, g = i-4, g/1e4 {
			four, t := uint32(g%1e4), text[i-4:i]
			hi, lo := four/100, four%100
			t[0], t[1], t[2], t[3] = '0'+byte(hi/10), '0'+byte(hi%10), '0'+byte(lo/10), '0'+byte(lo%10)
		}
	}
	for ; i > 0; i, g = i-1, g/r.base {
		text[i-1] = digitChars[g%r.base]
	}
}

// appendBitFields appends the digits of x > 0 in base 2^size, eight at a time.
func appendBitFields(buf []byte, x nat, size uint) []byte {
	n := int(natural.CeilDiv(x.BitLen(), int64(size)))
	buf = slices.Grow(buf, n)[:len(buf)+n]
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
