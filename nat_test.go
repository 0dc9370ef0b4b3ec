package dkss

import (
	"bytes"
	"math/big"
	"testing"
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

// These are wrong in math/big as of Go 1.26.8.
func TestWhereMathBigIsWrong(t *testing.T) {
	y := big.NewInt(5)
	if q, m := DivMod(new(big.Int), big.NewInt(-7), y, y); q.Int64() != -2 || m.Int64() != 3 {
		t.Errorf("DivMod(−7, 5) into y gives %v and %v, want −2 and 3", q, m)
	}
	if z := Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), big.NewInt(7)); z.Int64() != 3 {
		t.Errorf("the inverse of −2 modulo 7 is %v, want 3", z)
	}
}

func TestMulRangeAtTheEnds(t *testing.T) {
	const least, most = -1 << 63, 1<<63 - 1
	for _, c := range [][2]int64{{least, least}, {least, least + 3}, {most - 3, most}, {most, least}, {least, most}, {-1, 1}} {
		want := big.NewInt(1)
		for n := c[0]; n <= c[1] && want.Sign() != 0; n++ {
			if c[0] < 0 && c[1] > 0 {
				n = 0
			}
			if want.Mul(want, big.NewInt(n)); n == most {
				break
			}
		}
		if got := MulRange(new(big.Int), c[0], c[1]); got.Cmp(want) != 0 {
			t.Errorf("MulRange%v = %v, want %v", c, got, want)
		}
	}
}
