package integer

import (
	"math/big"
	"reflect"
	"unsafe"
)

// Fields are those of an Int. To go through its methods takes as long as the shortest products and divisions do.
type Fields struct {
	Negative bool // and false for 0
	Abs      nat
}

// RatFields are those of a Rat. A Bottom without words stands for 1, and its sign is ignored.
type RatFields struct{ Top, Bottom big.Int }

// Known reports whether this release of Go lays an Int and a Rat out so. If not, the work takes a slower way.
var Known = HasLayout[big.Int, Fields]("neg", "abs") && HasLayout[big.Rat, RatFields]("a", "b")

// OfRat returns the fields of x, which may be used if they are Known.
func OfRat(x *big.Rat) *RatFields { return (*RatFields)(unsafe.Pointer(x)) }

// Of returns the fields of x, which may be used if they are Known.
func Of(x *big.Int) *Fields { return (*Fields)(unsafe.Pointer(x)) }

// View returns an Int that shares some words. Unlike SetBits, it does not make them escape to the heap. The fields must be Known.
func View(words nat) *big.Int { return (*big.Int)(unsafe.Pointer(&Fields{Abs: words.Trim()})) }

// Words returns the words among the fields of x, or nil for a nil x.
func Words(x *big.Int) *nat {
	if x == nil {
		return nil
	}
	return &Of(x).Abs
}

// HasLayout reports whether a struct T has just the named fields, with the places and kinds of those of Mirror.
func HasLayout[T, Mirror any](names ...string) bool {
	theirs, ours := reflect.TypeFor[T](), reflect.TypeFor[Mirror]()
	if theirs.NumField() != len(names) {
		return false
	}
	for i, name := range names {
		if f, g := theirs.Field(i), ours.Field(i); f.Name != name || f.Offset != g.Offset || f.Type.Kind() != g.Type.Kind() {
			return false
		}
	}
	return true
}
