package goroot

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"hash"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Every change to one of Go's files stays within a line, so that a traceback has the lines of the real file.

// files are texts by their names.
type files map[string]string

// writeTo gives all names and texts to a hash.
func (all files) writeTo(h hash.Hash) {
	for _, name := range slices.Sorted(maps.Keys(all)) {
		fmt.Fprintln(h, name, len(all[name]))
		fmt.Fprint(h, all[name])
	}
}

// A sourceFile is one that is being changed.
type sourceFile struct {
	text   string
	syntax *ast.File
	edits  []edit
}

// An edit puts text in place of some bytes of a file.
type edit struct {
	from, to token.Pos
	text     string
}

func parse(name, text string) (*sourceFile, error) {
	syntax, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
	return &sourceFile{text: text, syntax: syntax}, err
}

func (f *sourceFile) insert(at token.Pos, text string) { f.edits = append(f.edits, edit{at, at, text}) }

func (f *sourceFile) between(from, to token.Pos) string {
	return f.text[from-f.syntax.FileStart : to-f.syntax.FileStart]
}

func (f *sourceFile) edited() string {
	slices.SortStableFunc(f.edits, func(a, b edit) int { return int(a.from - b.from) })
	var text strings.Builder
	at := f.syntax.FileStart
	for _, e := range f.edits {
		text.WriteString(f.between(at, e.from) + e.text)
		at = e.to
	}
	return text.String() + f.between(at, f.syntax.FileEnd)
}

// A function is a declaration, and the file that has it.
type function struct {
	*ast.FuncDecl
	file *sourceFile
}

// patch returns the files of math/big with guards.
func patch(original files, guards []guard) (files, error) {
	sources, functions := map[string]*sourceFile{}, map[string][]function{}
	for name, text := range original {
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		f, err := parse(name, text)
		if err != nil {
			return nil, fmt.Errorf("%s cannot be read", name)
		}
		sources[name] = f
		for _, d := range f.syntax.Decls {
			if d, ok := d.(*ast.FuncDecl); ok && d.Body != nil {
				functions[nameOf(d)] = append(functions[nameOf(d)], function{d, f})
			}
		}
	}
	change := func(name string, how func(function) error) error {
		if len(functions[name]) != 1 {
			return fmt.Errorf("it has %d functions %s", len(functions[name]), name)
		}
		return how(functions[name][0])
	}
	err := change(scanFunction, function.putOffGroups)
	for i := 0; i < len(guards) && err == nil; i++ {
		if g := guards[i]; g.kind != ifPresent || len(functions[g.function]) > 0 {
			err = change(g.function, g.addTo)
		}
	}
	if err != nil {
		return nil, err
	}
	patched := maps.Clone(original)
	for name, f := range sources {
		f.importGuardPackages()
		patched[name] = f.edited()
	}
	return patched, nil
}

func nameOf(d *ast.FuncDecl) string {
	if d.Recv == nil {
		return d.Name.Name
	}
	return strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*") + "." + d.Name.Name
}

// namesAndTypes lists a function's receiver, parameters or results, without a stack of temporaries.
func namesAndTypes(list *ast.FieldList) (names, kinds []string) {
	if list == nil {
		return nil, nil
	}
	for _, field := range list.List {
		kind := types.ExprString(field.Type)
		for i := 0; i < max(1, len(field.Names)) && kind != "*stack"; i++ {
			kinds = append(kinds, kind)
			if i < len(field.Names) {
				names = append(names, field.Names[i].Name)
			}
		}
	}
	return names, kinds
}

// These name the conversion of each type on its way to the library, and on its way back. Other types need none.
var (
	inward  = map[string]string{"*Int": "dkssInt", "*Rat": "dkssRat", "*Float": "dkssFloat", "nat": "dkssNat", "RoundingMode": "plain.RoundingMode"}
	outward = map[string]string{"*Int": "dkssIntOut", "*Rat": "dkssRatOut", "*Float": "dkssFloatOut", "Accuracy": "Accuracy"}
)

// converted returns a list of values, each in the conversion for its type.
func converted(names, kinds []string, conversions map[string]string) string {
	var list []string
	for i, name := range names {
		list = append(list, conversions[kinds[i]]+"("+name+")")
	}
	return strings.Join(list, ", ")
}

func (g guard) addTo(f function) error {
	receiver, receiverKind := namesAndTypes(f.Recv)
	parameters, in := namesAndTypes(f.Type.Params)
	_, out := namesAndTypes(f.Type.Results)
	signature := "(" + strings.Join(in, ", ") + ") " + strings.Join(out, ", ")
	if signature != g.signature || len(receiver) != len(receiverKind) || len(parameters) != len(in) {
		return fmt.Errorf("%s is %s, not %s", g.function, signature, g.signature)
	}
	var results []string
	for i := range out {
		results = append(results, fmt.Sprint("dkssResult", i))
	}
	call := g.callee + "(" + converted(append(receiver, parameters...), append(receiverKind, in...), inward) + ")"
	form := "if %s, dkssDone := %s; dkssDone { return %s }; "
	if g.kind == always {
		form = "if dkssAlways { %s := %s; return %s }; "
	}
	f.file.insert(f.Body.List[0].Pos(), fmt.Sprintf(form, strings.Join(results, ", "), call, converted(results, out, outward)))
	return nil
}

// nat.scan reads from a stream, so no guard can know the length. Its loop multiplies by a word for each
// group of digits, which takes quadratic time. Once the number is long, the groups are kept for the end instead.
const scanFunction, scanStep = "nat.scan", "z = z.mulAddWW(z, bn, di)"

func (f function) putOffGroups() error {
	steps := 0
	for _, statement := range f.Body.List {
		loop, ok := statement.(*ast.ForStmt)
		if !ok {
			continue
		}
		for n := range ast.Preorder(loop) {
			if f.file.between(n.Pos(), n.End()) == scanStep {
				f.file.insert(n.Pos(), "if len(z) < guard.ScanWords { ")
				f.file.insert(n.End(), " } else { z = append(z, di) }")
				f.file.insert(loop.End(), "; z = dkssNatOut(guard.JoinGroups(dkssNat(z), plain.Word(bn), b))")
				steps++
			}
		}
	}
	if steps != 1 {
		return fmt.Errorf("%s gathers its digits in another way", scanFunction)
	}
	return nil
}

var packageName = regexp.MustCompile(`\b(dkss|bigrat|bigfloat|floating|guard|integer|plain)\.[A-Z]`)

// importGuardPackages imports the packages that the edits of f name.
func (f *sourceFile) importGuardPackages() {
	var paths []string
	for _, e := range f.edits {
		for _, match := range packageName.FindAllStringSubmatch(e.text, -1) {
			if match[1] == "plain" {
				paths = append(paths, plainPath)
			} else {
				paths = append(paths, path.Join(libraryPath, strings.TrimPrefix(match[1], "dkss")))
			}
		}
	}
	slices.Sort(paths)
	for _, imported := range slices.Compact(paths) {
		f.insert(f.syntax.Name.End(), "; import "+strconv.Quote(imported))
	}
}
