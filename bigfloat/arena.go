package bigfloat

import (
	"math/big"
	"sync"
)

// An arena holds the temporaries of one short text, which would take longer to allocate than to
// compute. A nil one allocates them, so that those of a long number do not all stay until the end.
type arena struct {
	ints [16]big.Int
	used int
	text []byte

	fives uint64 // the exponent of power, unless that is 0
	power big.Int
}

// arenaBits is the most that a number's length and exponent may add up to.
const arenaBits = 1 << 13

var arenas = sync.Pool{New: func() any { return new(arena) }}

// int returns a temporary, of any value.
func (a *arena) int() *big.Int {
	if a == nil || a.used == len(a.ints) {
		return new(big.Int)
	}
	a.used++
	return &a.ints[a.used-1]
}

// room returns an empty slice with room for n digits.
func (a *arena) room(n int) []byte {
	if a == nil {
		return make([]byte, 0, n)
	}
	if len(a.text)+n > cap(a.text) {
		a.text = make([]byte, 0, 2*cap(a.text)+n)
	}
	start := len(a.text)
	a.text = a.text[:start+n]
	return a.text[start:start:len(a.text)]
}

func (a *arena) release() {
	a.used, a.text = 0, a.text[:0]
	arenas.Put(a)
}
