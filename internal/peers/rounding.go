package main

/*
#cgo LDFLAGS: -lm
#include <fenv.h>
*/
import "C"

// The rounding modes of C, with which rounding_test.go plays the host.
var roundingModes = []int{C.FE_DOWNWARD, C.FE_UPWARD, C.FE_TOWARDZERO, C.FE_TONEAREST}

func setRounding(mode int) { C.fesetround(C.int(mode)) }

func rounding() int { return int(C.fegetround()) }
