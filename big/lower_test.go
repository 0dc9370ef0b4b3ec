package big

import "example.com/dkss/internal/tuning"

// lower makes short numbers take the paths of long ones, until restore is called. internal/gotests uses it too.
func lower() (restore func()) {
	oldLong, oldTuning := handover, tuning.Current
	handover = thresholds{product: 1, divisor: 1, root: 1, modulus: 1, gcd: 1, text: 1, characters: 1, floatMul: 1, floatRoot: 1}
	tuning.Current = oldTuning.Lowered()
	return func() { handover, tuning.Current = oldLong, oldTuning }
}
