// Package guest tests how the library behaves in other people's processes. Each test
// has a process of its own, since it changes or measures all of it.
package guest

import (
	"context"
	"fmt"
	"math/big"
	"math/rand"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/dkss"
)

const childVariable = "DKSS_GUEST_TEST"

// inChild reports whether this is the test's own process. If not, it runs that, with the given environment.
func inChild(t *testing.T, env ...string) bool {
	if os.Getenv(childVariable) != "" {
		return true
	}
	runChild(t, nil, env...)
	return false
}

// runChild runs the test again, through a command if one is given.
func runChild(t *testing.T, command []string, env ...string) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	command = append(command, os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	child := exec.CommandContext(ctx, command[0], command[1:]...)
	child.Env = append(append(os.Environ(), childVariable+"=1", "GOMAXPROCS=4"), env...)
	out, err := child.CombinedOutput()
	if err != nil {
		t.Errorf("with %v: %v\n%.600s", env, err, out)
	} else if strings.Contains(string(out), "--- SKIP") {
		t.Skipf("%s", out)
	}
}

func random(bits int) *big.Int {
	top := new(big.Int).Lsh(big.NewInt(1), uint(bits-1))
	return top.Add(top, new(big.Int).Rand(rand.New(rand.NewSource(int64(bits))), top))
}

func panicOf(f func()) (v any) {
	defer func() { v = recover() }()
	f()
	return nil
}

func defaultPlan(t *testing.T) *dkss.Plan {
	plan, err := dkss.NewPlan(1e6, 1e6, dkss.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestGODEBUGTurnsKernelsOff(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("only amd64 has optional instruction sets")
	}
	for _, setting := range []string{"cpu.all=off", "cpu.avx2=off", "cpu.fma=off"} {
		if inChild(t, "GODEBUG="+setting) && !strings.Contains(defaultPlan(t).String(), "generic") {
			t.Fatal(defaultPlan(t))
		}
	}
}

func TestInvalidBaseHasOneMessage(t *testing.T) {
	want := panicOf(func() { _ = big.NewInt(1).Text(63) })
	for i, f := range []func(){
		func() { dkss.Text(big.NewInt(1), 63) },
		func() { dkss.Text(random(1e5), 63) },
		func() { dkss.Text(big.NewInt(1), 64) },
		func() { new(dkss.Nat).SetString("1", 1) },
		func() { _ = new(dkss.Nat).Text(-2) },
	} {
		if got := panicOf(f); got != want {
			t.Errorf("call %d panics with %q, want %q", i, fmt.Sprint(got), want)
		}
	}
}
