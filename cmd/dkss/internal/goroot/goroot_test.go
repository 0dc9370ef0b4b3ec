package goroot

import (
	flags "flag"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var deep = flags.Bool("deep", false, "also run the slowest tests, which compile further private GOROOTs")

func needsDeep(t *testing.T) {
	if !*deep {
		t.Skip("needs -deep")
	}
}

// toolchain returns the one that runs the tests, and gives it an empty cache.
func toolchain(t *testing.T) *Toolchain {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	t.Setenv("DKSS_CACHE", t.TempDir())
	return must(FindToolchain(Arguments{}, io.Discard))
}

func cached() []string { return must(entries(must(Cache()))) }

// fakeToolchain returns one whose math/big has a text replaced in one file.
func fakeToolchain(t *testing.T, name, old, new string) *Toolchain {
	real := toolchain(t)
	original := must(readFolder(filepath.Join(real.GOROOT, "src/math/big")))
	if !strings.Contains(original[name], old) {
		t.Fatalf("%s has no %q", name, old)
	}
	fake := *real
	fake.GOROOT = t.TempDir()
	for _, folder := range []string{".", "src", "src/math", "src/math/big"} { // the rest is links
		check(t, os.RemoveAll(Root(fake.GOROOT).path(folder)))
		check(t, os.Mkdir(Root(fake.GOROOT).path(folder), 0o777))
		for _, entry := range must(os.ReadDir(Root(real.GOROOT).path(folder))) {
			if below := folder + "/" + entry.Name(); below != "src/math/big/"+name {
				check(t, os.Symlink(Root(real.GOROOT).path(below), Root(fake.GOROOT).path(below)))
			}
		}
	}
	check(t, Root(fake.GOROOT).write(files{"math/big/" + name: strings.ReplaceAll(original[name], old, new)}))
	return &fake
}

func TestTheCommandCarriesAllOfTheLibrary(t *testing.T) {
	toolchain(t)
	top, carried := must(filepath.Abs("../../../..")), must(librarySource())
	list := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.Dir}}{{end}}", "./internal/guard")
	list.Dir = top
	for folder := range strings.Lines(string(must(list.Output()))) {
		folder = strings.TrimSpace(folder)
		for name, text := range must(readFolder(folder)) {
			key := strings.TrimPrefix(filepath.ToSlash(must(filepath.Rel(top, filepath.Join(folder, name)))), "internal/")
			isSource := strings.HasSuffix(name, ".s") || strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
			if isSource && carried[key] != text && key != "source.go" {
				t.Errorf("%s is not embedded", key)
			}
		}
	}
}

func TestUnexpectedMathBigIsRefusedInOneLine(t *testing.T) {
	needsDeep(t)
	for want, change := range map[string][3]string{
		"it has 0 functions Int.lehmerGCD":  {"int.go", "lehmerGCD", "otherGCD"},
		"nat.itoa is (bool, uint) []byte":   {"natconv.go", "itoa(neg bool, base int)", "itoa(neg bool, base uint)"},
		"gathers its digits in another way": {"natconv.go", "z = z.mulAddWW(z, bn, di)", "z = nat.mulAddWW(z, z, bn, di)"},
		"dkssRat redeclared":                {"rat.go", "func (x *Rat) Sign()", "func dkssRat() {}\nfunc (x *Rat) Sign()"},
		"Rat.FloatString has another":       {"ratconv.go", "r = r.add(r, natOne)", "r = r.add(r, natTwo)"},
	} {
		_, err := fakeToolchain(t, change[0], change[1], change[2]).Prepare(Options{}, io.Discard)
		if err == nil || !strings.Contains(err.Error(), "nothing was built") || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("the error is %v, want %q", err, want)
		}
		if len(cached()) > 0 {
			t.Errorf("%v are left", cached())
		}
	}
}

func TestCacheOutlastsAccidents(t *testing.T) {
	tools := toolchain(t)
	cache := must(Cache())
	killed, unused, foreign := filepath.Join(cache, draftPrefix+"1"), filepath.Join(cache, rootPrefix+strings.Repeat("1", 20)), filepath.Join(cache, "goroot-1.22")
	for _, folder := range []string{killed, unused, foreign} {
		long := time.Now().Add(-2 * keepRoots)
		check(t, os.Mkdir(folder, 0o777))
		check(t, os.WriteFile(filepath.Join(folder, originFile), nil, 0o666))
		check(t, os.Chtimes(filepath.Join(folder, originFile), long, long))
		check(t, os.Mkdir(filepath.Join(folder, "go"), 0o777))
		check(t, os.Chtimes(folder, long, long))
	}

	var runs sync.WaitGroup
	var roots [2]Root
	for i := range roots {
		runs.Add(1)
		go func() {
			defer runs.Done()
			roots[i] = must(tools.Prepare(Options{}, io.Discard))
		}()
	}
	runs.Wait()
	if roots[0] != roots[1] || !slices.Equal(cached(), []string{string(roots[0])}) {
		t.Fatalf("two runs at once give %v, and leave %v", roots, cached())
	}

	var progress strings.Builder
	must(tools.Prepare(Options{}, &progress))
	if progress.Len() > 0 {
		t.Errorf("a later run says %q", &progress)
	}
	check(t, os.Remove(roots[0].Go()))
	if root := must(tools.Prepare(Options{}, &progress)); !root.isWhole() || progress.Len() == 0 {
		t.Error("a damaged GOROOT is not made again")
	}

	for _, alike := range []string{draftPrefix + "2", rootPrefix + strings.Repeat("2", 20)} {
		check(t, os.MkdirAll(filepath.Join(cache, alike, "notes"), 0o777))
	}
	check(t, Clear())
	if left := must(os.ReadDir(cache)); len(left) != 3 || left[0].Name() != "goroot-1.22" {
		t.Errorf("%v are left", left)
	}
	must(os.Stat(filepath.Join(tools.GOROOT, "src/fmt/print.go")))
}

func TestCopiesWhereLinksAreRefused(t *testing.T) {
	defer func() { symlink = os.Symlink }()
	symlink = func(string, string) error { return fs.ErrPermission }
	from, to := t.TempDir(), t.TempDir()
	names := []string{"src/fmt/a/print.go", "src/cmd/vet/main.go", "pkg/tool/port/link", "pkg/port/fmt.a"}
	for _, name := range names {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(from, name)), 0o777))
		check(t, os.WriteFile(filepath.Join(from, name), []byte(name), 0o444))
	}
	check(t, Root(to).mirror(must(appendParts(nil, from, "."))))
	for _, name := range names {
		if text, _ := os.ReadFile(filepath.Join(to, name)); (string(text) == name) == strings.HasSuffix(name, ".a") {
			t.Errorf("the copy of %s is %q", name, text)
		}
	}
}

var finding = regexp.MustCompile(`(?m)(\w+\.go:\d+):\d+: ((leaking param|moved to heap|can inline).*|.* escapes to heap)`)

// findings returns what the compiler says of the escapes and the inlining in math/big's own files. What escapes through
// a parameter counts if a program can pass it, but not a Float's words, which math/big has put on the heap.
func findings(root Root, environment []string) map[string]bool {
	build := exec.Command(root.Go(), "build", "-gcflags=-m", "math/big")
	build.Env = environment
	source, all := must(readFolder(root.path("src/math/big"))), map[string]bool{}
	for _, match := range finding.FindAllStringSubmatch(string(must(build.CombinedOutput())), -1) {
		name, number, _ := strings.Cut(match[1], ":")
		if name == "dkss.go" || source[name] == "" {
			continue
		}
		above := strings.Split(source[name], "\n")[:must(strconv.Atoi(number))]
		line := above[len(above)-1]
		for !strings.HasPrefix(above[len(above)-1], "func ") && len(above) > 1 {
			above = above[:len(above)-1]
		}
		if replaced.MatchString(above[len(above)-1]) {
			continue
		}
		ofFloat := strings.HasPrefix(match[2], "leaking param content") && strings.Contains(line, " *Float) ")
		ofGuard := strings.Contains(line, "guard.ScanWords") && match[2] == "append escapes to heap"
		if match[3] == "leaking param" && (!exported.MatchString(line) || ofFloat) || ofGuard {
			continue
		}
		all[match[1]+": "+match[2]] = true
	}
	return all
}

// replaced matches the functions whose own code no longer runs, since a guard takes all their work.
var replaced = regexp.MustCompile(`^func (\(.*\) )?(expNNWindowed|itoa|probablyPrimeLucas|quotToFloat\d+|Text\(base)\b`)

var exported = regexp.MustCompile(`^func (\(\w+ \*[A-Z]\w+\) )?[A-Z]`)

// Short numbers then allocate no more than they did.
func TestGuardsCauseNoEscapeAndStopNoInlining(t *testing.T) {
	needsDeep(t)
	tools := toolchain(t)
	before := findings(Root(tools.GOROOT), nil)
	for _, opt := range []Options{{}, {Modular: true}} {
		root := must(tools.Prepare(opt, io.Discard))
		after := findings(root, tools.environ(root))
		for _, text := range slices.Sorted(maps.Keys(after)) {
			if !before[text] && !strings.Contains(text, "can inline") {
				t.Errorf("%+v: %s", opt, text)
			}
		}
		for text := range before {
			inPlaceOfACall := regexp.MustCompile(`\(\*Int\)\.(Mul|Sqrt|Exp)$`).MatchString(text) // which only passed their work on
			if !after[text] && strings.Contains(text, "can inline") && !inPlaceOfACall {
				t.Errorf("%+v: no longer %s", opt, text)
			}
		}
	}
	if len(before) < 100 {
		t.Errorf("the compiler has said only %v", before)
	}
}

// A vendor's build, or one with an experiment, has a space in its version.
func TestVersionWithASpace(t *testing.T) {
	toolchain(t)
	const version = "go1.24.13 X:nocoverageredesign"
	t.Setenv("GOTOOLCHAIN", "local")
	t.Setenv("GOPROXY", "off")
	real := must(exec.LookPath("go"))
	folder := t.TempDir()
	script := "#!/bin/sh\ncase $1 in run) echo 'go: using local toolchain " + version + "' >&2; exit 2;; esac\nexec '" + real + "' \"$@\"\n"
	check(t, os.WriteFile(filepath.Join(folder, "go"), []byte(script), 0o777))
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	found, err := FindToolchain(ParseArguments([]string{"run", "example.org/tool@v1.0.0"}), io.Discard)
	if err != nil || !slices.Contains(found.environ("private"), "GOTOOLCHAIN_INTERNAL_SWITCH_VERSION="+version) {
		t.Errorf("the toolchain is %+v, with the error %v", found, err)
	}
}
