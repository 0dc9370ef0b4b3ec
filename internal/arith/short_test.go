package arith

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A shortCase lays x, y and z out in one memory, at the given words.
type shortCase struct{ x, m, y, k, z, room, squareWords int }

// run returns that memory after a call, and z's length, or −1 if the kernel has refused.
func (c shortCase) run(memory []Word, kernel func(z, x, y *[]Word, squareWords int) bool) ([]Word, int) {
	memory = slices.Clone(memory)
	x, y, z := memory[c.x:][:c.m:c.m], memory[c.y:][:c.k:c.k], memory[c.z:][:0:c.room]
	if !kernel(&z, &x, &y, c.squareWords) {
		return memory, len(z) - 1
	}
	return memory, len(z)
}

// shortCases has factors of m and k words, with z beside them, over each of their ends, and too short.
func shortCases(m, k int) (all []shortCase) {
	n := m + k
	for _, y := range []int{n + 1, 3*n + 2} { // first where x starts
		for _, z := range []int{1, 2, n + 1, n + m, n + m + 1, 2*n + 2, 2*n + 3, 3*n + 2, 3*n + k + 1, 3*n + k + 2} {
			all = append(all, shortCase{n + 1, m, y, k, z, n, maxSquare})
		}
		all = append(all, shortCase{n + 1, m, y, k, 0, max(0, n-1), maxSquare}, shortCase{n + 1, m, y, k, 0, n, 0}, shortCase{n + 1, m, y, k, 0, n, 17})
	}
	return all
}

func holdShortToTwin(t *testing.T, kernel func(z, x, y *[]Word, squareWords int) bool) {
	r := rand.New(rand.NewPCG(3, 3))
	check := func(c shortCase, memory []Word) {
		got, length := c.run(memory, kernel)
		want, wantLength := c.run(memory, mulShort)
		if length != wantLength || !slices.Equal(got, want) {
			t.Fatalf("%+v: the length is %d, want %d; the words agree: %v", c, length, wantLength, slices.Equal(got, want))
		}
	}
	for m := range maxSquare + 2 {
		for k := range maxSquare + 2 {
			for i, c := range shortCases(m, k) {
				check(c, vector(r, 5*(m+k)+3, (i+m)%3))
			}
		}
	}
	for _, m := range []int{31, chunk, chunk + 1} {
		for kind := range 3 {
			memory := vector(r, m+2, kind)
			check(shortCase{1, m, 0, 1, 1, m + 1, maxSquare}, memory)
		}
	}
	carrying := slices.Repeat([]Word{^Word(0) / 3}, 19) // times 3, with a carry from below that passes through a block
	carrying[0], carrying[1] = 3, ^Word(0)
	check(shortCase{1, 17, 0, 1, 1, 18, maxSquare}, carrying)
}

func TestShortProductAgainstTwin(t *testing.T) {
	if !useMulAsm {
		t.Skip("the assembly cannot run here")
	}
	holdShortToTwin(t, mulShortAsm)
}

// The twin takes what MulShort promises, and its products are right wherever z lies.
func TestShortTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for m := 1; m <= maxSquare; m++ {
		for k := 1; k <= m; k++ {
			for _, c := range shortCases(m, k) {
				memory, want := vector(r, 5*(m+k)+3, 0), make([]Word, m+k)
				schoolbook(want, memory[c.x:][:m], memory[c.y:][:k])
				after, length := c.run(memory, mulShort)
				promised := c.z == 1 && (m <= MaxUnlike || k == 1 || m == k && (m <= maxWhole || c.x == c.y))
				if length < 0 && promised || length >= 0 && !slices.Equal(after[c.z:][:length], Trim(want)) {
					t.Fatalf("%+v gives %d words, want %x", c, length, want)
				}
			}
		}
	}
}
