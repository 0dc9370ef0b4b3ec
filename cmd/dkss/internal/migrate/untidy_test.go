package migrate

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// squaring returns a file of package main with one slow call, in a function of the given name.
func squaring(name string) string {
	return "package main\n\nimport \"math/big\"\n\nfunc " + name + "(x *big.Int) { x.Mul(x, x) }\n"
}

const emptyMain = "package main\n\nfunc main() {}\n"

func mustPlan(t *testing.T, dir string, opt Options, arguments ...string) *Result {
	t.Helper()
	r, err := Plan(dir, arguments, opt)
	check(t, err)
	return r
}

func changedFiles(r *Result) (names []string) {
	for _, c := range r.Changes {
		names = append(names, filepath.Base(c.Path))
	}
	return names
}

func leftovers(r *Result) (text string) {
	for _, l := range r.Leftovers {
		text += fmt.Sprintf("%s: %s\n", filepath.Base(l.At.Filename), l.Why)
	}
	return text
}

func needUnix(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell and links")
	}
}

func TestOddLayoutsOfImports(t *testing.T) {
	files := map[string]string{
		"main.go": "package main\nfunc main() { println(a(), b(), c(), d(), e(), f()) }\n",
		"a.go":    "package main\nimport \"math/big\" // why\nfunc a() string { return `x\r\ny` + big.NewInt(1).String() }\n",
		"b.go":    "package main\nimport (\"fmt\"; \"math/big\")\nfunc b() string { return fmt.Sprint(big.NewInt(2).String()) }\n",
		"c.go":    "package main\nimport (\"math/big\"; \"fmt\")\nfunc c() string { return fmt.Sprint((*big.Int).String(nil)) }\n",
		"d.go":    "package main; import \"math/big\"; func d() string { return (*big.Int).String(nil) }",
		"e.go":    "package main\nimport (\"fmt\"; \"math/big\")\nfunc e() string { return fmt.Sprint((*big.Int).String(nil)) }\n",
		"f.go":    "\ufeffpackage main\r\nimport \"math/big\" // why\r\nfunc f() string { return `x\ny` + big.NewInt(1).String() }\r\n",
	}
	dir := newModule(t, files)
	before, r := runIn(t, dir), mustPlan(t, dir, Options{}, ".")
	check(t, r.Write())
	if after := runIn(t, dir); after != before || len(r.Changes) != 6 {
		t.Errorf("%v were changed, and the program printed %q and then %q\n%s", changedFiles(r), before, after, leftovers(r))
	}
}

func TestFilesThatAreNotOursToWrite(t *testing.T) {
	needUnix(t)
	dir := newModule(t, map[string]string{"main.go": emptyMain, "own.go": squaring("a"), "locked.go": squaring("b"), "kept/inner.txt": squaring("c")})
	outside, twin, own := filepath.Join(t.TempDir(), "o.go"), filepath.Join(t.TempDir(), "t.go"), filepath.Join(dir, "own.go")
	check(t, os.WriteFile(outside, []byte(squaring("d")), 0o644))
	check(t, os.WriteFile(twin, []byte(squaring("e")), 0o644))
	check(t, os.Symlink(outside, filepath.Join(dir, "out.go")))
	check(t, os.Link(twin, filepath.Join(dir, "twin.go")))
	check(t, os.Symlink("kept/inner.txt", filepath.Join(dir, "in.go")))
	check(t, os.Chmod(filepath.Join(dir, "locked.go"), 0o444))
	before, _ := os.Stat(own)

	r := mustPlan(t, dir, Options{Writing: true}, ".")
	check(t, r.Write())
	const want = "locked.go: Mul is in a read-only file\nout.go: Mul is in a link to a file outside the module\ntwin.go: Mul is in a file that has other hard links\n"
	if !slices.Equal(changedFiles(r), []string{"inner.txt", "own.go"}) || leftovers(r) != want {
		t.Errorf("%v were changed, and these were left:\n%s", changedFiles(r), leftovers(r))
	}
	if after, _ := os.Stat(own); !os.SameFile(before, after) {
		t.Error("a file has been replaced, and so has lost its owner")
	}
}

func TestFailedWriteChangesNothing(t *testing.T) {
	dir := newModule(t, map[string]string{"main.go": emptyMain, "a.go": squaring("a"), "b.go": squaring("b")})
	r := mustPlan(t, dir, Options{}, ".")
	check(t, os.WriteFile(filepath.Join(dir, "b.go"), []byte(squaring("edited")), 0o644))
	if err := r.Write(); err == nil || read(t, filepath.Join(dir, "a.go")) != squaring("a") || read(t, filepath.Join(dir, "b.go")) != squaring("edited") {
		t.Errorf("the error is %v, or a file has changed", err)
	}
}

func TestGitAppliesTheDiff(t *testing.T) {
	needUnix(t)
	for _, name := range []string{"a b.go", "a 2020-01-01 b.go", `a"b.go`, "é.go"} {
		dir := newModule(t, map[string]string{name: "old\n"})
		apply := exec.Command("git", "apply")
		apply.Dir, apply.Stdin = dir, strings.NewReader(Change{Old: []byte("old\n"), New: []byte("new\n")}.Diff(name))
		if out, err := apply.CombinedOutput(); err != nil || read(t, filepath.Join(dir, name)) != "new\n" {
			t.Errorf("%s: %v %s", name, err, out)
		}
	}
}

func TestNamedFiles(t *testing.T) {
	dir := newModule(t, map[string]string{
		"main.go": squaring("a") + "func main() { b(nil) }\n", "b.go": squaring("b"),
		"gen.go": "//go:build ignore\n\n" + squaring("a") + "func main() {}\n",
	})
	for _, name := range []string{"main.go", "gen.go"} {
		if got := changedFiles(mustPlan(t, dir, Options{}, name)); !slices.Equal(got, []string{name}) {
			t.Errorf("%s changes %v", name, got)
		}
	}
}

func TestKeysStayWithMathBig(t *testing.T) {
	const body = `"; import "math/big"
func F(z *big.Int) { z.Exp(z, z, z); z.Exp(z, z, nil)
z.ModInverse(z, z)
z.ProbablyPrime(1)
z.GCD(z, nil, z, z); z.GCD(nil, nil, z, z) }`
	dir := newModule(t, map[string]string{"keys/a.go": `package keys; import _ "crypto/rsa` + body, "sums/b.go": `package sums; import _ "crypto/sha256` + body})
	r := mustPlan(t, dir, Options{}, "./...")
	if r.Changes[0].Calls != 2 || r.Changes[1].Calls != 6 || strings.Count(leftovers(r), "imports crypto/rsa") != 4 || !slices.Equal(r.Guarded, []string{"sample/keys"}) {
		t.Errorf("%d and %d calls are rewritten, %v are guarded, and these are left:\n%s", r.Changes[0].Calls, r.Changes[1].Calls, r.Guarded, leftovers(r))
	}
	r = mustPlan(t, dir, Options{Modular: true}, "./...")
	if r.Changes[0].Calls != 6 || len(r.Leftovers) > 0 {
		t.Errorf("on request, these are still left:\n%s", leftovers(r))
	}
}

func TestWorkThatNoRewrittenFileShows(t *testing.T) {
	dir := newModule(t, map[string]string{
		"go.mod":             "module sample\ngo 1.24\nrequire example.org/bigfft v0.0.0\nreplace example.org/bigfft => ./fft\n",
		"fft/go.mod":         "module example.org/bigfft\n",
		"fft/fft.go":         "package bigfft\nimport \"math/big\"\nfunc Mul(x, y *big.Int) *big.Int { return x }\n",
		"main.go":            "package main\nimport \"example.org/bigfft\"\nfunc main() { bigfft.Mul(nil, nil) }\n",
		"only/a_plan9.go":    squaring("a"),
		"testdata/hidden.go": squaring("a"),
	})
	r := mustPlan(t, dir, Options{}, "./...")
	const want = "main.go: bigfft.Mul is slower than dkss.Mul(new(big.Int), x, y)\na_plan9.go: this file is for another platform or build tag\n"
	if leftovers(r) != want || !slices.Equal(r.Dependencies, []string{"example.org/bigfft"}) {
		t.Errorf("the dependencies are %v, and these are left:\n%s", r.Dependencies, leftovers(r))
	}
}

func TestSizesOfAnotherPort(t *testing.T) {
	t.Setenv("GOARCH", "386")
	dir := newModule(t, map[string]string{"a.go": squaring("a"), "main.go": "package main\nimport \"unsafe\"\nvar _ [4]byte = [unsafe.Sizeof(0)]byte{}\nfunc main() {}\n"})
	if r := mustPlan(t, dir, Options{}, "."); len(r.Changes) != 1 {
		t.Errorf("%v were changed", changedFiles(r))
	}
}

// DKSS_NEWER_GO names a toolchain that is newer than the one that runs the tests.
func TestNewerToolchain(t *testing.T) {
	if os.Getenv("DKSS_NEWER_GO") == "" {
		t.Skip("DKSS_NEWER_GO is not set")
	}
	t.Setenv("GOTOOLCHAIN", os.Getenv("DKSS_NEWER_GO"))
	t.Setenv("GOROOT", "")
	TestPairs(t)
}

// The program shows one of GODEBUG's defaults. It must print the same once the steps have been taken.
func TestStepsKeepTheProgram(t *testing.T) {
	needUnix(t)
	clone, _ := filepath.Abs("../../../..")
	const program = "package main\nimport (\n\"math/big\"\n\"math/rand\"\n)\nfunc main() { rand.Seed(1); println(big.NewInt(rand.Int63()).String()) }\n"
	for name, files := range map[string]map[string]string{
		"old module":         {"go.mod": "module a\ngo 1.18\n"},
		"workspace":          {"go.mod": "module a\ngo 1.21\n", "go.work": "go 1.22\nuse .\nuse ./b\n", "b/go.mod": "module b\ngo 1.22\n", "b/b.go": squaring("main2") + "func main() {}\n"},
		"vendored workspace": {"go.mod": "module a\ngo 1.22\n", "go.work": "go 1.22\nuse .\n", "vendor/modules.txt": "## workspace\n"},
	} {
		files["main.go"] = program
		dir := newModule(t, files)
		patterns := []string{"./..."}
		if files["b/go.mod"] != "" {
			patterns = append(patterns, "./b")
		}
		before, r := runIn(t, dir), mustPlan(t, dir, Options{Writing: true}, patterns...)
		check(t, r.Write())
		steps := exec.Command("sh", "-ec", strings.ReplaceAll(strings.Join(r.Steps, "\n"), "PATH_OF_YOUR_CLONE", "'"+clone+"'")+"\ngo vet "+strings.Join(patterns, " "))
		steps.Dir = dir
		if out, err := steps.CombinedOutput(); err != nil {
			t.Fatalf("%s: the steps %q fail: %s", name, r.Steps, out)
		}
		if after := runIn(t, dir); after != before {
			t.Errorf("%s: the program printed %q and now prints %q", name, before, after)
		}
	}
}
