package dkss

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
)

// wideForm is a Plan over a wide ring.
type wideForm struct {
	wideShape
	ring  func() *wideRing
	trace io.Writer // or nil
}

func newWideForm(bits int, given Params, trace io.Writer) (form, error) {
	s, err := newWideShape(bits, given)
	limit := min(team.Addressable, MaxBits, scratch.Available())
	if given.Power != 0 && (err != nil || s.memory(1) > float64(limit)) {
		if smallest, ok := smallestFor(bits, given, s.RingDegree); ok {
			s, err = newWideShape(bits, smallest)
		}
	}
	if err != nil {
		return nil, err
	}
	if s.memory(1) > float64(limit) {
		return nil, fmt.Errorf("dkss: the transform is too large to hold: k = %d, M = %d, m = %d, c = %d need %s of memory, and %s is the most here",
			s.Vars, s.Degree, s.RingDegree, s.Power, scratch.ByteCount(s.memory(1)), scratch.ByteCount(float64(limit)))
	}
	return &wideForm{s, sync.OnceValue(func() *wideRing { return newWideRing(s) }), trace}, nil
}

func (f *wideForm) plannedProduct(z, x, y nat, b team.Budget) {
	f.ring().multiplyIntegers(z, x, y, b, f.trace)
}

func (f *wideForm) params() Params { return f.Params }
func (f *wideForm) rings() []Ring  { return []Ring{{f.p, f.rho(f.Degree, f.RingDegree)}} }

func (f *wideForm) describe(line func(name, format string, args ...any)) {
	var radices []string
	for level := range f.levels() {
		low, high := f.bitsOf(level)
		radices = append(radices, fmt.Sprint(1<<(high-low)))
	}
	line("rings", "1 wide ring, digits of u=%d bits", f.u)
	line("primes", "%d, so p^c has %d bits", f.p, f.n.BitLen())
	line("transform", "(2M)^k=%d points: inner DFTs of %s in each variable", f.elements(), strings.Join(radices, " × "))
	line("products", "at most %d in the ring, each from two products of %d-bit integers", f.ringProducts(), int64(f.ringWords())*arith.W)
	methods, depth := f.recursion()
	line("recursion", "depth %d: Mul takes those by %s", depth, methods)
}

// recursion says how the integers of a ring product are multiplied, and how many pipelines then run inside one another.
func (s *wideShape) recursion() (methods string, depth int) {
	switch n := s.ringWords(); methodByLengths(n, n, false) {
	case schoolbook:
		return "the schoolbook method", 1
	case karatsuba:
		return "Karatsuba's method", 1
	case defaultForm:
		return "the default pipeline, which splits its ring products into words", 2
	default:
		inner := paperShape(n)
		methods, depth = inner.recursion()
		return fmt.Sprintf("the paper's form, and its %d-bit integers by %s", int64(inner.ringWords())*arith.W, methods), depth + 1
	}
}
