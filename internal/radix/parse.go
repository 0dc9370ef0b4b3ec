package radix

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"unsafe"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/scratch"
)

// parseLeaf is the most groups that are joined by multiplication by a single word.
const parseLeaf = 32

// A Numeral is a number in text that is known to be well formed.
type Numeral struct {
	*radix
	Negative bool
	digits   string // without prefix, underscores or leading zeros
}

// digitValues[0] has the value of each character in the bases up to 36, and
// digitValues[1] in those above. Other characters have a value above every base.
var digitValues = func() (tables [2][256]uint8) {
	for c := range tables[0] {
		tables[0][c], tables[1][c] = math.MaxUint8, math.MaxUint8
	}
	for v, c := range []byte(digitChars) {
		tables[0][c], tables[1][c] = uint8(v), uint8(v)
		if v >= 36 {
			tables[0][c] -= 26
		}
	}
	return tables
}()

func valuesIn(base word) *[256]uint8 { return &digitValues[base/37] }

// PrefixBase returns the base that a 0 followed by c announces, or 0.
func PrefixBase(c rune) int {
	switch c {
	case 'b', 'B':
		return 2
	case 'o', 'O':
		return 8
	case 'x', 'X':
		return 16
	}
	return 0
}

// Parse checks the syntax of s, which is that of math/big.
func Parse(s string, base int) (n Numeral, err error) {
	n.Negative, s = cutSign(s)
	if base == 0 {
		s, base, err = stripLiteral(s)
		if err != nil {
			return n, err
		}
	}
	n.radix = newRadix(base)
	if s == "" {
		return n, errors.New("the number has no digits")
	}
	values := valuesIn(n.base)
	for i := decimalPrefix(s, base); i < len(s); i++ {
		if values[s[i]] >= uint8(base) {
			return n, fmt.Errorf("%q is not a digit in base %d", s[i:i+1], base)
		}
	}
	n.digits = strings.TrimLeft(s, "0")
	if len(n.digits) > natural.MaxBits/6 && float64(len(n.digits))*math.Log2(float64(base)) > natural.MaxBits {
		return n, natural.ErrTooLarge
	}
	return n, nil
}

// decimalPrefix returns a length up to which s has only digits, which it finds eight at a time in base 10.
func decimalPrefix(s string, base int) (n int) {
	const each = 0x01010101_01010101
	for ; base == 10 && n+8 <= len(s); n += 8 {
		if v := eightBytes(s[n:]) ^ '0'*each; (v|(v+6*each))&(0xf0*each) != 0 {
			break
		}
	}
	return n
}

func eightBytes(text string) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(text[:8]), 8))
}

// strayUnderscore reports whether s has an underscore at an end, or beside another.
func strayUnderscore(s string) bool {
	return strings.HasPrefix(s, "_") || strings.HasSuffix(s, "_") || strings.Contains(s, "__")
}

// stripLiteral removes the prefix and underscores of a number in base 0, and returns its base.
func stripLiteral(s string) (digits string, base int, err error) {
	if strayUnderscore(s) {
		return "", 0, errors.New("an underscore must stand between digits")
	}
	base = 10
	if len(s) > 1 && s[0] == '0' {
		base = PrefixBase(rune(s[1]))
		if base != 0 {
			s = s[2:]
		} else {
			base = 8
		}
	}
	return strings.ReplaceAll(s, "_", ""), base, nil
}

// IsZero reports whether n is 0.
func (n Numeral) IsZero() bool { return n.digits == "" }

// Abs returns the absolute value of n.
func (n Numeral) Abs(c *number.Calc, z nat) nat {
	switch {
	case n.digits == "":
		return z[:0]
	case n.digitBits() > 0:
		return fromBitFields(z, n.digits, n.digitBits())
	}
	groups := natural.CeilDiv(len(n.digits), n.radix.digits)
	z = z.Room(groups)
	switch {
	case groups <= parseLeaf:
		n.joinLeaf(z, n.digits)
	case groups <= keptGroups:
		t := n.keptTree(c, groups)
		n.fromText(c, z, n.digits, tree{parseLeaf, t.powers[levelsFor(parseLeaf, keptLeaf):]})
	default:
		n.fromLongText(c, z, n.digits)
	}
	return z.Trim()
}

// fromLongText sets z to the value of text, which has len(z) groups. Each goroutine takes a subtree.
func (r *radix) fromLongText(c *number.Calc, z nat, text string) {
	c = c.Open(len(z), 2*len(z))
	defer c.Close()
	t := r.balancedTree(c, len(z), parseLeaf)
	parts, sub := t.subtrees(c)
	c.Each(len(z), parts, func(c *number.Calc, part int) {
		if at := part * sub.words(); at < len(z) {
			r.fromText(c, z[at:min(at+sub.words(), len(z))], text[:len(text)-at*r.digits], sub)
		}
	})
	for _, p := range t.powers[len(sub.powers):] {
		p.join(c, z)
	}
}

// fromText sets z to the value of the last len(z) groups of text.
func (r *radix) fromText(c *number.Calc, z nat, text string, t tree) {
	for at := (len(z) - 1) / t.leaf * t.leaf; at >= 0; at -= t.leaf { // which reads text forwards
		leaf, end := z[at:min(at+t.leaf, len(z))], len(text)-at*r.digits
		r.joinLeaf(leaf, text[max(0, end-len(leaf)*r.digits):end])
	}
	for _, p := range t.powers {
		p.join(c, z)
	}
}

// joinLeaf sets z to the value of text, which has at most len(z) groups.
func (r *radix) joinLeaf(z nat, text string) {
	clear(z)
	for i := 0; text != ""; i++ {
		size := r.digits
		if i == 0 {
			size = (len(text)-1)%r.digits + 1
		}
		z[i] = arith.MulAdd(z, z[:i], r.group, r.groupValue(text[:size]))
		text = text[size:]
	}
}

func (r *radix) groupValue(text string) (g word) {
	if r.base == 10 && len(text) == 19 { // a whole group, on a 64-bit port
		first := uint64(text[0])*100 + uint64(text[1])*10 + uint64(text[2]) - '0'*111
		return word(first*1e16 + uint64(eightDecimals(text[3:]))*1e8 + uint64(eightDecimals(text[11:])))
	}
	if r.base == 10 {
		for ; len(text) >= 8; text = text[8:] {
			g = g*1e8 + word(eightDecimals(text))
		}
	}
	values := valuesIn(r.base)
	for i := range len(text) {
		g = g*r.base + word(values[text[i]])
	}
	return g
}

// eightDecimals returns the value of the first eight digits of text. It joins
// neighbours three times, each time in all parts of a word at once.
func eightDecimals(text string) uint32 {
	v := eightBytes(text) & 0x0f0f0f0f0f0f0f0f
	v = (v*10 + v>>8) & 0x00ff00ff00ff00ff
	v = (v*100 + v>>16) & 0x0000ffff0000ffff
	return uint32(v*10000 + v>>32)
}

// join replaces each block of u by its upper half times p, plus its lower half.
func (p radixPower) join(c *number.Calc, u nat) {
	if len(u) <= p.n {
		return
	}
	longest := min(p.zeros+len(p.rest), len(u)-p.n)
	f := c.NewFactor(p.rest, number.Use{XWords: longest, Times: (len(u) + p.n) / (2 * p.n)})
	defer f.Release()
	buffer := scratch.Get(longest + len(p.rest))
	defer buffer.Release()
	for ; len(u) > p.n; u = u[min(2*p.n, len(u)):] {
		sum := u[p.zeros:min(2*p.n, len(u))]
		high := sum[p.n-p.zeros:].Trim()
		if len(high) == 0 {
			continue
		}
		product := buffer.Words[:len(high)+len(p.rest)]
		f.Times(product, high)
		c.Clear(high)
		c.Add(sum, product)
	}
}

// fromBitFields returns the value of text in base 2^size.
func fromBitFields(z nat, text string, size int) nat {
	z = z.Room(int(int64(len(text))*int64(size)/arith.W) + 1)
	var w word
	at, held := 0, 0
	for i := len(text) - 1; i >= 0; i-- {
		v := word(digitValues[0][text[i]])
		w |= v << (uint(held) % arith.W)
		held += size
		if held >= arith.W {
			held -= arith.W
			z[at], at, w = w, at+1, v>>(size-held)
		}
	}
	z[at] = w
	return z.Trim()
}
