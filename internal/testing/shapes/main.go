// Shapes times every way into dkss beside math/big, and checks that their results agree.
//
//	go run ./internal/testing/shapes [flags] search   the kinds of operand on which a way is slowest
//	go run ./internal/testing/shapes [flags] calls    the usual calls on random operands
//	go run ./internal/testing/shapes [flags] floats   small programs on floats
//
// It builds itself with go and with "dkss go -modular", and has those two programs take turns on one thread.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	arch    = flag.String("arch", "", "the GOARCH to time, such as 386")
	lengths = flag.String("bits", "", "the lengths of the operands, with commas between")
	rows    = flag.String("rows", "", "time only the shapes whose names match this")
	worst   = flag.Int("worst", 30, "how many shapes a search prints")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	switch flag.Arg(0) {
	case "worker":
		serve(os.Stdin, os.Stdout)
	case "search":
		search(startWorkers(), parseLengths("64,128,256,512,1280,4096,19200,128000"))
	case "calls":
		calls(startWorkers(), parseLengths("64,120,190,254,380,500,900,1900,4096,30000"))
	case "floats":
		programs(startWorkers(), parseLengths("100,200,333,700"))
	default:
		log.Fatal("give the argument search, calls or floats; -h lists the flags")
	}
}

func parseLengths(usual string) (all []int) {
	for text := range strings.SplitSeq(cmp.Or(*lengths, usual), ",") {
		bits, err := strconv.Atoi(text)
		if err != nil || bits < 32 {
			log.Fatalf("-bits: %q is not a length of 32 or more", text)
		}
		all = append(all, bits)
	}
	return all
}

func chosen(s shape) bool {
	match, err := regexp.MatchString(*rows, s.String())
	if err != nil {
		log.Fatal("-rows: ", err)
	}
	return match
}

// A finding is the times of a shape, in nanoseconds, for each way in. A way that lacks the method has 0.
type finding struct {
	shape
	times, allocations [ways]float64
}

// excess returns the greatest share that a way takes of the time that it is allowed: 1.3 times math/big's, and 15 ns.
func (f finding) excess() float64 { return slices.Max(f.times[1:]) / (1.3*f.times[mathBig] + 15) }

// search times all shapes briefly, and then those that seem slow again.
func search(w workers, lengths []int) {
	var found []finding
	var wasteful []string
	over := 0
	for _, bits := range lengths {
		for _, s := range slices.DeleteFunc(allShapes(bits), func(s shape) bool { return !chosen(s) }) {
			f := w.race(s, 1, 1, 10*time.Microsecond)
			if a := f.allocations; a[dkssGo] > a[mathBig] && bits <= 6400 {
				wasteful = append(wasteful, fmt.Sprintf("%v: %v, not %v", s, a[dkssGo], a[mathBig]))
			}
			for turns := 3; turns < 100 && f.excess() > 0.95; turns *= 5 {
				f = w.race(s, 1, turns, 30*time.Microsecond)
			}
			if f.excess() > 1 {
				over++
			}
			found = append(found, f)
		}
	}
	slices.SortFunc(found, func(a, b finding) int { return cmp.Compare(b.excess(), a.excess()) })
	fmt.Printf("%d of %d shapes take more than 1.3 times math/big's time and 15 ns. The worst, as times over math/big's:\n\n", over, len(found))
	fmt.Printf("%-48s %12s %8s %8s %8s\n", "", "math/big, ns", wayNames[1], wayNames[2], wayNames[3])
	for _, f := range found[:min(*worst, len(found))] {
		t := f.times
		fmt.Printf("%-48s %12.0f %8.2f %8.2f %8.2f\n", f.shape, t[0], t[1]/t[0], t[2]/t[0], t[3]/t[0])
	}
	fmt.Printf("\n%d of those with up to 6,400 bits allocate more often under dkss go.\n", len(wasteful))
	for _, line := range wasteful[:min(*worst, len(wasteful))] {
		fmt.Println(line)
	}
}

// usualCalls are those that most programs spend their time in. The last is not counted among them.
var usualCalls = []string{
	"Mul x y", "NewMul x y", "Mul x word", "Mod long y", "QuoRem long y", "GCD x y", "Sqrt x", "String x", "SetString x",
	"Rat.Add x/y y'/x'", "Rat.Mul x/y 3/7", "Rat.Float64 x/y", "Float.Mul x/y y'/x'", "Float.Quo x/y y'/x'", "Float.Text x/y", "Float.Shortest x/y",
	"Rat.Eliminate 3/7",
}

// calls prints the speeds of dkss go and of package big over math/big's. Each call goes through
// many operands, since a processor learns the branches of a few by heart.
func calls(w workers, lengths []int) {
	logs, least := make([][2]float64, len(lengths)), 1.0
	fmt.Printf("%-24s", "dkss go, package big")
	for _, bits := range lengths {
		fmt.Printf(" %11d", bits)
	}
	for row, call := range usualCalls {
		words := strings.Fields(call)
		if !chosen(shape{words[0], words[1:], 0}) {
			continue
		}
		fmt.Printf("\n%-24s", call)
		for i, bits := range lengths {
			t := w.race(shape{words[0], words[1:], bits}, max(1, min(128, 1<<15/bits)), 75, 200*time.Microsecond).times
			speeds := [2]float64{t[mathBig] / t[dkssGo], t[mathBig] / t[packageBig]}
			fmt.Printf(" %5.2f %5.2f", speeds[0], speeds[1])
			if row == len(usualCalls)-1 {
				break
			}
			logs[i][0] += math.Log(speeds[0])
			logs[i][1] += math.Log(speeds[1])
			if bits > 64 {
				least = min(least, speeds[0]/speeds[1], speeds[1]/speeds[0])
			}
		}
	}
	if *rows == "" {
		fmt.Printf("\n%-24s", "Geometric mean")
		for _, sums := range logs {
			n := float64(len(usualCalls) - 1)
			fmt.Printf(" %5.2f %5.2f", math.Exp(sums[0]/n), math.Exp(sums[1]/n))
		}
	}
	fmt.Printf("\nOver 64 bits, the slower way has at least %.2f of the other's speed.\n", least)
}
