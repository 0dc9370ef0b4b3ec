//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

// Shipped lists this port's assembly sets.
var Shipped = []*Set{&neon}

func usable() []*Set {
	if cpu.Use.NEON {
		return []*Set{&neon}
	}
	return nil
}
