package goroot

// A guard is a statement at the top of one of math/big's functions, which hands long operands to graft/calls.go.txt.
//
// Most are on the unexported functions that all slow work comes down to. So every way in is reached, and math/big
// itself still rounds, formats and reports errors. Those on exported methods only save work beyond that.
type guard struct {
	function  string // as Type.name
	signature string // its types, without the stack of temporaries that some releases pass
	statement string // in which $0 is the receiver, and $1, $2, … are the parameters
}

func handOver(condition, call string) string { return "if " + condition + " { return " + call + " }" }

// attempt goes on with math/big's own code if the call fails, for its error.
func attempt(condition, call, results string) string {
	return "if " + condition + " && " + call + " { return " + results + " }"
}

// behindShortCuts are guarded after their first switch, which takes operands of one word. Those are so quick that even a guard would show.
var behindShortCuts = []string{"nat.mul", "nat.sqr"}

var guards = []guard{
	{"nat.mul", "(nat, nat) nat", handOver("len($1)+len($2) > 20*dkssScale", "dkssMul($0, $1, $2)")},
	{"nat.sqr", "(nat) nat", handOver("len($1) > 10*dkssScale", "dkssMul($0, $1, $1)")},
	{"nat.div", "(nat, nat, nat) nat, nat", handOver("len($2) > 15*dkssScale && len($2) >= len($3)", "dkssQuoRem($0, $1, $2, $3)")},
	{"nat.sqrt", "(nat) nat", handOver("len($1) > 4*dkssScale", "dkssSqrt($0, $1)")},
	{"nat.itoa", "(bool, int) []byte", handOver("len($0) > 4*dkssScale", "dkssText($0, $1, $2)")},
	{"nat.expNN", "(nat, nat, nat, bool) nat", handOver("len($3) == 0 && len($2) == 1 && $2[0] > 256*dkssScale && len($1) > 0", "dkssPower($0, $1, $2)")},
	{"Int.lehmerGCD", "(*Int, *Int, *Int, *Int) *Int", handOver("len($3.abs) > 10*dkssScale || len($4.abs) > 10*dkssScale", "dkssGCD($0, $1, $2, $3, $4)")},

	{"Int.Quo", "(*Int, *Int) *Int", handOver("len($1.abs) > 15*dkssScale", "dkssOut(dkss.Quo(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.Rem", "(*Int, *Int) *Int", handOver("len($1.abs) > 15*dkssScale", "dkssOut(dkss.Rem(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.Div", "(*Int, *Int) *Int", handOver("len($1.abs) > 15*dkssScale", "dkssOut(dkss.Div(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.Mod", "(*Int, *Int) *Int", handOver("len($1.abs) > 15*dkssScale", "dkssOut(dkss.Mod(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.MulRange", "(int64, int64) *Int", handOver("$1 < $2 && uint64($2-$1) > 64*dkssScale", "dkssOut(dkss.MulRange(dkssIn($0), $1, $2))")},
	{"Int.Binomial", "(int64, int64) *Int", handOver("$2 > 64*dkssScale", "dkssOut(dkss.Binomial(dkssIn($0), $1, $2))")},
	{"Jacobi", "(*Int, *Int) int", handOver("len($2.abs) > 4*dkssScale", "dkss.Jacobi(dkssIn($1), dkssIn($2))")},
	{"Int.SetString", "(string, int) *Int, bool", attempt("len($1) > 100*dkssScale", "dkssSetString($0, $1, $2)", "$0, true")},
	{"Int.UnmarshalText", "([]byte) error", attempt("len($1) > 100*dkssScale", "dkssSetString($0, radix.AsString($1), 0)", "nil")},
	{"Int.Scan", "(fmt.ScanState, rune) error", handOver("team.Meet($1)", "nil")},

	{"Rat.Add", "(*Rat, *Rat) *Rat", handOver("dkssLongRats($1, $2)", "dkssRatOut(bigrat.Add(dkssRat($0), dkssRat($1), dkssRat($2)))")},
	{"Rat.Sub", "(*Rat, *Rat) *Rat", handOver("dkssLongRats($1, $2)", "dkssRatOut(bigrat.Sub(dkssRat($0), dkssRat($1), dkssRat($2)))")},
	{"Rat.Mul", "(*Rat, *Rat) *Rat", handOver("dkssLongRats($1, $2)", "dkssRatOut(bigrat.Mul(dkssRat($0), dkssRat($1), dkssRat($2)))")},
	{"Rat.Quo", "(*Rat, *Rat) *Rat", handOver("dkssLongRats($1, $2)", "dkssRatOut(bigrat.Quo(dkssRat($0), dkssRat($1), dkssRat($2)))")},
	{"Rat.Cmp", "(*Rat) int", handOver("dkssLongRats($0, $1)", "bigrat.Cmp(dkssRat($0), dkssRat($1))")},
	{"Rat.SetFrac", "(*Int, *Int) *Rat", handOver("len($1.abs)+len($2.abs) > 16*dkssScale", "dkssRatOut(bigrat.SetFrac(dkssRat($0), dkssIn($1), dkssIn($2)))")},
	{"Rat.SetString", "(string) *Rat, bool", attempt("len($1) > 200*dkssScale", "dkssSetRatString($0, $1)", "$0, true")},
	{"Rat.FloatString", "(int) string", handOver("$1 > 300*dkssScale || dkssLongRats($0, $0)", "bigrat.FloatString(dkssRat($0), $1)")},

	{"Float.Quo", "(*Float, *Float) *Float", attempt("len($2.mant) > 200*dkssScale", "dkssFloatQuo($0, $1, $2)", "$0")},
	{"Float.Append", "([]byte, byte, int) []byte", handOver("dkssLongFloat($0)", "bigfloat.Append(dkssFloat($0), $1, $2, $3)")},
}

// keepingSecrets sends modular work on long numbers to the untouched copy, or its products would come to the guards above.
var keepingSecrets = []guard{
	{"Int.exp", "(*Int, *Int, *Int, bool) *Int", handOver("$3 != nil && len($3.abs) > 0 && dkssReachesGuards($1, $3) && !$4", "dkssOut(dkssIn($0).Exp(dkssIn($1), dkssIn($2), dkssIn($3)))")},
	{"Int.ModInverse", "(*Int, *Int) *Int", handOver("dkssReachesGuards($1, $2)", "dkssOut(dkssIn($0).ModInverse(dkssIn($1), dkssIn($2)))")},
	{"Int.ModSqrt", "(*Int, *Int) *Int", handOver("dkssReachesGuards($1, $2)", "dkssOut(dkssIn($0).ModSqrt(dkssIn($1), dkssIn($2)))")},
	{"Int.ProbablyPrime", "(int) bool", handOver("dkssReachesGuards($0, $0)", "dkssIn($0).ProbablyPrime($1)")},
}

// modular takes the place of those on request. dkss differs from math/big on a negative power of a negative number,
// and on a root modulo a composite. Those stay math/big's, and gain by the calls that they make.
var modular = []guard{
	{"Int.exp", "(*Int, *Int, *Int, bool) *Int", handOver("$3 != nil && len($3.abs) > 0 && !($1.neg && $2.neg) && !$4", "dkssOut(dkss.Exp(dkssIn($0), dkssIn($1), dkssIn($2), dkssIn($3)))")},
	{"Int.ModInverse", "(*Int, *Int) *Int", handOver("len($2.abs) > dkssScale", "dkssOut(dkss.ModInverse(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.ProbablyPrime", "(int) bool", handOver("len($0.abs) > 1 || len($0.abs) == 1 && $0.abs[0] >= 64", "dkss.ProbablyPrime(dkssIn($0), $1)")},
}
