package dkss

import (
	"slices"
	"testing"

	"example.com/dkss/internal/team"
)

func newTestWide(t *testing.T, bits int, params Params) *widePipeline {
	s, err := newWideShape(bits, params)
	if err != nil {
		t.Fatal(err)
	}
	p := &widePipeline{wideRing: newWideRing(s), inputs: 1}
	p.operands[0] = random.bits(newRand(1), bits).words()
	p.sides[0] = make(element, int(s.elements())*s.elementWords())
	p.workers = []wideWorker{p.newWorker(team.Budget{Workers: 1})}
	return p
}

func (p *widePipeline) polys(side int) (all []poly) {
	for i := range int(p.elements()) {
		var x poly
		for j := range p.RingDegree {
			x = append(x, toBig(slices.Clone(p.coefficient(p.at(p.sides[side], i), j))))
		}
		all = append(all, x)
	}
	return all
}

var stageParams = []Params{{1, 16, 4, 0}, {1, 32, 2, 0}, {2, 4, 2, 0}, {3, 2, 4, 0}, {2, 4, 4, 42}}

func TestWideTransformAgainstDefinition(t *testing.T) {
	for _, params := range stageParams {
		p := newTestWide(t, 300, params)
		forward(p, false)
		in := p.polys(0)
		forward(p, true)
		powers := make([]poly, 2*p.Degree)
		for e := range powers {
			powers[e] = p.polyPower(p.root, e)
		}
		for at, got := range p.polys(0) {
			var want poly
			for i, x := range in {
				e := 0
				for v := range p.Vars {
					e += p.variable(i, v) * reverseBits(p.variable(at, v), p.fieldBits())
				}
				want = p.addProduct(want, x, powers[e%len(powers)])
			}
			if !got.equal(want) {
				t.Fatalf("%+v: frequency at %d is %v, want %v", params, at, got, want)
			}
		}
	}
}

func TestInnerDFTMakesNoRingProduct(t *testing.T) {
	for _, params := range []Params{{1, 8, 8, 0}, {3, 4, 8, 0}} { // one level: nothing but an inner DFT
		p := newTestWide(t, 1000, params)
		forward(p, true)
		p.invert(team.Task{})
		if n := p.workers[0].products; n != 0 {
			t.Errorf("%+v: the inner DFT made %d ring products", params, n)
		}
	}
}
