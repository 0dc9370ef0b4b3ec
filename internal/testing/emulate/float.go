package emulate

import (
	"math"
	"math/big"
)

// The values of MXCSR that the interpreter knows.
const defaultMode, truncating = 0x1f80, 0x7f80

// A form gives the x, y and c for which "OP b, a, z" computes x·y + c.
type form func(z, a, b float64) (x, y, c float64)

var fused = map[string]form{
	"VADDPD":       func(_, a, b float64) (x, y, c float64) { return 1, b, a },
	"VSUBPD":       func(_, a, b float64) (x, y, c float64) { return -1, b, a },
	"VMULPD":       func(_, a, b float64) (x, y, c float64) { return a, b, math.Copysign(0, -1) },
	"VFMADD231PD":  func(z, a, b float64) (x, y, c float64) { return a, b, z },
	"VFNMADD231PD": func(z, a, b float64) (x, y, c float64) { return -a, b, z },
	"VFMADD132PD":  func(z, a, b float64) (x, y, c float64) { return z, b, a },
	"VFNMADD132PD": func(z, a, b float64) (x, y, c float64) { return -z, b, a },
}

func (f form) in(l int, z, a, b *register) (x, y, c float64) {
	return f(math.Float64frombits(z[l]), math.Float64frombits(a[l]), math.Float64frombits(b[l]))
}

func (f form) toNearest(l int, z, a, b *register) uint64 {
	return math.Float64bits(math.FMA(f.in(l, z, a, b)))
}

func (f form) towardsZero(l int, z, a, b *register) uint64 {
	x, y, c := f.in(l, z, a, b)
	var product, sum big.Float
	product.SetPrec(106).Mul(big.NewFloat(x), big.NewFloat(y))
	v, _ := sum.SetPrec(53).SetMode(big.ToZero).Add(&product, big.NewFloat(c)).Float64()
	return math.Float64bits(v)
}
