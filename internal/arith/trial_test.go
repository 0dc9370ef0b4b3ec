package arith

import "testing"

func TestTrialNoticesAWrongKernel(t *testing.T) {
	needLimbs(t)
	if hasFloat != useFloat() {
		t.Error("the float64 kernels have failed their trial")
	}
	mul := func(z, x, y []Word, _ int) { schoolbook(z, x, y) }
	wrongMul := func(z, x, y []Word, _ int) { schoolbook(z, x, y); z[1]++ }
	wrongLimbs := func(z, x, y, table []Word) { mulLimbs(z, x, y, table); limbsOf(z)[1]++ }
	if !agreesWithTwins(mul, mulLimbs) || agreesWithTwins(wrongMul, mulLimbs) || agreesWithTwins(mul, wrongLimbs) {
		t.Error("the trial does not tell right kernels from wrong ones")
	}
}
