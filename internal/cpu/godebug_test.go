package cpu

import "testing"

func TestGODEBUG(t *testing.T) {
	zen := Features{Scalar: true, ADX: true, AVX2: true, AVX512: true, IFMA: true}
	for text, want := range map[settings]Features{
		"":                                     zen,
		"cpu.sse3=off,cpu.avx2=no,cpu.avx2":    zen,
		"cpu.avx2=off,cpu.all=on":              zen,
		"cpu.avx512vl=off":                     {Scalar: true, ADX: true, AVX2: true, AVX512: true},
		"gctrace=1,cpu.avx512f=off":            {Scalar: true, ADX: true, AVX2: true},
		"cpu.fma=off":                          {Scalar: true, ADX: true},
		"cpu.bmi2=off":                         {Scalar: true, AVX2: true, AVX512: true},
		"cpu.all=off":                          {Scalar: true},
		"cpu.all=off,cpu.adx=on,cpu.bmi2=on,,": {Scalar: true, ADX: true},
	} {
		if got := zen.within(text); got != want {
			t.Errorf("GODEBUG=%s leaves %+v, want %+v", text, got, want)
		}
	}
	if got := (Features{}).within("cpu.all=on"); got != (Features{}) {
		t.Errorf("cpu.all=on enables %+v", got)
	}
}
