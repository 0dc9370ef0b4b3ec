package dkss

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
)

func TestConversions(t *testing.T) {
	r := newRand(1)
	for bits := range 200 {
		x := patterns[bits%len(patterns)].bits(r, bits)
		want := toBig(x.words())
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
			"Set":      natOf(dirty(9)).Set(x),
			"SetBytes": natOf(dirty(9)).SetBytes(padded),
			"SetBig":   natOf(dirty(9)).SetBig(new(big.Int).Neg(want)),
			"SetBits":  new(Nat).SetBits(append(x.Big().Bits(), 0, 0)),
		} {
			if got.Cmp(x) != 0 || len(got.Bits()) != len(want.Bits()) {
				t.Fatalf("%s of %x gives %x", name, want, got)
			}
		}
		if x.IsUint64() && natOf(dirty(9)).SetUint64(x.Uint64()).Cmp(x) != 0 {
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

func TestMulRangeAtTheEnds(t *testing.T) {
	const least, most = -1 << 63, 1<<63 - 1
	for _, c := range [][2]int64{{least, least}, {least, least + 3}, {most - 3, most}, {most, least}, {least, most}, {-1, 1}} {
		want := big.NewInt(1)
		for n := c[0]; n <= c[1] && want.Sign() != 0; n++ {
			if c[0] < 0 && c[1] > 0 {
				n = 0
			}
			want.Mul(want, big.NewInt(n))
			if n == most {
				break
			}
		}
		if got := MulRange(new(big.Int), c[0], c[1]); got.Cmp(want) != 0 {
			t.Errorf("MulRange%v = %v, want %v", c, got, want)
		}
	}
}

// These results are beyond what math/big can check in a test.
func TestKnownAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("numbers of millions of digits")
	}
	known, err := os.ReadFile("testdata/known.txt")
	if err != nil {
		t.Fatal(err)
	}
	power := func(x, e uint64) *Nat { return new(Nat).Exp(natOf(small(x)), natOf(small(e)), nil) }
	a, b := power(3, 20_000_000), power(7, 5_000_000)
	q, r := new(Nat).QuoRem(a, b, new(Nat))
	for name, z := range map[string]*Nat{
		"a*b": new(Nat).Mul(a, b), "a/b": q, "a%b": r,
		"sqrt(2a)":         new(Nat).Sqrt(new(Nat).Lsh(a, 1)),
		"1000000!":         new(Nat).MulRange(1, 1_000_000),
		"a^65537%7^100000": new(Nat).Exp(a, natOf(small(65537)), power(7, 100_000)),
	} {
		text := z.String()
		if !strings.Contains(string(known), fmt.Sprintf("%x %s\n", sha256.Sum256([]byte(text)), name)) {
			t.Errorf("%s is wrong", name)
		}
		if back, ok := new(Nat).SetString(text, 10); !ok || back.Cmp(z) != 0 {
			t.Errorf("%s is read back wrongly", name)
		}
	}
}

func TestShortResultsKeepLittleMemory(t *testing.T) {
	r := newRand(1)
	long, word := natOf(ones.Words(r, 100_000)), natOf(small(1e9))
	next, pair := new(Nat).Add(long, natOf(small(1))), toBig(random.Words(r, 2))
	x, y, minus := toBig(long.words()), toBig(next.words()), new(big.Int).Neg(toBig(long.words()))
	second := func(_, r *big.Int) *big.Int { return r }
	for name, z := range map[string]nat{
		"Nat.Sub": new(Nat).Sub(next, long).words(),
		"Nat.Xor": new(Nat).Xor(long, long).words(),
		"Nat.And": new(Nat).And(long, next).words(),
		"Nat.Rem": new(Nat).Rem(next, long).words(),
		"Rem":     Rem(new(big.Int), x, pair).Bits(),
		"Mod":     Mod(new(big.Int), minus, y).Bits(),
		"QuoRem":  second(QuoRem(new(big.Int), x, pair, new(big.Int))).Bits(),
		"DivMod":  second(DivMod(new(big.Int), minus, y, new(big.Int))).Bits(),
		"GCD":     GCD(new(big.Int), nil, nil, x, y).Bits(),
	} {
		if cap(z) > 50 {
			t.Errorf("%s keeps %d words for %d", name, cap(z), len(z))
		}
	}
	if excess := allocatedBeyond(1<<10, func() { Rem(new(big.Int), x, toBig(word.words())); new(Nat).Rem(long, word) }); excess > 0 {
		t.Errorf("a remainder by one word took %d bytes too many", excess)
	}
}

func TestTreesOnSeveralGoroutines(t *testing.T) {
	skipPaperForm(t)
	x := random.Words(newRand(1), pick(17_000, 140_000))
	setProcessors(t, 1)
	text, factorial := natOf(x).String(), new(Nat).MulRange(1<<40, 1<<40+7000)
	for _, workers := range pick([]int{3}, []int{2, 3, 16}) {
		setProcessors(t, workers)
		back, _ := new(Nat).SetString(text, 10)
		if back.String() != text || !slices.Equal(back.words(), x) || new(Nat).MulRange(1<<40, 1<<40+7000).Cmp(factorial) != 0 {
			t.Errorf("%d goroutines give another result than one", workers)
		}
	}
}

// Each step of such an inverse has a wrapped product, which at some of these lengths is only just long enough.
func TestInverseModuloPowersOfTwo(t *testing.T) {
	r := newRand(1)
	for n := 1200; n < pick(3000, 40_000); n += n / 7 {
		s, _ := plans.WrappedShape(n, n, n/2)
		for i, words := range []int{n, s.WrapWords() - 1, s.WrapWords()} {
			x, m := toBig(patterns[(n+i)%len(patterns)].Words(r, words)), new(big.Int).Lsh(big.NewInt(1), uint(words*arith.W))
			z := ModInverse(new(big.Int), x.SetBit(x, 0, 1), m)
			if z.Cmp(m) >= 0 || Mod(z, Mul(z, z, x), m).Cmp(big.NewInt(1)) != 0 {
				t.Errorf("the inverse of %d words is wrong", words)
			}
		}
	}
}

func TestEveryBase(t *testing.T) {
	r := newRand(1)
	for base := 2; base <= big.MaxBase; base++ {
		for _, bits := range []int{0, 1, 5, 39, 40, 41, 64, 65, 127 + base, 1000, pick(3000, 30000)} {
			x := patterns[r.IntN(len(patterns))].bits(r, bits)
			want := toBig(x.words()).Text(base)
			if got := string(x.Append([]byte("x="), base)); got != "x="+want {
				t.Fatalf("base %d: %.50s, want %.50s", base, got, want)
			}
			if base <= 36 {
				want = strings.ToUpper(want)
			}
			if got, ok := natOf(dirty(50)).SetString("000"+want, base); !ok || got.Cmp(x) != 0 {
				t.Fatalf("base %d: %.50s is read wrongly", base, want)
			}
		}
	}
}

var numerals = []string{
	"", "0", "-0", "+0", "00", "7", "-7", "+7", "--7", "+", "-", " 7", "7 ", "08", "07", "0_7", "0_8", "_7", "7_", "1_000", "1__0",
	"0x", "0x_", "0x_f", "0XfF", "0x_f_", "0_x1", "-0x10", "0b101", "0B2", "0o17", "0O", "0b_1_0", "zZ", "1e3", "1.5", "0x1p4", "٣", "1\x00",
	"null", `"12"`, "<nil>", "123456789012345678901234567890123456789", "00x1", "+_1", "-0_0",
}

// checkParse compares every way of reading text with math/big's.
func checkParse(t *testing.T, text string, base int) {
	t.Helper()
	want, valid := new(big.Int).SetString(text, base)
	if got, ok := SetString(big.NewInt(-9), text, base); ok != valid || (got != nil) != ok || ok && got.Cmp(want) != 0 {
		t.Fatalf("SetString(%q, %d) = %v, %v, want %v", text, base, got, ok, want)
	}
	z := new(Nat).SetUint64(9)
	_, ok := z.SetString(text, base)
	checkRead(t, fmt.Sprintf("Nat.SetString(%q, %d)", text, base), z, ok, want, valid)
}

// checkRead checks a Nat that was 9 before it read what math/big read as want.
func checkRead(t *testing.T, what string, z *Nat, ok bool, want *big.Int, valid bool) {
	t.Helper()
	valid = valid && want.Sign() >= 0
	if !valid {
		want = big.NewInt(9)
	}
	if ok != valid || z.Big().Cmp(want) != 0 || len(z.words()) != len(want.Bits()) {
		t.Fatalf("%s = %v, %v, want %v, %v", what, z, ok, want, valid)
	}
}

func checkScan(t *testing.T, text string, verb rune) {
	t.Helper()
	z, want, ours, theirs := new(Nat).SetUint64(9), new(big.Int), strings.NewReader(text), strings.NewReader(text)
	_, err := fmt.Fscanf(ours, "%"+string(verb), z)
	_, wantErr := fmt.Fscanf(theirs, "%"+string(verb), want)
	checkRead(t, fmt.Sprintf("scanning %q with %%%c", text, verb), z, err == nil, want, wantErr == nil)
	if err == nil && ours.Len() != theirs.Len() {
		t.Fatalf("scanning %q with %%%c leaves %d bytes, want %d", text, verb, ours.Len(), theirs.Len())
	}
}

func checkDecoders(t *testing.T, data []byte) {
	t.Helper()
	for name, decode := range map[string]struct {
		ours   func(*Nat, []byte) error
		theirs func(*big.Int, []byte) error
	}{
		"UnmarshalText": {(*Nat).UnmarshalText, (*big.Int).UnmarshalText},
		"UnmarshalJSON": {(*Nat).UnmarshalJSON, (*big.Int).UnmarshalJSON},
		"GobDecode":     {(*Nat).GobDecode, (*big.Int).GobDecode},
	} {
		z, want := new(Nat).SetUint64(9), big.NewInt(9)
		ok, valid := decode.ours(z, data) == nil, decode.theirs(want, data) == nil
		if len(want.Bits()) == 0 {
			want = new(big.Int) // gob lets math/big make a negative zero
		}
		checkRead(t, fmt.Sprintf("%s(%q)", name, data), z, ok, want, valid)
	}
}

const scanVerbs = "bodxXsvOB"

func TestSyntax(t *testing.T) {
	for _, text := range numerals {
		for _, base := range []int{0, 2, 8, 10, 16, 36, 37, 62} {
			checkParse(t, text, base)
		}
		for _, verb := range scanVerbs {
			checkScan(t, text, verb)
		}
		checkDecoders(t, []byte(text))
	}
	for _, data := range [][]byte{{2}, {3}, {3, 0}, {2, 0, 1}, {3, 1}, {4, 1}, {0}} {
		checkDecoders(t, data)
	}
	if _, err := fmt.Fscan(strings.NewReader(" "), new(Nat)); err != io.ErrUnexpectedEOF {
		t.Errorf("scanning nothing gives %v", err)
	}
}

func TestFormat(t *testing.T) {
	for _, x := range []*Nat{nil, {}, {*toBig(small(255))}, random.bits(newRand(1), 130)} {
		var want *big.Int
		if x != nil {
			want = x.Big()
		}
		for _, flags := range []string{"", "+", " ", "+ ", "#", "0", "-", "-0", "#0", "+#0", "#-"} {
			for _, size := range []string{"", "1", "12", ".0", ".7", "12.0", "12.7", "60.50"} {
				for _, verb := range "boOdxXsvBq" {
					format := "%" + flags + size + string(verb)
					if got, want := fmt.Sprintf(format, x), strings.Replace(fmt.Sprintf(format, want), "big.Int", "dkss.Nat", 1); got != want {
						t.Fatalf("%s gives %q, want %q", format, got, want)
					}
				}
			}
		}
		if x.String() != want.String() || Text(want, 10) != want.String() {
			t.Errorf("String is %s, want %s", x, want)
		}
	}
}

// Long runs of 0 or of the top digit leave the fractions of the scaled tree at the ends of their range.
func TestTextWithLongRuns(t *testing.T) {
	lowThresholds(t)
	r := newRand(1)
	for i := range pick(30, 600) {
		base := []int{10, 3, 12, 36}[i%4]
		want := "1"
		for length := 1000 + r.IntN(20000); len(want) < length; {
			want += strings.Repeat(strconv.FormatInt(int64([]int{0, base - 1, base / 2, r.IntN(base)}[r.IntN(4)]), base), 1+r.IntN(1<<r.IntN(13)))
		}
		x, _ := new(big.Int).SetString(want, base)
		mustEqualText(Text(x, base), want)
	}
}

func TestEachTypeReadsTheOther(t *testing.T) {
	type ours struct{ A, Zero, Nil *Nat }
	type theirs struct{ A, Zero, Nil *big.Int }
	x := random.bits(newRand(1), 5000)
	for name, carry := range map[string]func(from, to any) error{
		"JSON": func(from, to any) error {
			data, _ := json.Marshal(from)
			return json.Unmarshal(data, to)
		},
		"gob": func(from, to any) error {
			var stream bytes.Buffer
			_ = gob.NewEncoder(&stream).Encode(from)
			return gob.NewDecoder(&stream).Decode(to)
		},
	} {
		var there theirs
		var back ours
		if err := carry(ours{x, new(Nat), nil}, &there); err != nil || there.A.Cmp(x.Big()) != 0 || there.Zero.Sign() != 0 || there.Nil != nil {
			t.Errorf("%s: big.Int does not read a Nat (%v)", name, err)
		}
		if err := carry(there, &back); err != nil || back.A.Cmp(x) != 0 || back.Zero.BitLen() != 0 || back.Nil != nil {
			t.Errorf("%s: Nat does not read a big.Int (%v)", name, err)
		}
	}
}

// What is stored with these bytes must open in every release.
func TestStoredForms(t *testing.T) {
	x, _ := new(Nat).SetString("0x1_0000_0000_0000_0102", 0)
	for want, codec := range map[string]struct {
		encode func(*Nat) ([]byte, error)
		decode func(*Nat, []byte) error
	}{
		"\x02\x01\x00\x00\x00\x00\x00\x00\x01\x02": {(*Nat).GobEncode, (*Nat).GobDecode},
		"18446744073709551874":                     {(*Nat).MarshalText, (*Nat).UnmarshalText},
	} {
		z := new(Nat)
		if got, err := codec.encode(x); err != nil || string(got) != want || codec.decode(z, []byte(want)) != nil || z.Cmp(x) != 0 {
			t.Errorf("wrote %q, want %q, and read %v", got, want, z)
		}
	}
}

func TestNatSparesItsCopies(t *testing.T) {
	three := new(Nat).SetUint64(3)
	for words := 2; words < 40; words++ {
		x := natOf(append(dirty(4*words), random.Words(newRand(1), words)...))
		want := x.String()
		for name, f := range map[string]func(x Nat){
			"Mul": func(x Nat) { x.Mul(&x, &x) }, "Sqrt": func(x Nat) { x.Sqrt(&x) }, "Exp": func(x Nat) { x.Exp(&x, three, nil) },
		} {
			f(*x)
			if x.String() != want {
				t.Fatalf("%s of %d words has changed the caller's number", name, words)
			}
		}
	}
}
