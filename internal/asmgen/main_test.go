package main

import (
	"os"
	"path/filepath"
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

func TestRangeThatCouldOverflowIsRefused(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("emitted a Split4 whose result cannot be within its stated range")
		}
	}()
	new(file).function("f("+blocks+")", 0, func(c *code) {
		level4("Ring_split", 11, 14, splitTwice)(newKernel(c, avx512Target))
	})
}

// The generator cannot import the package that it helps to build, so it repeats these.
func TestConstantsAgreeWithKernel(t *testing.T) {
	got := [...]int{lanes, rings, limbBits, marginBits, room}
	want := [...]int{kernels.Lanes, kernels.Rings, kernels.LimbBits, kernels.MarginBits, 1 << (52 - kernels.ModulusBits)}
	if got != want {
		t.Errorf("the generator has %v, and package kernel has %v", got, want)
	}
}
