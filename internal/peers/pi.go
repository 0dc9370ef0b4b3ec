package main

/*
#include <gmp.h>

// These take the steps of examples/pi.
static void series(mpz_t p, mpz_t q, mpz_t t, long a, long b) {
	if (b - a <= 32) {
		mpz_set_ui(p, 1);
		mpz_set_ui(q, 1);
		mpz_set_ui(t, 0);
		for (long k = a; k < b; k++) {
			if (k) {
				mpz_mul_si(p, p, (5 - 6*k) * (2*k - 1));
				mpz_mul_si(p, p, 6*k - 1);
				long factors[] = {k * k, k, 640320L * 640320 * 640320 / 24};
				for (int i = 0; i < 3; i++) {
					mpz_mul_si(q, q, factors[i]);
					mpz_mul_si(t, t, factors[i]);
				}
			}
			mpz_addmul_ui(t, p, 13591409 + 545140134*k);
		}
		return;
	}
	mpz_t p2, q2, t2;
	mpz_inits(p2, q2, t2, NULL);
	series(p, q, t, a, (a + b) / 2);
	series(p2, q2, t2, (a + b) / 2, b);
	mpz_mul(t, t, q2);
	mpz_addmul(t, p, t2);
	mpz_mul(p, p, p2);
	mpz_mul(q, q, q2);
	mpz_clears(p2, q2, t2, NULL);
}

static void pi(mpz_t z, long digits) {
	mpz_t p, q, t;
	mpz_inits(p, q, t, NULL);
	series(p, q, t, 0, digits/14 + 1);
	long drop = mpz_sizeinbase(q, 2) - digits*10/3 - 64;
	mpz_fdiv_q_2exp(q, q, drop);
	mpz_fdiv_q_2exp(t, t, drop);
	mpz_ui_pow_ui(z, 100, digits);
	mpz_mul_ui(z, z, 10005);
	mpz_sqrt(z, z);
	mpz_mul_ui(z, z, 426880);
	mpz_mul(z, z, q);
	mpz_tdiv_q(z, z, t);
	mpz_clears(p, q, t, NULL);
}
*/
import "C"

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

func piTable() {
	dir, err := os.MkdirTemp("", "peers")
	check(err)
	defer os.RemoveAll(dir)
	example := filepath.Join(dir, "pi")
	check(exec.Command("go", "build", "-o", example, "example.com/dkss/examples/pi").Run())
	header("Decimals", "dkss", "GMP", "All processors beside one")
	for _, n := range within(1e6, 1e7) {
		var ours, theirs []byte
		run := func(setting string) contender {
			return looping(func() {
				command := exec.Command(example, fmt.Sprint(n))
				command.Env = append(os.Environ(), setting)
				ours, err = command.Output()
				check(err)
			}, nil)
		}
		z := zeroMpz()
		t := race(run("GOMAXPROCS=1"), looping(func() {
			C.pi(z.v, C.long(n+30))
			theirs = z.decimal()
		}, nil), run("GOMAXPROCS="))
		if !bytes.Equal(ours[2:][:n], theirs[1:][:n]) {
			log.Fatal("GMP disagrees with dkss on π")
		}
		row(size(n), span(t[0]), times(t[1]/t[0]), times(t[0]/t[2]))
	}
}
