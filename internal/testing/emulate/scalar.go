package emulate

import (
	"encoding/binary"
	"math/bits"
)

func (c *machine) get(o *operand) uint64 {
	switch o.kind {
	case scalar:
		return c.r[o.register]
	case mask:
		return c.k[o.register]
	case memory:
		return binary.LittleEndian.Uint64(c.memory(o.address(c), 8, false))
	}
	return o.value
}

func (c *machine) set(o *operand, v uint64) {
	switch o.kind {
	case scalar:
		c.r[o.register] = v
	case mask:
		c.k[o.register] = v
	default:
		binary.LittleEndian.PutUint64(c.memory(o.address(c), 8, true), v)
	}
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// flags sets all four, and returns v.
func (c *machine) flags(v uint64, carry, overflow bool) uint64 {
	c.carry, c.overflow, c.zero, c.sign = carry, overflow, v == 0, int64(v) < 0
	return v
}

func (c *machine) add(x, y, carry uint64) uint64 {
	z, carry := bits.Add64(x, y, carry)
	return c.flags(z, carry != 0, int64((x^z)&(y^z)) < 0)
}

func (c *machine) sub(x, y, borrow uint64) uint64 {
	z, borrow := bits.Sub64(x, y, borrow)
	return c.flags(z, borrow != 0, int64((x^y)&(x^z)) < 0)
}

// chained adds with one flag for its carry, and leaves the others.
func chained(flag *bool, x, y uint64) uint64 {
	z, carry := bits.Add64(x, y, bit(*flag))
	*flag = carry != 0
	return z
}

// step adds 1 or −1, and leaves the carry.
func (c *machine) step(x, by uint64) uint64 {
	defer func(carry bool) { c.carry = carry }(c.carry)
	return c.add(x, by, 0)
}

// updates compute the new value of the last operand from the old one and the first operand.
// After a shift or a product, no kernel reads a flag other than that for zero, or the bit shifted out to the right.
var updates = map[string]func(c *machine, z, x uint64) uint64{
	"ADDQ":  func(c *machine, z, x uint64) uint64 { return c.add(z, x, 0) },
	"ADCQ":  func(c *machine, z, x uint64) uint64 { return c.add(z, x, bit(c.carry)) },
	"SUBQ":  func(c *machine, z, x uint64) uint64 { return c.sub(z, x, 0) },
	"SBBQ":  func(c *machine, z, x uint64) uint64 { return c.sub(z, x, bit(c.carry)) },
	"ADCXQ": func(c *machine, z, x uint64) uint64 { return chained(&c.carry, z, x) },
	"ADOXQ": func(c *machine, z, x uint64) uint64 { return chained(&c.overflow, z, x) },
	"ANDQ":  func(c *machine, z, x uint64) uint64 { return c.flags(z&x, false, false) },
	"ORQ":   func(c *machine, z, x uint64) uint64 { return c.flags(z|x, false, false) },
	"XORQ":  func(c *machine, z, x uint64) uint64 { return c.flags(z^x, false, false) },
	"XORL":  func(c *machine, z, x uint64) uint64 { return c.flags(uint64(uint32(z^x)), false, false) },
	"SHLQ":  func(c *machine, z, x uint64) uint64 { return c.flags(z<<x, true, true) },
	"SHRQ":  func(c *machine, z, x uint64) uint64 { return c.flags(z>>x, z>>(x-1)&1 == 1, true) },
	"IMULQ": func(c *machine, z, x uint64) uint64 { return c.flags(z*x, true, true) },
	"NEGQ":  func(c *machine, z, _ uint64) uint64 { return c.sub(0, z, 0) },
	"NOTQ":  func(_ *machine, z, _ uint64) uint64 { return ^z },
	"INCQ":  func(c *machine, z, _ uint64) uint64 { return c.step(z, 1) },
	"DECQ":  func(c *machine, z, _ uint64) uint64 { return c.step(z, ^uint64(0)) },
	"SETCS": func(c *machine, z, _ uint64) uint64 { return z&^0xff | bit(c.carry) },
}

var conditions = map[string]func(c *machine) bool{
	"MP":   func(*machine) bool { return true },
	"CS":   func(c *machine) bool { return c.carry },
	"CC":   func(c *machine) bool { return !c.carry },
	"EQ":   func(c *machine) bool { return c.zero },
	"NE":   func(c *machine) bool { return !c.zero },
	"LT":   func(c *machine) bool { return c.sign != c.overflow },
	"LE":   func(c *machine) bool { return c.zero || c.sign != c.overflow },
	"GT":   func(c *machine) bool { return !c.zero && c.sign == c.overflow },
	"CXZQ": func(c *machine) bool { return c.r[scalarNames["CX"]] == 0 },
}

// scalarInstruction returns nil for a name that it does not know.
func scalarInstruction(name string, o []operand) func(*machine) {
	switch name {
	case "RET":
		return func(c *machine) { c.next = -1 }
	case "PREFETCHT0", "PREFETCHT1":
		return func(*machine) {}
	case "VZEROUPPER":
		return func(c *machine) {
			for i := range 16 {
				clear(c.v[i][2:])
			}
		}
	}
	first, last := &o[0], &o[len(o)-1]
	if update := updates[name]; update != nil {
		return func(c *machine) { c.set(last, update(c, c.get(last), c.get(first))) }
	}
	if name == "JMP" && first.kind == scalar {
		return func(c *machine) { c.next, c.part = -1, int(c.get(first)) }
	}
	if holds := conditions[name[1:]]; name[0] == 'J' && holds != nil {
		return func(c *machine) {
			if holds(c) {
				c.next = int(first.value)
			}
		}
	}
	switch name {
	case "CMOVQLT", "CMOVQGT", "CMOVQCS":
		return func(c *machine) {
			if conditions[name[5:]](c) {
				c.set(last, c.get(first))
			}
		}
	case "MOVQ", "MOVL", "KMOVQ", "KMOVB":
		kept := map[byte]uint64{'Q': 1<<64 - 1, 'L': 1<<32 - 1, 'B': 1<<8 - 1}[name[len(name)-1]]
		return func(c *machine) { c.set(last, c.get(first)&kept) }
	case "MOVB":
		return func(c *machine) { c.memory(last.address(c), 1, true)[0] = byte(c.get(first)) }
	case "STMXCSR":
		return func(c *machine) { binary.LittleEndian.PutUint32(c.memory(first.address(c), 4, true), c.mode) }
	case "LDMXCSR":
		return func(c *machine) { c.mode = binary.LittleEndian.Uint32(c.memory(first.address(c), 4, false)) }
	case "LEAQ":
		return func(c *machine) { c.set(last, first.address(c)) }
	case "CMPQ":
		return func(c *machine) { c.sub(c.get(first), c.get(last), 0) }
	case "TESTQ":
		return func(c *machine) { c.flags(c.get(first)&c.get(last), false, false) }
	case "IMUL3Q":
		return func(c *machine) { c.set(last, c.flags(c.get(first)*c.get(&o[1]), true, true)) }
	case "BZHIQ":
		return func(c *machine) { c.set(last, c.flags(c.get(&o[1])&(1<<uint8(c.get(first))-1), true, false)) }
	case "SHLXQ":
		return func(c *machine) { c.set(last, c.get(&o[1])<<(c.get(first)%64)) }
	case "SHRXQ":
		return func(c *machine) { c.set(last, c.get(&o[1])>>(c.get(first)%64)) }
	case "BSRQ":
		return func(c *machine) { c.set(last, c.flags(uint64(bits.Len64(c.get(first))-1), true, true)) }
	case "DIVQ":
		ax, dx := scalarNames["AX"], scalarNames["DX"]
		return func(c *machine) { c.r[ax], c.r[dx] = bits.Div64(c.r[dx], c.r[ax], c.get(first)) }
	case "MULXQ":
		dx := scalarNames["DX"]
		return func(c *machine) {
			hi, lo := bits.Mul64(c.r[dx], c.get(first))
			c.set(&o[1], lo)
			c.set(last, hi)
		}
	}
	return nil
}
