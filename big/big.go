// Package big is math/big on the arithmetic of package dkss. It has the same API, so a
// program moves by changing one import:
//
//	import "example.com/dkss/big"
//
// Arithmetic and text run on dkss wherever that is faster, and everything else
// is forwarded. The documentation of math/big holds
// for every name here.
//
// # Mixing with math/big
//
// The types have math/big's representation, so pointers convert in both directions, at no cost:
//
//	key.N = (*stdbig.Int)(n)
//	n = (*big.Int)(key.N)
//
// # Differences
//
// On long numbers [Float.Sqrt] and [Float.Parse] always round correctly, where math/big
// only comes close. [Int.DivMod] is right when m is y, and [Int.Exp] when both x and y
// are negative. A result of more than [dkss.MaxBits] bits panics with [dkss.ErrTooLarge].
// Working memory is reused without being erased, so keep secrets in math/big.
package big

import "math/big"

type (
	// An Int is a signed integer. See [math/big.Int].
	Int big.Int
	// A Rat is a quotient of two integers. See [math/big.Rat].
	Rat big.Rat
	// A Float is a binary floating-point number of any precision. See [math/big.Float].
	Float big.Float
)

// These are the same types as in math/big.
type (
	Word         = big.Word
	Accuracy     = big.Accuracy
	RoundingMode = big.RoundingMode
	ErrNaN       = big.ErrNaN
)

// The limits of text and of a [Float].
const (
	MaxBase = big.MaxBase
	MaxExp  = big.MaxExp
	MinExp  = big.MinExp
	MaxPrec = big.MaxPrec
)

// The ways in which a [Float] can round.
const (
	ToNearestEven = big.ToNearestEven
	ToNearestAway = big.ToNearestAway
	ToZero        = big.ToZero
	AwayFromZero  = big.AwayFromZero
	ToNegativeInf = big.ToNegativeInf
	ToPositiveInf = big.ToPositiveInf
)

// Where a rounded value lies from the true one.
const (
	Below = big.Below
	Exact = big.Exact
	Above = big.Above
)

// NewInt is [math/big.NewInt].
func NewInt(x int64) *Int { return (*Int)(big.NewInt(x)) }

// NewRat is [math/big.NewRat].
func NewRat(a, b int64) *Rat { return new(Rat).SetFrac64(a, b) }

// NewFloat is [math/big.NewFloat].
func NewFloat(x float64) *Float { return (*Float)(big.NewFloat(x)) }

func (x *Int) std() *big.Int     { return (*big.Int)(x) }
func (x *Rat) std() *big.Rat     { return (*big.Rat)(x) }
func (x *Float) std() *big.Float { return (*big.Float)(x) }
