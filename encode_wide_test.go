package dkss

import (
	"slices"
	"testing"
)

func TestWideEncodeThenEvaluate(t *testing.T) {
	for _, params := range stageParams {
		p := newTestWide(t, 1001, params)
		forward(p, false)
		p.z, p.scale = ones.Words(nil, len(p.operands[0])), p.Unit().Bits() // there was no transform to scale it
		p.evaluate()
		if !slices.Equal(p.z, p.operands[0]) {
			t.Errorf("%+v: evaluation does not undo encoding", params)
		}
	}
}
