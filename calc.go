package dkss

import (
	"example.com/dkss/internal/number"
	"example.com/dkss/internal/team"
)

// Division, roots, powers and the rest are in package internal/number, which cannot import this one.
// They get their long products through the interface number.Products.

// calc does all arithmetic that is built on products, within the caps of the process.
var calc = &number.Calc{Products: products{}}

// products implements number.Products with the pipeline. Its methods for kept transforms are in kept.go and kept_pair.go.
type products struct{}

func (products) Whole(z, x, y nat, b team.Budget) { wholeProduct(z, x, y, b) }
