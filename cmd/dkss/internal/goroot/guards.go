package goroot

// A guard is a call at the top of one of math/big's functions, which hands its work to this library.
// The callee takes the function's receiver and parameters, and returns its results. patch.go converts their types.
//
// A guard has no logic or threshold of its own. Its callee is the entry that package big calls too, which hands back to
// the untouched math/big whatever that does faster. Where more is needed, the callee is in internal/guard.
type guard struct {
	function  string // as Type.name
	signature string // its types, without the stack of temporaries that some releases pass
	callee    string
	kind      guardKind
}

type guardKind int

const (
	always     guardKind = iota
	mayDecline           // the callee has a last result, done; if that is false, math/big's own code runs
	ifPresent            // the same, for a function that only newer releases have
)

const (
	twoInts   = "(*Int, *Int) *Int"
	twoRats   = "(*Rat, *Rat) *Rat"
	twoFloats = "(*Float, *Float) *Float"
	power     = "(*Int, *Int, *Int) *Int"
)

var guards = []guard{
	{"Int.Mul", twoInts, "dkss.Mul", always},
	{"Int.Quo", twoInts, "dkss.Quo", always},
	{"Int.Rem", twoInts, "dkss.Rem", always},
	{"Int.Div", twoInts, "dkss.Div", always},
	{"Int.Mod", twoInts, "dkss.Mod", always},
	{"Int.QuoRem", "(*Int, *Int, *Int) *Int, *Int", "dkss.QuoRem", always},
	{"Int.Divide", "(*Int, *Int, *Int, RoundingMode) *Int, *Int", "guard.Divide", ifPresent},
	{"Int.Sqrt", "(*Int) *Int", "dkss.Sqrt", always},
	{"Int.MulRange", "(int64, int64) *Int", "dkss.MulRange", always},
	{"Int.Binomial", "(int64, int64) *Int", "dkss.Binomial", always},
	{"Int.lehmerGCD", "(*Int, *Int, *Int, *Int) *Int", "guard.GCD", always},
	{"Jacobi", "(*Int, *Int) int", "dkss.Jacobi", always},
	{"Int.And", twoInts, "integer.And", always},
	{"Int.AndNot", twoInts, "integer.AndNot", always},
	{"Int.Or", twoInts, "integer.Or", always},
	{"Int.Xor", twoInts, "integer.Xor", always},
	{"Int.Bit", "(int) uint", "guard.BitOfNegative", mayDecline},
	{"Int.Float64", "() float64, Accuracy", "floating.IntToFloat64", always},
	{"nat.itoa", "(bool, int) []byte", "guard.Digits", mayDecline},
	{"Int.Text", "(int) string", "dkss.Text", always},
	{"Int.SetString", "(string, int) *Int, bool", "guard.SetString", mayDecline},
	{"Int.UnmarshalText", "([]byte) error", "guard.UnmarshalText", mayDecline},
	{"Int.Scan", "(fmt.ScanState, rune) error", "guard.Scan", mayDecline},

	{"Rat.Add", twoRats, "bigrat.Add", always},
	{"Rat.Sub", twoRats, "bigrat.Sub", always},
	{"Rat.Mul", twoRats, "bigrat.Mul", always},
	{"Rat.Quo", twoRats, "bigrat.Quo", always},
	{"Rat.Set", "(*Rat) *Rat", "bigrat.Set", always},
	{"Rat.Cmp", "(*Rat) int", "bigrat.Cmp", always},
	{"Rat.SetFrac", "(*Int, *Int) *Rat", "bigrat.SetFrac", always},
	{"Rat.SetString", "(string) *Rat, bool", "guard.SetRatString", mayDecline},
	{"Rat.FloatString", "(int) string", "bigrat.FloatString", always},
	{"Rat.FloatPrec", "() int, bool", "bigrat.FloatPrec", always},
	{"Rat.Float32", "() float32, bool", "floating.RatToFloat32", always},
	{"Rat.Float64", "() float64, bool", "floating.RatToFloat64", always},

	{"Float.Add", twoFloats, "guard.AddFloats", mayDecline},
	{"Float.Sub", twoFloats, "guard.SubFloats", mayDecline},
	{"Float.Mul", twoFloats, "guard.MulFloats", mayDecline},
	{"Float.Quo", twoFloats, "guard.QuoFloats", mayDecline},
	{"Float.Sqrt", "(*Float) *Float", "guard.SqrtFloat", mayDecline},
	{"Float.Set", "(*Float) *Float", "floating.Set", always},
	{"Float.SetInt", "(*Int) *Float", "floating.SetInt", always},
	{"Float.Float64", "() float64, Accuracy", "floating.FloatToFloat64", always},
	{"Float.Rat", "(*Rat) *Rat, Accuracy", "bigfloat.Rat", always},
	{"Float.Parse", "(string, int) *Float, int, error", "guard.ParseFloat", mayDecline},
	{"Float.Append", "([]byte, byte, int) []byte", "bigfloat.Append", always},
}

// keepingSecrets sends modular work to the untouched copy, or its products would come to the guards above.
var keepingSecrets = []guard{
	{"Int.Exp", power, "guard.ExpWithoutModulus", mayDecline},
	{"Int.Exp", power, "(*plain.Int).Exp", always},
	{"Int.ModInverse", twoInts, "(*plain.Int).ModInverse", always},
	{"Int.ModSqrt", twoInts, "(*plain.Int).ModSqrt", always},
	{"Int.ProbablyPrime", "(int) bool", "(*plain.Int).ProbablyPrime", always},
}

// modular takes the place of those on request. The square roots that are one power need no guard of their own.
var modular = []guard{
	{"Int.Exp", power, "guard.Exp", mayDecline},
	{"Int.ModInverse", twoInts, "dkss.ModInverse", always},
	{"Int.modSqrtTonelliShanks", twoInts, "guard.ModSqrt", mayDecline},
	{"Int.ProbablyPrime", "(int) bool", "dkss.ProbablyPrime", always},
}
