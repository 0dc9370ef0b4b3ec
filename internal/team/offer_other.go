//go:build !linux

package team

// offerProcessor does nothing here. An absence shows only when the system takes the processor away.
func offerProcessor() {}
