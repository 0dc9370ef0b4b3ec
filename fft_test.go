package dkss

import (
	"math/big"
	"slices"
	"testing"

	"example.com/dkss/internal/kernel"
	"example.com/dkss/internal/planner"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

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

func reverseBits(x, n int) (z int) {
	for range n {
		z, x = 2*z+x%2, x/2
	}
	return z
}

// The inner DFT of the word rings, over Z: row j is Σ (row i of the encoding)·α^(i·e).
// Package kernel tests the twiddles and the outer DFT that follow.
func TestWordInnerDFTAgainstDefinition(t *testing.T) {
	forEachSet(t, func(t *testing.T) {
		for _, c := range [][2]int{{1, 1}, {7, 3}, {11, 9}, {17, 8}, {32, 16}} {
			s := planner.Shape{RingDegree: planner.MinRingDegree, DigitBits: 88}.WithRows(c[0])
			operands := [2]nat{random.Words(newRand(1), c[1]*s.RowWords()-3), ones.Words(nil, c[1]*s.RowWords()/2)}
			p := newWordPipeline(&planner.Tiling{Shape: s}, nil, team.Budget{Workers: 1})
			p.x, p.y = operands[0], operands[1]
			forward(p, true)
			for k := range p.blocks() { // the levels that convolve does
				rows := make([]kernel.Row, p.blockRows())
				p.listRows(rows, k*len(rows), 1)
				p.forward(block{rows, k}, len(rows))
			}
			for j := range s.Rows {
				for at := range s.RingDegree * kernel.Rings {
					lane := at % kernel.Rings
					checkInnerDFT(t, s, operands[lane/2], p.row(j), reverseBits(j, log2(2*s.RingDegree)), int(p.pending[j]), at/kernel.Rings, lane)
				}
			}
			p.release()
		}
	})
}

func checkInnerDFT(t *testing.T, s planner.Shape, x nat, row kernel.Row, e, shift, coefficient, lane int) {
	want, mask := new(big.Int), minusOne(new(big.Int).Lsh(big.NewInt(1), uint(s.DigitBits)))
	for i := range s.Length {
		from := (coefficient + shift - i*e) & (2*s.RingDegree - 1)
		if from%s.RingDegree < s.RingDegree/2 {
			digit := new(big.Int).Rsh(toBig(x), uint(((i*kernel.RowElements+lane%2)*s.RingDegree/2+from%s.RingDegree)*s.DigitBits))
			digit.And(digit, mask)
			if from >= s.RingDegree {
				digit.Neg(digit)
			}
			want.Add(want, digit)
		}
	}
	limbs := row[coefficient%len(row)][coefficient/len(row)]
	got := big.NewInt(int64(limbs[kernel.Rings+lane]))
	got.Lsh(got, kernel.LimbBits).Add(got, big.NewInt(int64(limbs[lane])))
	if got.Cmp(want) != 0 {
		t.Fatalf("%+v: frequency %d, lane %d, coefficient %d is %v, want %v", s, e, lane, coefficient, got, want)
	}
}

func TestDoublingsAgainstDefinition(t *testing.T) {
	for rows := 1; rows < 70; rows++ {
		s := planner.Shape{RingDegree: 64, DigitBits: 88}.WithRows(rows)
		for j := range s.Rows {
			want := 0
			for half := 1; half < s.Length; half *= 2 {
				if j&^(half-1)|half < s.Rows {
					want++
				}
			}
			if got := (geometry{s}).doublings(j); got != want {
				t.Fatalf("row %d of %d is doubled %d times, want %d", j, s.Rows, got, want)
			}
		}
	}
}

// The growth that a shape predicts is checked by running the inverse on sizes: with
// kernels that add where the real ones add or subtract.
func TestGrowthFollowsTheInverse(t *testing.T) {
	set := kernel.Set{}
	both := func(a, b kernel.Row, _ int) { a[0][0][0] += b[0][0][0]; b[0][0][0] = a[0][0][0] }
	first := func(a, b kernel.Row, _ int) { a[0][0][0] += b[0][0][0] }
	set.Butterfly, set.Sum, set.Difference = both, first, first
	set.Cross = func(a, b kernel.Row, _ int) { b[0][0][0] += a[0][0][0]; a[0][0][0] += b[0][0][0] }
	joinLower := func(a, b kernel.Row) uint64 { both(a, b, 0); b[0][0][0] *= 2; return a[0][0][0] }
	set.Spread3 = func(a, b, c kernel.Row) { n := joinLower(a, b); a[0][0][0], c[0][0][0] = 2*n, 2*n }
	set.Inverse3 = func(a, b, c kernel.Row) { c[0][0][0] += joinLower(a, b); both(a, c, 0) }
	set.Cross4 = func(a, b, c, d kernel.Row) { d[0][0][0] = joinLower(a, b); set.Cross(c, d, 0); both(a, c, 0) }
	set.Inverse4 = func(a, b, c, d kernel.Row, _ *kernel.Turn) {
		both(a, b, 0)
		both(c, d, 0)
		both(a, c, 0)
		both(b, d, 0)
	}
	for rows := 2; rows <= 64; rows += 2 {
		s := planner.Shape{RingDegree: planner.MinRingDegree, DigitBits: 88}.WithRows(rows)
		p := newWordPipeline(&planner.Tiling{Shape: s}, nil, team.Budget{Workers: 1})
		p.wordRings = &wordRings{kernels: &set, tree: p.tree, ring: p.ring}
		for j := range rows {
			p.row(j)[0][0][0] = uint64(p.blockRows())
		}
		p.invert(team.Task{})
		var most uint64
		for j := range rows {
			most = max(most, p.row(j)[0][0][0])
		}
		if int64(most) != s.Growth() {
			t.Errorf("%d rows grow by %d, and %d is predicted", rows, most, s.Growth())
		}
		p.release()
	}
}

// Real lanes are this short of room only from about 10^7 bits.
func TestShrinking(t *testing.T) {
	defer func(old int64) { planner.MaxGrowth = old }(planner.MaxGrowth)
	forEachSet(t, func(t *testing.T) {
		r, s := newRand(1), planner.Shape{RingDegree: 32, DigitBits: 88, Length: 64, Rows: 58}
		planner.MaxGrowth = planner.TruncatedGrowth(64, 58, 0) - 1
		x, y := random.Words(r, 29*s.RowWords()), ones.Words(r, 29*s.RowWords())
		z := make(nat, len(x)+len(y))
		p := newWordPipeline(&planner.Tiling{Shape: s}, nil, team.Budget{Workers: 1})
		defer p.release()
		counting, shrunk := *p.kernels, 0
		counting.Shrink = func(z kernel.Residues, r *kernel.Ring) { tuning.Kernels.Shrink(z, r); shrunk++ }
		p.wordRings = &wordRings{kernels: &counting, tree: p.tree, ring: p.ring, passes: p.passes, primes: p.primes}
		p.runJob(multiplying, z, x, y)
		checkProduct(t, z, x, y)
		if shrunk != s.Rows {
			t.Errorf("%d of %d rows were shrunk", shrunk, s.Rows)
		}
	})
}

// Real operands leave values well inside their ranges, so this follows the worst case
// instead: each kernel is replaced by its effect on IFMA's distance from the middle, the one set with loose passes.
func TestPassesStayInRange(t *testing.T) {
	step := func(x kernel.Values, limit uint64, out func(uint64) uint64) {
		for i := range x {
			if x[i][0] > limit {
				t.Fatalf("range %d reaches a kernel that takes %d", x[i][0], limit)
			}
			x[i][0] = out(x[i][0])
		}
	}
	to := func(n uint64) func(uint64) uint64 { return func(uint64) uint64 { return n } }
	looser := func(n uint64) uint64 { return n + 2 }
	join := func(limit uint64, out func(uint64) uint64) func([]kernel.Values, int, int, int, *kernel.Ring) {
		return func(xs []kernel.Values, at, n, _ int, _ *kernel.Ring) {
			for _, x := range xs {
				step(x[at:at+n], limit, out)
			}
		}
	}
	set := kernel.Set{
		JoinFirst: join(2, to(7)), Join4: join(5, looser), Join4Tight: join(7, to(3)),
		Square: func(z, _ kernel.Values, _ int, _ *kernel.Twiddle, _ *kernel.Ring, _ *kernel.Vec) { step(z, 7, to(2)) },
	}
	set.Split4 = func(xs []kernel.Values, at, n, _, _ int, _ *kernel.Ring) { set.Join4(xs, at, n, 0, nil) }
	set.Split4Tight = func(xs []kernel.Values, at, n, _, _ int, _ *kernel.Ring) { set.Join4Tight(xs, at, n, 0, nil) }
	for m := planner.MinRingDegree; m <= planner.MaxRingDegree; m *= 2 {
		rings := &wordRings{kernels: &set, tree: tree{elementTwiddles: make([]kernel.Twiddle, 2)}}
		o := outerDFT{wordPipeline: &wordPipeline{geometry: geometry{planner.Shape{RingDegree: m}}, wordRings: rings, job: squaring}}
		for i := range o.values {
			o.values[i] = slices.Repeat(kernel.Values{{7}}, m)
		}
		o.visit(0, m, passesFor(&set, m))
		step(o.values[0], 7, to(0))
	}
}
