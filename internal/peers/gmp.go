package main

/*
#cgo LDFLAGS: -lgmp
#include <gmp.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
// With these, freed memory stays in the process, and GMP does not pay for its pages again and again.
static void keep_memory(void) { mallopt(M_TRIM_THRESHOLD, -1); mallopt(M_MMAP_MAX, 0); }
static void trim(void) { malloc_trim(0); }
#else
static void keep_memory(void) {}
static void trim(void) {}
#endif

static const char *version(void) { return gmp_version; }
*/
import "C"

import (
	"math/big"
	"runtime"
	"unsafe"
)

// An mpz is a GMP integer. Its memory is freed with it.
type mpz struct{ v *C.__mpz_struct }

const wordSize = C.size_t(unsafe.Sizeof(big.Word(0)))

func init() { C.keep_memory() }

func gmpVersion() string { return C.GoString(C.version()) }

// newMpz returns a copy of |x|.
func newMpz(x *big.Int) *mpz {
	z := &mpz{(*C.__mpz_struct)(C.malloc(C.sizeof___mpz_struct))}
	C.mpz_init(z.v)
	C.mpz_import(z.v, C.size_t(len(x.Bits())), -1, wordSize, 0, 0, unsafe.Pointer(unsafe.SliceData(x.Bits())))
	runtime.AddCleanup(z, func(v *C.__mpz_struct) {
		C.mpz_clear(v)
		C.free(unsafe.Pointer(v))
	}, z.v)
	return z
}

func zeroMpz() *mpz { return newMpz(new(big.Int)) }

func (z *mpz) big() *big.Int {
	words := make([]big.Word, C.mpz_size(z.v)+1)
	C.mpz_export(unsafe.Pointer(&words[0]), nil, -1, wordSize, 0, 0, z.v)
	x := new(big.Int).SetBits(words)
	if z.v._mp_size < 0 {
		x.Neg(x)
	}
	keep(z)
	return x
}

func (z *mpz) mul(x, y *mpz) {
	C.mpz_mul(z.v, x.v, y.v)
	keep(z, x, y)
}

// decimal returns the digits of z, followed by a zero byte.
func (z *mpz) decimal() []byte {
	text := make([]byte, C.mpz_sizeinbase(z.v, 10)+2)
	C.mpz_get_str((*C.char)(unsafe.Pointer(&text[0])), 10, z.v)
	keep(z)
	return text
}

// keep stops the cleanups from running before this point.
func keep(numbers ...*mpz) { runtime.KeepAlive(numbers) }

// trimHeapOfC gives back the memory that GMP has freed.
func trimHeapOfC() { C.trim() }
