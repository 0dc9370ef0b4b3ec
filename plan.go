package dkss

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// Params are the paper's parameters. A zero field is chosen for the caller.
type Params struct {
	Vars       int // k, the number of variables
	Degree     int // M, a power of two: each variable has a degree below it
	RingDegree int // m, a power of two: the ring is Z[α]/(p^c, α^m + 1)
	Power      int // c
}

// Options say how a [Plan] multiplies. The zero value is what [Nat.Mul] does.
type Options struct {
	// Setting any of Params asks for the paper's form: one wide ring. The others
	// follow the paper's rules, except that k is 1 unless it is set. The only
	// exception is Params like those of a default plan: k = 1, c = 2, an m from 16 to 32,768, and
	// M = 2m or 4m. Unless Wide is set, they give the default plan, whose own Params may differ.
	Params Params

	// Wide asks for the paper's form without setting a parameter.
	Wide bool

	// Workers is the most goroutines that one product uses. 0 means up to
	// GOMAXPROCS, or to the cap of [SetMaxWorkers].
	Workers int

	// MaxMemory is the most bytes of scratch that one product uses, not counting
	// its operands and result. 0 means the cap of [SetMaxMemory], if any. A plan
	// over word rings meets it by shorter transforms, which is slower. If it cannot
	// be met, the error from [NewPlan] gives the least that would do.
	MaxMemory int64
}

// A Ring describes one ring Z[α]/(p^c, α^m + 1) of a [Plan].
type Ring struct {
	Prime uint64     // p
	Root  []*big.Int // ρ: m coefficients modulo p^c, constant term first
}

// A Plan multiplies through the pipeline, however short the operands are.
// Make one with [NewPlan]. It is safe for concurrent use.
type Plan struct {
	xBits, yBits int
	budget       team.Budget
	form         form
}

// A form is the part of a Plan that depends on the kind of ring.
type form interface {
	plannedProduct(z, x, y nat, b team.Budget) // for len(x) ≥ len(y) > 0
	memory(workers int) float64                // in bytes, at most
	params() Params
	rings() []Ring
	describe(line func(name, format string, args ...any))
}

// NewPlan returns a plan for operands of up to xBits and yBits bits. It is quick,
// and allocates little: tables and scratch wait for the first product.
//
// It returns [ErrTooLarge] if xBits + yBits is over [MaxBits], and otherwise an
// error that names the constraint that the options break.
func NewPlan(xBits, yBits int, opt Options) (*Plan, error) {
	switch {
	case xBits < 0 || yBits < 0:
		return nil, fmt.Errorf("dkss: an operand length is negative: %d and %d bits", xBits, yBits)
	case xBits > MaxBits-yBits:
		return nil, ErrTooLarge
	case opt.Workers < 0:
		return nil, fmt.Errorf("dkss: Workers = %d is negative", opt.Workers)
	case opt.MaxMemory < 0:
		return nil, fmt.Errorf("dkss: MaxMemory = %d is negative", opt.MaxMemory)
	}
	if err := opt.Params.check(); err != nil {
		return nil, err
	}
	f, err := newForm(max(xBits, yBits), min(xBits, yBits), opt)
	if err != nil {
		return nil, err
	}
	if least := f.memory(1); opt.MaxMemory > 0 && least > float64(opt.MaxMemory) {
		return nil, fmt.Errorf("dkss: MaxMemory is too small: the least that would do is %.0f bytes", least)
	}
	return &Plan{xBits, yBits, team.Budget{Workers: opt.Workers, Memory: opt.MaxMemory}, f}, nil
}

func newForm(longBits, shortBits int, opt Options) (form, error) {
	unset := opt.Params == Params{}
	switch {
	case opt.Wide:
	case tuning.PaperForm && unset:
		opt.Params = paperParams(longBits)
	case !tuning.PaperForm && (unset || opt.Params.ofWordRings()):
		return newWordForm(longBits, shortBits, opt.MaxMemory), nil
	}
	return newWideForm(longBits, opt.Params)
}

// check panics unless p is from NewPlan.
func (p *Plan) check() {
	if p == nil || p.form == nil {
		panic("dkss: a Plan must be made by NewPlan")
	}
}

// Mul sets z to x·y. The operands may be shorter than the plan's, and z may be one of them.
//
// If an operand is too long, or ctx is cancelled before the product is complete,
// Mul returns an error and leaves z as it was. To be able to, it gives z new memory
// whenever ctx can be cancelled.
func (p *Plan) Mul(ctx context.Context, z, x, y *Nat) error {
	p.check()
	if x.BitLen() > p.xBits || y.BitLen() > p.yBits {
		return fmt.Errorf("dkss: operands of %d and %d bits are too long for a plan for %d and %d bits",
			x.BitLen(), y.BitLen(), p.xBits, p.yBits)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	long, short := x.words(), y.words()
	if len(long) < len(short) {
		long, short = short, long
	}
	if len(short) == 0 {
		z.SetBits(z.words()[:0])
		return nil
	}
	b, product := p.budget, z.words()
	b.Done = ctx.Done()
	if b.Done != nil {
		product = nil
	}
	product = product.RoomApartFrom(len(long)+len(short), long, short)
	p.form.plannedProduct(product, long, short, b)
	if b.Cancelled() {
		return ctx.Err()
	}
	z.SetBits(product)
	return nil
}

// Params returns the plan's parameters, with none left zero.
func (p *Plan) Params() Params {
	p.check()
	return p.form.params()
}

// Rings returns the plan's rings: four word rings, or one wide ring. The result is the caller's to change.
func (p *Plan) Rings() []Ring {
	p.check()
	return p.form.rings()
}

// String describes the plan in several lines, for people to read: its parameters,
// primes, transform, memory and kernel set. The layout may change.
func (p *Plan) String() string {
	var lines []string
	line := func(name, format string, args ...any) {
		lines = append(lines, fmt.Sprintf("%-11s", name)+fmt.Sprintf(format, args...))
	}
	params := p.Params()
	line("operands", "%d × %d bits", p.xBits, p.yBits)
	line("parameters", "k=%d M=%d m=%d c=%d", params.Vars, params.Degree, params.RingDegree, params.Power)
	p.form.describe(line)
	workers := p.budget.Affordable(p.budget.WorkersFor(math.MaxInt), p.form.memory)
	line("memory", "at most %s of scratch", scratch.ByteCount(p.form.memory(workers)))
	line("kernels", "%s", trustedKernels().Name)
	return strings.Join(lines, "\n")
}

// wordForm is a Plan over word rings.
type wordForm struct {
	planner.Tiling
	xWords, yWords int
	capped         bool
}

// newWordForm returns the plan with the least memory if none is within maxMemory.
func newWordForm(longBits, shortBits int, maxMemory int64) *wordForm {
	words := func(bits int) int { return max(1, int(natural.CeilDiv(int64(bits), arith.W))) }
	f := &wordForm{xWords: words(longBits), yWords: words(shortBits), capped: maxMemory > 0}
	limit := team.Addressable
	if f.capped {
		limit = min(limit, maxMemory)
	}
	f.Tiling = plans.BestTiling(f.xWords, f.yWords, limit)
	return f
}

func (f *wordForm) plannedProduct(z, x, y nat, b team.Budget) {
	if workers := planner.Stretches(len(x), len(y), b); workers > 1 && !f.capped && f.XPiece < f.xWords {
		stretchedProduct(z, x, y, b, workers, f.cappedProduct)
		return
	}
	f.cappedProduct(z, x, y, b)
}

// cappedProduct takes a smaller plan if the cap of the process, or a lack of memory, asks for that.
func (f *wordForm) cappedProduct(z, x, y nat, b team.Budget) {
	t := f.Tiling
	claim, _ := claimRoom(&t, z, &b)
	defer claim.End()
	if !plans.Fits(t, b) {
		t = plans.BestTiling(f.xWords, f.yWords, b.Bytes())
	}
	tiledProduct(&t, z, x, y, b)
}

func (f *wordForm) memory(workers int) float64 {
	if !f.capped && f.XPiece < f.xWords {
		stretches := planner.Stretches(f.xWords, f.yWords, team.Budget{Workers: workers})
		if stretches > 1 {
			return float64(stretches) * float64(plans.Scratch(f.Tiling, 1)+int64(2*f.yWords)*arith.W/8)
		}
	}
	return float64(plans.Scratch(f.Tiling, workers))
}

func (f *wordForm) params() Params { return Params{1, f.Degree(), f.RingDegree, wordPower} }

// ofWordRings reports whether p have the pattern of a default plan's parameters.
func (p Params) ofWordRings() bool {
	m := p.RingDegree
	return p.Vars == 1 && p.Power == wordPower && (p.Degree == 2*m || p.Degree == 4*m) && planner.MinRingDegree <= m && m <= planner.MaxRingDegree
}

func (f *wordForm) rings() (rings []Ring) {
	for _, p := range primesFor(f.RingDegree).primes {
		rings = append(rings, Ring{p, newZmod(p, wordPower).rho(f.Degree(), f.RingDegree)})
	}
	return rings
}

func (f *wordForm) describe(line func(name, format string, args ...any)) {
	line("rings", "%d word rings, digits of u=%d bits", kernel.Rings, f.DigitBits)
	line("primes", "%s", strings.Trim(fmt.Sprint(primesFor(f.RingDegree).primes), "[]"))
	line("transform", "%d of 2M=%d points: inner DFT %d, outer DFT %d",
		f.Rows*kernel.RowElements, 2*f.Degree(), 2*f.RingDegree, f.Degree()/f.RingDegree)
	line("recursion", "depth 1: a product in the ring is split into m=%d products of words", f.RingDegree)
	if f.Wraps != nil {
		var lengths []string
		for _, s := range f.Wraps {
			lengths = append(lengths, fmt.Sprintf("%d·2^%d", s.DigitBits, log2(s.Length)+log2(s.RingDegree)))
		}
		line("wraps", "%d products modulo 2^N − 1, the first as above: N = %s", len(lengths), strings.Join(lengths, ", "))
	}
	if across, down := natural.CeilDiv(f.xWords, f.XPiece), natural.CeilDiv(f.yWords, f.YPiece); across*down > 1 {
		line("pieces", "%d × %d", across, down)
	}
}

// wideForm is a Plan over a wide ring.
type wideForm struct {
	wideShape
	ring func() *wideRing
}

func newWideForm(bits int, given Params) (form, error) {
	s, err := newWideShape(bits, given)
	if err != nil {
		return nil, err
	}
	if limit := min(team.Addressable, MaxBits, scratch.Available()); s.memory(1) > float64(limit) {
		return nil, fmt.Errorf("dkss: the transform is too large to hold: k = %d, M = %d, m = %d, c = %d need %s of memory, and %s is the most here",
			s.Vars, s.Degree, s.RingDegree, s.Power, scratch.ByteCount(s.memory(1)), scratch.ByteCount(float64(limit)))
	}
	return &wideForm{s, sync.OnceValue(func() *wideRing { return newWideRing(s) })}, nil
}

func (f *wideForm) plannedProduct(z, x, y nat, b team.Budget) { f.ring().multiplyIntegers(z, x, y, b) }
func (f *wideForm) params() Params                            { return f.Params }
func (f *wideForm) rings() []Ring                             { return []Ring{{f.p, f.rho(f.Degree, f.RingDegree)}} }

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
