package main

/*
#include <gmp.h>

enum { MUL, QUOREM, SQRT, GET_STR, SET_STR, GCD, GCDEXT, POWM, JACOBI };

// Each loop is on this side, so that short calls are not charged for cgo.
static void repeat(int op, long n, mpz_t z, mpz_t r, mpz_t x, mpz_t y, mpz_t m, char *text) {
	mpz_ptr volatile again = x; // or the compiler would call a pure function only once
#define LOOP(name, call) case name: while (n--) call; break
	switch (op) {
	LOOP(MUL, mpz_mul(z, x, y));
	LOOP(QUOREM, mpz_tdiv_qr(z, r, x, y));
	LOOP(SQRT, mpz_sqrt(z, x));
	LOOP(GET_STR, mpz_get_str(text, 10, x));
	LOOP(SET_STR, mpz_set_str(z, text, 10));
	LOOP(GCD, mpz_gcd(z, x, y));
	LOOP(GCDEXT, mpz_gcdext(r, z, 0, x, y));
	LOOP(POWM, mpz_powm(z, x, y, m));
	LOOP(JACOBI, mpz_set_si(z, mpz_jacobi(again, y)));
	}
}

// repeat_each takes count sets of three operands in turn.
static void repeat_each(int op, long n, mpz_t z, mpz_t r, mpz_ptr *v, long count, char *text) {
	if (count == 1) repeat(op, n, z, r, v[0], v[1], v[2], text);
	else while (n--) for (long i = 0; i < 3*count; i += 3) repeat(op, 1, z, r, v[i], v[i+1], v[i+2], text);
}
*/
import "C"

import (
	"math/big"
	"slices"
	"unsafe"
)

// A gmpCall is one of GMP's functions.
type gmpCall C.int

const (
	mpzMul    gmpCall = C.MUL
	mpzQuoRem gmpCall = C.QUOREM
	mpzSqrt   gmpCall = C.SQRT
	mpzGetStr gmpCall = C.GET_STR
	mpzSetStr gmpCall = C.SET_STR
	mpzGCD    gmpCall = C.GCD
	mpzGCDExt gmpCall = C.GCDEXT
	mpzPowm   gmpCall = C.POWM
	mpzJacobi gmpCall = C.JACOBI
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
	text := []byte{0}
	if op == mpzGetStr || op == mpzSetStr {
		text = v[0].decimal()
	}
	return contender{func(n int) {
		C.repeat_each(C.int(op), C.long(n), z.v, r.v, &pointers[0], C.long(len(sets)), (*C.char)(unsafe.Pointer(&text[0])))
		keep(z, r)
		keep(v...)
	}, func() *big.Int {
		if op == mpzGetStr {
			z.setDecimal(text)
		}
		return z.big()
	}}
}
