package main

/*
#cgo LDFLAGS: -lmpfr -lgmp
#include <gmp.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

// These are the operands and the results of methods.go.
typedef struct {
	long count, bits, factorial;
	mpz_t *ints[5];
	mpq_t *rats[2];
	mpfr_t *floats[3];
	char **texts[3], *room, *bytes;
	mpz_t z, r;
	mpq_t q;
	mpfr_t f;
	long k;
} operands;

static operands *new_operands(long count, long bits, long factorial) {
	operands *o = calloc(1, sizeof *o);
	o->count = count, o->bits = bits, o->factorial = factorial, o->room = malloc(bits + 99);
	for (int j = 0; j < 5; j++) o->ints[j] = calloc(count, sizeof(mpz_t));
	for (int j = 0; j < 2; j++) o->rats[j] = calloc(count, sizeof(mpq_t));
	for (int j = 0; j < 3; j++) o->floats[j] = calloc(count, sizeof(mpfr_t)), o->texts[j] = calloc(count, sizeof(char *));
	mpz_inits(o->z, o->r, NULL), mpq_init(o->q), mpfr_init2(o->f, bits);
	return o;
}

// Numbers cross as hexadecimal text.
static void set_int(operands *o, int j, long i, char *s) { mpz_init_set_str(o->ints[j][i], s, 16), free(s); }
static void set_rat(operands *o, int j, long i, char *s) { mpq_init(o->rats[j][i]), mpq_set_str(o->rats[j][i], s, 16), free(s); }
static void set_text(operands *o, int j, long i, char *s) { o->texts[j][i] = s; }
static void set_float(operands *o, int j, long i, long bits, char *s) {
	mpfr_init2(o->floats[j][i], bits), mpfr_set_str(o->floats[j][i], s, 0, MPFR_RNDN), free(s);
}

static void clear_results(operands *o) { mpz_set_ui(o->z, 0), mpq_set_ui(o->q, 0, 1), mpfr_set_ui(o->f, 0, MPFR_RNDN); }

// digest adds up the results, with the float's mantissa as an integer.
static void digest(operands *o, mpz_t sum) {
	mpfr_get_z_2exp(sum, o->f);
	mpz_add(sum, sum, o->z), mpz_add(sum, sum, mpq_numref(o->q)), mpz_add(sum, sum, mpq_denref(o->q));
	mpz_set_si(o->r, o->k), mpz_add(sum, sum, o->r);
}

#define X o->ints[0][i]
#define Y o->ints[1][i]
#define LONG o->ints[2][i]
#define HALF o->ints[3][i]
#define MINUS o->ints[4][i]
#define A o->rats[0][i]
#define B o->rats[1][i]
#define U o->floats[0][i]
#define V o->floats[1][i]
#define WORD o->floats[2][i]
#define N MPFR_RNDN
// The loops are on this side, so that short calls are not charged for cgo.
#define METHOD(title, call) if (!strcmp(name, title)) { \
	while (n--) { k = 0; for (long i = 0; i < count; i++) call; o->k = k; } \
	return 1; }

static int run_method(char *name, operands *o, long n, long count) {
	mpz_ptr z = o->z, r = o->r;
	mpq_ptr q = o->q;
	mpfr_ptr f = o->f;
	volatile double d;
	long k, e;
	METHOD("Int.Add", mpz_add(z, X, Y))
	METHOD("Int.Sub", mpz_sub(z, X, Y))
	METHOD("Int.Mul", mpz_mul(z, X, Y))
	METHOD("Int.Mul, square", mpz_mul(z, X, X))
	METHOD("Int.QuoRem", mpz_tdiv_qr(z, r, LONG, Y))
	METHOD("Int.Quo", mpz_tdiv_q(z, LONG, Y))
	METHOD("Int.Rem", mpz_tdiv_r(z, LONG, Y))
	METHOD("Int.Div, negative", mpz_fdiv_q(z, MINUS, HALF))
	METHOD("Int.Mod, negative", mpz_mod(z, MINUS, HALF))
	METHOD("Int.DivMod, negative", mpz_fdiv_qr(z, r, MINUS, HALF))
	METHOD("Int.Sqrt", mpz_sqrt(z, X))
	METHOD("Int.Exp, x^5", mpz_pow_ui(z, X, 5))
	METHOD("Int.Exp, modular", mpz_powm(z, X, HALF, Y))
	METHOD("Int.GCD", mpz_gcd(z, X, Y))
	METHOD("Int.GCD, cofactor", mpz_gcdext(r, z, 0, X, Y))
	METHOD("Int.ModInverse", k += mpz_invert(r, X, Y) != 0)
	METHOD("Jacobi", k += mpz_jacobi(X, Y))
	METHOD("Int.ProbablyPrime", k += mpz_probab_prime_p(Y, 1) != 0)
	METHOD("Int.MulRange", mpz_fac_ui(z, o->factorial))
	METHOD("Int.Binomial", mpz_bin_uiui(z, o->bits, o->bits/2))
	METHOD("Int.And", mpz_and(z, X, Y))
	METHOD("Int.Or", mpz_ior(z, X, Y))
	METHOD("Int.Xor", mpz_xor(z, X, Y))
	METHOD("Int.And, negative", mpz_and(z, MINUS, Y))
	METHOD("Int.Xor, negative", mpz_xor(z, MINUS, Y))
	METHOD("Int.Not", mpz_com(z, X))
	METHOD("Int.Lsh", mpz_mul_2exp(z, X, 77))
	METHOD("Int.Rsh", mpz_fdiv_q_2exp(z, X, 77))
	METHOD("Int.Set", mpz_set(z, X))
	METHOD("Int.Neg", mpz_neg(z, X))
	METHOD("Int.Cmp", k += mpz_cmp(X, Y) < 0)
	METHOD("Int.Bit, negative", k += mpz_tstbit(MINUS, 99))
	METHOD("Int.SetBit", (mpz_set(z, X), mpz_setbit(z, 99)))
	METHOD("Int.BitLen", k += mpz_sizeinbase(X, 2))
	METHOD("Int.TrailingZeroBits", k += mpz_scan1(X, 0))
	METHOD("Int.Float64", d = mpz_get_d_2exp(&e, X))
	METHOD("Int.FillBytes", mpz_export(o->room, 0, 1, 1, 0, 0, X))
	METHOD("Int.SetBytes", mpz_import(z, (o->bits + 7)/8, 1, 1, 0, 0, o->bytes))
	METHOD("Int.Append", mpz_get_str(o->room, 10, X))
	METHOD("Int.Append, hexadecimal", mpz_get_str(o->room, 16, X))
	METHOD("Int.SetString", mpz_set_str(z, o->texts[0][i], 10))
	METHOD("Root, cube", mpz_root(z, X, 3))
	METHOD("Root, seventh", mpz_root(z, X, 7))
	METHOD("IsSquare", k += mpz_perfect_square_p(X) != 0)
	METHOD("NextPrime", mpz_nextprime(z, X))
	METHOD("Modulus.Mul", (mpz_mul(r, X, Y), mpz_mod(z, r, o->ints[1][0])))
	METHOD("Rat.Add", mpq_add(q, A, B))
	METHOD("Rat.Sub", mpq_sub(q, A, B))
	METHOD("Rat.Mul", mpq_mul(q, A, B))
	METHOD("Rat.Quo", mpq_div(q, A, B))
	METHOD("Rat.Cmp", k += mpq_cmp(A, B) < 0)
	METHOD("Rat.Inv", mpq_inv(q, A))
	METHOD("Rat.Set", mpq_set(q, A))
	METHOD("Rat.SetFrac", (mpq_set_num(q, X), mpq_set_den(q, Y), mpq_canonicalize(q)))
	METHOD("Rat.Float64", d = mpq_get_d(A))
	METHOD("Rat.AppendText", mpq_get_str(o->room, 10, A))
	METHOD("Rat.SetString", (mpq_set_str(q, o->texts[1][i], 10), mpq_canonicalize(q)))
	METHOD("Float.Add", mpfr_add(f, U, V, N))
	METHOD("Float.Sub", mpfr_sub(f, U, V, N))
	METHOD("Float.Mul", mpfr_mul(f, U, V, N))
	METHOD("Float.Quo", mpfr_div(f, U, V, N))
	METHOD("Float.Sqrt", mpfr_sqrt(f, U, N))
	METHOD("Float.SetString", mpfr_set_str(f, o->texts[2][i], 10, N))
	METHOD("Float.Quo, by one word", mpfr_div(f, U, WORD, N))
	METHOD("Float.SetInt", mpfr_set_z(f, X, N))
	METHOD("Float.Set", mpfr_set(f, U, N))
	METHOD("Float.Neg", mpfr_neg(f, U, N))
	METHOD("Float.SetRat", mpfr_set_q(f, A, N))
	METHOD("Float.SetMantExp", mpfr_mul_2si(f, U, 5, N))
	METHOD("Float.Cmp", k += mpfr_cmp(U, V) < 0)
	METHOD("Float.Int", mpfr_get_z(z, U, MPFR_RNDZ))
	METHOD("Float.Float64", d = mpfr_get_d(U, N))
	METHOD("Float.Append", mpfr_get_str(o->room, &e, 10, o->bits*3/10 + 1, U, N))
	return 0;
}
*/
import "C"

import (
	"log"
	"math/big"
	"unsafe"
)

// theirOperands are a copy of some operands for GMP and MPFR. They are never freed.
type theirOperands struct{ c *C.operands }

func copyForPeers(o *operands) theirOperands {
	c := C.new_operands(C.long(o.count), C.long(o.bits), C.long(o.factorial))
	c.bytes = (*C.char)(C.CBytes(o.bytes[1]))
	for i := range o.count {
		at := C.long(i)
		for j, list := range o.ints {
			C.set_int(c, C.int(j), at, C.CString(list[i].Text(16)))
		}
		for j, list := range o.rats {
			C.set_rat(c, C.int(j), at, C.CString(list[i].Num().Text(16)+"/"+list[i].Denom().Text(16)))
		}
		for j, list := range o.floats {
			C.set_float(c, C.int(j), at, C.long(list[i].Prec()), C.CString(list[i].Text('p', 0)))
		}
		for j, list := range o.texts {
			C.set_text(c, C.int(j), at, C.CString(list[i]))
		}
	}
	return theirOperands{c}
}

// method returns the peer's counterpart of a method, on the first operands.
func (o theirOperands) method(name string, count int) contender {
	C.clear_results(o.c)
	title := append([]byte(name), 0)
	return contender{func(n int) {
		if C.run_method((*C.char)(unsafe.Pointer(&title[0])), o.c, C.long(n), C.long(count)) == 0 {
			log.Fatalf("the peers have no %s", name)
		}
	}, func() *big.Int {
		sum := zeroMpz()
		C.digest(o.c, sum.v)
		return sum.big()
	}}
}
