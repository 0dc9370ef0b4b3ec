package team

import (
	"math"
	"os"
	"strconv"
	"strings"

	"example.com/dkss/internal/scratch"
)

func init() {
	MaxWorkers.Store(parseCap(os.Getenv("DKSS_MAX_WORKERS")))
	scratch.MaxMemory.Store(parseCap(os.Getenv("DKSS_MAX_MEMORY")))
	adoptSharedState()
}

// parseCap reads a number, which may have a unit as in 512MiB or 2G. Anything else means no cap.
func parseCap(text string) int64 {
	text = strings.ToUpper(strings.TrimSpace(text))
	text = strings.TrimSuffix(strings.TrimSuffix(text, "B"), "I")
	unit := 1.0
	if at := strings.IndexAny(text, "KMGT"); at >= 0 && at == len(text)-1 {
		unit = math.Ldexp(1, 10*(1+strings.IndexByte("KMGT", text[at])))
		text = strings.TrimSpace(text[:at])
	}
	if text == "" {
		return 0
	}
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || !(n > 0) {
		return 0
	}
	return int64(min(n*unit, 1<<62))
}
