// Package emulate interprets the library's amd64 assembly files, so that tests can run
// every kernel on any processor. Only tests import it.
//
// A function may touch its frame, its file's data, and what its arguments lead to: the
// slices within their lengths, and the variables behind pointers. It may write only its frame and what its
// arguments lead to directly, which for a pointer to a slice includes its capacity. Anything else panics, with its line.
package emulate

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
)

// A Program is the functions of some assembly files.
type Program struct{ functions map[string]*function }

// Load reads the files that match a pattern.
func Load(pattern string) (*Program, error) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s", pattern)
	}
	p := &Program{map[string]*function{}}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		p.parse(filepath.Base(path), string(text))
	}
	return p, nil
}

// Func returns a function that interprets the assembly function f.
func Func[F any](p *Program, f F) F { return p.interpreted(reflect.ValueOf(f)).Interface().(F) }

// Fields returns a copy of a struct whose exported functions are all interpreted.
func Fields[T any](p *Program, original *T) *T {
	copied := *original
	v := reflect.ValueOf(&copied).Elem()
	for i := range v.NumField() {
		if field := v.Field(i); field.Kind() == reflect.Func {
			field.Set(p.interpreted(field))
		}
	}
	return &copied
}

func (p *Program) interpreted(original reflect.Value) reflect.Value {
	name, signature := runtime.FuncForPC(original.Pointer()).Name(), original.Type()
	f := p.functions[name[strings.LastIndex(name, ".")+1:]]
	if f == nil {
		panic("no assembly for " + name)
	}

	return reflect.MakeFunc(signature, func(args []reflect.Value) []reflect.Value {
		return f.call(signature, args)
	})
}

// Unreached lists the lines that no call has executed.
func (p *Program) Unreached() (lines []string) {
	for _, f := range p.functions {
		for i := range f.lines {
			if !f.lines[i].reached.Load() {
				lines = append(lines, f.lines[i].String())
			}
		}
	}
	slices.Sort(lines)
	return lines
}
