//go:build !race

package dkss

// The race detector makes sync.Pool drop buffers at random, and slows all down.
const raceEnabled = false
