package kernel

import (
	"math"
	"slices"
	"testing"
)

// Each step of two rows, plain Go's included, against its definition.
func TestStepsOfTwoRows(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const m = 16
		for _, k := range []struct {
			name string
			step func(a, b Row, s int)
			want func(a, b uint64) (uint64, uint64)
		}{
			{"Butterfly", c.Butterfly, func(a, b uint64) (uint64, uint64) { return a + b, a - b }},
			{"Sum", c.Sum, func(a, b uint64) (uint64, uint64) { return a + b, b }},
			{"Difference", c.Difference, func(a, b uint64) (uint64, uint64) { return a - b, b }},
			{"Cross", c.Cross, func(a, b uint64) (uint64, uint64) { return 2*a - b, a - b }},
		} {
			for shift := int(c.extreme); shift < m; shift += int(extremes) {
				a, b := c.row(m/2), c.row(m/2)
				wantA, wantB := slices.Clone(a), slices.Clone(b)
				for i := range m {
					x, y, sign := wantA.coefficient(i), wantB.coefficient(i-shift+m), uint64(1)
					if i < shift {
						sign = -sign
					}
					for l := range Lanes {
						x[l], y[l] = k.want(x[l], sign*y[l])
						y[l] *= sign
					}
				}
				k.step(a, b, shift)
				equal(c.T, k.name, slices.Concat(c.outputRow(a), c.outputRow(b)), slices.Concat(wantA, wantB).Vecs())
			}
		}
	})
}

func TestWithin(t *testing.T) {
	forEachTrial(t, func(c trial) {
		const m = 16
		for shift := int(c.extreme); shift < m; shift += int(extremes) {
			a, got, want := c.row(m/2), c.row(m/2), make(Row, m/2)
			for i := range m {
				for _, l := range []int{0, 1, Rings, Rings + 1} {
					x, y := a.coefficient(i)[l], a.coefficient(i - shift + m)[l+RowElements]
					if i < shift {
						y = -y
					}
					want.coefficient(i)[l], want.coefficient(i)[l+RowElements] = x+y, x-y
				}
			}
			c.Within(got, a, shift)
			equal(c.T, "Within", c.outputRow(got), want.Vecs())
		}
	})
}

func TestStepsOfFourRows(t *testing.T) {
	forEachTrial(t, func(c trial) {
		for shift := int(c.extreme); shift < testDegree/2; shift += int(extremes) {
			for _, step := range [][2]func(a, b, c, d Row, t *Turn){{c.Forward4, forward4}, {c.Inverse4, inverse4}} {
				var got, want [4]Row
				for i := range got {
					got[i] = c.row(testDegree / 2)
					want[i] = slices.Clone(got[i])
				}
				step[0](got[0], got[1], got[2], got[3], &c.own.Turns[shift])
				step[1](want[0], want[1], want[2], want[3], &c.twin.Turns[shift])
				for i := range got {
					equal(c.T, "radix 4", c.outputRow(got[i]), want[i].Vecs())
				}
			}
		}
	})
}

// Each last step of a truncated inverse is several steps of two rows.
func TestTruncatedSteps(t *testing.T) {
	const h = 8
	forEachTrial(t, func(c trial) {
		for _, k := range []struct {
			name string
			step func(r [4]Row)
			want func(low, c, d Row) // with H in d
			rows int
		}{
			{"Spread3", func(r [4]Row) { c.Spread3(r[0], r[1], r[2]) }, func(low, c, d Row) {
				copy(c, low)
				sum(low, c, 0)
				sum(c, d, h)
			}, 3},
			{"Inverse3", func(r [4]Row) { c.Inverse3(r[0], r[1], r[2]) }, func(low, c, d Row) {
				difference(c, d, h)
				butterfly(low, c, 0)
			}, 3},
			{"Cross4", func(r [4]Row) { c.Cross4(r[0], r[1], r[2], r[3]) }, func(low, c, d Row) {
				cross(c, d, h)
				butterfly(low, c, 0)
			}, 4},
		} {
			var got, want [4]Row
			for i := range got {
				got[i] = c.row(h)
				want[i] = slices.Clone(got[i])
			}
			k.step(got)
			butterfly(want[0], want[1], 0)
			copy(want[3], want[1])
			sum(want[1], want[3], 0)
			k.want(want[0], want[2], want[3])
			for i := range k.rows {
				equal(c.T, k.name, c.outputRow(got[i]), want[i].Vecs())
			}
		}
	})
}

func TestShrinkAtTheEndsOfItsRange(t *testing.T) {
	forEachTrial(t, func(c trial) {
		row := c.row(8)
		for i := range 8 * Lanes {
			row[i/Lanes][i%2][i%Lanes] = uint64(c.number(math.MinInt64, math.MaxInt64))
		}
		before := slices.Clone(row).Vecs()
		c.Shrink(Residues(row), c.own)
		for i, v := range c.outputRow(row) {
			for l, x := range v {
				if x, q := int64(x), c.own.modulus[l%Rings]; max(x, -x) > 1<<ResidueBits || modSigned(x, q) != modSigned(int64(before[i][l]), q) {
					c.Fatalf("%d shrinks to %d modulo %d", int64(before[i][l]), x, q)
				}
			}
		}
	})
}
