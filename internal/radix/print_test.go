package radix

import (
	"encoding/binary"
	"fmt"
	"testing"
)

// Package dkss tests whole conversions, which need its products.

func TestEightDigits(t *testing.T) {
	for i := range uint64(1e4) {
		v := i*1e4 + (i*7+9999)%1e4
		if got := string(binary.LittleEndian.AppendUint64(nil, eightDigits(v))); got != fmt.Sprintf("%08d", v) || uint64(eightDecimals(got)) != v {
			t.Fatalf("%d is printed as %s", v, got)
		}
	}
}
