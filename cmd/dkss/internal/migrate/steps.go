package migrate

import (
	"cmp"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A goFile is what a go.mod or a go.work says of the language and of GODEBUG's defaults.
type goFile struct {
	Go      string
	GoDebug []struct{ Key, Value string }
}

func (f *goFile) below(release string) bool {
	return version.Compare("go"+cmp.Or(f.Go, "1.16"), "go"+release) < 0
}

// keepDefaults returns the flag that keeps GODEBUG's defaults when the go line rises, or "" if none is needed.
func (f *goFile) keepDefaults() string {
	pinned := slices.ContainsFunc(f.GoDebug, func(s struct{ Key, Value string }) bool { return s.Key == "default" })
	switch {
	case pinned || !f.below(GoVersion):
		return ""
	case f.below("1.21"): // all earlier releases have one set of defaults
		return " -godebug default=go1.20"
	}
	return " -godebug default=" + version.Lang("go"+f.Go)
}

// planSteps finds the commands that let the changed modules build, and what they change.
func (r *Result) planSteps(s *site, changed []*module) error {
	for _, m := range changed {
		files, err := goJSON[goFile](s.dir, "mod", "edit", "-json", m.GoMod)
		if err != nil {
			return err
		}
		f, command, subject := files[0], s.goIn(m.Dir), "The module's go line"
		if len(s.modules) > 1 {
			subject = "The go line of " + m.Path
		}
		r.noteRise(subject, f)
		r.noteLanguage(f)
		edits := f.keepDefaults()
		if !Published() {
			edits += " -replace " + Module + "=PATH_OF_YOUR_CLONE"
		}
		if edits != "" {
			r.Steps = append(r.Steps, command+" mod edit"+edits)
		}
		r.Steps = append(r.Steps, command+" mod tidy")
		if isVendored(m.Dir) && (s.GOWORK == "" || m.Dir != filepath.Dir(s.GOWORK)) {
			if s.GOWORK != "" {
				command = "GOWORK=off " + command
			}
			r.Steps = append(r.Steps, command+" mod vendor")
		}
	}
	if s.GOWORK != "" {
		return r.planWorkspace(s)
	}
	return nil
}

// planWorkspace adds the steps for go.work, whose go line and defaults count in place of the modules'.
func (r *Result) planWorkspace(s *site) error {
	files, err := goJSON[goFile](s.dir, "work", "edit", "-json")
	if err != nil {
		return err
	}
	r.noteRise("The go line of go.work", files[0])
	if flag := files[0].keepDefaults(); flag != "" {
		r.Steps = append(r.Steps, "go work edit"+flag)
	}
	r.Steps = append(r.Steps, "go work use") // which raises the go line as far as the modules need
	if isVendored(filepath.Dir(s.GOWORK)) {
		r.Steps = append(r.Steps, "go work vendor")
	}
	return nil
}

func (r *Result) noteRise(subject string, f *goFile) {
	if !f.below(GoVersion) {
		r.Notes = append(r.Notes, subject+" stays as it is.")
		return
	}
	r.Notes = append(r.Notes, fmt.Sprintf("%s will rise from %s to %s.", subject, cmp.Or(f.Go, "1.16"), GoVersion))
	if f.keepDefaults() != "" {
		r.Notes = append(r.Notes, "  That would change GODEBUG's defaults, so that rand.Seed did nothing, for one. A step with -godebug keeps them.")
	}
}

func (r *Result) noteLanguage(f *goFile) {
	if f.below("1.22") {
		r.Notes = append(r.Notes, "  Each turn of a for loop will have its own variables, which changes code that keeps their addresses or captures them.")
	}
	if f.below(GoVersion) {
		r.Notes = append(r.Notes, "  go vet and go test will refuse a Printf whose only argument is not a constant.")
	}
}

// goIn returns the start of a go command for the module in a folder.
func (s *site) goIn(folder string) string {
	path, err := filepath.Rel(s.dir, folder)
	switch {
	case err != nil:
		path = folder
	case s.GOWORK == "" || path == ".":
		return "go"
	}
	if strings.ContainsAny(path, " '&()") {
		path = strconv.Quote(path)
	}
	return "go -C " + path
}

func isVendored(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "vendor", "modules.txt"))
	return err == nil
}
