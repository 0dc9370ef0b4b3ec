//go:build purego || !(amd64 || arm64)

package kernel

// Shipped lists this port's assembly sets.
var Shipped []*Set

func usable() []*Set { return nil }
