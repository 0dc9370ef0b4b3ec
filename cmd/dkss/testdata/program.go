// This program uses math/big as one that knows nothing of dkss does. It prints which work dkss has done, and a digest.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"go/constant"
	"go/token"
	"math/big"
	"os"
	"runtime"
	"runtime/pprof"
	"strings"
)

// usesDKSS reports whether any memory that work allocates is allocated by dkss.
func usesDKSS(work func()) bool {
	count := func() int {
		runtime.GC()
		runtime.GC()
		var profile strings.Builder
		pprof.Lookup("allocs").WriteTo(&profile, 1)
		return strings.Count(profile.String(), "math/big/internal/dkss")
	}
	before := count()
	work()
	return count() > before
}

func main() {
	runtime.MemProfileRate = 1
	digest := sha256.New()
	x := new(big.Int).Lsh(big.NewInt(0x123456789), 30000)
	x.Sub(x, big.NewInt(12345))
	text, m := strings.Repeat("1234567", 2000), new(big.Int).Rsh(x, 28000)
	for _, c := range []struct {
		name string
		work func() interface{}
	}{
		{"fmt", func() interface{} { return fmt.Sprint(x) }},
		{"scan", func() interface{} { z := new(big.Float); fmt.Sscan(text, z); return z.Text('p', 0) }},
		{"json", func() interface{} { z := new(big.Int); json.Unmarshal([]byte(text), z); return z.Bytes() }},
		{"constant", func() interface{} {
			return constant.Bytes(constant.BinaryOp(constant.Make(x), token.MUL, constant.Make(x)))
		}},
		{"parse", func() interface{} { f, _, _ := big.ParseFloat("0."+text, 10, 50000, big.ToZero); return f.Text('p', 0) }},
		{"exp", func() interface{} { return new(big.Int).Exp(x, big.NewInt(65537), m).Bytes() }},
		{"inverse", func() interface{} { return new(big.Int).ModInverse(m, x) == nil }},
		{"prime", func() interface{} {
			return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 1279), big.NewInt(1)).ProbablyPrime(0)
		}},
	} {
		var result interface{}
		if usesDKSS(func() { result = c.work() }) {
			fmt.Print(c.name, " ")
		}
		fmt.Fprint(digest, result)
	}
	fmt.Printf("%x\n", digest.Sum(nil))
	os.Exit(len(os.Args) - 1)
}
