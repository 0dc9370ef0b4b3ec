package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestFilesOfModuli(t *testing.T) {
	const long = "18446744073709551629"
	for _, c := range []struct {
		file string
		layout
		want string // the moduli, or the start of the error
	}{
		{"77\r221\r", layout{}, "[77 221]"},
		{"# keys\r77\r221\r", layout{}, "[77 221]"},
		{"\ufeff77\r\n0xDD\r\n", layout{}, "[77 221]"},
		{"\xff\xfe7\x007\x00\n\x00", layout{}, "[77]"},
		{"4d\n23\n", layout{}, "[77 35]"},
		{"23\n77\n", layout{base: 16}, "[35 119]"},
		{"Modulus=4D\nModulus=23\n", layout{}, "[77 35]"},
		{"00:00:00:23\n", layout{}, "[35]"},
		{"Our keys\nhost;Modulus;e\na;77;3\n;;\n\"b;c\";\"221\";3\n", layout{}, "[77 221]"},
		{"1," + long + ",65537\n", layout{}, "[" + long + "]"},
		{"1\t77\n2\t221\n", layout{column: "2"}, "[77 221]"},
		{"id,key\n1,77\n", layout{column: "Key"}, "[77]"},

		{"", layout{}, "there is no modulus"},
		{"# none\n\n", layout{}, "there is no modulus"},
		{"modulus\n", layout{}, "line 1: \"modulus\" is not a modulus"},
		{"77\n12 34\n", layout{}, "line 2: \"12 34\" is not a modulus"},
		{"12 34\n77\n", layout{}, "line 1: \"12 34\" is not a modulus"},
		{"1.84467E+19\n77\n", layout{}, "line 1: \"1.84467E+19\" is not a modulus"},
		{"host,modulus\na,n/a\nb,77\n", layout{}, "line 2: \"n/a\" is not a modulus"},
		{"0\n", layout{}, "line 1: \"0\" is not a number above 0"},
		{"4d\n", layout{base: 10}, "line 1: \"4d\" is not a number above 0 in base 10"},
		{"1,77\n", layout{}, "line 1: it is not clear which column"},
		{"id,key\n1,77\n", layout{column: "n"}, "no column has the heading"},
		{strings.Repeat(long, 3) + "\n4d\n", layout{}, "line 1 looks decimal and line 2 hexadecimal"},
	} {
		moduli, _, err := read(strings.NewReader(c.file), c.layout)
		got := fmt.Sprint(moduli)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q gives %s, want %s", c.file, got, c.want)
		}
	}
}
