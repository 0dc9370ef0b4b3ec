package big

import "example.com/dkss/internal/tuning"

// lower makes short numbers take the paths of long ones, until restore is called. internal/gotests uses it too.
func lower() (restore func()) {
	return tuning.Lower(tuning.Handovers{KernelSum: 2, KernelShift: 3, KernelRow: 3, FloatRoot: 1, FloatCharacters: 1})
}
