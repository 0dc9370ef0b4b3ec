package dkss

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"example.com/dkss/internal/arith"
)

// A Nat is a natural number of any size. The zero value is 0.
//
// Its methods have the names and meanings that they have on [big.Int], and the
// receiver may be any of the operands. As with big.Int, use pointers: copy a Nat
// with [Nat.Set], not by assignment. Many goroutines may read one Nat at once.
type Nat struct{ abs nat }

// MaxBits is the length of the longest result: 2^40 on 64-bit ports, and
// 2^31 − 1 on 32-bit ones.
const MaxBits = min(1<<40, math.MaxInt)

// ErrTooLarge reports a result that could be longer than [MaxBits]. Functions
// that return no error panic with it, before they allocate.
var ErrTooLarge = errors.New("dkss: result is longer than MaxBits")

var errNegative = errors.New("dkss: Nat.Sub: the difference is negative")

// A nat is the words of a natural number, lowest first. As a value, and as the
// argument of a method, it has no leading zeros. The methods that compute one
// return it, and reuse the receiver's memory where they can.
type nat []word

type word = big.Word

const maxWords = MaxBits / arith.W

func checkSize(bits int64) {
	if bits > MaxBits {
		panic(ErrTooLarge)
	}
}

func (z nat) trim() nat { return arith.Trim(z) }

func (x nat) bitLen() int64 {
	if len(x) == 0 {
		return 0
	}
	return int64(len(x))*arith.W - int64(bits.LeadingZeros(uint(x[len(x)-1])))
}

// apart returns n words of arbitrary value that overlap neither x nor y: z's own, if they will do.
func (z nat) apart(n int, x, y nat) nat {
	if n <= cap(z) && !arith.Overlap(z[:n], x) && !arith.Overlap(z[:n], y) {
		return z[:n]
	}
	return make(nat, n+2)[:n] // with room for carries
}

// over is apart for a result that may overwrite an operand word by word.
func (z nat) over(n int, x, y nat) nat {
	if cap(z) > 0 && len(x) > 0 && &z[:1][0] == &x[0] {
		x = nil
	}
	if cap(z) > 0 && len(y) > 0 && &z[:1][0] == &y[0] {
		y = nil
	}
	return z.apart(n, x, y)
}

// Set sets z to x and returns z.
func (z *Nat) Set(x *Nat) *Nat {
	if z != x {
		z.abs = z.abs.set(x.abs)
	}
	return z
}

func (z nat) set(x nat) nat {
	z = z.over(len(x), x, nil)
	arith.Copy(z, x)
	return z
}

// SetUint64 sets z to x and returns z.
func (z *Nat) SetUint64(x uint64) *Nat {
	z.abs = z.abs.setUint64(x)
	return z
}

func (z nat) setUint64(x uint64) nat {
	z = z.apart(64/arith.W, nil, nil)
	for i := range z {
		z[i] = word(x >> (i * arith.W))
	}
	return z.trim()
}

// Uint64 returns the low 64 bits of x.
func (x *Nat) Uint64() uint64 { return x.abs.uint64() }

func (x nat) uint64() (v uint64) {
	for i := range min(len(x), 64/arith.W) {
		v |= uint64(x[i]) << (i * arith.W)
	}
	return v
}

// IsUint64 reports whether x fits a uint64.
func (x *Nat) IsUint64() bool { return len(x.abs) <= 64/arith.W }

// SetBig sets z to a copy of |x| and returns z.
func (z *Nat) SetBig(x *big.Int) *Nat {
	z.abs = z.abs.set(x.Bits())
	return z
}

// Big returns a copy of x.
func (x *Nat) Big() *big.Int { return new(big.Int).SetBits(nat(nil).set(x.abs)) }

// Bits returns the words of x, lowest first. They are x's own memory, not a copy.
func (x *Nat) Bits() []big.Word { return x.abs }

// SetBits sets z to the words of abs, lowest first, and returns z. It keeps abs without copying.
func (z *Nat) SetBits(abs []big.Word) *Nat {
	z.abs = nat(abs).trim()
	return z
}

// Bytes returns x as big-endian bytes, without leading zeros.
func (x *Nat) Bytes() []byte { return x.FillBytes(make([]byte, ceilDiv(x.abs.bitLen(), 8))) }

// FillBytes sets buf to x as big-endian bytes, with leading zeros, and returns buf.
// It panics if x does not fit.
func (x *Nat) FillBytes(buf []byte) []byte {
	if x.abs.bitLen() > 8*int64(len(buf)) {
		panic("dkss: Nat.FillBytes: the buffer is too small")
	}
	at := len(buf)
	for _, w := range x.abs {
		for range min(at, arith.W/8) {
			at--
			buf[at], w = byte(w), w>>8
		}
	}
	clear(buf[:at])
	return buf
}

// SetBytes sets z to the big-endian bytes in buf and returns z.
func (z *Nat) SetBytes(buf []byte) *Nat {
	for len(buf) > 0 && buf[0] == 0 {
		buf = buf[1:]
	}
	checkSize(8 * int64(len(buf)))
	abs := z.abs.apart(ceilDiv(len(buf), arith.W/8), nil, nil)
	for i := range abs {
		rest := max(0, len(buf)-arith.W/8)
		var w word
		for _, b := range buf[rest:] {
			w = w<<8 | word(b)
		}
		abs[i], buf = w, buf[:rest]
	}
	z.abs = abs
	return z
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Nat) Cmp(y *Nat) int { return arith.Cmp(x.abs, y.abs) }

// BitLen returns the length of x in bits, which is 0 for 0.
func (x *Nat) BitLen() int { return int(x.abs.bitLen()) }

// Add sets z to x + y and returns z.
func (z *Nat) Add(x, y *Nat) *Nat {
	z.abs = z.abs.add(x.abs, y.abs)
	return z
}

func (z nat) add(x, y nat) nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) > 0 {
		checkSize(x.bitLen() + 1)
	}
	z = z.over(len(x)+1, x, y)
	z[len(x)] = arith.Add(z, x, y)
	return z.trim()
}

// Sub sets z to x − y and returns z. If y > x, it panics and leaves z as it was.
func (z *Nat) Sub(x, y *Nat) *Nat {
	if x.Cmp(y) < 0 {
		panic(errNegative)
	}
	z.abs = z.abs.sub(x.abs, y.abs)
	return z
}

// sub needs x ≥ y.
func (z nat) sub(x, y nat) nat {
	z = z.over(len(x), x, y)
	arith.Sub(z, x, y)
	return z.trim()
}
