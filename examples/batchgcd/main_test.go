package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func quiet(string) {}

func Example() {
	const file = "# keys\n77\n\n0xDD\n0253\n899\n899\n77\n"
	fmt.Println(report(os.Stdout, strings.NewReader(file), layout{}, quiet))
	// Output:
	// line 2: 77 = 11 * 7, and is repeated
	// line 5: 253 = 11 * 23
	// line 6: 899 is repeated
	// line 7: 899 is repeated
	// line 8: 77 = 11 * 7, and is repeated
	// 5 of 6 moduli share a factor
	// <nil>
}

func TestPlantedPrimesAreFound(t *testing.T) {
	var sample, out strings.Builder
	writeSample(&sample, 300, 128, quiet)
	err := report(&out, strings.NewReader(sample.String()), layout{}, quiet)
	if err != nil || !strings.HasSuffix(out.String(), "\n6 of 300 moduli share a factor\n") {
		t.Errorf("the error is %v, and the report:\n%s", err, &out)
	}
}

func TestModulusThatSharesBothFactors(t *testing.T) {
	var out strings.Builder
	err := report(&out, strings.NewReader("35\n15\n77\n"), layout{}, quiet)
	if err != nil || !strings.HasPrefix(out.String(), "line 1: 35 = 5 * 7\n") {
		t.Errorf("the error is %v, and the report:\n%s", err, &out)
	}
}
