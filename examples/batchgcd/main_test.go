package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func quiet(string) {}

func Example() {
	fmt.Println(report(os.Stdout, "\ufeff# keys\r\n77\r\n\r\n0xDD\r\n0253\r\n899\r\n899\r\n", quiet))
	fmt.Println(report(os.Stdout, "77\n12 34\n", quiet))
	// Output:
	// line 2: 77 = 11 * 7
	// line 5: 253 = 11 * 23
	// line 6: 899 is repeated, or shares all of its factors
	// line 7: 899 is repeated, or shares all of its factors
	// 4 of 5 moduli share a factor
	// <nil>
	// line 2: "12 34" is not a number above 0, in decimal or after 0x
}

func TestPlantedPrimesAreFound(t *testing.T) {
	var sample, out strings.Builder
	writeSample(&sample, 300, 128, quiet)
	if err := report(&out, sample.String(), quiet); err != nil || !strings.HasSuffix(out.String(), "\n6 of 300 moduli share a factor\n") {
		t.Errorf("the error is %v, and the report:\n%s", err, &out)
	}
}
