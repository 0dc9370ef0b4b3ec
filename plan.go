package dkss

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"strings"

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
	// follow the paper's rules, except that k is 1 unless it is set. If c is set and those rules give
	// no plan, an unset M or m is chosen to give the smallest transform that p^c is large enough for.
	//
	// One pattern of Params is special, since default plans report it: k = 1, c = 2, an m from 16 to 32,768, and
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

	// Trace, unless it is nil, asks for the paper's form on one goroutine. Each product then writes to it what
	// its stages have computed, in one call of Write whose error is ignored. A product by 0 has no stages.
	// The text is for people to read, and its layout may change.
	Trace io.Writer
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
	case opt.Wide || opt.Trace != nil:
	case tuning.PaperForm && unset:
		opt.Params = paperParams(longBits)
	case !tuning.PaperForm && (unset || opt.Params.ofWordRings()):
		return newWordForm(longBits, shortBits, opt.MaxMemory), nil
	}
	return newWideForm(longBits, opt.Params, opt.Trace)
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
	longer, shorter := x.words(), y.words()
	if len(longer) < len(shorter) {
		longer, shorter = shorter, longer
	}
	if len(shorter) == 0 {
		z.SetBits(z.words()[:0])
		return nil
	}
	b, product := p.budget, z.words()
	b.Done = ctx.Done()
	if b.Done != nil {
		product = nil
	}
	product = product.RoomApartFrom(len(longer)+len(shorter), longer, shorter)
	p.form.plannedProduct(product, longer, shorter, b)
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
