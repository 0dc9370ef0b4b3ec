package dkss

import (
	"io"
	"sync"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// A widePipeline is the pipeline over a wide ring, and the memory that it runs in.
type widePipeline struct {
	team.Team
	*wideRing

	z        nat
	operands [2]nat
	inputs   int        // 1 for a square
	sides    [2]element // the polynomials; the product overwrites the first
	workers  []wideWorker
	trace    *trace // nil unless the stages are to be shown
}

// multiplyIntegers sets z = x·y, for operands that the ring's shape was made for. Unless out is nil, it writes a trace there.
func (r *wideRing) multiplyIntegers(z, x, y nat, b team.Budget, out io.Writer) {
	p := &widePipeline{wideRing: r, z: z, operands: [2]nat{x, y}, inputs: 2}
	if natural.Same(x, y) {
		p.inputs = 1
	}
	size := int(r.elements()) * r.elementWords()
	buffer := scratch.Get(p.inputs * size)
	defer buffer.Release()
	p.sides = [2]element{buffer.Words[:size], buffer.Words[size:]}

	if out != nil {
		b.Workers = 1
	}
	p.Budget = b
	p.Workers = b.Affordable(b.WorkersFor(size), r.memory)
	for range p.Workers {
		w := r.newWorker(b.Share(p.Workers))
		defer w.release()
		p.workers = append(p.workers, w)
	}
	if out != nil {
		p.trace = newTrace(p)
	}
	run(&p.Team, p)
	if out != nil && !p.Cancelled() {
		_, _ = io.WriteString(out, p.trace.String())
	}
}

// worthPaperForm declines operands that are no longer than their own ring products would be.
// Each level of the recursion therefore has shorter operands, and it ends.
func worthPaperForm(x, y int) bool {
	return y >= tuning.PaperWords && (x/2 >= y || paperShape(x).ringWords() < x)
}

// paperProduct is wholeProduct in the paper's form, for len(x) ≥ len(y). It halves an x that is far the longer.
func paperProduct(z, x, y nat, b team.Budget) {
	half := len(x) / 2
	if half < len(y) {
		paperRing(*paperShape(len(x))).multiplyIntegers(z, x, y, b, nil)
		return
	}
	high := scratch.Get(len(z) - half)
	defer high.Release()
	wholeProduct(z[:half+len(y)], x[:half], y, b)
	wholeProduct(high.Words, x[half:], y, b)
	arith.Add(z[half:], high.Words, z[half:][:len(y)])
}

// paperRings holds the rings that paperProduct has used lately.
var paperRings struct {
	sync.Mutex
	byParams map[Params]*wideRing
}

const maxPaperRings = 32

func paperRing(s wideShape) *wideRing {
	paperRings.Lock()
	shared := paperRings.byParams[s.Params]
	paperRings.Unlock()
	if shared == nil {
		shared = newWideRing(s) // which multiplies, so it must not hold the lock
		paperRings.Lock()
		if paperRings.byParams == nil || len(paperRings.byParams) == maxPaperRings {
			paperRings.byParams = make(map[Params]*wideRing)
		}
		paperRings.byParams[s.Params] = shared
		paperRings.Unlock()
	}
	r := *shared
	r.u = s.u // the one part of a shape that its Params do not settle
	return &r
}
