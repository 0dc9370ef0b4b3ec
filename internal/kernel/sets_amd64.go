//go:build !purego

package kernel

import "example.com/dkss/internal/cpu"

// Shipped lists this port's assembly sets, whether or not the processor can run them.
var Shipped = []*Set{&avx512, &avx512f, &avx512fAdders, &avx2, &avx2Adders}

// ForShortTables returns s, or a variant that does not fetch twiddles ahead. That is for a table which stays in the first-level cache.
func (s *Set) ForShortTables() *Set {
	if s == &avx2Adders {
		return &avx2AddersShort
	}
	return s
}

var avx2AddersShort = func() Set {
	s := avx2Adders
	s.OuterSplit, s.OuterJoin = avx2.OuterSplit, avx2.OuterJoin
	s.Product, s.Square, s.KeptProduct = avx2.Product, avx2.Square, avx2.KeptProduct
	return s
}()

func usable() (sets []*Set) {
	wide, narrow := &avx512f, &avx2
	if cpu.SeparateAdders() {
		wide, narrow = &avx512fAdders, &avx2Adders
	}
	if cpu.Use.IFMA {
		sets = append(sets, &avx512)
	}
	if cpu.Use.AVX512 {
		sets = append(sets, wide)
	}
	if cpu.Use.AVX2 {
		sets = append(sets, narrow)
	}
	return sets
}
