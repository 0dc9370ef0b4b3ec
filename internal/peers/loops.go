package main

/*
#include <gmp.h>

enum { MUL, POWM };

// Each loop is on this side, so that short calls are not charged for cgo.
// It takes count sets of three operands in turn.
static void repeat(int op, long n, mpz_t z, mpz_ptr *v, long count) {
	if (op == MUL) while (n--) for (long i = 0; i < 3*count; i += 3) mpz_mul(z, v[i], v[i+1]);
	else while (n--) for (long i = 0; i < 3*count; i += 3) mpz_powm(z, v[i], v[i+1], v[i+2]);
}
*/
import "C"

import (
	"math/big"
	"slices"
)

// A gmpCall is one of GMP's functions.
type gmpCall C.int

const (
	mpzMul  gmpCall = C.MUL
	mpzPowm gmpCall = C.POWM
)

// on returns the call on up to three operands. One that is given twice is one variable.
func (op gmpCall) on(operands ...*big.Int) contender { return op.onEach([][]*big.Int{operands}) }

// onEach returns one call on each set of operands.
func (op gmpCall) onEach(sets [][]*big.Int) contender {
	z, r := zeroMpz(), zeroMpz()
	v, pointers := slices.Repeat([]*mpz{r}, 3*len(sets)), make([]C.mpz_ptr, 3*len(sets))
	for i := range v {
		if operands := sets[i/3]; i%3 == 1 && len(operands) > 1 && operands[1] == operands[0] {
			v[i] = v[i-1]
		} else if i%3 < len(operands) {
			v[i] = newMpz(operands[i%3])
		}
		pointers[i] = v[i].v
	}
	return contender{func(n int) {
		C.repeat(C.int(op), C.long(n), z.v, &pointers[0], C.long(len(sets)))
		keep(z, r)
		keep(v...)
	}, z.big}
}
