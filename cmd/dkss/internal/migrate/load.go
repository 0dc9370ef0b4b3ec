package migrate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// Types are read from source, since the compiler's own files change their format between releases.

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
}

// A loader keeps the types of the packages that have been imported.
type loader struct {
	*site
	positions *token.FileSet
	imported  map[string]*types.Package
}

func newLoader(s *site) *loader {
	return &loader{s, token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}}
}

// An importer is a loader as one package sees it.
type importer struct {
	*loader
	from *listing
}

// Import takes the declarations that it can understand. An error matters only if it shows in a package that is migrated.
func (i importer) Import(path string) (*types.Package, error) {
	path = cmp.Or(i.from.ImportMap[path], path)
	l := i.packages[path]
	if l == nil {
		return nil, fmt.Errorf("%s was not listed", path)
	}
	if i.imported[path] == nil {
		var files []*ast.File
		for _, name := range slices.Concat(l.GoFiles, l.CgoFiles) {
			if f, _ := parser.ParseFile(i.positions, filepath.Join(l.Dir, name), nil, parser.SkipObjectResolution); f != nil {
				files = append(files, f)
			}
		}
		config := i.config(l, func(error) {})
		config.IgnoreFuncBodies = true
		i.imported[path], _ = config.Check(path, i.positions, files, nil)
	}
	return i.imported[path], nil
}

func (d *loader) config(l *listing, report func(error)) *types.Config {
	return &types.Config{FakeImportC: true, Error: report, Importer: importer{d, l}, Sizes: types.SizesFor("gc", d.GOARCH)}
}

// load reads a package that is known to compile.
func (d *loader) load(l *listing) (p *loaded, err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("%v", v)
		}
		if err != nil {
			err = fmt.Errorf("cannot read package %s of %s with a command built by %s; if that is older, install dkss again: %w", l.ImportPath, d.GOVERSION, runtime.Version(), err)
		}
	}()
	p = &loaded{listing: l, positions: d.positions, declared: map[string]bool{}, info: &types.Info{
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
		_, _ = p.parse(name) // for the names that it declares
	}
	report := func(problem error) {
		harmless := len(l.CgoFiles) > 0 || strings.Contains(problem.Error(), "requires newer Go version")
		if err == nil && !harmless {
			err = problem
		}
	}
	p.pkg, _ = d.config(l, report).Check(l.ImportPath, p.positions, files, p.info)
	return p, err
}

func (p *loaded) parse(name string) (s source, err error) {
	s.path = filepath.Join(p.Dir, name)
	s.text, err = os.ReadFile(s.path)
	if err != nil {
		return s, err
	}
	s.file, err = parser.ParseFile(p.positions, s.path, s.text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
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
