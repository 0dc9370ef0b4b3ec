package kernel

import (
	"crypto/sha256"
	"encoding/binary"
	"flag"
	"fmt"
	"hash"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"example.com/dkss/internal/testing/emulate"
)

// testRing returns a ring with M = 4m, modulo four squares of primes below limit.
func testRing(s *Set, m, run int, limit uint64) *Ring {
	var q, omega Quad
	order := uint64(8 * m)
	p := (limit-2)/order*order + 1
	for k := range q {
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			p -= order
		}
		q[k] = p * p
		for g := uint64(2); PowMod(omega[k], order/2, q[k]) != q[k]-1; g++ {
			omega[k] = PowMod(g, p*(p-1)/order, q[k])
		}
		p -= order
	}
	return s.newRing(q, omega, 4*m, m, run)
}

const testDegree, testRun = 64, 32 // which makes four shelves

// interpreter runs the amd64 assembly. It is nil on other ports.
var interpreter = func() *emulate.Program {
	if len(Shipped) == 0 || runtime.GOARCH != "amd64" {
		return nil
	}
	p, err := emulate.Load("*_amd64.s")
	if err != nil {
		panic(err)
	}
	return p
}()

// TestMain fails a whole run that leaves any line of assembly unexecuted.
func TestMain(m *testing.M) {
	status := m.Run()
	whole := flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String()+flag.Lookup("test.list").Value.String() == ""
	if status == 0 && whole && interpreter != nil {
		for _, line := range interpreter.Unreached() {
			fmt.Println("no test executes", line)
			status = 1
		}
	}
	os.Exit(status)
}

// A trial is one set beside plain Go, with inputs from one part of their range.
type trial struct {
	*testing.T
	*Set
	own, twin *Ring
	rng       *rand.Rand
	extreme   extreme
	outputs   hash.Hash // of all that the set has computed
}

// forEachTrial runs f on every set that the processor has, and on every amd64 set in the
// interpreter. Where it does both, their outputs must agree bit for bit. It uses the
// greatest moduli, and ones as small as any that a plan has.
func forEachTrial(t *testing.T, f func(c trial)) {
	for _, s := range append(slices.Clone(Shipped), &generic) {
		var digests []string
		run := func(name string, s *Set) {
			t.Run(name, func(t *testing.T) {
				rng, outputs := rand.New(rand.NewPCG(3, 3)), sha256.New()
				for _, limit := range []uint64{1 << 24, 5 << 20} {
					own, twin := testRing(s, testDegree, testRun, limit), testRing(&generic, testDegree, 2*testDegree, limit)
					for e := range pick(extremes, 6*extremes) {
						f(trial{t, s, own, twin, rng, e % extremes, outputs})
					}
				}
				digests = append(digests, string(outputs.Sum(nil)))
			})
		}
		if runs(s) {
			run(s.String(), s)
		}
		if interpreter != nil && s != &generic {
			run(s.String()+"-interpreted", emulate.Fields(interpreter, s))
		}
		if len(slices.Compact(digests)) > 1 {
			t.Errorf("%v: the interpreter and the processor disagree", s)
		}
	}
}

func pick[T any](short, long T) T {
	if testing.Short() {
		return short
	}
	return long
}

// An extreme says how a test picks numbers from a range.
type extreme int

const (
	anywhere extreme = iota
	top
	bottom
	eitherEnd
	extremes
)

// number returns one in [lo, hi].
func (c trial) number(lo, hi int64) int64 {
	switch e := c.extreme; {
	case e == anywhere:
		return lo + int64(c.rng.Uint64N(uint64(hi-lo)))
	case e == top, e == eitherEnd && c.rng.IntN(2) == 0:
		return hi - c.rng.Int64N(2)
	}
	return lo + c.rng.Int64N(2)
}

// A span is one of the ranges that kernels pass to each other.
type span int

const (
	wide  span = iota // into a tight pass, OuterSplit and Store
	tight             // out of a tight pass
	loose             // into a pass that is not tight, which leaves wide
	all               // into Product
	small             // out of it
)

// limits returns the least and greatest value of a span in a lane.
func (r *Ring) limits(s span, lane int) (lo, hi int64) {
	if r.format == floating {
		units := [...][2]float64{wide: {18, 30}, tight: {19, 29}, loose: {18, 30}, all: {16, 32}, small: {-1.79, 1.79}}[s]
		return int64(units[0] * unit), int64(units[1] * unit)
	}
	q, middle := int64(r.modulus[lane%Rings]), int64(r.middle[lane%Rings])
	switch {
	case r.format == montgomery64 && s == small:
		return 0, 4*q - 1
	case r.format == montgomery64:
		return 0, 16*unit - 1
	case s == small:
		return -2 * q, 2 * q
	}
	reach := [...]int64{wide: 7, tight: 3, loose: 5, all: 8}[s] * middle / 8
	return middle - reach, middle + reach
}

func modSigned(x int64, q uint64) uint64 { return uint64((x%int64(q) + int64(q)) % int64(q)) }

// values returns n Vecs of a span in the set's format, and their least residues, which plain Go can take.
func (c trial) values(n int, s span) (own, plain Values) {
	own, plain = guarded[Vec](n), make(Values, n)
	for i := range own {
		for l := range Lanes {
			v := c.number(c.own.limits(s, l))
			own[i][l], plain[i][l] = uint64(v), modSigned(v, c.own.modulus[l%Rings])
			switch c.format {
			case floating:
				own[i][l] = math.Float64bits(float64(v))
			case montgomery52:
				own[i][l] += c.rng.Uint64() << 52
			}
		}
	}
	return own, plain
}

// least checks that x is within a span, and returns its least residues. In the integer
// formats it multiplies them by 2^e.
func (r *Ring) least(t *testing.T, x Values, s span, e uint64) Values {
	t.Helper()
	z := make(Values, len(x))
	for l := range Lanes {
		lo, hi := r.limits(s, l)
		q := r.modulus[l%Rings]
		radix := PowMod(2, e, q)
		for i := range x {
			v := int64(x[i][l])
			switch f := math.Float64frombits(x[i][l]); r.format {
			case floating:
				v, radix = int64(f), 1
				if float64(v) != f {
					t.Fatalf("%g is no whole number", f)
				}
			case montgomery52:
				v = (v-lo)&(1<<52-1) + lo
			case montgomery64: // which never tightens
				hi = 64 * unit
			}
			if v < lo || v > hi {
				t.Fatalf("%d is outside span %d modulo %d", v, s, q)
			}
			z[i][l] = MulMod(modSigned(v, q), radix, q)
		}
	}
	return z
}

// output records what a kernel has written, and checks the guard behind it.
func (c trial) output(x []Vec) []Vec {
	c.Helper()
	if x[:len(x)+1][len(x)] != (Vec{}) {
		c.Fatal("the kernel wrote past its output")
	}
	_ = binary.Write(c.outputs, binary.LittleEndian, x) // a hash takes anything
	return x
}

// outputRow is output for a row.
func (c trial) outputRow(row Row) []Vec { return c.output(row[:len(row)+1].Vecs()[:2*len(row)]) }

// guarded returns n zero Ts and one more beyond their length, for output to check.
func guarded[T any](n int) []T { return make([]T, n+1)[:n] }

func (c trial) row(h int) Row {
	row := Row(guarded[Pair](h))
	for i := range row.Vecs() {
		for l := range Lanes {
			row.Vecs()[i][l] = c.rng.Uint64()
		}
	}
	return row
}

func equal[S ~[]T, T comparable](t *testing.T, what string, got, want S) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s: wrong result for %d elements", what, len(got))
	}
}

// coefficient returns the Vec of α^i, for i modulo m.
func (r Row) coefficient(i int) *Vec { return &r[i&(len(r)-1)][i/len(r)&1] }

// runs reports whether the process may use a set, or another variant of it.
func runs(s *Set) bool {
	return slices.ContainsFunc(Sets, func(usable *Set) bool { return usable.Name == s.Name })
}
