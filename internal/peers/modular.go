package main

import (
	"fmt"
	stdbig "math/big"

	"example.com/dkss"
)

// These tables are of modular work on few words. Their lengths fill the top word, or do not.

var modulusBits = []int{100, 128, 192, 255, 256, 320, 381, 448, 521, 576, 640, 700, 768}

// power goes through several operands, so that the processor cannot learn one exponent's branches.
func power(name string, exponent, modulus func(n int) *stdbig.Int) work {
	return work{name, func(n int) (_, _ contender) {
		var sets [][]*stdbig.Int
		for range 1 + 4096/n {
			sets = append(sets, []*stdbig.Int{odd(n - 1), exponent(n), modulus(n)})
		}
		return into(func(z *stdbig.Int) {
			for _, s := range sets {
				dkss.Exp(z, s[0], s[1], s[2])
			}
		}), mpzPowm.onEach(sets)
	}}
}

func powersTable() {
	short := func(int) *stdbig.Int { return stdbig.NewInt(65537) }
	even := func(twos func(n int) int) func(int) *stdbig.Int {
		return func(n int) *stdbig.Int { return new(stdbig.Int).Lsh(odd(n-twos(n)), uint(twos(n))) }
	}
	one, half, all := func(int) int { return 1 }, func(n int) int { return n / 2 }, func(n int) int { return n - 1 }
	grid([]work{
		power("Full exponent", random, odd), power("65537", short, odd), power("17 bits", func(int) *stdbig.Int { return random(17) }, odd),
	}, append([]int{40, 64}, modulusBits...))
	fmt.Println()
	grid([]work{power("Long, full exponent", random, odd), power("Long, 65537", short, odd)}, []int{1024, 1279, 1536, 2048, 2500, 3072, 4096})
	fmt.Println()
	grid([]work{
		power("Even, one two", random, even(one)), power("Even, half twos", random, even(half)), power("Even, all twos", random, even(all)),
		power("Even, one two, 65537", short, even(one)), power("Even, half twos, 65537", short, even(half)),
	}, []int{100, 128, 184, 256, 384, 521, 768, 1000, 1024})
}
