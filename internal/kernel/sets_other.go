//go:build purego || !(amd64 || arm64)

package kernel

// Shipped lists this port's assembly sets.
var Shipped []*Set

// Runs reports whether the process may use a set.
func (s *Set) Runs() bool { return true }

func usable() []*Set { return nil }
