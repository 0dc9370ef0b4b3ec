package dkss

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/integer"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/radix"
)

// A Nat is a natural number of any size. The zero value is 0.
//
// Its methods have the names and meanings that they have on [big.Int], and the
// receiver may be any of the operands. As with big.Int, use pointers: copy a Nat
// with [Nat.Set], not by assignment. Many goroutines may read one Nat at once.
//
// It lacks the methods of signs: Abs, CmpAbs, Int64, IsInt64, Neg, Not, SetInt64 and Sign. For AndNot,
// Float64, ModSqrt, Rand and TrailingZeroBits, go through [Nat.Big].
type Nat struct{ value big.Int }

type (
	nat  = natural.Nat
	word = big.Word
)

// MaxBits is the length of the longest result: 2^40 on 64-bit ports, and
// 2^31 − 1 on 32-bit ones.
const MaxBits = natural.MaxBits

// ErrTooLarge reports a result that could be longer than [MaxBits]. Functions
// that return no error panic with it, before they allocate.
var ErrTooLarge = natural.ErrTooLarge

var errNegative = errors.New("dkss: Nat.Sub: the difference is negative")

// asInt returns the big.Int that x is, or nil for nil.
func (x *Nat) asInt() *big.Int {
	if x == nil {
		return nil
	}
	return &x.value
}

func (x *Nat) words() nat { return x.value.Bits() }

// Set sets z to x and returns z.
func (z *Nat) Set(x *Nat) *Nat {
	z.value.Set(&x.value)
	return z
}

// SetUint64 sets z to x and returns z.
func (z *Nat) SetUint64(x uint64) *Nat {
	z.value.SetUint64(x)
	return z
}

// Uint64 returns the low 64 bits of x.
func (x *Nat) Uint64() uint64 { return x.value.Uint64() }

// IsUint64 reports whether x fits a uint64.
func (x *Nat) IsUint64() bool { return x.value.IsUint64() }

// SetBig sets z to a copy of |x| and returns z.
func (z *Nat) SetBig(x *big.Int) *Nat {
	z.value.SetBits(z.words().Set(x.Bits()))
	return z
}

// Big returns a copy of x.
func (x *Nat) Big() *big.Int { return new(big.Int).SetBits(nat(nil).Set(x.words())) }

// Bits returns the words of x, lowest first. They are x's own memory, not a copy.
func (x *Nat) Bits() []big.Word { return x.words() }

// SetBits sets z to the words of abs, lowest first, and returns z. It keeps abs without copying.
func (z *Nat) SetBits(abs []big.Word) *Nat {
	z.value.SetBits(abs)
	return z
}

// Bytes returns x as big-endian bytes, without leading zeros.
func (x *Nat) Bytes() []byte {
	return x.FillBytes(make([]byte, natural.CeilDiv(x.words().BitLen(), 8)))
}

// FillBytes sets buf to x as big-endian bytes, with leading zeros, and returns buf.
// It panics if x does not fit.
func (x *Nat) FillBytes(buf []byte) []byte {
	if x.words().BitLen() > 8*int64(len(buf)) {
		panic("dkss: Nat.FillBytes: the buffer is too small")
	}
	return x.asInt().FillBytes(buf)
}

// SetBytes sets z to the big-endian bytes in buf and returns z.
func (z *Nat) SetBytes(buf []byte) *Nat {
	buf = bytes.TrimLeft(buf, "\x00")
	natural.CheckSize(8 * int64(len(buf)))
	z.value.SetBytes(buf)
	return z
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Nat) Cmp(y *Nat) int { return arith.Cmp(x.words(), y.words()) }

// BitLen returns the length of x in bits, which is 0 for 0.
func (x *Nat) BitLen() int { return int(x.words().BitLen()) }

// Add sets z to x + y and returns z.
func (z *Nat) Add(x, y *Nat) *Nat {
	integer.Sum(&z.value, &x.value, &y.value, false)
	return z
}

// Sub sets z to x − y and returns z. If y > x, it panics and leaves z as it was.
func (z *Nat) Sub(x, y *Nat) *Nat {
	if x.Cmp(y) < 0 {
		panic(errNegative)
	}
	integer.Sum(&z.value, &x.value, &y.value, true)
	return z
}

// Lsh sets z to x·2^n and returns z. It panics with [ErrTooLarge] if that is longer than [MaxBits].
func (z *Nat) Lsh(x *Nat, n uint) *Nat {
	integer.Lsh(&z.value, &x.value, n)
	return z
}

// Rsh sets z to x/2^n, rounded down, and returns z.
func (z *Nat) Rsh(x *Nat, n uint) *Nat {
	integer.Rsh(&z.value, &x.value, n)
	return z
}

// Bit returns bit i of x. It panics if i is negative.
func (x *Nat) Bit(i int) uint {
	if i < 0 {
		panic("dkss: negative bit index")
	}
	return x.words().Bit(int64(i))
}

// SetBit sets z to x with bit i set to b, and returns z. It panics if i is
// negative or b is neither 0 nor 1, and with [ErrTooLarge] past [MaxBits].
func (z *Nat) SetBit(x *Nat, i int, b uint) *Nat {
	if b > 1 {
		panic("dkss: Nat.SetBit: the bit is not 0 or 1")
	}
	if x.Bit(i) == b {
		return z.Set(x)
	}
	integer.SetBit(&z.value, &x.value, i, b)
	return z
}

// And sets z to x & y and returns z.
func (z *Nat) And(x, y *Nat) *Nat {
	integer.And(&z.value, &x.value, &y.value)
	return z
}

// Or sets z to x | y and returns z.
func (z *Nat) Or(x, y *Nat) *Nat {
	integer.Or(&z.value, &x.value, &y.value)
	return z
}

// Xor sets z to x ^ y and returns z.
func (z *Nat) Xor(x, y *Nat) *Nat {
	integer.Xor(&z.value, &x.value, &y.value)
	return z
}

// Mul sets z to the product x·y and returns z, as [Mul] does.
func (z *Nat) Mul(x, y *Nat) *Nat {
	Mul(&z.value, &x.value, &y.value)
	return z
}

// QuoRem sets z to x/y, rounded down, and r to x − y·z, and returns them.
// It panics if y is 0. If z and r are the same variable, its value is undefined.
func (z *Nat) QuoRem(x, y, r *Nat) (*Nat, *Nat) {
	divide(&z.value, &r.value, &x.value, &y.value)
	return z, r
}

// DivMod is the same as [Nat.QuoRem], since a Nat has no sign.
func (z *Nat) DivMod(x, y, m *Nat) (*Nat, *Nat) { return z.QuoRem(x, y, m) }

// Quo sets z to x/y, rounded down, and returns z. It panics if y is 0.
func (z *Nat) Quo(x, y *Nat) *Nat {
	divide(&z.value, nil, &x.value, &y.value)
	return z
}

// Div is the same as [Nat.Quo].
func (z *Nat) Div(x, y *Nat) *Nat { return z.Quo(x, y) }

// Rem sets z to the remainder of x/y and returns z. It panics if y is 0.
func (z *Nat) Rem(x, y *Nat) *Nat {
	divide(nil, &z.value, &x.value, &y.value)
	return z
}

// Mod is the same as [Nat.Rem].
func (z *Nat) Mod(x, y *Nat) *Nat { return z.Rem(x, y) }

// Sqrt sets z to the square root of x, rounded down, and returns z.
func (z *Nat) Sqrt(x *Nat) *Nat {
	Sqrt(&z.value, &x.value)
	return z
}

// Exp sets z to x^y mod m and returns z. If m is nil or 0, it sets z to x^y, and
// panics with [ErrTooLarge] if that is longer than [MaxBits].
//
// Its time depends on the values of its operands, so it is not for secrets.
func (z *Nat) Exp(x, y, m *Nat) *Nat {
	Exp(&z.value, &x.value, &y.value, m.asInt())
	return z
}

// MulRange sets z to the product of the integers from a to b inclusive, which is 1
// if a > b, and returns z. It panics, leaving z as it was, if the product is
// negative, and with [ErrTooLarge] if it is longer than [MaxBits].
func (z *Nat) MulRange(a, b int64) *Nat {
	if number.NegativeRange(a, b) {
		panic("dkss: Nat.MulRange: the product is negative")
	}
	MulRange(&z.value, a, b)
	return z
}

// Binomial sets z to the binomial coefficient of n over k, as [Binomial] does, and returns z.
func (z *Nat) Binomial(n, k int64) *Nat {
	Binomial(&z.value, n, k)
	return z
}

// GCD sets z to the greatest common divisor of a and b, and returns z. If x or y is not nil, it sets
// them so that z = a·x + b·y, as [GCD] does. They are big.Ints because one of them is negative.
func (z *Nat) GCD(x, y *big.Int, a, b *Nat) *Nat {
	GCD(&z.value, x, y, &a.value, &b.value)
	return z
}

// ModInverse sets z to the inverse of g modulo n, and returns z. If there is none, it leaves z as it was and returns nil.
func (z *Nat) ModInverse(g, n *Nat) *Nat {
	if ModInverse(&z.value, &g.value, &n.value) == nil {
		return nil
	}
	return z
}

// ProbablyPrime reports whether x is probably prime, as [ProbablyPrime] does.
func (x *Nat) ProbablyPrime(n int) bool { return ProbablyPrime(x.asInt(), n) }

// Text returns x in the given base, which must be from 2 to 62. The digits are
// 0 to 9, then a to z, then A to Z. A nil x gives "<nil>".
func (x *Nat) Text(base int) string { return Text(x.asInt(), base) }

// String returns x in base 10.
func (x *Nat) String() string { return x.Text(10) }

// Append appends x.Text(base) to buf and returns the result.
func (x *Nat) Append(buf []byte, base int) []byte { return Append(x.asInt(), buf, base) }

// SetString sets z to the number that all of s spells in the given base, and
// returns z and true. If s is malformed, negative or longer than [MaxBits], it
// returns nil and false and leaves z as it was.
//
// The syntax is that of [math/big.Int.SetString]. The base must be 0 or from 2 to 62.
// Up to base 36, case does not matter. In base 0 a prefix chooses the base: 0b for
// 2, 0 or 0o for 8, 0x for 16, and none for 10. Only base 0 allows underscores,
// between digits and after the prefix.
func (z *Nat) SetString(s string, base int) (*Nat, bool) {
	if parse(&z.value, s, base, false) != nil {
		return nil, false
	}
	return z, true
}

// Format implements [fmt.Formatter] as [math/big.Int.Format] does. It takes the verbs
// b, o, O, d, x, X, s and v, with a width, a precision and the flags + - # 0 and space.
func (x *Nat) Format(s fmt.State, verb rune) {
	switch base := radix.VerbBase(verb); {
	case base == 0:
		fmt.Fprintf(s, "%%!%c(dkss.Nat=%s)", verb, x.String())
	case x == nil:
		fmt.Fprint(s, "<nil>")
	default:
		radix.Format(s, verb, false, x.Append(nil, base))
	}
}

// Scan implements [fmt.Scanner] as [math/big.Int.Scan] does. It takes the verbs b, o, d,
// x and X, and s and v for base 0. On an error it leaves z as it was.
func (z *Nat) Scan(s fmt.ScanState, verb rune) error {
	base, ok := radix.ScanBase(verb)
	if !ok {
		return errors.New("dkss: Nat.Scan: invalid verb %" + string(verb))
	}
	s.SkipSpace()
	err := radix.Scan(s, base, false, func(text string) error { return parse(&z.value, text, base, false) })
	if err != nil && err != io.EOF {
		return fmt.Errorf("dkss: Nat.Scan: %w", err)
	}
	return err
}

// A Nat is stored in big.Int's formats, so that each type reads what the other wrote.

// GobEncode implements [encoding/gob.GobEncoder], in the format of [math/big.Int].
func (x *Nat) GobEncode() ([]byte, error) { return x.asInt().GobEncode() }

// GobDecode implements [encoding/gob.GobDecoder]. On an error it leaves z as it was.
func (z *Nat) GobDecode(buf []byte) error {
	var read big.Int
	var err error
	switch {
	case len(buf) > 1 && int64(len(bytes.TrimLeft(buf[1:], "\x00"))) > MaxBits/8:
		err = ErrTooLarge
	case read.GobDecode(buf) != nil:
		err = errors.New("unknown version of the format")
	case read.Sign() < 0 && read.BitLen() > 0:
		err = errNegativeInput
	default:
		z.SetBig(&read)
		return nil
	}
	return fmt.Errorf("dkss: Nat.GobDecode: %w", err)
}

// AppendText implements [encoding.TextAppender], in base 10.
func (x *Nat) AppendText(buf []byte) ([]byte, error) { return x.Append(buf, 10), nil }

// MarshalText implements [encoding.TextMarshaler], in base 10.
func (x *Nat) MarshalText() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It reads what
// [Nat.SetString] reads in base 0. On an error it leaves z as it was.
func (z *Nat) UnmarshalText(text []byte) error {
	if err := parse(&z.value, radix.AsString(text), 0, false); err != nil {
		return fmt.Errorf("dkss: cannot read %.40q as a Nat: %w", text, err)
	}
	return nil
}

// MarshalJSON implements [encoding/json.Marshaler]. It writes a JSON number, or null for a nil x.
func (x *Nat) MarshalJSON() ([]byte, error) { return MarshalJSON(x.asInt()) }

// UnmarshalJSON implements [encoding/json.Unmarshaler]. On null, or an error, it leaves z as it was.
func (z *Nat) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return z.UnmarshalText(text)
}
