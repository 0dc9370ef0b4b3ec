package dkss

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/natural"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/team"
	"example.com/dkss/internal/tuning"
)

// Zero words need no arithmetic. Those at the bottom of an operand are left out, and
// an operand that is a few islands in a sea of zeros is multiplied one island at a time.

// maybeSparse looks at three of at least as many words, which costs a dense operand next to nothing.
func maybeSparse(x nat) bool { return x[0] == 0 || x[1] == 0 || x[len(x)/2] == 0 }

// sparseProduct is wholeProduct for len(x) ≥ len(y), if it can make use of zeros, which it reports.
func sparseProduct(z, x, y nat, b team.Budget) bool {
	if len(y) <= shortSparse && len(x) <= arith.MaxSchoolbook {
		return wordRows(z, x, y) || len(x) <= shortSparse && wordRows(z, y, x)
	}
	i, j := skipZeros(x, 0), skipZeros(y, 0)
	switch {
	case i == len(x) || j == len(y):
		arith.Clear(z)
	case i+j > 0:
		arith.Clear(z[:i+j])
		wholeProduct(z[i+j:], x[i:], y[j:], b)
	case maybeSparse(y) && fewIslands(y, len(x)):
		islandProducts(z, x, y, b)
	case maybeSparse(x) && fewIslands(x, len(y)):
		islandProducts(z, y, x, b)
	default:
		return false
	}
	return true
}

// shortSparse is the length up to which it does not pay to look for islands.
const shortSparse = 32

// wordRows sets z = x·y if at least half of y's words are zero, which it reports.
// It takes the top run of y at once, and the rest a word at a time.
func wordRows(z, x, y nat) bool {
	first, top := skipZeros(y, 0), len(y)-1
	if first >= top { // a power of two, for which the scans below would cost a tenth
		clear(z[:top])
		z[len(x)+top] = arith.MulAdd(z[top:], x, y[top], 0)
		return true
	}
	for top > first && y[top-1] != 0 {
		top--
	}
	run, rows := y[top:], 0
	for _, w := range y[first:top] {
		if w != 0 {
			rows++
		}
	}
	if 2*(rows+len(run)) > len(y) {
		return false
	}
	switch clear(z[:top]); {
	case len(run) == 1:
		z[len(x)+top] = arith.MulAdd(z[top:], x, run[0], 0)
	case len(run) <= len(x):
		natural.Karatsuba(z[top:], x, run)
	default:
		arith.Mul(z[top:], run, x)
	}
	for j := first; rows > 0; j++ {
		if y[j] != 0 {
			arith.Increment(z[j+len(x):], arith.AddMul(z[j:], x, y[j]))
			rows--
		}
	}
	return true
}

func skipZeros(x nat, at int) int {
	for at < len(x) && x[at] == 0 {
		at++
	}
	return at
}

// nextIsland returns the ends of the first run from at on that starts and ends with a word
// other than zero, and has no two zeros in a row.
func nextIsland(x nat, at int) (start, end int) {
	start = skipZeros(x, at)
	for end = start; end < len(x) && (x[end] != 0 || end+1 < len(x) && x[end+1] != 0); {
		end++
	}
	return start, end
}

// fewIslands reports whether products with each of y's islands cost less than one with all of it.
// Against a word of the other operand, a word of y costs one unit until the pipeline takes over.
func fewIslands(y nat, otherWords int) bool {
	most := tuning.Current.PipelineShort
	left := float64(min(len(y), otherWords, most)) * float64(max(len(y), otherWords)) * 3 / 4
	for start, end := nextIsland(y, 0); start < end && left > 0; start, end = nextIsland(y, end) {
		left -= float64(min(end-start, otherWords, most)+2) * float64(max(end-start, otherWords))
	}
	return left > 0
}

func islandProducts(z, x, y nat, b team.Budget) {
	// The top island goes straight to its place, since nothing is there yet.
	y = y.Trim()
	top := len(y) - 1
	for top > 0 && (y[top-1] != 0 || top > 1 && y[top-2] != 0) {
		top--
	}
	arith.Clear(z[:top])
	arith.Clear(z[len(x)+len(y):])
	wholeProduct(z[top:len(x)+len(y)], x, y[top:], b)
	for start, end := nextIsland(y, 0); start < top; start, end = nextIsland(y, end) {
		if end == start+1 {
			arith.Increment(z[start+len(x):], arith.AddMul(z[start:], x, y[start]))
		} else {
			addProduct(z[start:], x, y[start:end], b)
		}
	}
}

func addProduct(z, x, y nat, b team.Budget) {
	part := scratch.Get(len(x) + len(y))
	defer part.Release()
	wholeProduct(part.Words, x, y, b)
	arith.Add(z, z, part.Words)
}
