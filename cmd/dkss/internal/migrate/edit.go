package migrate

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"regexp"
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

// restOfLine returns the text from p on, without the end of the line.
func (w *rewriter) restOfLine(p token.Pos) string {
	rest, _, _ := bytes.Cut(w.text[w.offset(p):], []byte("\n"))
	return strings.TrimSuffix(string(rest), "\r")
}

// newline returns how the line of p ends. A file may have both kinds.
func (w *rewriter) newline(p token.Pos) string {
	if bytes.HasPrefix(w.text[w.offset(p)+len(w.restOfLine(p)):], []byte("\r\n")) {
		return "\r\n"
	}
	return "\n"
}

// nameOf returns a name for one of our packages that nothing in the file hides, and imports it if need be.
func (w *rewriter) nameOf(importPath string) string {
	if w.names[importPath] != "" {
		return w.names[importPath]
	}
	own := path.Base(importPath)
	if importPath == Module { // a published copy may have any path
		own = "dkss"
	}
	name := own
	for n := 2; w.taken(name, importPath); n++ {
		name = own + strconv.Itoa(n)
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
			w.dropUnusedImport(d)
			last = d
		}
	}
	if len(w.imports) > 0 {
		w.addImports(last)
	}
}

func (w *rewriter) dropUnusedImport(d *ast.GenDecl) {
	for _, spec := range d.Specs {
		spec := spec.(*ast.ImportSpec)
		if w.info.PkgNameOf(spec).Imported().Path() != "math/big" || w.stillUses(spec) {
			continue
		}
		from := spec.Pos()
		if !d.Lparen.IsValid() {
			from = d.Pos()
		}
		w.replace(from, w.pastSemicolon(spec.End()), "")
	}
}

var semicolon = regexp.MustCompile(`^\s*(/\*.*?\*/\s*)*;`)

// pastSemicolon returns the end of a declaration with its semicolon, if that is written.
func (w *rewriter) pastSemicolon(end token.Pos) token.Pos {
	return end + token.Pos(len(semicolon.FindString(w.restOfLine(end))))
}

func (w *rewriter) addImports(last *ast.GenDecl) {
	slices.Sort(w.imports)
	end := w.file.Name.End()
	if last != nil {
		end = last.End()
	}
	nl := w.newline(end)
	lines := nl + "\t" + strings.Join(w.imports, nl+"\t") + nl
	if last != nil && last.Lparen.IsValid() {
		w.replace(last.Rparen, last.Rparen, lines)
		return
	}
	declaration := "import (" + lines + ")"
	if len(w.imports) == 1 {
		declaration = "import " + w.imports[0]
	}
	if past := w.pastSemicolon(end); past > end {
		end, declaration = past, declaration+";"
	}
	if rest := w.restOfLine(end); strings.HasPrefix(strings.TrimSpace(rest), "//") { // stays on its line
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
	if !isFormatted(w.text) {
		_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
		return text, err
	}
	text, err := format.Source(text)
	if err != nil {
		return nil, err
	}
	return format.Source(text) // a comment that has moved needs a second pass
}

// isFormatted also takes a panic for a no. Some releases of go/format have one for imports that share a line.
func isFormatted(text []byte) bool {
	defer func() { _ = recover() }()
	formatted, err := format.Source(text)
	return err == nil && bytes.Equal(formatted, text)
}
