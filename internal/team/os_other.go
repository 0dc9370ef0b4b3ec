//go:build !linux

package team

// offerProcessor cannot do that here, nor tell who has had the processor. So every long absence counts.
func offerProcessor() (taken bool) { return true }

var crowded = func() bool { return true }
