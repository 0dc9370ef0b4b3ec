package main

/*
#include <gmp.h>

enum { ADD, SUB, LSH, RSH, MUL, QUOREM, QUO, REM, QUOREM_WORD, REM_WORD, SQRT, GET_STR, SET_STR, GCD, GCDEXT, POWM, JACOBI, ROOT, PRIME, NEXT_PRIME };

// Each loop is on this side, so that short calls are not charged for cgo.
static void repeat(int op, long n, mpz_t z, mpz_t r, mpz_t x, mpz_t y, mpz_t m, char *text) {
	unsigned long w = mpz_get_ui(y);
	mpz_ptr volatile again = x; // or the compiler would call a pure function only once
#define LOOP(name, call) case name: while (n--) call; break
	switch (op) {
	LOOP(ADD, mpz_add(z, x, y));
	LOOP(SUB, mpz_sub(z, x, y));
	LOOP(LSH, mpz_mul_2exp(z, x, w));
	LOOP(RSH, mpz_fdiv_q_2exp(z, x, w));
	LOOP(MUL, mpz_mul(z, x, y));
	LOOP(QUOREM, mpz_tdiv_qr(z, r, x, y));
	LOOP(QUO, mpz_tdiv_q(z, x, y));
	LOOP(REM, mpz_tdiv_r(z, x, y));
	LOOP(QUOREM_WORD, mpz_tdiv_qr_ui(z, r, x, w));
	LOOP(REM_WORD, mpz_tdiv_r_ui(z, x, w));
	LOOP(SQRT, mpz_sqrt(z, x));
	LOOP(GET_STR, mpz_get_str(text, 10, x));
	LOOP(SET_STR, mpz_set_str(z, text, 10));
	LOOP(GCD, mpz_gcd(z, x, y));
	LOOP(GCDEXT, mpz_gcdext(r, z, 0, x, y));
	LOOP(POWM, mpz_powm(z, x, y, m));
	LOOP(JACOBI, mpz_set_si(z, mpz_jacobi(again, y)));
	LOOP(ROOT, mpz_root(z, x, w));
	LOOP(NEXT_PRIME, mpz_nextprime(z, x));
	LOOP(PRIME, mpz_set_ui(z, mpz_probab_prime_p(again, w) > 0));
	}
}

// repeat_each takes count sets of three operands in turn.
static void repeat_each(int op, long n, mpz_t z, mpz_t r, mpz_ptr *v, long count, char *text) {
	if (count == 1) repeat(op, n, z, r, v[0], v[1], v[2], text);
	else while (n--) for (long i = 0; i < 3*count; i += 3) repeat(op, 1, z, r, v[i], v[i+1], v[i+2], text);
}

// spigot is the Go function of that name, step for step.
static void spigot(char *digits, long n) {
	mpz_t numer, accum, denom, t, u, v;
	mpz_inits(numer, accum, denom, t, u, v, NULL);
	mpz_set_ui(numer, 1);
	mpz_set_ui(denom, 1);
	for (unsigned long k = 1; n > 0; k++) {
		mpz_mul_2exp(t, numer, 1);
		mpz_add(accum, accum, t);
		mpz_mul_ui(accum, accum, 2*k + 1);
		mpz_mul_ui(denom, denom, 2*k + 1);
		mpz_mul_ui(numer, numer, k);
		if (mpz_cmp(numer, accum) > 0) continue;
		mpz_mul_ui(t, numer, 3);
		mpz_add(t, t, accum);
		mpz_tdiv_q(u, t, denom);
		mpz_add(t, t, numer);
		mpz_tdiv_q(v, t, denom);
		if (mpz_cmp(u, v) != 0) continue;
		*digits++ = '0' + mpz_get_ui(u);
		n--;
		mpz_mul(t, denom, u);
		mpz_sub(accum, accum, t);
		mpz_mul_ui(accum, accum, 10);
		mpz_mul_ui(numer, numer, 10);
	}
	mpz_clears(numer, accum, denom, t, u, v, NULL);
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
	mpzAdd        gmpCall = C.ADD
	mpzSub        gmpCall = C.SUB
	mpzLsh        gmpCall = C.LSH
	mpzRsh        gmpCall = C.RSH
	mpzMul        gmpCall = C.MUL
	mpzQuoRem     gmpCall = C.QUOREM
	mpzQuo        gmpCall = C.QUO
	mpzRem        gmpCall = C.REM
	mpzQuoRemWord gmpCall = C.QUOREM_WORD
	mpzRemWord    gmpCall = C.REM_WORD
	mpzSqrt       gmpCall = C.SQRT
	mpzGetStr     gmpCall = C.GET_STR
	mpzSetStr     gmpCall = C.SET_STR
	mpzGCD        gmpCall = C.GCD
	mpzGCDExt     gmpCall = C.GCDEXT
	mpzPowm       gmpCall = C.POWM
	mpzJacobi     gmpCall = C.JACOBI
	mpzRoot       gmpCall = C.ROOT
	mpzPrime      gmpCall = C.PRIME
	mpzNextPrime  gmpCall = C.NEXT_PRIME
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

func gmpSpigot(digits []byte) { C.spigot((*C.char)(unsafe.Pointer(&digits[0])), C.long(len(digits))) }
