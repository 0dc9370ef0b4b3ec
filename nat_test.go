package dkss

import (
	"bytes"
	"math"
	"math/big"
	"testing"

	"example.com/dkss/internal/natural"
)

func TestConversions(t *testing.T) {
	r := newRand(1)
	for bits := range 200 {
		x := patterns[bits%len(patterns)].bits(r, bits)
		want := toBig(x.abs)
		if x.BitLen() != bits || x.IsUint64() != want.IsUint64() || x.Uint64() != want.Uint64() || !bytes.Equal(x.Bytes(), want.Bytes()) {
			t.Fatalf("%x: BitLen, IsUint64, Uint64 or Bytes is wrong", want)
		}
		for i := range bits + 70 {
			if x.Bit(i) != want.Bit(i) {
				t.Fatalf("%x: bit %d is wrong", want, i)
			}
		}
		padded := x.FillBytes(bytes.Repeat([]byte{0xff}, (bits+7)/8+bits%11))
		for name, got := range map[string]*Nat{
			"Set":      (&Nat{dirty(9)}).Set(x),
			"SetBytes": (&Nat{dirty(9)}).SetBytes(padded),
			"SetBig":   (&Nat{dirty(9)}).SetBig(new(big.Int).Neg(want)),
			"SetBits":  new(Nat).SetBits(append(x.Big().Bits(), 0, 0)),
		} {
			if got.Cmp(x) != 0 || len(got.Bits()) != len(want.Bits()) {
				t.Fatalf("%s of %x gives %x", name, want, got)
			}
		}
		if x.IsUint64() && (&Nat{dirty(9)}).SetUint64(x.Uint64()).Cmp(x) != 0 {
			t.Fatalf("SetUint64 of %x is wrong", want)
		}
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	source := big.NewInt(5)
	x := new(Nat).SetBig(source)
	y, back := new(Nat).Set(x), x.Big()
	x.Bits()[0] = 9
	if source.Int64() != 5 || y.Uint64() != 5 || back.Int64() != 5 || x.Uint64() != 9 {
		t.Errorf("after a write through Bits: %v, %v, %v, %v", source, y, back, x)
	}
}

func TestMisuseLeavesReceiver(t *testing.T) {
	z, big := new(Nat).SetUint64(300), new(Nat).SetUint64(301)
	for name, f := range map[string]func(){
		"negative difference": func() { z.Sub(z, big) },
		"negative range":      func() { z.MulRange(-3, -1) },
		"division by zero":    func() { z.QuoRem(big, new(Nat), new(Nat)) },
		"negative index":      func() { z.SetBit(z, -1, 1) },
		"bit of 2":            func() { z.SetBit(z, 0, 2) },
		"short buffer":        func() { z.FillBytes(make([]byte, 1)) },
		"base 1":              func() { z.Text(1) },
		"base 63":             func() { z.SetString("1", 63) },
	} {
		if panicOf(f) == nil || z.Uint64() != 300 {
			t.Errorf("%s: no panic, or the receiver is now %v", name, z)
		}
	}
	if z.MulRange(-4, -1).Uint64() != 24 {
		t.Errorf("(−4)…(−1) = %v", z)
	}
}

func TestResultsPastMaxBits(t *testing.T) {
	three, z := new(Nat).SetUint64(3), new(Nat).SetUint64(7)
	huge := new(big.Int).Lsh(big.NewInt(1), 70)
	for name, f := range map[string]func(){
		"Lsh":               func() { z.Lsh(three, MaxBits-1) },
		"Lsh by MaxUint":    func() { z.Lsh(three, math.MaxUint) },
		"Lsh by MaxInt":     func() { z.Lsh(three, math.MaxInt) },
		"SetBit":            func() { z.SetBit(three, math.MaxInt, 1) },
		"Exp":               func() { z.Exp(three, new(Nat).SetUint64(MaxBits/100*64), nil) },
		"Exp of two":        func() { z.Exp(new(Nat).SetUint64(2), new(Nat).SetUint64(MaxBits), nil) },
		"Exp to 2^63":       func() { z.Exp(three, new(Nat).SetUint64(1<<63), nil) },
		"bridge Exp":        func() { Exp(new(big.Int), big.NewInt(-2), huge, nil) },
		"MulRange":          func() { z.MulRange(1, MaxBits/20) },
		"MulRange of all":   func() { z.MulRange(1, math.MaxInt64) },
		"Binomial":          func() { z.Binomial(MaxBits+MaxBits/8, MaxBits/2) },
		"Binomial of few":   func() { z.Binomial(math.MaxInt64, MaxBits/16) },
		"bridge MulRange":   func() { MulRange(new(big.Int), math.MinInt64, -1) },
		"MulRange near top": func() { z.MulRange(math.MaxInt64-MaxBits/62, math.MaxInt64) },
		"the size of Mul":   func() { natural.CheckSize(MaxBits + 1) },
	} {
		var got any
		if excess := allocatedBeyond(1<<16, func() { got = panicOf(f) }); got != ErrTooLarge || excess > 0 || z.Uint64() != 7 {
			t.Errorf("%s: panic %v after %d bytes too many, receiver %v", name, got, excess, z)
		}
	}
	if z.Lsh(new(Nat), math.MaxUint).BitLen() != 0 || z.Rsh(three, math.MaxUint).BitLen() != 0 || three.Bit(math.MaxInt) != 0 {
		t.Error("a small result is wrong at a huge count")
	}
}
