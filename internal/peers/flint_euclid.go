//go:build flint

package main

/*
#include <stdlib.h>
#include <flint/fmpq.h>
#include <flint/fmpz_vec.h>

typedef struct { fmpz_t a, b, bound; } euclid_pair;

static euclid_pair *new_euclid_pair(void) { return calloc(1, sizeof(euclid_pair)); }

static void terms(euclid_pair *o) {
	fmpq_t x, rest;
	fmpq_init(x);
	fmpq_init(rest);
	fmpz_set(fmpq_numref(x), o->a);
	fmpz_set(fmpq_denref(x), o->b);
	slong room = fmpq_cfrac_bound(x);
	fmpz *list = _fmpz_vec_init(room);
	fmpq_get_cfrac(list, rest, x, room);
	_fmpz_vec_clear(list, room);
	fmpq_clear(x);
	fmpq_clear(rest);
}

static void reconstruct(euclid_pair *o) {
	fmpq_t z;
	fmpq_init(z);
	fmpq_reconstruct_fmpz(z, o->b, o->a);
	fmpq_clear(z);
}

static void partial(euclid_pair *o, long n) {
	fmpz *v = _fmpz_vec_init(4);
	while (n--) {
		fmpz_set(v + 2, o->a);
		fmpz_set(v + 3, o->b);
		fmpz_xgcd_partial(v, v + 1, v + 2, v + 3, o->bound);
	}
	_fmpz_vec_clear(v, 4);
}
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// flintEuclid returns FLINT's continued fraction of a/b, its reconstruction of b modulo a, and its partial GCD.
func flintEuclid(a, b, bound *big.Int) []contender {
	o := C.new_euclid_pair()
	for to, from := range map[*C.fmpz]*big.Int{&o.a[0]: a, &o.b[0]: b, &o.bound[0]: bound} {
		C.fmpz_set_ui_array(to, (*C.ulong)(unsafe.Pointer(&from.Bits()[0])), C.slong(len(from.Bits())))
	}
	return []contender{
		looping(func() { C.terms(o) }, nil),
		looping(func() { C.reconstruct(o) }, nil),
		{run: func(n int) { C.partial(o, C.long(n)) }},
	}
}
