package main

import (
	"os"
	"path/filepath"
	"testing"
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
