package cpu

import "testing"

func TestCapNeverEnables(t *testing.T) {
	haswell := Features{Scalar: true, AVX2: true}
	skylake := Features{Scalar: true, ADX: true, AVX2: true, AVX512: true}
	zen := Features{Scalar: true, ADX: true, AVX2: true, AVX512: true, IFMA: true}
	arm := Features{Scalar: true, NEON: true}
	for _, c := range []struct {
		has  Features
		name string
		want Features
	}{
		{zen, "", zen},
		{zen, "avx512", zen},
		{zen, " AVX2 ", Features{Scalar: true, ADX: true, AVX2: true}},
		{zen, "generic", Features{}},
		{zen, "neon", zen},
		{zen, "no such thing", zen},
		{zen, "avx512f", skylake},
		{skylake, "avx512", skylake},
		{haswell, "avx512f", haswell},
		{haswell, "avx512", haswell},
		{arm, "avx2", arm},
		{arm, "generic", Features{}},
		{Features{}, "neon", Features{}},
	} {
		if got := c.has.capped(c.name); got != c.want {
			t.Errorf("%+v capped at %q = %+v, want %+v", c.has, c.name, got, c.want)
		}
	}
}
