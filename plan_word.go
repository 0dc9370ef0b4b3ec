package dkss

import (
	"fmt"
	"strings"

	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
)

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
