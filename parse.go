package dkss

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
)

// parseLeaf is the most groups that are joined by multiplication by a single word.
const parseLeaf = 32

// SetString sets z to the number that all of s spells in the given base, and
// returns z and true. If s is malformed, negative or longer than [MaxBits], it
// returns nil and false and leaves z as it was.
//
// The syntax is that of [math/big.Int.SetString]. The base must be 0 or from 2 to 62.
// Up to base 36, case does not matter. In base 0 a prefix chooses the base: 0b for
// 2, 0 or 0o for 8, 0x for 16, and none for 10. Only base 0 allows underscores,
// between digits and after the prefix.
func (z *Nat) SetString(s string, base int) (*Nat, bool) {
	if z.setString(s, base) != nil {
		return nil, false
	}
	return z, true
}

var errNegativeInput = errors.New("a Nat cannot be negative")

func (z *Nat) setString(s string, base int) error {
	n, err := parseNumeral(s, base)
	if err != nil {
		return err
	}
	if n.negative && n.digits != "" {
		return errNegativeInput
	}
	z.abs = z.abs.setNumeral(n)
	return nil
}

// A numeral is a number in text that is known to be well formed.
type numeral struct {
	radix
	negative bool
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

// prefixBase returns the base that a 0 followed by c announces, or 0.
func prefixBase(c rune) int {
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

func parseNumeral(s string, base int) (n numeral, err error) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		n.negative, s = s[0] == '-', s[1:]
	}
	if base == 0 {
		if s, base, err = stripLiteral(s); err != nil {
			return n, err
		}
	}
	n.radix = newRadix(base)
	if s == "" {
		return n, errors.New("the number has no digits")
	}
	values := valuesIn(n.base)
	for i := range len(s) {
		if values[s[i]] >= uint8(base) {
			return n, fmt.Errorf("%q is not a digit in base %d", s[i:i+1], base)
		}
	}
	n.digits = strings.TrimLeft(s, "0")
	if float64(len(n.digits))*math.Log2(float64(base)) > MaxBits {
		return n, ErrTooLarge
	}
	return n, nil
}

// stripLiteral removes the prefix and underscores of a number in base 0, and returns its base.
func stripLiteral(s string) (digits string, base int, err error) {
	if strings.HasPrefix(s, "_") || strings.HasSuffix(s, "_") || strings.Contains(s, "__") {
		return "", 0, errors.New("an underscore must stand between digits")
	}
	base = 10
	if len(s) > 1 && s[0] == '0' {
		if base = prefixBase(rune(s[1])); base != 0 {
			s = s[2:]
		} else {
			base = 8
		}
	}
	return strings.ReplaceAll(s, "_", ""), base, nil
}

// setNumeral returns the absolute value of n.
func (z nat) setNumeral(n numeral) nat {
	switch {
	case n.digits == "":
		return z[:0]
	case n.digitBits() > 0:
		return z.setBitFields(n.digits, n.digitBits())
	}
	t := n.newTree(ceilDiv(len(n.digits), n.radix.digits), parseLeaf)
	z = z.apart(t.words(), nil, nil)
	text, size := n.digits, t.leaf*n.radix.digits
	for at := 0; at < len(z); at += t.leaf {
		rest := max(0, len(text)-size)
		n.joinLeaf(z[at:at+t.leaf], text[rest:])
		text = text[:rest]
	}
	for _, p := range t.powers {
		p.join(z)
	}
	return z.trim()
}

// joinLeaf sets z to the value of text, which has at most len(z) groups.
func (r radix) joinLeaf(z nat, text string) {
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

func (r radix) groupValue(text string) (g word) {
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
	_ = text[7]
	v := uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
	v &= 0x0f0f0f0f0f0f0f0f
	v = (v*10 + v>>8) & 0x00ff00ff00ff00ff
	v = (v*100 + v>>16) & 0x0000ffff0000ffff
	return uint32(v*10000 + v>>32)
}

// join replaces each block of u by its upper half times p, plus its lower half.
func (p radixPower) join(u nat) {
	longest := p.zeros + len(p.rest)
	f := newFactor(p.rest, longest, len(u)/(2*p.n))
	defer f.release()
	buffer := scratch.Get(longest + len(p.rest))
	defer buffer.Release()
	for ; len(u) > 0; u = u[2*p.n:] {
		high := u[p.n : 2*p.n].trim()
		if len(high) == 0 {
			continue
		}
		product := buffer.Words[:len(high)+len(p.rest)]
		f.multiply(product, high)
		arith.Clear(high)
		sum := u[p.zeros : 2*p.n]
		arith.Add(sum, sum, product)
	}
}

// setBitFields returns the value of text in base 2^size.
func (z nat) setBitFields(text string, size int) nat {
	z = z.apart(int(int64(len(text))*int64(size)/arith.W)+1, nil, nil)
	var w word
	at, held := 0, 0
	for i := len(text) - 1; i >= 0; i-- {
		v := word(digitValues[0][text[i]])
		w |= v << (uint(held) % arith.W)
		if held += size; held >= arith.W {
			held -= arith.W
			z[at], at, w = w, at+1, v>>(size-held)
		}
	}
	z[at] = w
	return z.trim()
}
