//go:build purego || !(amd64 || arm64)

package kernel

// Shipped lists this port's assembly sets.
var Shipped []*Set

// ForShortTables returns s. Only amd64 has a variant for those.
func (s *Set) ForShortTables() *Set { return s }

func usable() []*Set { return nil }
