package migrate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A listing is what go list says of a package.
type listing struct {
	ImportPath, Dir, Export                        string
	DepOnly                                        bool
	GoFiles, CgoFiles, IgnoredGoFiles, TestGoFiles []string
	ImportMap                                      map[string]string
	Error                                          *struct{ Err string }
	Module                                         *struct {
		Path, Dir, GoVersion string
		Main                 bool
	}
}

// list compiles the packages. It returns those that were asked for, and the file with the types of each import.
func list(dir string, patterns []string) (wanted []*listing, exports map[string]string, err error) {
	var complaint bytes.Buffer
	cmd := exec.Command("go", append([]string{"list", "-e", "-json", "-export", "-deps", "--"}, patterns...)...)
	cmd.Dir, cmd.Stderr = dir, &complaint
	out, err := cmd.Output()
	if err != nil {
		return nil, nil, fmt.Errorf("go list failed: %s", cmp.Or(oneLine(complaint.String()), err.Error()))
	}
	exports = map[string]string{}
	for d := json.NewDecoder(bytes.NewReader(out)); d.More(); {
		p := new(listing)
		if err := d.Decode(p); err != nil {
			return nil, nil, err
		}
		exports[p.ImportPath] = p.Export
		switch {
		case p.Error != nil:
			return nil, nil, fmt.Errorf("package %s does not compile: %s", p.ImportPath, oneLine(p.Error.Err))
		case p.DepOnly:
		case p.Module == nil || !p.Module.Main:
			return nil, nil, fmt.Errorf("package %s is not in this module", p.ImportPath)
		case p.Module.Path == Module:
			return nil, nil, errors.New("this is dkss itself: run the command in the module that is to use it")
		default:
			wanted = append(wanted, p)
		}
	}
	if len(wanted) == 0 {
		return nil, nil, fmt.Errorf("no packages match %s", strings.Join(patterns, " "))
	}
	return wanted, exports, nil
}

// oneLine joins the lines of the go command's message, without its headings.
func oneLine(message string) string {
	lines := slices.DeleteFunc(strings.Split(message, "\n"), func(s string) bool { return strings.HasPrefix(s, "# ") })
	return strings.Join(strings.Fields(strings.Join(lines, " ")), " ")
}

type source struct {
	path string
	text []byte
	file *ast.File
}

// A loaded package has the types of the files that are built here.
type loaded struct {
	*listing
	positions *token.FileSet
	sources   []source
	pkg       *types.Package
	info      *types.Info
	declared  map[string]bool // at the top of any file, tests and other platforms included
	unread    []Leftover      // files that import math/big and are not built here
}

func load(l *listing, exports map[string]string) (*loaded, error) {
	p := &loaded{listing: l, positions: token.NewFileSet(), declared: map[string]bool{}, info: &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Uses:       map[*ast.Ident]types.Object{},
		Defs:       map[*ast.Ident]types.Object{},
		Implicits:  map[ast.Node]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}}
	var files []*ast.File
	for _, name := range slices.Concat(l.GoFiles, l.CgoFiles) {
		s, err := p.parse(name)
		if err != nil {
			return nil, err
		}
		p.sources, files = append(p.sources, s), append(files, s.file)
	}
	for _, name := range slices.Concat(l.IgnoredGoFiles, l.TestGoFiles) {
		if s, err := p.parse(name); err == nil && !strings.HasSuffix(name, "_test.go") {
			if spec := importOf(s.file, "math/big"); spec != nil {
				p.unread = append(p.unread, Leftover{p.positions.PositionFor(spec.Pos(), false), "this file is for another platform or build tag"})
			}
		}
	}
	config := types.Config{
		FakeImportC: true,
		Error:       func(error) {}, // go on past what only cgo can type
		Importer: importer.ForCompiler(p.positions, "gc", func(path string) (io.ReadCloser, error) {
			return os.Open(exports[cmp.Or(l.ImportMap[path], path)])
		}),
	}
	var err error
	if p.pkg, err = config.Check(l.ImportPath, p.positions, files, p.info); err != nil && len(l.CgoFiles) == 0 {
		return nil, fmt.Errorf("cannot read the types of package %s; if your Go is newer than this command's, install it again: %w", l.ImportPath, err)
	}
	return p, nil
}

func (p *loaded) parse(name string) (s source, err error) {
	s.path = filepath.Join(p.Dir, name)
	if s.text, err = os.ReadFile(s.path); err != nil {
		return s, err
	}
	if s.file, err = parser.ParseFile(p.positions, s.path, s.text, parser.ParseComments|parser.SkipObjectResolution); err != nil {
		return s, err
	}
	ast.Inspect(s.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			p.declared[n.Name.Name] = true
		case *ast.TypeSpec:
			p.declared[n.Name.Name] = true
		case *ast.ValueSpec:
			for _, name := range n.Names {
				p.declared[name.Name] = true
			}
		}
		return false
	})
	return s, nil
}

func importOf(f *ast.File, path string) *ast.ImportSpec {
	for _, spec := range f.Imports {
		if imported, _ := strconv.Unquote(spec.Path.Value); imported == path {
			return spec
		}
	}
	return nil
}
