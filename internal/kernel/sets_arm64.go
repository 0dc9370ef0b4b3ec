//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

// Shipped lists this port's assembly sets.
var Shipped = []*Set{&neon}

// ForShortTables returns s. Only amd64 has a variant for those.
func (s *Set) ForShortTables() *Set { return s }

func usable() []*Set {
	if cpu.Use.NEON {
		return []*Set{&neon}
	}
	return nil
}
