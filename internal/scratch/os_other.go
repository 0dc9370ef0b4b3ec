//go:build !linux

package scratch

import "math"

func adviseHuge([]byte) {}

// Installed returns math.MaxInt64: the size of the machine's memory is not known here.
func Installed() int64 { return math.MaxInt64 }
