package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	kernels "example.com/dkss/internal/kernel"
)

func TestOutputIsCurrent(t *testing.T) {
	for name, want := range generate() {
		got, err := os.ReadFile(filepath.Join("..", name))
		if err != nil {
			t.Fatal(err)
		}
		if string(got) != want {
			t.Errorf("internal/%s is stale: run go generate ./...", name)
		}
	}
}

// roomier lets a little more into a pass than the window has room for.
type roomier struct{ field }

func (f roomier) ranges() ranges {
	r := f.field.ranges()
	r.wide.hi += 0.1
	return r
}

func TestRangeThatCouldOverflowIsRefused(t *testing.T) {
	defer func() {
		if !strings.Contains(fmt.Sprint(recover()), "must be within") {
			t.Error("emitted a Split4 whose result cannot be within its stated range")
		}
	}()
	new(file).function("f("+blocks+")", 0, func(c *code) {
		k := newKernel(c, avx2Target)
		k.field = roomier{k.field}
		split4(true)(k)
	})
}

// The generator cannot import the package that it helps to build, so it repeats these.
func TestConstantsAgreeWithKernel(t *testing.T) {
	got := [...]int{lanes, rings, limbBits, marginBits, coefficientBits, tightEvery}
	want := [...]int{kernels.Lanes, kernels.Rings, kernels.LimbBits, kernels.MarginBits, kernels.CoefficientBits, kernels.TightEvery}
	if got != want {
		t.Errorf("the generator has %v, and package kernel has %v", got, want)
	}
}
