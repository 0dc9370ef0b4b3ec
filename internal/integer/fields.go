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

// Known reports whether this release of Go lays an Int out so. If not, the work takes the longer way.
var Known = HasLayout[big.Int, Fields]("neg", "abs")

// Of returns the fields of x, which may be used if they are Known.
func Of(x *big.Int) *Fields { return (*Fields)(unsafe.Pointer(x)) }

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
