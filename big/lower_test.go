package big

import "example.com/dkss/internal/tuning"

// lower makes short numbers take the paths of long ones, until restore is called. internal/gotests uses it too.
func lower() (restore func()) {
	return tuning.Lower(tuning.Handovers{FloatRoot: 1, FloatCharacters: 1})
}
