package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"
	"log"
	stdbig "math/big"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"example.com/dkss"
	"example.com/dkss/big"
)

// The ways in. Package big only forwards to the bridge, and so stands for that too.
const (
	mathBig = iota
	dkssGo
	packageBig
	nat
	ways
)

var wayNames = [ways]string{"math/big", "dkss go", "big", "Nat"}

// jobs make a shape ready for each way.
var jobs = [ways]func(shape, uint64) job{
	newJob[stdbig.Int, stdbig.Rat, stdbig.Float], newJob[stdbig.Int, stdbig.Rat, stdbig.Float],
	newJob[big.Int, big.Rat, big.Float], newJob[dkss.Nat, struct{}, struct{}],
}

// A request is for one turn, on some sets of operands.
type request struct {
	Shape     shape
	Way, Sets int
	Time      time.Duration
}

type reply struct {
	Nanoseconds float64 // or 0
	Result      string
	Allocations float64
}

// serve is the work of a worker.
func serve(in io.Reader, out io.Writer) {
	runtime.GOMAXPROCS(1)
	requests, replies := json.NewDecoder(in), json.NewEncoder(out)
	var ready [ways][]job
	var last string
	for r := (request{}); requests.Decode(&r) == nil; {
		if r.Shape.String() != last {
			ready, last = [ways][]job{}, r.Shape.String()
		}
		var answer reply
		for len(ready[r.Way]) < r.Sets {
			j := jobs[r.Way](r.Shape, uint64(len(ready[r.Way])))
			if j.run == nil {
				break
			}
			answer.Allocations = testing.AllocsPerRun(min(4, 1+1e5/r.Shape.Bits), j.run)
			ready[r.Way], answer.Result = append(ready[r.Way], j), j.result()
		}
		if len(ready[r.Way]) > 0 {
			answer.Nanoseconds = timeOf(ready[r.Way], r.Time)
		}
		check(replies.Encode(answer))
	}
}

// timeOf returns the nanoseconds of a job, in a batch of at least the given time.
func timeOf(jobs []job, least time.Duration) float64 {
	for n := 1; ; n *= 4 {
		start := time.Now()
		for range n {
			for _, j := range jobs {
				j.run()
			}
		}
		if took := time.Since(start); took >= least {
			return float64(took) / float64(n*len(jobs))
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A worker is a process that times what it is asked to, and ends with its input.
type worker struct {
	requests *json.Encoder
	replies  *json.Decoder
}

type workers [ways]worker

func startWorkers() workers {
	folder, err := os.MkdirTemp("", "shapes")
	check(err)
	defer os.RemoveAll(folder)
	command := filepath.Join(folder, "dkss.exe")
	mustRun(exec.Command("go", "build", "-o", command, "example.com/dkss/cmd/dkss"))
	plain := startWorker(filepath.Join(folder, "plain.exe"), "go")
	return workers{plain, startWorker(filepath.Join(folder, "guarded.exe"), command, "go", "-modular"), plain, plain}
}

func mustRun(cmd *exec.Cmd) {
	cmd.Stderr = os.Stderr
	check(cmd.Run())
}

// startWorker builds this program with a go command, and runs it.
func startWorker(program string, goCommand ...string) worker {
	build := exec.Command(goCommand[0], append(goCommand[1:], "build", "-o", program, "example.com/dkss/internal/testing/shapes")...)
	build.Env = append(os.Environ(), "GOARCH="+*arch)
	mustRun(build)
	cmd := exec.Command(program, "worker")
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	check(err)
	out, err := cmd.StdoutPipe()
	check(err)
	check(cmd.Start())
	return worker{json.NewEncoder(in), json.NewDecoder(bufio.NewReader(out))}
}

// race lets the ways take some turns, and long work fewer. It gives math/big its best time, and each
// other way the median of its ratios to that, since other load on the machine changes from turn to turn.
func (w workers) race(s shape, sets, turns int, each time.Duration) finding {
	f, want := finding{shape: s}, ""
	var ratios [ways][]float64
	var last float64 // of math/big
	for turn, began := 0, time.Now(); turn < turns && (turn < 3 || time.Since(began) < time.Duration(turns)*15*time.Millisecond); turn++ {
		for way := range ways {
			var r reply
			check(w[way].requests.Encode(request{s, way, sets, each}))
			check(w[way].replies.Decode(&r))
			if way == mathBig {
				want, last = r.Result, r.Nanoseconds
				f.times[way] = min(last, cmp.Or(f.times[way], last))
			} else if r.Result != want && r.Nanoseconds > 0 {
				log.Fatalf("%v: %s has another result", s, wayNames[way])
			}
			f.allocations[way] += r.Allocations
			ratios[way] = append(ratios[way], r.Nanoseconds/last)
		}
	}
	for way, all := range ratios {
		slices.Sort(all)
		f.times[way] = f.times[mathBig] * all[len(all)/2]
	}
	return f
}

// jacobi returns the function for a type, or nil.
func jacobi[T any]() func(x, y *T) int {
	for _, f := range []any{stdbig.Jacobi, big.Jacobi} {
		if f, ok := f.(func(x, y *T) int); ok {
			return f
		}
	}
	return nil
}
