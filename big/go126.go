//go:build !go1.27

package big

// risesPastZeros is explained in go127.go.
const risesPastZeros = false
