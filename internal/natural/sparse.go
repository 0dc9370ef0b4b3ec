package natural

import (
	"example.com/dkss/internal/arith"
	"example.com/dkss/internal/scratch"
	"example.com/dkss/internal/tuning"
)

// Zero words need no arithmetic. Those at the bottom of an operand are left out, and
// an operand that is mostly zeros is multiplied one run at a time. A run has no two zeros in a row, and none at its ends.

// MaybeSparse looks at three words, which costs a dense operand next to nothing.
func MaybeSparse(x Nat) bool { return len(x) > 2 && (x[0] == 0 || x[1] == 0 || x[len(x)/2] == 0) }

func skipZeros(x Nat, at int) int {
	for ; at+4 <= len(x); at += 4 {
		if w := (*[4]word)(x[at:]); w[0]|w[1]|w[2]|w[3] != 0 {
			break
		}
	}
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

// MostlyZeros reports whether y is short, and so much of it is zeros that Rows takes half the time of a schoolbook product.
func MostlyZeros(y Nat) bool {
	return len(y) < tuning.Current.Karatsuba && 2*rowsCost(y) <= len(y)
}

// rowsCost is in words of a schoolbook product's y. Beyond the shortest, that takes vectors and a single row does not.
func rowsCost(y Nat) int {
	top, single := topRun(y), 1
	if len(y) > tuning.ShortSparse {
		single = tuning.SingleRow
	}
	cost := len(y) - top
	for j := skipZeros(y, 0); j < top; j = skipZeros(y, j+1) {
		cost += single
	}
	return cost
}

// topRun returns where the run starts that ends y. It has a word at least.
func topRun(y Nat) int {
	top := len(y) - 1
	for top > 0 && (y[top-1] != 0 || top > 1 && y[top-2] != 0) {
		top--
	}
	return top
}

// Rows sets z = x·y, with one pass along x for each word of y that is not zero. Those at the top go together.
// Both are within arith.MaxSchoolbook.
func Rows(z, x, y Nat) {
	top := topRun(y)
	run := y[top:]
	clear(z[:top])
	switch {
	case len(run) == 1:
		z[len(x)+top] = arith.MulAdd(z[top:], x, run[0], 0)
	case len(run) <= len(x):
		arith.Mul(z[top:], x, run)
	default:
		arith.Mul(z[top:], run, x)
	}
	for j := skipZeros(y, 0); j < top; j = skipZeros(y, j+1) {
		arith.Increment(z[j+len(x):], arith.AddMul(z[j:], x, y[j]))
	}
}

// nextRun returns the ends of the first run from at on.
func nextRun(x Nat, at int) (start, end int) {
	start = skipZeros(x, at)
	for end = start; end < len(x) && (x[end] != 0 || end+1 < len(x) && x[end+1] != 0); {
		end++
	}
	return start, end
}

// WorthRuns reports whether products with each of y's runs cost less than one with all of it.
// Against a word of the other operand, a word of y costs one unit until the pipeline takes over.
func WorthRuns(y Nat, otherWords int) bool {
	if len(y) <= tuning.ShortSparse {
		return false
	}
	most := tuning.Current.PipelineShorter
	left := float64(min(len(y), otherWords, most)) * float64(max(len(y), otherWords)) * 3 / 4
	for start, end := nextRun(y, 0); start < end && left > 0; start, end = nextRun(y, end) {
		left -= float64(min(end-start, otherWords, most)+2) * float64(max(end-start, otherWords))
	}
	return left > 0
}

// ByRuns sets z = x·y, with a call of product for the top run of y, and for each other that is longer than a word.
func ByRuns(z, x, y Nat, product func(z, x, y Nat)) {
	top := topRun(y)
	arith.Clear(z[:top])
	product(z[top:], x, y[top:])
	y = y[:top]
	for start, end := nextRun(y, 0); start < end; start, end = nextRun(y, end) {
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

// Words of all ones need next to none, since a run of them from i up to j is B^j − B^i.

// onesAround returns the ends of such a run through the middle of y.
func onesAround(y Nat) (i, j int) {
	for i = len(y) / 2; i > 0 && y[i-1] == ^word(0); {
		i--
	}
	for j = len(y) / 2; j < len(y) && y[j] == ^word(0); {
		j++
	}
	return i, j
}

// MostlyOnes reports whether that run is nearly all of y, as in 2^n − c. It costs any other y next to nothing.
func MostlyOnes(y Nat, otherWords int) bool {
	return y[len(y)/2] == ^word(0) && hasLongOnes(y, otherWords)
}

func hasLongOnes(y Nat, otherWords int) bool {
	if min(len(y), otherWords) < tuning.OnesWords {
		return false
	}
	i, j := onesAround(y)
	return 16*(len(y)-(j-i)) <= min(len(y), otherWords)
}

// AroundOnes sets z = x·y for such a y, with a call of product for what it has on each side of the run.
func AroundOnes(z, x, y Nat, product func(z, x, y Nat)) {
	i, j := onesAround(y)
	arith.Clear(z)
	if j < len(y) {
		product(z[j:], x, y[j:])
	}
	if i > 0 {
		addProduct(z, x, y[:i], product)
	}
	arith.Add(z[j:], z[j:], x) // a carry out of z comes back as the borrow
	arith.Sub(z[i:], z[i:], x)
}
