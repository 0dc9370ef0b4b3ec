package team

import (
	"fmt"
	"math/big"
	"sync/atomic"

	"example.com/dkss/internal/scratch"
)

// A program that is built by "dkss go" has a copy of this library inside math/big. If it imports the library
// too, the two should have one pair of caps and one count of busy goroutines. Neither can import the other.
//
// So at start-up each importer passes a stateRequest to Int.Scan, which takes an interface. Under
// "dkss go", the guard there answers it. Otherwise Scan refuses the verb, and nothing happens.

func adoptSharedState() { _ = new(big.Int).Scan(stateRequest{}, 0) }

type stateRequest struct{ fmt.ScanState }

func (stateRequest) SkipSpace() {}

// ShareWithDKSS is called by the copy. Copies of other releases know it by this name and type.
func (stateRequest) ShareWithDKSS(maxWorkers, maxMemory *atomic.Int64, working *atomic.Int32) {
	MaxWorkers, scratch.MaxMemory, busy = maxWorkers, maxMemory, working
}

// AnswerRequest reports whether s is such a request, and then lends it this library's state.
func AnswerRequest(s fmt.ScanState) bool {
	other, ok := s.(interface {
		ShareWithDKSS(maxWorkers, maxMemory *atomic.Int64, working *atomic.Int32)
	})
	if ok {
		other.ShareWithDKSS(MaxWorkers, scratch.MaxMemory, busy)
	}
	return ok
}
