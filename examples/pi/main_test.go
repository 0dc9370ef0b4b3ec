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

func TestMillionDecimals(t *testing.T) {
	if testing.Short() {
		t.Skip("slow with -race or dkss_paper")
	}
	if text := withDKSS.pi(1e6); len(text) != 2+1e6 || !strings.HasSuffix(text, "5779458151") {
		t.Errorf("%d characters, ending in %s", len(text), text[len(text)-10:])
	}
}
