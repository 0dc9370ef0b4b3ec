package team

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"strconv"
	"strings"
	"sync/atomic"

	"example.com/dkss/internal/scratch"
)

// A program that is built by "dkss go" has a copy of this library inside math/big. If it imports the
// library too, the two share their caps and their count of busy goroutines. They meet in Int.Scan,
// which takes an interface: only the guard of such a build knows a meeting from a text.

func init() {
	MaxWorkers.Store(parseCap(os.Getenv("DKSS_MAX_WORKERS")))
	scratch.MaxMemory.Store(parseCap(os.Getenv("DKSS_MAX_MEMORY")))
	_ = new(big.Int).Scan(meeting{}, 0) // the verb is invalid
}

type meeting struct{ fmt.ScanState }

func (meeting) SkipSpace() {}

// ShareWithDKSS is called by the copy. Copies of other releases know it by this name and type.
func (meeting) ShareWithDKSS(maxWorkers, maxMemory *atomic.Int64, working *atomic.Int32) {
	MaxWorkers, scratch.MaxMemory, busy = maxWorkers, maxMemory, working
}

// Meet reports whether s is a meeting, and then lends it this library's state.
func Meet(s fmt.ScanState) bool {
	other, ok := s.(interface {
		ShareWithDKSS(maxWorkers, maxMemory *atomic.Int64, working *atomic.Int32)
	})
	if ok {
		other.ShareWithDKSS(MaxWorkers, scratch.MaxMemory, busy)
	}
	return ok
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
