package main

/*
#include <gmp.h>
#include <stdlib.h>

// batch_gcd is the usual product tree, and the tree of remainders by the squares of its nodes.
// It sets sum to the sum of each modulus's GCD with the product of the others.
static void batch_gcd(mpz_t sum, mpz_ptr *moduli, long n) {
	mpz_t *level[64], square;
	long count[64], depth = 0;
	level[0] = malloc(n * sizeof(mpz_t)), count[0] = n;
	for (long i = 0; i < n; i++) mpz_init_set(level[0][i], moduli[i]);
	for (; count[depth] > 1; depth++) {
		mpz_t *below = level[depth];
		count[depth+1] = (count[depth] + 1) / 2;
		level[depth+1] = malloc(count[depth+1] * sizeof(mpz_t));
		for (long i = 0; i < count[depth]; i += 2) {
			mpz_init(level[depth+1][i/2]);
			if (i + 1 < count[depth]) mpz_mul(level[depth+1][i/2], below[i], below[i+1]);
			else mpz_set(level[depth+1][i/2], below[i]);
		}
	}
	mpz_init(square);
	for (; depth > 0; depth--) { // each remainder takes the place of its node
		for (long i = 0; i < count[depth-1]; i++) {
			mpz_mul(square, level[depth-1][i], level[depth-1][i]);
			mpz_tdiv_r(level[depth-1][i], level[depth][i/2], square);
		}
		for (long i = 0; i < count[depth]; i++) mpz_clear(level[depth][i]);
		free(level[depth]);
	}
	mpz_set_ui(sum, 0);
	for (long i = 0; i < n; i++) {
		mpz_divexact(square, level[0][i], moduli[i]);
		mpz_gcd(square, square, moduli[i]);
		mpz_add(sum, sum, square);
		mpz_clear(level[0][i]);
	}
	mpz_clear(square);
	free(level[0]);
}
*/
import "C"

import (
	"fmt"
	"math/big"

	"example.com/dkss"
	"example.com/dkss/internal/scratch"
)

func gmpBatchGCD(moduli []*big.Int) contender {
	sum, copies, pointers := zeroMpz(), make([]*mpz, len(moduli)), make([]C.mpz_ptr, len(moduli))
	for i, m := range moduli {
		copies[i] = newMpz(m)
		pointers[i] = copies[i].v
	}
	return looping(func() {
		C.batch_gcd(sum.v, &pointers[0], C.long(len(pointers)))
		keep(copies...)
	}, sum.big)
}

// dkssBatchGCD takes the steps of examples/batchgcd.
func dkssBatchGCD(moduli []*big.Int) contender {
	return into(func(sum *big.Int) {
		squares := make([]*big.Int, len(moduli))
		for i, m := range moduli {
			squares[i] = dkss.Mul(new(big.Int), m, m)
		}
		sum.SetInt64(0)
		for i, r := range dkss.Remainders(dkss.Product(new(big.Int), moduli), squares) {
			sum.Add(sum, dkss.GCD(r, nil, nil, dkss.Quo(r, r, moduli[i]), moduli[i]))
		}
	})
}

func batchGCDTable() {
	const bits = 2048
	moduli := randomList(min(100_000, int(*maxBits/bits)), bits)
	ours, gmp := dkssBatchGCD(moduli), gmpBatchGCD(moduli)
	t := race(ours, gmp)
	peak := func(c contender) string { return scratch.ByteCount(peakOf(func() { c.run(1) })) }
	header(fmt.Sprint(len(moduli), " moduli of ", bits, " bits"), "Time", "Peak memory")
	row("dkss", span(t[0]), peak(ours))
	row("GMP", span(t[1])+", "+times(t[1]/t[0]), peak(gmp))
}
