//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

func assembly() []*Set {
	if cpu.Use.NEON {
		return []*Set{&neon}
	}
	return nil
}
