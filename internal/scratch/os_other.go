//go:build !linux

package scratch

import (
	"math"
	"math/big"
)

func obtain(int) []big.Word { return nil }

// Prefault does nothing here.
func Prefault([]big.Word) {}

// Available returns math.MaxInt64: the size of the machine's memory is not known here.
func Available() int64 { return math.MaxInt64 }

func unused() int64       { return math.MaxInt64 }
func mappable(int64) bool { return true }
func discard([]big.Word)  {}
func unmap([]big.Word)    {}
