package number

import (
	"bytes"
	"iter"
	"math"
)

// oddPrimes yields the odd primes above from and up to limit, by the sieve of
// Eratosthenes in pieces that fit the cache. Byte i of the sieve stands for 2i + 1.
func oddPrimes(from, limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		start, end := max(1, (from+1)/2), (limit+1)/2
		if start >= end {
			return
		}
		type multiples struct{ p, next uint64 }
		var small []multiples
		for p := range oddPrimes(0, min(uint64(math.Sqrt(float64(limit)))+1, limit/3)) {
			small = append(small, multiples{p, max(p*p/2, start+(p+p/2-start%p)%p)})
		}
		composite := make([]byte, min(end-start, 1<<15))
		for ; start < end; start += uint64(len(composite)) {
			piece := composite[:min(uint64(len(composite)), end-start)]
			clear(piece)
			for j, s := range small {
				i := s.next - start
				for ; i < uint64(len(piece)); i += s.p {
					piece[i] = 1
				}
				small[j].next = start + i
			}
			for i := 0; ; i++ {
				skipped := bytes.IndexByte(piece[i:], 0)
				i += skipped
				if skipped < 0 {
					break
				} else if !yield(2*(start+uint64(i)) + 1) {
					return
				}
			}
		}
	}
}
