package dkss

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/team"
)

// A poly is an element of R with big.Int coefficients, for checking against the definitions.
type poly []*big.Int

func (r zmod) monomial(m, e int) poly {
	z := make(poly, m)
	for j := range z {
		z[j] = new(big.Int)
	}
	if z[e%m].SetInt64(1); e%(2*m) >= m {
		z[e%m] = minusOne(r.n)
	}
	return z
}

// addProduct returns z + x·y.
func (r zmod) addProduct(z, x, y poly) poly {
	m := len(x)
	sum := make(poly, m)
	for j := range sum {
		sum[j] = new(big.Int)
		if z != nil {
			sum[j].Set(z[j])
		}
		for i := range x {
			term := new(big.Int).Mul(x[i], y[(j-i+m)%m])
			if i > j {
				term.Neg(term)
			}
			sum[j].Add(sum[j], term)
		}
		sum[j].Mod(sum[j], r.n)
	}
	return sum
}

func (r zmod) polyPower(x poly, e int) poly {
	if e == 0 {
		return r.monomial(len(x), 0)
	}
	z := r.polyPower(x, e/2)
	if z = r.addProduct(nil, z, z); e%2 == 1 {
		z = r.addProduct(nil, z, x)
	}
	return z
}

func (x poly) equal(y poly) bool {
	return slices.EqualFunc(x, y, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

func reverseBits(x, n int) (z int) {
	for range n {
		z, x = 2*z+x%2, x/2
	}
	return z
}

func TestLeastPrime(t *testing.T) {
	for order, want := range map[uint64]uint64{2: 3, 1 << 5: 97, 1 << 9: 7681, 1 << 13: 40961, 1 << 17: 786433, 1 << 20: 7340033} {
		if got := leastPrime(order); got != want {
			t.Errorf("leastPrime(%d) = %d, want %d", order, got, want)
		}
	}
}

func TestWordPrimesAreTheGreatest(t *testing.T) {
	for m := minRingDegree; m <= maxRingDegree; m *= 2 {
		var want []uint64
		for p := int64(1<<24 + 1); len(want) < kernel.Rings; {
			if p -= int64(8 * m); big.NewInt(p).ProbablyPrime(0) {
				want = append(want, uint64(p))
			}
		}
		if got := moduliFor(m).primes; !slices.Equal(got[:], want) {
			t.Errorf("m = %d: primes are %v, want %v", m, got, want)
		}
	}
}

func TestWorkedRoot(t *testing.T) {
	r := newZmod(leastPrime(32), 2)
	omega := r.omega(16)
	got := []uint64{r.p, generator(r.p), r.lift(5).Uint64(), omega.Uint64(), r.pow(omega, 4).Uint64()}
	for _, c := range r.rho(16, 4) {
		got = append(got, c.Uint64())
	}
	if want := []uint64{97, 5, 5340, 5072, 6175, 6229, 8155, 230, 5289}; !slices.Equal(got, want) {
		t.Errorf("p, g, ζ, ω, σ and ρ are %v, want %v", got, want)
	}
}

func TestLift(t *testing.T) {
	for _, p := range []uint64{3, 17, 7681} {
		for _, c := range []int{1, 2, 3, 7, 42} {
			r, g := newZmod(p, c), generator(p)
			zeta := r.lift(g)
			if r.pow(zeta, p-1).Cmp(big.NewInt(1)) != 0 || residue(zeta.Bits(), p) != g {
				t.Errorf("%v is not the lift of %d to %d^%d", zeta, g, p, c)
			}
		}
		seen := map[uint64]bool{}
		for e := range p - 1 {
			seen[kernel.PowMod(generator(p), e, p)] = true
		}
		if len(seen) != int(p-1) {
			t.Errorf("%d does not generate F_%d*", generator(p), p)
		}
	}
}

func TestRootPowers(t *testing.T) {
	for _, opt := range []Options{
		{}, {Params: Params{1, 256, 4, 0}}, {Params: Params{2, 8, 8, 42}}, {Params: Params{1, 2, 16, 0}}, {Params: Params{1, 1, 8, 0}},
	} {
		plan := mustPlan(t, 1000, 1000, opt)
		M, m := plan.Params().Degree, plan.Params().RingDegree
		for _, ring := range plan.Rings() {
			r := newZmod(ring.Prime, plan.Params().Power)
			if ring.Prime%uint64(2*M) != 1 || !r.polyPower(ring.Root, M).equal(r.monomial(m, m)) {
				t.Errorf("%+v: ρ^M is not −1 for p = %d", plan.Params(), ring.Prime)
			}
			if M >= m && !r.polyPower(ring.Root, M/m).equal(r.monomial(m, 1)) {
				t.Errorf("%+v: ρ^(M/m) is not α for p = %d", plan.Params(), ring.Prime)
			}
		}
	}
}

// forward runs the first two steps of the pipeline.
func forward(p pipeline, transform bool) {
	for level := range p.levels() {
		for i := range p.groups(level) {
			if level == 0 {
				p.encode(team.Task{Level: level, Index: i})
			}
			if transform {
				p.transform(team.Task{Level: level, Index: i})
			}
		}
	}
}

func newTestWide(t *testing.T, bits int, params Params) *wideProduct {
	s, err := newWideShape(bits, params)
	if err != nil {
		t.Fatal(err)
	}
	p := &wideProduct{wideRing: newWideRing(s), inputs: 1}
	p.operands[0] = random.bits(newRand(1), bits).abs
	p.sides[0] = make(element, int(s.elements())*s.elementWords())
	p.workers = []wideWorker{p.newWorker(team.Budget{Workers: 1})}
	return p
}

func (p *wideProduct) polys(side int) (all []poly) {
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

func TestWideEncodeThenEvaluate(t *testing.T) {
	for _, params := range stageParams {
		p := newTestWide(t, 1001, params)
		forward(p, false)
		p.z, p.scale = ones.words(nil, len(p.operands[0])), natOne // there was no transform to scale it
		if p.evaluate(); !slices.Equal(p.z, p.operands[0]) {
			t.Errorf("%+v: evaluation does not undo encoding", params)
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

// The inner DFT of the word rings, over Z: row j is Σ (row i of the encoding)·α^(i·e).
// Package kernel tests the twiddles and the outer DFT that follow.
func TestWordInnerDFTAgainstDefinition(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		for _, c := range [][2]int{{1, 1}, {7, 3}, {11, 9}, {17, 8}, {32, 16}} {
			s := shape{m: minRingDegree, u: 88}.withRows(c[0])
			operands := [2]nat{random.words(newRand(1), c[1]*s.rowWords()-3), ones.words(nil, c[1]*s.rowWords()/2)}
			p := newWordProduct(&tiling{shape: s}, nil, team.Budget{Workers: 1})
			p.x, p.y = operands[0], operands[1]
			forward(p, true)
			for j := range s.rows {
				for at := range s.m * kernel.Rings {
					lane := at % kernel.Rings
					checkInnerDFT(t, s, operands[lane/2], p.row(j), reverseBits(j, log2(2*s.m)), s.pending(j), at/kernel.Rings, lane)
				}
			}
			p.release()
		}
	})
}

func checkInnerDFT(t *testing.T, s shape, x nat, row kernel.Row, e, shift, coefficient, lane int) {
	want, mask := new(big.Int), minusOne(new(big.Int).Lsh(big.NewInt(1), uint(s.u)))
	for i := range s.n {
		from := (coefficient + shift - i*e) & (2*s.m - 1)
		if from%s.m < s.m/2 {
			digit := new(big.Int).Rsh(toBig(x), uint(((i*kernel.RowElements+lane%2)*s.m/2+from%s.m)*s.u))
			if digit.And(digit, mask); from >= s.m {
				digit.Neg(digit)
			}
			want.Add(want, digit)
		}
	}
	limbs := row[coefficient%len(row)][coefficient/len(row)]
	got := big.NewInt(int64(limbs[kernel.Rings+lane]))
	if got.Lsh(got, kernel.LimbBits).Add(got, big.NewInt(int64(limbs[lane]))); got.Cmp(want) != 0 {
		t.Fatalf("%+v: frequency %d, lane %d, coefficient %d is %v, want %v", s, e, lane, coefficient, got, want)
	}
}

// Evaluation takes residues, which a product with 1 provides.
func TestWordEncodeThenEvaluate(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		for u := kernel.MinDigitBits; u <= kernel.MaxDigitBits; u++ {
			s := shape{m: 128, u: u}.withRows(7)
			x := runs.words(newRand(uint64(u)), 6*s.rowWords()+5)
			p, z := newWordProduct(&tiling{shape: s}, nil, team.Budget{Workers: 1}), make(nat, len(x))
			if p.run(z, x, natOne); !slices.Equal(z, x) {
				t.Errorf("u = %d: evaluation does not undo encoding", u)
			}
			p.release()
		}
	})
}

func TestDoublingsAgainstDefinition(t *testing.T) {
	for rows := 1; rows < 70; rows++ {
		s := shape{m: 64, u: 88}.withRows(rows)
		for j := range s.rows {
			want := 0
			for half := 1; half < s.n; half *= 2 {
				if j&^(half-1)|half < s.rows {
					want++
				}
			}
			if got := s.doublings(j); got != want {
				t.Fatalf("row %d of %d is doubled %d times, want %d", j, s.rows, got, want)
			}
		}
	}
}
