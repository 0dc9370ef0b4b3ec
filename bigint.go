package dkss

import (
	"math/big"

	"example.com/dkss/internal/arith"
)

// Each operation on integers has one entry: the function of its name that takes a *big.Int. The entry
// chooses between the short cases, math/big and the long methods. Nat, package big and the guards
// of "dkss go" only convert their types and call it. Mul is in multiply.go, and the others are in bigint_*.go.
//
// An entry follows two rules for memory:
//
//   - Where math/big leaves the receiver's old words alone, so does the entry. A program that has
//     copied an Int by assignment may rely on that without knowing it.
//   - An operand escapes to the heap only if it does in math/big. So a big.NewInt(2) stays on the caller's stack.

// overlaps reports whether a result in z could overwrite x. A nil z is a result that is not wanted.
func overlaps(z, x *big.Int) bool {
	return z != nil && arith.Overlap(z.Bits()[:cap(z.Bits())], x.Bits())
}

// sharesMemory reports whether z shares memory with x or y in a way that math/big can miss, and then
// computes a wrong result. It only notices if they are the same variable, or have the very same slice.
func sharesMemory(z, x, y *big.Int) bool {
	return overlaps(z, x) && !sameSlice(z.Bits(), x.Bits()) || overlaps(z, y) && !sameSlice(z.Bits(), y.Bits())
}

func sameSlice(x, y nat) bool { return cap(x) == cap(y) && len(x) == len(y) && &x[:1][0] == &y[:1][0] }
