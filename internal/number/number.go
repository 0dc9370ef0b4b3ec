// Package number is the arithmetic that is built on products: division, roots, powers and the like.
package number

import (
	"math/big"

	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/team"
)

type (
	nat  = natural.Nat
	word = big.Word
)

// Products is all that this package and those above it need of the pipeline.
type Products interface {
	// Whole sets z = x·y. Neither operand is empty, and z has len(x) + len(y) words that overlap neither.
	Whole(z, x, y nat, b team.Budget)

	// Transform prepares y for about the given number of products with operands of up to xWords.
	// If wrap is not 0, it may take them modulo B^L − 1 for an L of at least that.
	// It returns nil if whole products are as good.
	Transform(y nat, xWords, wrap, uses int, b team.Budget) Transform
}

// A Transform multiplies by one number.
type Transform interface {
	Wrap() int      // L, or 0
	Times(z, x nat) // z has L words, or else those of the whole product
	Release()
}

// A Calc computes within a budget.
type Calc struct {
	Products
	Budget team.Budget
}

// Mul returns x·y, in z's memory if that is apart from both.
func (c *Calc) Mul(z, x, y nat) nat {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	z = z.ForProduct(x, y)
	c.Whole(z, x, y, c.Budget)
	return z.Trim()
}
