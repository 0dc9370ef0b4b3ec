package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Zero words need no arithmetic. Those at the bottom of an operand are left out, and
// an operand that is a few islands in a sea of zeros is multiplied one island at a time.

// MaybeSparse looks at three words, which costs a dense operand next to nothing.
func MaybeSparse(x Nat) bool { return len(x) > 2 && (x[0] == 0 || x[1] == 0 || x[len(x)/2] == 0) }

func skipZeros(x Nat, at int) int {
	for at < len(x) && x[at] == 0 {
		at++
	}
	return at
}

// WithoutLowZeros clears the words of z = x·y that those make, and returns what is left of the three. An operand keeps a word at least.
func WithoutLowZeros(z, x, y Nat) (Nat, Nat, Nat) {
	i, j := skipZeros(x[:len(x)-1], 0), skipZeros(y[:len(y)-1], 0)
	arith.Clear(z[:i+j])
	return z[i+j:], x[i:], y[j:]
}

// FewWords reports whether y is short, and at least half of it is zeros.
func FewWords(y Nat) bool {
	if !MaybeSparse(y) || len(y) > tuning.ShortSparse {
		return false
	}
	zeros := 0
	for _, w := range y {
		if w == 0 {
			zeros++
		}
	}
	return 2*zeros >= len(y)
}

// Rows sets z = x·y, with one pass along x for each word of y that is not zero.
func Rows(z, x, y Nat) {
	top := len(y) - 1
	clear(z[:top])
	z[len(x)+top] = arith.MulAdd(z[top:], x, y[top], 0)
	for j, w := range y[:top] {
		if w != 0 {
			arith.Increment(z[j+len(x):], arith.AddMul(z[j:], x, w))
		}
	}
}

// nextIsland returns the ends of the first run from at on that starts and ends with a word
// other than zero, and has no two zeros in a row.
func nextIsland(x Nat, at int) (start, end int) {
	start = skipZeros(x, at)
	for end = start; end < len(x) && (x[end] != 0 || end+1 < len(x) && x[end+1] != 0); {
		end++
	}
	return start, end
}

// FewIslands reports whether products with each of y's islands cost less than one with all of it.
// Against a word of the other operand, a word of y costs one unit until the pipeline takes over.
func FewIslands(y Nat, otherWords int) bool {
	if !MaybeSparse(y) || len(y) <= tuning.ShortSparse {
		return false
	}
	most := tuning.Current.PipelineShort
	left := float64(min(len(y), otherWords, most)) * float64(max(len(y), otherWords)) * 3 / 4
	for start, end := nextIsland(y, 0); start < end && left > 0; start, end = nextIsland(y, end) {
		left -= float64(min(end-start, otherWords, most)+2) * float64(max(end-start, otherWords))
	}
	return left > 0
}

// Islands sets z = x·y, with a call of product for each island of y that is longer than a word.
func Islands(z, x, y Nat, product func(z, x, y Nat)) {
	arith.Clear(z)
	for start, end := nextIsland(y, 0); start < end; start, end = nextIsland(y, end) {
		if end == start+1 {
			arith.Increment(z[start+len(x):], arith.AddMul(z[start:], x, y[start]))
		} else {
			addProduct(z[start:], x, y[start:end], product)
		}
	}
}

func addProduct(z, x, y Nat, product func(z, x, y Nat)) {
	part := scratch.Get(len(x) + len(y))
	defer part.Release()
	product(part.Words, x, y)
	arith.Add(z, z, part.Words)
}
