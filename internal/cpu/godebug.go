package cpu

import (
	"os"
	"strings"
)

// godebug is the value of GODEBUG at start-up.
var godebug = settings(os.Getenv("GODEBUG"))

// settings are pairs name=value with commas between them. A later one overrides an earlier one.
type settings string

// allows reports whether cpu.NAME=off and cpu.all=off leave all of the named features on.
func (s settings) allows(features ...string) bool {
	for _, feature := range features {
		on := true
		for setting := range strings.SplitSeq(string(s), ",") {
			name, value, _ := strings.Cut(setting, "=")
			if (name == "cpu.all" || name == "cpu."+feature) && (value == "on" || value == "off") {
				on = value == "on"
			}
		}
		if !on {
			return false
		}
	}
	return true
}

// HugePages reports whether the user lets the process have transparent huge pages.
func HugePages() bool { return godebug.last("disablethp") != "1" }

func (s settings) last(name string) (value string) {
	for setting := range strings.SplitSeq(string(s), ",") {
		if v, ok := strings.CutPrefix(setting, name+"="); ok {
			value = v
		}
	}
	return value
}

// within removes the features that need something that s turns off. As in the
// standard library, what every processor of a port has cannot be turned off.
func (f Features) within(s settings) Features {
	f.ADX = f.ADX && s.allows("adx", "bmi2")
	f.AVX2 = f.AVX2 && s.allows("avx", "avx2", "fma")
	f.AVX512 = f.AVX512 && f.AVX2 && s.allows("avx512", "avx512f", "avx512dq")
	f.IFMA = f.IFMA && f.AVX512 && f.ADX && s.allows("avx512bw", "avx512vl", "avx512vbmi", "avx512ifma")
	return f
}
