package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// replacements names, for each package, the methods and functions of math/big that it replaces.
var replacements = map[string]string{
	Module: "Int.Append Int.AppendText Int.Binomial Int.Div Int.Divide Int.DivMod Int.Exp Int.Format Int.GCD Int.MarshalJSON " +
		"Int.MarshalText Int.Mod Int.ModInverse Int.ModSqrt Int.Mul Int.MulRange Int.ProbablyPrime Int.Quo Int.QuoRem Int.Rem " +
		"Int.Scan Int.SetString Int.Sqrt Int.String Int.Text Int.UnmarshalJSON Int.UnmarshalText Jacobi",
	Module + "/bigrat": "Rat.Add Rat.AppendText Rat.Cmp Rat.FloatPrec Rat.FloatString Rat.MarshalText Rat.Mul Rat.Quo " +
		"Rat.RatString Rat.Scan Rat.SetFrac Rat.SetString Rat.String Rat.Sub Rat.UnmarshalText",
	Module + "/bigfloat": "Float.Add Float.Sub Float.Append Float.AppendText Float.Format Float.MarshalText Float.Mul Float.Parse Float.Quo Float.Rat " +
		"Float.Scan Float.SetRat Float.SetString Float.Sqrt Float.String Float.Text Float.UnmarshalText ParseFloat",
}

// converters are the packages that turn a number into text, or back, by its own methods.
var converters = []string{"fmt", "log", "log/slog", "encoding/json", "encoding/xml"}

// replacement returns the package that has a function in place of o, or "".
func replacement(o types.Object) string {
	f, ok := o.(*types.Func)
	if !ok || f.Pkg() == nil || f.Pkg().Path() != "math/big" {
		return ""
	}
	name := strings.NewReplacer("math/big.", "", "(*", "", ")", "").Replace(f.FullName())
	for path, names := range replacements {
		if slices.Contains(strings.Fields(names), name) {
			return path
		}
	}
	return ""
}

// A rewriter gathers the edits of one file.
type rewriter struct {
	*loaded
	source
	frozen     string            // why the file may not be changed, if so
	keys       string            // the import by which modular work stays, if there is one
	secrets    int               // calls that stay for that
	shownUntil token.Pos         // the end of the last declaration that go doc prints with its value
	bodyUntil  token.Pos         // the end of the last function literal, which it need not
	names      map[string]string // of our packages in this file, by path
	imports    []string          // to add
	edits      []edit
	calls      int
	leftovers  []Leftover
}

// walk meets a call before its receiver, so the edits of a chain start with the outermost.
func (w *rewriter) walk() {
	callOf := map[ast.Expr]*ast.CallExpr{}
	selected := map[*ast.Ident]bool{}
	ast.Inspect(w.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ValueSpec:
			if slices.ContainsFunc(n.Names, w.isExportedVariable) {
				w.shownUntil = n.End()
			}
		case *ast.FuncLit:
			w.bodyUntil = max(w.bodyUntil, n.End())
		case *ast.CallExpr:
			callOf[n.Fun] = n
			w.checkConversion(n)
		case *ast.SelectorExpr:
			selected[n.Sel] = true
			w.checkBigFFT(n.Sel)
			if path := replacement(w.info.Uses[n.Sel]); path != "" {
				if why := w.rewrite(n, callOf[n], path); why != "" {
					w.leave(n.Sel, n.Sel.Name+" "+why)
				}
			}
		case *ast.Ident:
			if !selected[n] && replacement(w.info.Uses[n]) != "" {
				w.leave(n, n.Name+" comes from an import with a dot")
			}
		}
		return true
	})
}

func (w *rewriter) isExportedVariable(name *ast.Ident) bool {
	return name.IsExported() && w.info.Defs[name].Parent() == w.pkg.Scope()
}

func (w *rewriter) leave(n ast.Node, why string) {
	w.leftovers = append(w.leftovers, Leftover{w.positions.PositionFor(n.Pos(), false), why})
}

// rewrite replaces s by the function of its name in a package, or says why it cannot.
func (w *rewriter) rewrite(s *ast.SelectorExpr, call *ast.CallExpr, path string) (whyNot string) {
	method := w.info.Selections[s]
	switch {
	case w.frozen != "":
		return w.frozen
	case w.keys != "" && w.isModular(s.Sel.Name, call):
		w.secrets++
		return "may work on a private key, since the package imports " + w.keys
	case s.Pos() < w.shownUntil && s.Pos() >= w.bodyUntil:
		return "sets an exported variable, whose documentation shows it"
	case method == nil || method.Kind() == types.MethodExpr:
		if method != nil && !w.namesBigType(s.X) {
			return "is a method expression of another name"
		}
		w.replace(s.Pos(), s.End(), w.nameOf(path)+"."+s.Sel.Name+w.comments(s.Pos(), s.End(), " "))
	case call == nil:
		return "is a method value, which keeps its receiver"
	case len(call.Args) == 1 && is[*types.Tuple](w.info.TypeOf(call.Args[0])):
		return "takes all its arguments from one call"
	default:
		address, fields, ok := w.receiver(method)
		if !ok {
			return "is reached through an unexported field"
		}
		between := w.comments(s.X.End(), call.Lparen, "\n")
		inside := w.text[w.offset(call.Lparen)+1 : w.offset(call.Rparen)]
		if between != "" || len(inside) > 0 {
			between = "," + between
		}
		if len(inside) > 0 && inside[0] > ' ' {
			between += " "
		}
		w.replace(s.Pos(), s.Pos(), w.nameOf(path)+"."+s.Sel.Name+"("+address)
		w.replace(s.X.End(), call.Lparen+1, fields+between)
	}
	w.calls++
	return ""
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

// namesBigType reports whether x is written as (*big.T).
func (w *rewriter) namesBigType(x ast.Expr) bool {
	if star, ok := ast.Unparen(x).(*ast.StarExpr); ok {
		if name, ok := star.X.(*ast.SelectorExpr); ok {
			return w.info.Uses[name.Sel].Pkg().Path() == "math/big"
		}
	}
	return false
}

// receiver returns what goes before and after a method's operand to spell out its receiver: an &, and embedded fields.
func (w *rewriter) receiver(method *types.Selection) (address, fields string, ok bool) {
	t, path := method.Recv(), method.Index()
	for _, i := range path[:len(path)-1] {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
		field := t.Underlying().(*types.Struct).Field(i)
		if !field.Exported() && field.Pkg() != w.pkg {
			return "", "", false
		}
		t, fields = field.Type(), fields+"."+field.Name()
	}
	if !is[*types.Pointer](t.Underlying()) {
		address = "&"
	}
	return address, fields, true
}

// comments returns those between two places. If a line may not end there, lineEnd is a space, and each is put in /* */.
func (w *rewriter) comments(from, to token.Pos, lineEnd string) (text string) {
	for _, group := range w.file.Comments {
		for _, c := range group.List {
			switch line, isLine := strings.CutPrefix(c.Text, "//"); {
			case c.Pos() < from || c.Pos() >= to:
			case !isLine:
				text += " " + c.Text
			case lineEnd == " ":
				text += " /*" + strings.ReplaceAll(line, "*/", "* /") + " */"
			default:
				text += " " + c.Text + w.newline(c.Pos())
			}
		}
	}
	return text
}

// bigFFT has what dkss offers in place of the functions of package bigfft.
var bigFFT = map[string]string{"Mul": "dkss.Mul(new(big.Int), x, y)", "FromDecimalString": "dkss.SetString(new(big.Int), s, 10)"}

func (w *rewriter) checkBigFFT(name *ast.Ident) {
	f, ok := w.info.Uses[name].(*types.Func)
	if ok && f.Pkg() != nil && strings.HasSuffix(f.Pkg().Path(), "/bigfft") && bigFFT[f.Name()] != "" {
		w.leave(name, "bigfft."+f.Name()+" is slower than "+bigFFT[f.Name()])
	}
}

// checkConversion notes the numbers that a call hands to fmt and its like.
func (w *rewriter) checkConversion(call *ast.CallExpr) {
	s, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return
	}
	f, ok := w.info.Uses[s.Sel].(*types.Func)
	if !ok || f.Pkg() == nil || !slices.Contains(converters, f.Pkg().Path()) {
		return
	}
	for _, arg := range call.Args {
		if name := numberIn(w.info.TypeOf(arg), map[types.Type]bool{}); name != "" {
			w.leave(arg, f.Pkg().Name()+"."+f.Name()+" converts a big."+name+" with math/big")
		}
	}
}

// numberIn returns the name of a type of math/big that t is or holds in the open, or "".
func numberIn(t types.Type, seen map[types.Type]bool) string {
	if t == nil || seen[t] {
		return ""
	}
	seen[t] = true
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if o := t.Obj(); o.Pkg() != nil && o.Pkg().Path() == "math/big" && is[*types.Struct](t.Underlying()) && o.Name() != "ErrNaN" {
			return o.Name()
		}
		return numberIn(t.Underlying(), seen)
	case interface{ Elem() types.Type }:
		return numberIn(t.Elem(), seen)
	case *types.Struct:
		for field := range t.Fields() {
			if field.Exported() {
				if name := numberIn(field.Type(), seen); name != "" {
					return name
				}
			}
		}
	}
	return ""
}
