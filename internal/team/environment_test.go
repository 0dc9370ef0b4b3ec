package team

import (
	"sync/atomic"
	"testing"
)

func TestCapsFromTheEnvironment(t *testing.T) {
	for text, want := range map[string]int64{
		"": 0, "4": 4, " 512MiB ": 512 << 20, "2g": 2 << 30, "1.5 GB": 3 << 29, "1e6": 1e6, "100B": 100,
		"-1": 0, "many": 0, "NaN": 0, "G": 0, "1e99": 1 << 62,
	} {
		if got := parseCap(text); got != want {
			t.Errorf("%q gives %d, want %d", text, got, want)
		}
	}
}

type otherCopy struct {
	stateRequest
	maxWorkers **atomic.Int64
}

func (c otherCopy) ShareWithDKSS(maxWorkers, _ *atomic.Int64, _ *atomic.Int32) {
	*c.maxWorkers = maxWorkers
}

func TestCopiesShareTheirCaps(t *testing.T) {
	var shared *atomic.Int64
	if !AnswerRequest(otherCopy{maxWorkers: &shared}) || shared != MaxWorkers || AnswerRequest(nil) {
		t.Error("a request is not told from a text")
	}
}
