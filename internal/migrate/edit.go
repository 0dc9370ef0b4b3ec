package migrate

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strconv"
	"strings"
)

// An edit puts text in place of some bytes of a file.
type edit struct {
	from, to int
	text     string
}

func (w *rewriter) offset(p token.Pos) int { return int(p - w.file.FileStart) }

func (w *rewriter) replace(from, to token.Pos, text string) {
	w.edits = append(w.edits, edit{w.offset(from), w.offset(to), text})
}

func (w *rewriter) newline() string {
	if bytes.Contains(w.text, []byte("\r\n")) {
		return "\r\n"
	}
	return "\n"
}

// nameOf returns a name for one of our packages that nothing in the file hides, and imports it if need be.
func (w *rewriter) nameOf(importPath string) string {
	if w.names[importPath] != "" {
		return w.names[importPath]
	}
	name := path.Base(importPath)
	for n := 2; w.taken(name, importPath); n++ {
		name = path.Base(importPath) + strconv.Itoa(n)
	}
	if w.imported(name) == nil {
		spec := strconv.Quote(importPath)
		if name != path.Base(importPath) {
			spec = name + " " + spec
		}
		w.imports = append(w.imports, spec)
	}
	w.names[importPath] = name
	return name
}

// imported returns the package that has a name in this file, or nil.
func (w *rewriter) imported(name string) *types.Package {
	for _, spec := range w.file.Imports {
		if p := w.info.PkgNameOf(spec); p != nil && p.Name() == name {
			return p.Imported()
		}
	}
	return nil
}

// taken reports whether a name means anything but the given package, anywhere in the file.
func (w *rewriter) taken(name, importPath string) bool {
	if p := w.imported(name); w.declared[name] || p != nil && p.Path() != importPath {
		return true
	}
	for n := range ast.Preorder(w.file) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name && id != w.file.Name {
			if o, defines := w.info.Defs[id]; defines && !is[*types.PkgName](o) {
				return true
			}
		}
	}
	return false
}

// stillUses reports whether an import has a use that no edit replaces.
func (w *rewriter) stillUses(spec *ast.ImportSpec) bool {
	name := w.info.PkgNameOf(spec)
	for n := range ast.Preorder(w.file) {
		if id, ok := n.(*ast.Ident); ok && w.info.Uses[id] == name {
			at := w.offset(id.Pos())
			if !slices.ContainsFunc(w.edits, func(e edit) bool { return e.from <= at && at < e.to }) {
				return true
			}
		}
	}
	return name.Name() == "_" || name.Name() == "."
}

// editImports drops math/big if it is no longer named, and adds ours after the last import.
func (w *rewriter) editImports() {
	var last *ast.GenDecl
	for _, d := range w.file.Decls {
		if d, ok := d.(*ast.GenDecl); ok && d.Tok == token.IMPORT {
			last = d
			for _, spec := range d.Specs {
				if spec := spec.(*ast.ImportSpec); w.info.PkgNameOf(spec).Imported().Path() == "math/big" && !w.stillUses(spec) {
					if d.Lparen.IsValid() {
						w.replace(spec.Pos(), spec.End(), "")
					} else {
						w.replace(d.Pos(), d.End(), "")
					}
				}
			}
		}
	}
	if len(w.imports) == 0 {
		return
	}
	slices.Sort(w.imports)
	nl := w.newline()
	lines := nl + "\t" + strings.Join(w.imports, nl+"\t") + nl
	if last != nil && last.Lparen.IsValid() {
		w.replace(last.Rparen, last.Rparen, lines)
		return
	}
	declaration, end := "import ("+lines+")", w.file.Name.End()
	if len(w.imports) == 1 {
		declaration = "import " + w.imports[0]
	}
	if last != nil {
		end = last.End()
	}
	rest, _, _ := strings.Cut(string(w.text[w.offset(end):]), nl)
	if strings.HasPrefix(strings.TrimSpace(rest), "//") { // stays on its line
		end += token.Pos(len(rest))
	}
	w.replace(end, end, nl+nl+declaration)
}

// finish returns the new text. A file that was as gofmt has it stays so, and any other keeps its own layout.
func (w *rewriter) finish() ([]byte, error) {
	w.editImports()
	slices.SortStableFunc(w.edits, func(a, b edit) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	var text []byte
	at := 0
	for _, e := range w.edits {
		text = append(append(text, w.text[at:e.from]...), e.text...)
		at = e.to
	}
	text = append(text, w.text[at:]...)
	formatted, err := format.Source(text)
	if err == nil { // a comment that has moved needs a second pass
		formatted, err = format.Source(formatted)
	}
	if old, _ := format.Source(w.text); bytes.Equal(old, w.text) {
		return formatted, err
	}
	return text, err
}
