package migrate

import (
	"flag"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the .out files in testdata")

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	check(t, err)
	return string(text)
}

// newModule makes a module of the given files that can import dkss.
func newModule(t *testing.T, files map[string]string) string {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	root, err := filepath.Abs("../../../..")
	check(t, err)
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "go.mod"), fmt.Appendf(nil, "module sample\ngo 1.24\nrequire %s v0.0.0\nreplace %[1]s => %q\n", Module, root), 0o644))
	for name, text := range files {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return dir
}

func runIn(t *testing.T, dir string) string {
	t.Helper()
	cmd := exec.Command("go", "run", ".")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

// golden compares a text with testdata/NAME.out. If there is no such file, the text must be as it was.
func golden(t *testing.T, name, got, was string) {
	t.Helper()
	name = filepath.Join("testdata", name+".out")
	if *update && got != was {
		check(t, os.WriteFile(name, []byte(got), 0o644))
	}
	if want, err := os.ReadFile(name); err == nil {
		was = string(want)
	}
	if got != was {
		t.Error(Change{Old: []byte(was), New: []byte(got)}.Diff(name))
	}
}

// The files testdata/*.in are one program, which must print the same before and after.
func TestPairs(t *testing.T) {
	inputs, _ := filepath.Glob("testdata/*.in")
	files := map[string]string{}
	for _, name := range inputs {
		files[strings.TrimSuffix(filepath.Base(name), "in")+"go"] = read(t, name)
	}
	dir := newModule(t, files)
	before := runIn(t, dir)
	r, err := Plan(dir, []string{"./..."}, Options{})
	check(t, err)
	if read(t, filepath.Join(dir, "main.go")) != files["main.go"] {
		t.Error("Plan wrote a file")
	}
	check(t, r.Write())
	for name, was := range files {
		golden(t, strings.TrimSuffix(name, ".go"), read(t, filepath.Join(dir, name)), was)
	}
	var left strings.Builder
	for _, l := range r.Leftovers {
		fmt.Fprintf(&left, "%s:%d: %s\n", filepath.Base(l.At.Filename), l.At.Line, l.Why)
	}
	golden(t, "leftovers", left.String(), "")
	if after := runIn(t, dir); after != before {
		t.Errorf("the program printed\n%s\nand now prints\n%s", before, after)
	}
	again, err := Plan(dir, []string{"./..."}, Options{})
	check(t, err)
	if len(again.Changes) > 0 {
		t.Errorf("a second run changes %s", again.Changes[0].Path)
	}
}

func TestEachReplacementHasTheSameType(t *testing.T) {
	imports, body := "import \"math/big\"\n", ""
	for importPath, names := range replacements {
		imports += fmt.Sprintf("import %q\n", importPath)
		for name := range strings.FieldsSeq(names) {
			theirs := "big." + name
			if kind, method, ok := strings.Cut(name, "."); ok {
				theirs, name = "(*big."+kind+")."+method, method
			}
			if name != "Divide" || version.Compare(runtime.Version(), "go1.27") >= 0 {
				body += fmt.Sprintf("same(%s, %s.%s)\n", theirs, path.Base(importPath), name)
			}
		}
	}
	runIn(t, newModule(t, map[string]string{"main.go": "package main\n" + imports + "func same[T any](a, b T) {}\nfunc main() {\n" + body + "}\n"}))
}

func TestErrors(t *testing.T) {
	dir := newModule(t, map[string]string{"a.go": "package a\nvar x int = missing\n"})
	for pattern, want := range map[string]string{".": "does not compile: ./a.go:2:13: undefined: missing", "errors": "not in this module"} {
		if _, err := Plan(dir, []string{pattern}, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", pattern, err, want)
		}
	}
}

func TestDiff(t *testing.T) {
	c := Change{Old: []byte("1\n2\n3\n4\n5\n6\n7\n8\n9\nten"), New: []byte("1\nnew\n2\n3\n4\n5\n6\n7\n8\n9\n10\n")}
	want := "--- a/f\n+++ b/f\n@@ -1,4 +1,5 @@\n 1\n+new\n 2\n 3\n 4\n@@ -7,4 +8,4 @@\n 7\n 8\n 9\n-ten\n\\ No newline at end of file\n+10\n"
	if got := c.Diff("f"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
