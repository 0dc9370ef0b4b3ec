//go:build !go1.27

package bigfloat

// risesPastZeros is explained in go127.go.
const risesPastZeros = false
