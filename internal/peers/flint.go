//go:build flint

package main

/*
#cgo LDFLAGS: -lflint
#include <stdint.h>

// FLINT's header for these needs the compiler flags that FLINT was built with.
void mpn_mul_default_mpn_ctx(uint64_t *z, const uint64_t *x, long xn, const uint64_t *y, long yn);
extern char flint_version[];

static void fft_small_times(void *z, void *x, long xn, void *y, long yn, long n) {
	while (n--) mpn_mul_default_mpn_ctx(z, x, xn, y, yn);
}
static const char *flint_release(void) { return flint_version; }
*/
import "C"

import (
	"math/big"
	"runtime"
	"unsafe"
)

// FLINT keeps its tables and scratch for each thread.
func init() { runtime.LockOSThread() }

func flintPeer() []peer { return []peer{{"FLINT " + C.GoString(C.flint_release()), flintMul}} }

// flintMul is fft_small, for an x that is no shorter than y.
func flintMul(x, y *big.Int) contender {
	a, b := x.Bits(), y.Bits()
	z := make([]big.Word, len(a)+len(b))
	return contender{func(n int) {
		C.fft_small_times(unsafe.Pointer(&z[0]), unsafe.Pointer(&a[0]), C.long(len(a)), unsafe.Pointer(&b[0]), C.long(len(b)), C.long(n))
	}, func() *big.Int { return new(big.Int).SetBits(z) }}
}
