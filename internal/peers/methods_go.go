package main

import (
	"example.com/dkss"
	"example.com/dkss/big"
)

// A method is called on the first n operands, in a loop of its own. methods_c.go has its counterpart under the same name.
type method struct {
	name    string
	longest int
	call    func(n int)
}

const anyLength = 1 << 30

func (o *operands) methods() []method {
	x, y, long, half, minus := o.ints[0], o.ints[1], o.ints[2], o.ints[3], o.ints[4]
	a, b, u, v, word := o.rats[0], o.rats[1], o.floats[0], o.floats[1], o.floats[2]
	z, r, q, f, five := &o.z, &o.r, &o.q, &o.f, big.NewInt(5)
	return []method{
		{"Int.Add", anyLength, func(n int) {
			for i := range n {
				z.Add(x[i], y[i])
			}
		}},
		{"Int.Sub", anyLength, func(n int) {
			for i := range n {
				z.Sub(x[i], y[i])
			}
		}},
		{"Int.Mul", anyLength, func(n int) {
			for i := range n {
				z.Mul(x[i], y[i])
			}
		}},
		{"Int.Mul, square", anyLength, func(n int) {
			for i := range n {
				z.Mul(x[i], x[i])
			}
		}},
		{"Int.QuoRem", anyLength, func(n int) {
			for i := range n {
				z.QuoRem(long[i], y[i], r)
			}
		}},
		{"Int.Quo", anyLength, func(n int) {
			for i := range n {
				z.Quo(long[i], y[i])
			}
		}},
		{"Int.Rem", anyLength, func(n int) {
			for i := range n {
				z.Rem(long[i], y[i])
			}
		}},
		{"Int.Div, negative", anyLength, func(n int) {
			for i := range n {
				z.Div(minus[i], half[i])
			}
		}},
		{"Int.Mod, negative", anyLength, func(n int) {
			for i := range n {
				z.Mod(minus[i], half[i])
			}
		}},
		{"Int.DivMod, negative", anyLength, func(n int) {
			for i := range n {
				z.DivMod(minus[i], half[i], r)
			}
		}},
		{"Int.Sqrt", anyLength, func(n int) {
			for i := range n {
				z.Sqrt(x[i])
			}
		}},
		{"Int.Exp, x^5", 3.3e6, func(n int) {
			for i := range n {
				z.Exp(x[i], five, nil)
			}
		}},
		{"Int.Exp, modular", 33220, func(n int) {
			for i := range n {
				z.Exp(x[i], half[i], y[i])
			}
		}},
		{"Int.GCD", anyLength, func(n int) {
			for i := range n {
				z.GCD(nil, nil, x[i], y[i])
			}
		}},
		{"Int.GCD, cofactor", 3.3e6, func(n int) {
			for i := range n {
				r.GCD(z, nil, x[i], y[i])
			}
		}},
		{"Int.ModInverse", 3.3e6, func(n int) {
			for i := range n {
				o.k += oneIf(r.ModInverse(x[i], y[i]) != nil)
			}
		}},
		{"Jacobi", 3.3e6, func(n int) {
			for i := range n {
				o.k += big.Jacobi(x[i], y[i])
			}
		}},
		{"Int.ProbablyPrime", 3322, func(n int) {
			for i := range n {
				o.k += oneIf(y[i].ProbablyPrime(0))
			}
		}},
		{"Int.MulRange", anyLength, func(n int) {
			for range n {
				z.MulRange(1, o.factorial)
			}
		}},
		{"Int.Binomial", anyLength, func(n int) {
			for range n {
				z.Binomial(int64(o.bits), int64(o.bits/2))
			}
		}},
		{"Int.And", anyLength, func(n int) {
			for i := range n {
				z.And(x[i], y[i])
			}
		}},
		{"Int.Or", anyLength, func(n int) {
			for i := range n {
				z.Or(x[i], y[i])
			}
		}},
		{"Int.Xor", anyLength, func(n int) {
			for i := range n {
				z.Xor(x[i], y[i])
			}
		}},
		{"Int.And, negative", anyLength, func(n int) {
			for i := range n {
				z.And(minus[i], y[i])
			}
		}},
		{"Int.Xor, negative", anyLength, func(n int) {
			for i := range n {
				z.Xor(minus[i], y[i])
			}
		}},
		{"Int.Not", anyLength, func(n int) {
			for i := range n {
				z.Not(x[i])
			}
		}},
		{"Int.Lsh", anyLength, func(n int) {
			for i := range n {
				z.Lsh(x[i], 77)
			}
		}},
		{"Int.Rsh", anyLength, func(n int) {
			for i := range n {
				z.Rsh(x[i], 77)
			}
		}},
		{"Int.Set", anyLength, func(n int) {
			for i := range n {
				z.Set(x[i])
			}
		}},
		{"Int.Neg", anyLength, func(n int) {
			for i := range n {
				z.Neg(x[i])
			}
		}},
		{"Int.Cmp", anyLength, func(n int) {
			for i := range n {
				o.k += oneIf(x[i].Cmp(y[i]) < 0)
			}
		}},
		{"Int.Bit, negative", anyLength, func(n int) {
			for i := range n {
				o.k += int(minus[i].Bit(99))
			}
		}},
		{"Int.SetBit", anyLength, func(n int) {
			for i := range n {
				z.SetBit(x[i], 99, 1)
			}
		}},
		{"Int.BitLen", anyLength, func(n int) {
			for i := range n {
				o.k += x[i].BitLen()
			}
		}},
		{"Int.TrailingZeroBits", anyLength, func(n int) {
			for i := range n {
				o.k += int(x[i].TrailingZeroBits())
			}
		}},
		{"Int.Float64", anyLength, func(n int) {
			for i := range n {
				o.d, _ = x[i].Float64()
			}
		}},
		{"Int.FillBytes", anyLength, func(n int) {
			for i := range n {
				x[i].FillBytes(o.bytes[0])
			}
		}},
		{"Int.SetBytes", anyLength, func(n int) {
			for range n {
				z.SetBytes(o.bytes[1])
			}
		}},
		{"Int.Append", anyLength, func(n int) {
			for i := range n {
				x[i].Append(o.room, 10)
			}
		}},
		{"Int.Append, hexadecimal", anyLength, func(n int) {
			for i := range n {
				x[i].Append(o.room, 16)
			}
		}},
		{"Int.SetString", anyLength, func(n int) {
			for i := range n {
				z.SetString(o.texts[0][i], 10)
			}
		}},
		{"Root, cube", anyLength, func(n int) {
			for i := range n {
				dkss.Root(std(z), nil, std(x[i]), 3)
			}
		}},
		{"Root, seventh", anyLength, func(n int) {
			for i := range n {
				dkss.Root(std(z), nil, std(x[i]), 7)
			}
		}},
		{"IsSquare", anyLength, func(n int) {
			for i := range n {
				o.k += oneIf(dkss.IsSquare(std(x[i])))
			}
		}},
		{"NextPrime", 521, func(n int) {
			for i := range n {
				dkss.NextPrime(std(z), std(x[i]))
			}
		}},
		{"Modulus.Mul", anyLength, func(n int) {
			for i := range n {
				o.modulus.Mul(std(z), std(x[i]), std(y[i]))
			}
		}},
		{"Rat.Add", 3.3e6, func(n int) {
			for i := range n {
				q.Add(a[i], b[i])
			}
		}},
		{"Rat.Sub", 3.3e6, func(n int) {
			for i := range n {
				q.Sub(a[i], b[i])
			}
		}},
		{"Rat.Mul", 3.3e6, func(n int) {
			for i := range n {
				q.Mul(a[i], b[i])
			}
		}},
		{"Rat.Quo", 3.3e6, func(n int) {
			for i := range n {
				q.Quo(a[i], b[i])
			}
		}},
		{"Rat.Cmp", 3.3e6, func(n int) {
			for i := range n {
				o.k += oneIf(a[i].Cmp(b[i]) < 0)
			}
		}},
		{"Rat.Inv", 3.3e6, func(n int) {
			for i := range n {
				q.Inv(a[i])
			}
		}},
		{"Rat.Set", 3.3e6, func(n int) {
			for i := range n {
				q.Set(a[i])
			}
		}},
		{"Rat.SetFrac", 3.3e6, func(n int) {
			for i := range n {
				q.SetFrac(x[i], y[i])
			}
		}},
		{"Rat.Float64", 3.3e6, func(n int) {
			for i := range n {
				o.d, _ = a[i].Float64()
			}
		}},
		{"Rat.AppendText", 3.3e6, func(n int) {
			for i := range n {
				a[i].AppendText(o.room)
			}
		}},
		{"Rat.SetString", 3.3e6, func(n int) {
			for i := range n {
				q.SetString(o.texts[1][i])
			}
		}},
		{"Float.Add", anyLength, func(n int) {
			for i := range n {
				f.Add(u[i], v[i])
			}
		}},
		{"Float.Sub", anyLength, func(n int) {
			for i := range n {
				f.Sub(u[i], v[i])
			}
		}},
		{"Float.Mul", anyLength, func(n int) {
			for i := range n {
				f.Mul(u[i], v[i])
			}
		}},
		{"Float.Quo", anyLength, func(n int) {
			for i := range n {
				f.Quo(u[i], v[i])
			}
		}},
		{"Float.Sqrt", anyLength, func(n int) {
			for i := range n {
				f.Sqrt(u[i])
			}
		}},
		{"Float.SetString", anyLength, func(n int) {
			for i := range n {
				f.SetString(o.texts[2][i])
			}
		}},
		{"Float.Quo, by one word", anyLength, func(n int) {
			for i := range n {
				f.Quo(u[i], word[i])
			}
		}},
		{"Float.SetInt", anyLength, func(n int) {
			for i := range n {
				f.SetInt(x[i])
			}
		}},
		{"Float.Set", anyLength, func(n int) {
			for i := range n {
				f.Set(u[i])
			}
		}},
		{"Float.Neg", anyLength, func(n int) {
			for i := range n {
				f.Neg(u[i])
			}
		}},
		{"Float.SetRat", 3.3e6, func(n int) {
			for i := range n {
				f.SetRat(a[i])
			}
		}},
		{"Float.SetMantExp", anyLength, func(n int) {
			for i := range n {
				f.SetMantExp(u[i], 5)
			}
		}},
		{"Float.Cmp", anyLength, func(n int) {
			for i := range n {
				o.k += oneIf(u[i].Cmp(v[i]) < 0)
			}
		}},
		{"Float.Int", anyLength, func(n int) {
			for i := range n {
				u[i].Int(z)
			}
		}},
		{"Float.Float64", anyLength, func(n int) {
			for i := range n {
				o.d, _ = u[i].Float64()
			}
		}},
		{"Float.Append", anyLength, func(n int) {
			for i := range n {
				u[i].Append(o.room, 'e', o.bits*3/10)
			}
		}},
	}
}
