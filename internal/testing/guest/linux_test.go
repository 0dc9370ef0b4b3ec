//go:build linux

package guest

import (
	"flag"
	"fmt"
	"math/big"
	"math/bits"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"time"
	"unsafe"

	"example.com/dkss"
	"example.com/dkss/internal/tuning"
)

// An operand lies in mapped memory, of which the part that a helper reads has gone.
func TestFaultOnAHelperReachesTheCaller(t *testing.T) {
	if !inChild(t) {
		return
	}
	const size = 8 << 20
	memory, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	memory[size-1] = 1
	x := new(big.Int).SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(&memory[0])), size*8/bits.UintSize))
	if err := syscall.Mprotect(memory[size/4+size/16:][:size/2], syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
	debug.SetPanicOnFault(true)
	goroutines := runtime.NumGoroutine()
	for _, y := range []*big.Int{random(1e5), random(3e7)} {
		if _, ok := panicOf(func() { dkss.Mul(new(big.Int), x, y) }).(interface{ Addr() uintptr }); !ok {
			t.Error("the caller did not recover a fault")
		}
	}
	eventually(t, "helpers are left", func() bool { return runtime.NumGoroutine() <= goroutines })
	if y := random(2e6); dkss.Mul(new(big.Int), y, y).Cmp(new(big.Int).Mul(y, y)) != 0 {
		t.Error("the next product is wrong")
	}
}

func eventually(t *testing.T, problem string, condition func() bool) {
	for tries := 0; !condition(); tries++ {
		time.Sleep(time.Millisecond)
		if tries == 500 {
			t.Fatal(problem)
		}
	}
}

// advised counts the mappings that are marked for huge pages.
func advised(t *testing.T) int {
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	return strings.Count(string(maps), " hg")
}

func TestHugePageAdviceEndsWithTheScratch(t *testing.T) {
	if !inChild(t) {
		return
	}
	before, x := advised(t), random(2e7)
	z := dkss.Mul(new(big.Int), x, x)
	eventually(t, "advice is left", func() bool { runtime.GC(); return advised(t) <= before })
	runtime.KeepAlive(z)
}

func TestGODEBUGTurnsHugePagesOff(t *testing.T) {
	if !inChild(t, "GODEBUG=disablethp=1", "GOGC=off") {
		return
	}
	before, x := advised(t), random(2e7)
	dkss.Mul(new(big.Int), x, x)
	if advised(t) > before {
		t.Error("huge pages were asked for")
	}
}

func TestPlanSeesTheLimitOnAddresses(t *testing.T) {
	if !inChild(t) {
		return
	}
	opt := dkss.Options{Params: dkss.Params{Vars: 7, Degree: 4, RingDegree: 16, Power: 42}} // 1.5 GiB of scratch
	if _, err := dkss.NewPlan(1<<20, 1<<20, opt); err != nil {
		t.Skip(err)
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: 2 << 30, Max: 2 << 30}); err != nil {
		t.Fatal(err)
	}
	if _, err := dkss.NewPlan(1<<20, 1<<20, opt); err == nil || !strings.Contains(err.Error(), "too large to hold") {
		t.Errorf("under a limit of 2 GiB, the error is %v", err)
	}
}

// addresses returns the bytes that the process has mapped.
func addresses(t *testing.T) (bytes uint64) {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmSize:")
	if _, err := fmt.Sscan(rest, &bytes); err != nil {
		t.Skip(err)
	}
	return bytes << 10
}

func TestProductFitsWhatTheLimitLeaves(t *testing.T) {
	if tuning.PaperForm {
		t.Skip("only word rings have smaller plans")
	}
	if !inChild(t, "GOGC=off", "GOMAXPROCS=1") { // since a new thread could take the room
		return
	}
	const size = 48 << 20 // of the product, in bytes
	x, y, z := random(4*size), random(4*size-1), random(8*size+128)
	limit := addresses(t) + size*26/10
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
		t.Fatal(err)
	}
	dkss.Mul(z, x, y)
	prime := big.NewInt(1<<31 - 1)
	residue := func(x *big.Int) *big.Int { return dkss.Mod(new(big.Int), x, prime) }
	if residue(z).Cmp(residue(new(big.Int).Mul(residue(x), residue(y)))) != 0 {
		t.Error("the product is wrong")
	}
}

// valgrind rounds every fused multiply-add to nearest, whatever the mode is.
func TestUnderValgrind(t *testing.T) {
	if os.Getenv(childVariable) == "" {
		if _, err := exec.LookPath("valgrind"); err != nil || testing.Short() {
			t.Skip("needs valgrind")
		}
		runChild(t, []string{"valgrind", "--tool=none", "-q"}, "GODEBUG=asyncpreemptoff=1", "GOMAXPROCS=1")
		return
	}
	for _, n := range []int{2000, 4000, 30_000, 300_000, 400_000} {
		x, y := random(n), random(n+1)
		if dkss.Mul(new(big.Int), x, y).Cmp(new(big.Int).Mul(x, y)) != 0 || dkss.Mul(new(big.Int), x, x).Cmp(new(big.Int).Mul(x, x)) != 0 {
			t.Errorf("a product of %d bits is wrong", n)
		}
	}
	x, y, m := random(2000), random(100), random(2048)
	if dkss.Exp(new(big.Int), x, y, m).Cmp(new(big.Int).Exp(x, y, m)) != 0 {
		t.Error("a modular power is wrong")
	}
}

var (
	deep      = flag.Bool("deep", false, "also run TestEveryRoomAboveTheFloor")
	sweepBits = flag.Float64("sweep", 0, "the length of an operand for a finer TestEveryRoomAboveTheFloor")
)

// Each call runs in a process of its own, whose limit on addresses leaves it so many operands more.
func TestEveryRoomAboveTheFloor(t *testing.T) {
	var call string
	var length, room int
	if _, err := fmt.Sscan(os.Getenv("DKSS_ROOM"), &call, &length, &room); err == nil {
		callInRoom(t, call, length, room)
		return
	}
	if tuning.PaperForm || bits.UintSize < 64 || !*deep && *sweepBits == 0 {
		t.Skip("needs word rings, and -deep or -sweep")
	}
	calls, length, most := []string{"QuoRem", "Sqrt"}, int(1e8), 12
	if *sweepBits > 0 {
		calls, length, most = append(calls, "Mul", "Modulus", "Text", "SetString"), int(*sweepBits), 36
	}
	for _, call := range calls {
		for room := 12; room <= most; room++ {
			runChild(t, nil, fmt.Sprint("DKSS_ROOM=", call, " ", length, " ", room), "GOMAXPROCS=2", "MALLOC_ARENA_MAX=1")
		}
	}
}

func callInRoom(t *testing.T, call string, length, room int) {
	x, y, z, rest := random(2*length), random(length), new(big.Int), new(big.Int)
	text := strings.Repeat("7", map[string]int{"SetString": length * 3 / 10}[call])
	limit := addresses(t) + uint64(room*length/8)
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
		t.Fatal(err)
	}
	prime := big.NewInt(1<<61 - 1)
	residue := func(x *big.Int) *big.Int { return dkss.Mod(new(big.Int), x, prime) }
	isSum := func(x, a, b, c *big.Int) bool {
		sum := new(big.Int).Mul(residue(a), residue(b))
		return residue(sum.Add(sum, residue(c))).Cmp(residue(x)) == 0
	}
	var right bool
	switch call {
	case "Mul":
		right = isSum(dkss.Mul(z, x, y), x, y, rest)
	case "QuoRem":
		dkss.QuoRem(z, x, y, rest)
		right = isSum(x, z, y, rest)
	case "Modulus":
		dkss.NewModulus(y).DivMod(z, x, rest)
		right = isSum(x, z, y, rest)
	case "Sqrt":
		top := new(big.Int).Rsh(x, uint(2*length-512))
		dkss.Sqrt(z, x)
		right = top.Sqrt(top).Cmp(rest.Rsh(z, uint(length-256))) == 0
	case "Text":
		right = strings.HasSuffix(dkss.String(y), dkss.Mod(z, y, big.NewInt(1e18)).String())
	case "SetString":
		dkss.SetString(z, text, 10)
		right = dkss.Mod(z, z, big.NewInt(1e6)).Int64() == 777777
	}
	if !right {
		t.Errorf("%s is wrong", call)
	}
}
