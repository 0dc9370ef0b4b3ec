package kernel

import (
	"slices"
	"testing"
)

func TestSplitAndJoinAtTheEndsOfTheirRanges(t *testing.T) {
	forEachTrial(t, func(c trial) {
		// Each call takes the upper halves of two rows.
		const at, n = testDegree / 2, testDegree / 2
		check := func(name string, in, out span, run func(s *Set, xs []Values, r *Ring)) {
			var got, want [2]Values
			for i := range got {
				got[i], want[i] = c.values(testDegree, in)
			}
			before := slices.Concat(got[0][:at], got[1][:at])
			run(c.Set, got[:], c.own)
			run(&generic, want[:], c.twin)
			equal(c.T, name+", outside its range", slices.Concat(got[0][:at], got[1][:at]), before)
			for i := range got {
				equal(c.T, name, c.own.least(c.T, c.output(got[i][at:]), out, 0), c.twin.least(c.T, want[i][at:], out, 0))
			}
		}
		check("JoinFirst", small, wide, func(s *Set, xs []Values, r *Ring) { s.JoinFirst(xs, at, n, 4, r) })
		for _, size := range []int{4, 16, 32} {
			node := (testDegree + at) / size
			check("Split4", loose, wide, func(s *Set, xs []Values, r *Ring) { s.Split4(xs, at, n, size, node, r) })
			check("Split4Tight", wide, tight, func(s *Set, xs []Values, r *Ring) { s.Split4Tight(xs, at, n, size, node, r) })
			if size == 4 {
				continue
			}
			check("Join4", loose, wide, func(s *Set, xs []Values, r *Ring) { s.Join4(xs, at, n, size, r) })
			check("Join4Tight", wide, tight, func(s *Set, xs []Values, r *Ring) { s.Join4Tight(xs, at, n, size, r) })
		}
	})
}

func TestReduceAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const m, lowLimit = testDegree, 1<<63 - 1
		row, want := c.row(m/2), make(Values, 2*m) // x, then y
		for i := range m {
			v := row.coefficient(i)
			for l := range Rings {
				low := c.number(-lowLimit, lowLimit) >> (c.rng.IntN(2) * c.rng.IntN(63))
				high := c.number(-1<<(CoefficientBits-LimbBits), 1<<(CoefficientBits-LimbBits)-1) - low>>LimbBits
				v[l], v[Rings+l] = uint64(low), uint64(high)
				for k, q := range c.own.modulus {
					want[l/RowElements*m+i][l%RowElements*Rings+k] = (MulMod(modSigned(high, q), 1<<LimbBits, q) + modSigned(low, q)) % q
				}
			}
		}
		check := func(name string, reduce func(x, y Values, d Digits, r *Ring)) {
			x, y := guarded[Vec](m), guarded[Vec](m)
			reduce(x, y, Digits(slices.Clone(row)), c.own)
			equal(c.T, name, c.own.least(c.T, slices.Concat(c.output(x), c.output(y)), wide, LimbBits), c.twin.least(c.T, want, all, 0))
		}
		check("Reduce", c.Reduce)
		for i := range want {
			if i%m < m/2 {
				c.twin.butterfly(&want[i], &want[m/2+i], &c.twin.split[1])
			}
		}
		check("ReduceSplit", c.ReduceSplit)
	})
}

// The split must evaluate an element at the roots σ^j, and the join with the scale must undo it.
func TestValuesAgainstDefinition(t *testing.T) {
	const m = testDegree
	forEachTrial(t, func(c trial) {
		x, plain := c.values(m, wide)
		c.Split4Tight([]Values{x}, 0, m, m, 1, c.own)
		c.Split4([]Values{x}, 0, m, m/4, 4, c.own)
		c.Split4([]Values{x}, 0, m, m/16, 16, c.own)
		got := c.own.least(c.T, x, wide, 0)
		for root, j := range c.own.exponent[:len(got)] {
			for l := range Lanes {
				q, want := c.own.modulus[l%Rings], uint64(0)
				point := PowMod(c.own.sigma[l%Rings], uint64(j), q)
				for _, v := range slices.Backward(plain) {
					want = (MulMod(want, point, q) + v[l]) % q
				}
				if got[root][l] != want {
					c.Fatalf("the value at root %d is wrong in lane %d", root, l)
				}
			}
		}
		joinFours(got, c.twin)
		joinBlocks(got, 16, c.twin)
		joinBlocks(got, 64, c.twin)
		for i, v := range c.twin.least(c.T, got, all, 0) {
			for l := range Lanes {
				q := c.own.modulus[l%Rings]
				if v[l] != MulMod(m*plain[i][l], PowMod(c.own.sigma[l%Rings], uint64(i), q), q) {
					c.Fatalf("coefficient %d is not m·σ^%[1]d times what it was", i)
				}
			}
		}
	})
}

func TestOuterLevelAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const first, n = testRun, testRun
		w := c.own.Twiddle(c.rng.IntN(4 * testDegree))
		for _, k := range []struct {
			own, twin func(a, b Values, first int, w *Twiddle, r *Ring)
			in, out   span
		}{{c.OuterSplit, outerSplit, wide, all}, {c.OuterJoin, outerJoin, small, small}} {
			a, wantA := c.values(n, k.in)
			b, wantB := c.values(n, k.in)
			k.own(a, b, first, &w, c.own)
			k.twin(wantA, wantB, first, &w, c.twin)
			equal(c.T, "outer level", c.own.least(c.T, slices.Concat(c.output(a), c.output(b)), k.out, 0), c.twin.least(c.T, slices.Concat(wantA, wantB), k.out, 0))
		}
	})
}

func TestProductAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const first, n = testRun, testRun
		e := c.rng.IntN(4 * testDegree)
		w := c.own.Twiddle(e)
		// convolution returns 2·x·y modulo X² − w² at each root.
		convolution := func(x, y Values, wSquared func(k, j int) uint64) Values {
			z := make(Values, n)
			for i := range z {
				for k, q := range c.own.modulus {
					x0, x1, y0, y1 := x[i][k], x[i][Rings+k], y[i][k], y[i][Rings+k]
					z[i][k] = 2 * (MulMod(x0, y0, q) + MulMod(MulMod(x1, y1, q), wSquared(k, c.own.exponent[first+i]), q)) % q
					z[i][Rings+k] = 2 * (MulMod(x0, y1, q) + MulMod(x1, y0, q)) % q
				}
			}
			return z
		}
		power := func(k, e int) uint64 { return PowMod(c.twin.power(1).w[k], uint64(e), c.own.modulus[k]) }
		x, a := c.values(n, all)
		y, b := c.values(n, all)
		z := guarded[Vec](n)
		c.Square(z, x, first, &w, c.own, &y[0])
		equal(c.T, "Square", c.own.least(c.T, c.output(z), small, uint64(c.format)), convolution(a, a, func(k, j int) uint64 { return power(k, 2*e*j) }))

		half := c.rng.IntN(2)
		w = c.own.Twiddle(e &^ 1).Root(half)
		want := convolution(a, b, func(k, j int) uint64 { return power(k, e&^1*j%(4*testDegree)+half*4*testDegree) })
		c.Product(z, x, y, first, &w, c.own, &y[0])
		equal(c.T, "Product", c.own.least(c.T, c.output(z), small, uint64(c.format)), want)

		c.Keep(y, first, &w, c.own)
		c.KeptProduct(x, x, c.output(y), first, &w, c.own, &y[0])
		equal(c.T, "KeptProduct", c.own.least(c.T, c.output(x), small, uint64(c.format)), want)
	})
}

func TestAddAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		x, want := c.values(16, small)
		y, plain := c.values(16, small)
		for i := range want {
			for l := range Lanes {
				want[i][l] = (want[i][l] + plain[i][l]) % c.own.modulus[l%Rings]
			}
		}
		c.Add(x, y, c.own)
		equal(c.T, "Add", c.own.least(c.T, c.output(x), small, 0), want)
	})
}

func TestStoreAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const m = testDegree
		var factors [m]Quad
		scale := make([]Factor, m)
		for i := range m * Rings {
			q := c.own.modulus[i%Rings]
			factors[i/Rings][i%Rings] = []uint64{1, q - 1, q / 2, q/2 + 1, c.rng.Uint64N(q)}[c.rng.IntN(5)]
			c.own.setFactor(&scale[i/Rings], i%Rings, factors[i/Rings][i%Rings])
		}
		for turn := range 4 {
			for joins, store := range []func(Residues, Values, int, int, []Factor, *Ring){c.Store, c.JoinStore} {
				x, plain := c.values(m, wide)
				for i := range joins * m / 2 {
					c.twin.butterfly(&plain[i], &plain[m/2+i], &c.twin.join[m/2+i])
				}
				row, shift := Row(guarded[Pair](m/2)), []int{0, 1, m/2 - 1, c.rng.IntN(m / 2)}[c.rng.IntN(4)]
				store(Residues(row), x, shift, turn, scale, c.own)
				c.outputRow(row)
				for i := range m {
					power := i + shift + turn*m/2
					sign := int64(1 - 2*(power/m%2))
					for l, got := range row.coefficient(power % m) {
						if got, q := int64(got), c.own.modulus[l%Rings]; max(got, -got) > 1<<ResidueBits || modSigned(sign*got, q) != MulMod(plain[i][l], factors[i][l%Rings], q) {
							c.Fatalf("turn %d: stored %d for coefficient %d modulo %d", turn, got, i, q)
						}
					}
				}
			}
		}
	})
}
