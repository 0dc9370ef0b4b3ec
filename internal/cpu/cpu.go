// Package cpu says which instruction sets the library may use: those that the
// processor has, capped by the environment variables DKSS_KERNEL and GODEBUG. It also
// sets the rounding mode that the float64 kernels need.
package cpu

import (
	"os"
	"strings"
)

// Features is a set of usable instruction sets.
type Features struct {
	Scalar bool // the port's baseline assembly
	ADX    bool // amd64: MULX, ADCX and ADOX
	AVX2   bool // amd64: AVX2 and FMA
	AVX512 bool // amd64: AVX-512 F and DQ
	IFMA   bool // amd64: also AVX-512 BW, VL, VBMI and IFMA
	NEON   bool // arm64
}

// Has holds the processor's features, and Use those in use. They do not change after initialization.
var (
	Has = detect()
	Use = Has.within(godebug).capped(os.Getenv("DKSS_KERNEL"))
)

// capped removes the features above the named kernel set.
// A name that it does not know caps nothing.
func (f Features) capped(name string) Features {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "generic":
		return Features{}
	case "avx2":
		f.AVX512, f.IFMA = false, false
	case "avx512f":
		f.IFMA = false
	}
	return f
}
