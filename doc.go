// Package dkss is fast, exact arithmetic on integers of a hundred to billions of bits.
//
// It multiplies with the algorithm of De, Kurur, Saha and Saptharishi, "Fast
// Integer Multiplication Using Modular Arithmetic", on vector kernels that are
// chosen at run time, and on all processors for a long product. Division, square
// roots, powers, GCD and text are built on that product. It needs no cgo.
//
// # Ways in
//
// The command "dkss go build" speeds up a whole program with no edit.
// Package [example.com/dkss/big] has all of math/big's API, so a program can move by changing one import.
//
// The functions [Mul], [QuoRem], [Sqrt], [Exp], [GCD], [Text], [SetString] and their
// relatives work on [math/big.Int] values, and replace the methods of the same names:
//
//	z.Mul(x, y)       // math/big
//	dkss.Mul(z, x, y) // the same result
//
// Packages [example.com/dkss/bigrat] and [example.com/dkss/bigfloat] do the same for Rat and Float.
// [Modulus], [Product], [Remainders], [CRT], [NextPrime], [Root], [IsSquare], [ContinuedFraction] and
// [PartialGCD] have no counterpart in math/big.
//
// A [Nat] is a natural number with big.Int's storage formats and most of its methods. Its own page lists the others.
//
// [SetMaxWorkers] and [SetMaxMemory] cap every call in the process.
// A [Plan] multiplies under your control. It can be cancelled, kept within a
// number of goroutines or bytes, or made to run the algorithm just as the paper has
// it, with any of its parameters, and to show each stage.
//
// # Limits
//
// Nothing here runs in constant time, and working memory is reused without being
// erased. Do not use it on secrets.
//
// A result may have up to [MaxBits] bits. The fastest plan for a long product takes about
// 5.5 times its size in scratch, and some more for each goroutine. Where that will not fit,
// a smaller plan is used. Other long work keeps the scratch of its products to about eight times
// its operand. Scratch is reused, and freed after two idle garbage collections.
// On Linux, large scratch lies outside the Go heap.
//
// # Kernels and build tags
//
// The environment variable DKSS_KERNEL, read once at start-up, caps the instruction
// set: generic, avx2, avx512f (AVX-512 without IFMA), avx512 or neon. It never
// enables one that the processor lacks, and any other value is ignored.
// GODEBUG=cpu.NAME=off is honoured too. [Plan.String] shows the set in use.
//
// The build tag purego leaves out all assembly. The tag dkss_paper makes every long
// product run the paper's form, which is much slower.
package dkss
