// Package migrate rewrites the slow calls of math/big in Go source, z.Mul(x, y) to
// dkss.Mul(z, x, y). Each replacement has the type of the method's expression, so no type changes.
package migrate

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// Module is the path of dkss, and GoVersion the go line that it needs.
const (
	Module    = "example.com/dkss"
	GoVersion = "1.24"
)

// Published reports whether someone has replaced the module's path by one that go can fetch, as the README describes.
func Published() bool { return !strings.HasPrefix(Module, "example.com/") }

// A Change is a file's text before and after.
type Change struct {
	Path     string
	Old, New []byte
	Calls    int
}

// A Leftover is slow work that stays with math/big.
type Leftover struct {
	At  token.Position
	Why string
}

// A Result is what a migration would do.
type Result struct {
	Changes      []Change
	Leftovers    []Leftover
	Dependencies []string // the other modules that use math/big
	Guarded      []string // the packages that may hold keys, and use math/big
	Notes        []string // on what the steps change
	Steps        []string // the commands to run after Write
}

// Options say how far a migration goes.
type Options struct {
	Modular bool // rewrite modular powers, inverses and prime tests also where there may be keys
	Writing bool // leave out the files that Write may not change
}

// Plan works out the migration of the packages or files that the arguments name in dir. It writes nothing.
func Plan(dir string, arguments []string, opt Options) (*Result, error) {
	s, err := survey(dir, arguments)
	if err != nil {
		return nil, err
	}
	r := &Result{Leftovers: s.otherPlatforms(arguments), Dependencies: s.dependencies()}
	if len(s.wanted) == 0 && len(r.Leftovers) == 0 {
		return nil, fmt.Errorf("no packages match %s", strings.Join(arguments, " "))
	}
	var changed []*module
	types := newLoader(s)
	for _, listed := range s.wanted {
		p, err := types.load(listed)
		if err != nil {
			return nil, err
		}
		before, m := len(r.Changes), s.moduleOf(listed)
		r.add(s, p, opt)
		if len(r.Changes) > before && !slices.Contains(changed, m) {
			changed = append(changed, m)
		}
	}
	r.sortLeftovers()
	if len(changed) == 0 {
		return r, nil
	}
	return r, r.planSteps(s, changed)
}

func (r *Result) sortLeftovers() {
	slices.SortStableFunc(r.Leftovers, func(a, b Leftover) int {
		return cmp.Or(cmp.Compare(a.At.Filename, b.At.Filename), a.At.Line-b.At.Line)
	})
	r.Leftovers = slices.CompactFunc(r.Leftovers, func(a, b Leftover) bool {
		return a.At.Filename == b.At.Filename && a.At.Line == b.At.Line && a.Why == b.Why
	})
}

func (r *Result) add(at *site, p *loaded, opt Options) {
	keys := ""
	if !opt.Modular {
		keys = keyImport(p.Imports)
	}
	for _, s := range p.sources {
		path, frozen := realPath(s.path, at.moduleOf(p.listing), opt.Writing)
		switch {
		case !at.named(s.path) || slices.ContainsFunc(r.Changes, func(c Change) bool { return c.Path == path }):
			continue
		case ast.IsGenerated(s.file):
			frozen = "is in a generated file"
		case importOf(s.file, "C") != nil:
			frozen = "is in a file that uses cgo"
		}
		w := &rewriter{loaded: p, source: s, frozen: frozen, keys: keys, names: map[string]string{}}
		w.walk()
		if keys != "" && w.calls+w.secrets > 0 && !slices.Contains(r.Guarded, p.ImportPath) {
			r.Guarded = append(r.Guarded, p.ImportPath)
		}
		if w.calls > 0 {
			r.addChange(w, path)
		}
		r.Leftovers = append(r.Leftovers, w.leftovers...)
	}
}

func (r *Result) addChange(w *rewriter, path string) {
	text, err := w.finish()
	if err != nil {
		w.leave(w.file.Name, "this file could not be rewritten: "+err.Error())
		return
	}
	r.Changes = append(r.Changes, Change{path, w.text, text, w.calls})
}
