// Package migrate rewrites the slow calls of math/big in Go source, z.Mul(x, y) to
// dkss.Mul(z, x, y). Each replacement has the type of the method's expression, so no type changes.
package migrate

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/version"
	"os"
	"path/filepath"
	"slices"
)

// Module is the path of dkss, and GoVersion the go line that it needs.
const (
	Module    = "example.com/dkss"
	GoVersion = "1.24"
)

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
	Changes   []Change
	Leftovers []Leftover
	OldGo     string // the go line of a changed module, if it is below GoVersion
	Vendored  bool   // whether a changed module has a vendor folder
}

// Plan works out the migration of the packages that the patterns name in dir. It writes nothing.
func Plan(dir string, patterns []string) (*Result, error) {
	wanted, exports, err := list(dir, patterns)
	if err != nil {
		return nil, err
	}
	r := new(Result)
	for _, listed := range wanted {
		p, err := load(listed, exports)
		if err != nil {
			return nil, err
		}
		if err := r.add(p); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(r.Leftovers, func(a, b Leftover) int {
		return cmp.Or(cmp.Compare(a.At.Filename, b.At.Filename), a.At.Line-b.At.Line)
	})
	r.Leftovers = slices.CompactFunc(r.Leftovers, func(a, b Leftover) bool {
		return a.At.Filename == b.At.Filename && a.At.Line == b.At.Line && a.Why == b.Why
	})
	return r, nil
}

func (r *Result) add(p *loaded) error {
	r.Leftovers = append(r.Leftovers, p.unread...)
	for _, s := range p.sources {
		w := &rewriter{loaded: p, source: s, names: map[string]string{}}
		if ast.IsGenerated(s.file) {
			w.frozen = "is in a generated file"
		} else if importOf(s.file, "C") != nil {
			w.frozen = "is in a file that uses cgo"
		}
		w.walk()
		if r.Leftovers = append(r.Leftovers, w.leftovers...); w.calls == 0 {
			continue
		}
		text, err := w.finish()
		if err != nil {
			return fmt.Errorf("cannot rewrite %s: %w", s.path, err)
		}
		r.Changes = append(r.Changes, Change{s.path, s.text, text, w.calls})
		if old := cmp.Or(p.Module.GoVersion, "1.16"); version.Compare("go"+old, "go"+GoVersion) < 0 {
			r.OldGo = old
		}
		if _, err := os.Stat(filepath.Join(p.Module.Dir, "vendor", "modules.txt")); err == nil {
			r.Vendored = true
		}
	}
	return nil
}

// Write makes the changes. Every new text is on disk, beside its file, before the first takes that file's place.
func (r *Result) Write() error {
	var moves [][2]string
	for _, c := range r.Changes {
		target, err := filepath.EvalSymlinks(c.Path)
		if err != nil {
			return err
		}
		old, err := os.Stat(target)
		if err != nil {
			return err
		}
		f, err := os.CreateTemp(filepath.Dir(target), ".dkss-*")
		if err != nil {
			return fmt.Errorf("cannot write %s, so no file was changed: %w", c.Path, errors.Unwrap(err))
		}
		defer os.Remove(f.Name())
		_, err = f.Write(c.New)
		if err := errors.Join(err, f.Close(), os.Chmod(f.Name(), old.Mode().Perm())); err != nil {
			return fmt.Errorf("cannot write %s, so no file was changed: %w", c.Path, err)
		}
		moves = append(moves, [2]string{f.Name(), target})
	}
	for _, move := range moves {
		if err := os.Rename(move[0], move[1]); err != nil {
			return err
		}
	}
	return nil
}
