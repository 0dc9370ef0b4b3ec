//go:build !purego

package cpu

import "runtime"

// Bits of CPUID leaf 1 (ECX), leaf 7 (EBX and ECX) and XCR0.
const (
	fma     = 1 << 12
	osxsave = 1 << 27
	avx     = 1 << 28

	avx2       = 1 << 5
	bmi2       = 1 << 8
	avx512F    = 1 << 16
	avx512DQ   = 1 << 17
	adx        = 1 << 19
	avx512IFMA = 1 << 21
	avx512BW   = 1 << 30
	avx512VL   = 1 << 31

	avx512VBMI = 1 << 1

	ymmState = 0x06
	zmmState = 0xe6
)

func detect() Features {
	f := Features{Scalar: true}
	if highest, _, _, _ := cpuid(0); highest < 7 {
		return f
	}
	_, _, c1, _ := cpuid(1)
	_, b7, c7, _ := cpuid(7)
	f.ADX = all(b7, bmi2|adx)
	if !all(c1, osxsave|avx|fma) {
		return f
	}
	saved := xgetbv()
	f.AVX2 = all(saved, ymmState) && all(b7, avx2)
	// macOS enables the AVX-512 state lazily, and some of its releases lose
	// the mask registers when a signal arrives.
	f.AVX512 = f.AVX2 && runtime.GOOS != "darwin" && all(saved, zmmState) && all(b7, avx512F|avx512DQ)
	f.IFMA = f.AVX512 && f.ADX && all(b7, avx512BW|avx512VL|avx512IFMA) && all(c7, avx512VBMI)
	return f
}

func all(register, bits uint64) bool { return register&bits == bits }

// Bits of MXCSR.
const directionShift, trapsOn, trapsOff = 13, 0, 0x1f80

// SeparateAdders reports whether vector sums have ports beside those of products:
// on AMD and Hygon, and on Intel from Alder Lake on, which brought SERIALIZE.
func SeparateAdders() bool {
	const intel, serialize = 0x756e6547, 1 << 14 // "Genu", and a bit of leaf 7's EDX
	highest, vendor, _, _ := cpuid(0)
	_, _, _, d7 := cpuid(7)
	return vendor != intel || highest >= 7 && all(d7, serialize)
}
