package big

import "example.com/dkss/internal/testing/oracle"

// lower makes short numbers take the paths of long ones, until restore is called. internal/testing/gotests uses it too.
func lower() (restore func()) { return oracle.Lower() }
