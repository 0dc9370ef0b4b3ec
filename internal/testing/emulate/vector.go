package emulate

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// read returns an operand of n words. An immediate or a scalar is in every lane.
func (c *machine) read(o *operand, n int) (v register) {
	switch o.kind {
	case vector:
		return c.v[o.register]
	case memory:
		bytes := c.memory(o.address(c), 8*n, false)
		for l := range n {
			v[l] = binary.LittleEndian.Uint64(bytes[8*l:])
		}
		return v
	}
	w := c.get(o)
	return register{w, w, w, w, w, w, w, w}
}

func (v *register) byteAt(i int) byte { return byte(v[i/8] >> (i % 8 * 8)) }

func product52(a, b uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a<<12, b&(1<<52-1))
	return hi, lo >> 12
}

// lanewise instructions are written "OP b, a, z", and compute a lane of z from those of all three.
var lanewise = map[string]func(z, a, b uint64) uint64{
	"VPADDQ":      func(_, a, b uint64) uint64 { return a + b },
	"VPSUBQ":      func(_, a, b uint64) uint64 { return a - b },
	"VPAND":       func(_, a, b uint64) uint64 { return a & b },
	"VPOR":        func(_, a, b uint64) uint64 { return a | b },
	"VPXOR":       func(_, a, b uint64) uint64 { return a ^ b },
	"VPCMPGTQ":    func(_, a, b uint64) uint64 { return -bit(int64(a) > int64(b)) },
	"VPSLL":       func(_, a, b uint64) uint64 { return a << b },
	"VPSRL":       func(_, a, b uint64) uint64 { return a >> b },
	"VPSRA":       func(_, a, b uint64) uint64 { return uint64(int64(a) >> b) },
	"VPMADD52LUQ": func(z, a, b uint64) uint64 { _, lo := product52(a, b); return z + lo },
	"VPMADD52HUQ": func(z, a, b uint64) uint64 { hi, _ := product52(a, b); return z + hi },
}

// crossing instructions are written "OP $n, b, a, z", some without n, and compute lane l of z.
var crossing = map[string]func(l int, n uint64, z, a, b *register) uint64{
	"VPUNPCKLQDQ": func(l int, _ uint64, _, a, b *register) uint64 { return [2]*register{a, b}[l&1][l&^1] },
	"VPUNPCKHQDQ": func(l int, _ uint64, _, a, b *register) uint64 { return [2]*register{a, b}[l&1][l|1] },
	"VMOVDDUP":    func(l int, _ uint64, _, _, b *register) uint64 { return b[l&^1] },
	"VPERMQ":      func(l int, _ uint64, _, a, b *register) uint64 { return b[a[l]&7] },
	"VPERM2I128": func(l int, n uint64, _, a, b *register) uint64 {
		n >>= l / 2 * 4
		return [2]*register{a, b}[n>>1&1][int(n&1)*2+l&1] * (^n >> 3 & 1)
	},
	"VSHUFI64X2": func(l int, n uint64, _, a, b *register) uint64 {
		return [2]*register{a, b}[l/4][int(n>>(l&^1)&3)*2+l&1]
	},
	"VINSERTI128": func(l int, n uint64, _, a, b *register) uint64 { return [2]uint64{a[l], b[l&1]}[bit(l/2 == int(n&1))] },
	"VALIGNQ": func(l int, n uint64, _, a, b *register) uint64 {
		l += int(n & 7)
		return [2]*register{b, a}[l/8][l%8]
	},
	"VPBLENDD": func(l int, n uint64, _, a, b *register) uint64 {
		chosen := (n>>(2*l)&1 | n>>(2*l+1)&1<<32) * (1<<32 - 1)
		return a[l]&^chosen | b[l]&chosen
	},
	"VPTERNLOGQ": func(l int, n uint64, z, a, b *register) (v uint64) {
		for row := range uint64(8) {
			v |= (z[l] ^ (row>>2&1 - 1)) & (a[l] ^ (row>>1&1 - 1)) & (b[l] ^ (row&1 - 1)) & -(n >> row & 1)
		}
		return v
	},
	"VPSHUFB": func(l int, _ uint64, _, a, b *register) (v uint64) {
		for i := range 8 {
			if from := b.byteAt(8*l + i); from < 0x80 {
				v |= uint64(a.byteAt(l/2*16+int(from&15))) << (8 * i)
			}
		}
		return v
	},
	"VPERMB": func(l int, _ uint64, _, a, b *register) (v uint64) {
		for i := range 8 {
			v |= uint64(b.byteAt(int(a.byteAt(8*l+i)&63))) << (8 * i)
		}
		return v
	},
}

// moves are written "OP b, z". They read this many words of b, or all for 0, and repeat them.
var moves = map[string]int{"VMOVDQU": 0, "VMOVDQU64": 0, "VMOVDQA64": 0, "VPBROADCASTQ": 1, "VBROADCASTI64X4": 4}

// vectorInstruction panics for a name that it does not know.
func vectorInstruction(name string, o []operand) func(*machine) {
	z, lanes := &o[len(o)-1], func(*machine) uint64 { return 1<<64 - 1 }
	if len(o) > 2 && o[len(o)-2].kind == mask {
		k := o[len(o)-2].register
		lanes, o = func(c *machine) uint64 { return c.k[k] }, append(o[:len(o)-2:len(o)-2], *z)
	}
	b, a, n := &o[max(0, len(o)-3)], &o[len(o)-2], o[0].value
	width := max(z.width, a.width)
	// write returns an instruction that sets the lanes of z which the mask allows, and clears those above its width.
	write := func(words int, lane func(l int, z, a, b *register) uint64) func(*machine) {
		return func(c *machine) {
			old, y, allowed := c.v[z.register], c.read(b, words), lanes(c)
			x, out := y, &c.v[z.register]
			if a != b {
				x = c.read(a, width)
			}
			for l := range width {
				if allowed>>l&1 == 1 {
					out[l] = lane(l, &old, &x, &y)
				}
			}
			clear(out[width:])
		}
	}
	for _, suffix := range []string{"", "Q", "VQ"} {
		if f := lanewise[strings.TrimSuffix(name, suffix)]; f != nil {
			return write(width, func(l int, z, a, b *register) uint64 { return f(z[l], a[l], b[l]) })
		}
	}
	if f := fused[name]; f != nil {
		byMode := map[uint32]func(*machine){defaultMode: write(width, f.toNearest), truncating: write(width, f.towardsZero)}
		return func(c *machine) { byMode[c.mode](c) }
	}
	if name == "VPERMQ" && o[0].kind != vector && o[0].kind != memory { // with its lanes in n
		return write(width, func(l int, _, a, _ *register) uint64 { return a[n>>(2*l)&3] })
	}
	if f := crossing[name]; f != nil {
		return write(width>>bit(name == "VINSERTI128"), func(l int, z, a, b *register) uint64 { return f(l, n, z, a, b) })
	}
	if words, ok := moves[name]; ok {
		if words == 0 {
			words = width
		}
		move := write(words, func(l int, _, _, b *register) uint64 { return b[l%words] })
		return func(c *machine) {
			for _, m := range o {
				if name == "VMOVDQA64" && m.kind == memory && m.address(c)%64 != 0 {
					panic("the address is not aligned")
				}
			}
			if z.kind != memory {
				move(c)
				return
			}
			bytes := c.memory(z.address(c), 8*width, true)
			for l := range width {
				binary.LittleEndian.PutUint64(bytes[8*l:], c.v[a.register][l])
			}
		}
	}
	return func(c *machine) { c.irregular(name, n, z, a, b, lanes(c)) }
}

// irregular runs the instructions whose masks count bytes, choose what is read, or are the result.
func (c *machine) irregular(name string, n uint64, z, a, b *operand, allowed uint64) {
	var v register
	switch name {
	case "VMOVQ":
		if z.kind == scalar {
			c.set(z, c.v[a.register][0])
			return
		}
		v[0] = c.get(a)
	case "VPTEST": // of which no kernel reads the carry
		x, y := c.read(a, 4), c.read(z, 4)
		c.flags(x[0]&y[0]|x[1]&y[1]|x[2]&y[2]|x[3]&y[3], true, false)
		return
	case "VPEXPANDQ.Z":
		packed := c.read(a, bits.OnesCount8(uint8(allowed)))
		for l := range v {
			v[l] = packed[bits.OnesCount64(allowed&(1<<l-1))] * (allowed >> l & 1)
		}
	case "VMOVDQU8.Z":
		for ; allowed != 0; allowed &= allowed - 1 {
			i := bits.TrailingZeros64(allowed)
			v[i/8] |= uint64(c.memory(a.address(c)+uint64(i), 1, false)[0]) << (i % 8 * 8)
		}
	case "VMOVDQU8":
		for ; allowed != 0; allowed &= allowed - 1 {
			i := bits.TrailingZeros64(allowed)
			c.memory(z.address(c)+uint64(i), 1, true)[0] = c.v[a.register].byteAt(i)
		}
		return
	case "VPCMPUQ":
		x, y := c.read(a, 8), c.read(b, 8)
		c.k[z.register] = 0
		for l := range v {
			c.k[z.register] |= (bit([4]bool{x[l] == y[l], x[l] < y[l], x[l] <= y[l]}[n&3]) ^ n>>2&1) << l
		}
		return
	default:
		panic("unknown instruction")
	}
	c.v[z.register] = v
}
