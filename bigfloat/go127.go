//go:build go1.27

package bigfloat

// risesPastZeros follows math/big, which from Go 1.27 on also rounds the shortest text of a
// Float up at a digit that the upper midpoint no longer has.
const risesPastZeros = true
