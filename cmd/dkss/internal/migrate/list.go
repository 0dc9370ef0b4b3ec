package migrate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A listing is what go list says of a package.
type listing struct {
	ImportPath, Dir                                string
	DepOnly                                        bool
	GoFiles, CgoFiles, IgnoredGoFiles, TestGoFiles []string
	Imports                                        []string
	ImportMap                                      map[string]string
	Error                                          *struct{ Err string }
	Module                                         *struct{ Path string }
}

// A module is one of those that the go command works in. Only a workspace has several.
type module struct{ Path, Dir, GoMod string }

// A site is where the go command runs, and what it says of that place.
type site struct {
	GOARCH, GOWORK, GOMOD, GOVERSION string

	dir      string
	modules  []*module
	packages map[string]*listing // by import path, with all that they import
	wanted   []*listing
	files    []string // that were named, of packages that were not
	whole    []string // the folders of the packages that were named
}

// goJSON runs the go command, and decodes each value that it prints.
func goJSON[T any](dir string, args ...string) (values []*T, err error) {
	var complaint bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &complaint
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s failed: %s", args[0], cmp.Or(oneLine(complaint.String()), err.Error()))
	}
	for d := json.NewDecoder(bytes.NewReader(out)); d.More(); {
		v := new(T)
		if err := d.Decode(v); err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}

// oneLine joins the lines of the go command's message, without its headings.
func oneLine(message string) string {
	lines := slices.DeleteFunc(strings.Split(message, "\n"), func(s string) bool { return strings.HasPrefix(s, "# ") })
	return strings.Join(strings.Fields(strings.Join(lines, " ")), " ")
}

// survey compiles and lists the packages and files that the arguments name.
func survey(dir string, arguments []string) (*site, error) {
	sites, err := goJSON[site](dir, "env", "-json", "GOARCH", "GOWORK", "GOMOD", "GOVERSION")
	if err != nil {
		return nil, err
	}
	s := sites[0]
	s.packages = map[string]*listing{}
	s.dir, err = filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if s.GOWORK == "off" {
		s.GOWORK = ""
	}
	if s.GOWORK == "" && filepath.Base(s.GOMOD) != "go.mod" {
		return nil, errors.New("there is no module here: run go mod init first")
	}
	s.modules, err = goJSON[module](dir, "list", "-m", "-json")
	if err != nil {
		return nil, err
	}
	patterns := slices.DeleteFunc(slices.Clone(arguments), isFile)
	if len(patterns) > 0 {
		if err := s.list(patterns...); err != nil {
			return nil, err
		}
	}
	for _, p := range s.wanted {
		s.whole = append(s.whole, p.Dir)
	}
	for _, name := range arguments {
		if isFile(name) {
			if err := s.listFile(name); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func isFile(argument string) bool { return strings.HasSuffix(argument, ".go") }

// listFile lists the package of a file. One that is in none, such as a generator, stands alone.
func (s *site) listFile(name string) error {
	if !filepath.IsAbs(name) {
		name = filepath.Join(s.dir, name)
	}
	if strings.HasSuffix(name, "_test.go") {
		return fmt.Errorf("%s is a test, and those are left alone", filepath.Base(name))
	}
	s.files = append(s.files, name)
	found, err := goJSON[listing](s.dir, "list", "-e", "-json", "--", filepath.Dir(name))
	if err == nil && slices.Contains(slices.Concat(found[0].GoFiles, found[0].CgoFiles), filepath.Base(name)) {
		return s.list(filepath.Dir(name))
	}
	return s.list(name)
}

func (s *site) list(patterns ...string) error {
	listed, err := goJSON[listing](s.dir, append([]string{"list", "-e", "-json", "-export", "-deps", "--"}, patterns...)...)
	if err != nil {
		return err
	}
	for _, p := range listed {
		s.packages[p.ImportPath] = p
		same := func(q *listing) bool { return q.Dir == p.Dir && slices.Equal(q.GoFiles, p.GoFiles) }
		switch {
		case p.Error != nil:
			return fmt.Errorf("package %s does not compile: %s", p.ImportPath, oneLine(p.Error.Err))
		case p.DepOnly || slices.ContainsFunc(s.wanted, same):
		case s.moduleOf(p) == nil:
			return fmt.Errorf("package %s is not in this module", p.ImportPath)
		case s.moduleOf(p).Path == Module:
			return errors.New("this is dkss itself: run the command in the module that is to use it")
		default:
			s.wanted = append(s.wanted, p)
		}
	}
	return nil
}

// moduleOf returns the module of the site that a package is in, or nil.
func (s *site) moduleOf(p *listing) (found *module) {
	for _, m := range s.modules {
		named := p.Module != nil && p.Module.Path == m.Path
		holds := p.Module == nil && p.ImportPath == "command-line-arguments" && within(p.Dir, m.Dir)
		if (named || holds) && (found == nil || within(m.Dir, found.Dir)) {
			found = m
		}
	}
	return found
}

// within reports whether a path is the given folder, or below it.
func within(path, folder string) bool {
	below, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(below)
}

// named reports whether a file is to be migrated.
func (s *site) named(path string) bool {
	return slices.Contains(s.whole, filepath.Dir(path)) || slices.Contains(s.files, path)
}
