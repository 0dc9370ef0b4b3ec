package goroot

import "strings"

// A guard is a statement at the top of one of math/big's functions, which hands its work to this library.
//
// No guard has a threshold of its own. It calls what package big calls, which hands back to the untouched
// math/big what that does faster. Where such a detour would show, the guard first asks internal/tuning, or leaves one word alone.
//
// Those on unexported functions reach every way in, while math/big itself still rounds, formats and reports errors.
type guard struct {
	function  string // as Type.name
	signature string // its types, without the stack of temporaries that some releases pass
	statement string // in which $0 is the receiver, and $1, $2, … are the parameters. It may use graft/calls.go.txt.
}

func handOver(condition, call string) string { return "if " + condition + " { return " + call + " }" }

// always leaves the rest of the function alive, so that the compiler inlines what it did before.
func always(call string) string { return handOver("dkssAlways", call) }

// attempt goes on with math/big's own code if the call fails, for its error.
func attempt(call, results string) string { return handOver(call, results) }

// wholeProduct is for Int.Mul, and does what the bridge's Mul does. What it leaves goes on to product.
const wholeProduct = "if p, a, b := dkssAbs($0), dkssAbs($1), dkssAbs($2); dkssTakes($1.abs, $2.abs) && !dkssSpares($0.abs, $1.abs, $2.abs) && " +
	short + " { $0.neg = $1.neg != $2.neg && len(*p) > 0; return $0 }"

const short = "(p.MulShort(a, b) || p.ShortProduct(a, b))"

// product is for the words of a product. It leaves one word by one to math/big.
func product(x, y string) string {
	return strings.NewReplacer("$x", x, "$y", y).Replace("if len($x)+len($y) > 2 && dkssTakes($x, $y) { " +
		"p, u, v := dkssRoom($0, $x, $y), dkssWords($x), dkssWords($y); " +
		"if a, b := &u, &v; " + short + " { return dkssNat(p).norm() }; " +
		handOver("!tuning.Handover.LeavesProduct(len(u), len(v))", "dkssNat(dkss.MulWords(p, u, v))") + " }")
}

func division(name string) guard {
	return guard{"Int." + name, "(*Int, *Int) *Int", handOver("dkssDivides($1.abs, $2.abs)", "dkssOut(dkss."+name+"(dkssIn($0), dkssIn($1), dkssIn($2)))")}
}

func fractions(name string) guard {
	return guard{"Rat." + name, "(*Rat, *Rat) *Rat", always("dkssRatOut(bigrat." + name + "(dkssRat($0), dkssRat($1), dkssRat($2)))")}
}

func farSum(name, subtract string) guard {
	operands := "dkssFloat($1), dkssFloat($2)"
	return guard{"Float." + name, "(*Float, *Float) *Float", handOver("floating.AreFarApart("+operands+")", "dkssFloatOut(floating.Sum(dkssFloat($0), "+operands+", "+subtract+"))")}
}

var guards = []guard{
	{"nat.mul", "(nat, nat) nat", product("$1", "$2")},
	{"nat.sqr", "(nat) nat", product("$1", "$1")},
	{"nat.div", "(nat, nat, nat) nat, nat", handOver("dkssDivides($2, $3)", "dkssQuoRem($0, $1, $2, $3)")},
	{"nat.sqrt", "(nat) nat", always("dkssSqrt($0, $1)")},
	{"nat.itoa", "(bool, int) []byte", handOver("!tuning.Handover.LeavesText(len($0))", "dkssText($0, $1, $2)")},
	{"Int.lehmerGCD", "(*Int, *Int, *Int, *Int) *Int", always("dkssGCD($0, $1, $2, $3, $4)")},

	{"Int.Mul", "(*Int, *Int) *Int", wholeProduct},
	{"Int.QuoRem", "(*Int, *Int, *Int) *Int, *Int", "if dkssDivides($1.abs, $2.abs) { dkss.QuoRem(dkssIn($0), dkssIn($1), dkssIn($2), dkssIn($3)); return $0, $3 }"},
	division("Quo"), division("Rem"), division("Div"), division("Mod"),
	{"Int.exp", "(*Int, *Int, *Int, bool) *Int", handOver("$3 == nil || len($3.abs) == 0", "dkssOut(dkss.Exp(dkssIn($0), dkssIn($1), dkssIn($2), nil))")},
	{"Int.MulRange", "(int64, int64) *Int", always("dkssOut(dkss.MulRange(dkssIn($0), $1, $2))")},
	{"Int.Binomial", "(int64, int64) *Int", always("dkssOut(dkss.Binomial(dkssIn($0), $1, $2))")},
	{"Jacobi", "(*Int, *Int) int", always("dkss.Jacobi(dkssIn($1), dkssIn($2))")},
	{"Int.Text", "(int) string", always("dkss.Text(dkssIn($0), $1)")},
	{"Int.SetString", "(string, int) *Int, bool", attempt("dkssSetString($0, $1, $2)", "$0, true")},
	{"Int.UnmarshalText", "([]byte) error", attempt("dkssSetString($0, radix.AsString($1), 0)", "nil")},
	{"Int.Scan", "(fmt.ScanState, rune) error", attempt("team.AnswerRequest($1)", "nil")},

	fractions("Add"), fractions("Sub"), fractions("Mul"), fractions("Quo"),
	{"Rat.Cmp", "(*Rat) int", always("bigrat.Cmp(dkssRat($0), dkssRat($1))")},
	{"Rat.SetFrac", "(*Int, *Int) *Rat", always("dkssRatOut(bigrat.SetFrac(dkssRat($0), dkssIn($1), dkssIn($2)))")},
	{"Rat.SetString", "(string) *Rat, bool", attempt("dkssSetRatString($0, $1)", "$0, true")},
	{"Rat.FloatString", "(int) string", always("bigrat.FloatString(dkssRat($0), $1)")},
	{"Rat.Float32", "() float32, bool", always("floating.Float32(dkssRat($0))")},
	{"Rat.Float64", "() float64, bool", always("floating.Float64(dkssRat($0))")},

	farSum("Add", "false"), farSum("Sub", "true"),
	// The untouched math/big would panic with an ErrNaN of its own type.
	{"Float.Quo", "(*Float, *Float) *Float", handOver("$2.form == finite", "dkssFloatOut(bigfloat.Quo(dkssFloat($0), dkssFloat($1), dkssFloat($2)))")},
	{"Float.Rat", "(*Rat) *Rat, Accuracy", always("dkssFloatRat($0, $1)")},
	{"Float.Append", "([]byte, byte, int) []byte", always("bigfloat.Append(dkssFloat($0), $1, $2, $3)")},
}

// keepingSecrets sends modular work to the untouched copy, or its products would come to the guards above.
var keepingSecrets = []guard{
	{"Int.exp", "(*Int, *Int, *Int, bool) *Int", always("dkssOut(dkssIn($0).Exp(dkssIn($1), dkssIn($2), dkssIn($3)))")},
	{"Int.ModInverse", "(*Int, *Int) *Int", always("dkssOut(dkssIn($0).ModInverse(dkssIn($1), dkssIn($2)))")},
	{"Int.ModSqrt", "(*Int, *Int) *Int", always("dkssOut(dkssIn($0).ModSqrt(dkssIn($1), dkssIn($2)))")},
	{"Int.ProbablyPrime", "(int) bool", always("dkssIn($0).ProbablyPrime($1)")},
}

// modular takes the place of those on request. dkss differs from math/big on a negative power of a negative number, and where it
// finds no root modulo a composite. Those stay math/big's. So do the roots that are one power, which gain by that call.
var modular = []guard{
	{"Int.exp", "(*Int, *Int, *Int, bool) *Int", handOver("!($1.neg && $2.neg)", "dkssOut(dkss.Exp(dkssIn($0), dkssIn($1), dkssIn($2), dkssIn($3)))")},
	{"Int.ModInverse", "(*Int, *Int) *Int", always("dkssOut(dkss.ModInverse(dkssIn($0), dkssIn($1), dkssIn($2)))")},
	{"Int.modSqrtTonelliShanks", "(*Int, *Int) *Int", attempt("!$2.neg && dkss.ModSqrt(dkssIn($0), dkssIn($1), dkssIn($2)) != nil", "$0")},
	{"Int.ProbablyPrime", "(int) bool", always("dkss.ProbablyPrime(dkssIn($0), $1)")},
}
