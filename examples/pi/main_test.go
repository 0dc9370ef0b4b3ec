package main

import (
	"fmt"
	"strings"
	"testing"
)

func Example() {
	fmt.Println(withDKSS.pi(50))
	// Output: 3.14159265358979323846264338327950288419716939937510
}

func TestBothLibrariesAgree(t *testing.T) {
	if withDKSS.pi(20000) != withBig.pi(20000) {
		t.Error("the digits differ")
	}
}

func TestTenMillionDecimals(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	if text := withDKSS.pi(1e7); len(text) != 2+1e7 || !strings.HasSuffix(text, "5348955897") {
		t.Errorf("%d characters, ending in %s", len(text), text[len(text)-10:])
	}
}
