package main

import (
	"archive/zip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// The rule of "dkss go": the same output and status as go, or one line that says why not.

// preparing is what a first run says besides.
var preparing = regexp.MustCompile(`(?m)^dkss: (preparing|compiling) .*\n`)

// compare runs a line with go and with dkss go in place of GO. A refusal is a part of the line that is then expected.
func (u user) compare(line, refusal string) {
	u.Helper()
	status, out, messages := u.tries(strings.Replace(line, "GO ", "dkss go ", 1))
	messages = preparing.ReplaceAllString(messages, "")
	if refusal != "" {
		if status == 0 || out != "" || !strings.Contains(messages, refusal) || strings.Count(messages, "\n") != 1 {
			u.Errorf("%s: status %d, %q and %q, want one line with %q", line, status, out, messages, refusal)
		}
		return
	}
	wantStatus, wantOut, wantMessages := u.tries(strings.Replace(line, "GO ", "go ", 1))
	if status != wantStatus || !isAsGood(out, wantOut) || messages != wantMessages {
		u.Errorf("%s: status %d, %.400q and %q, but go has %d, %.400q and %q", line, status, out, messages, wantStatus, wantOut, wantMessages)
	}
}

// isAsGood reports whether two outputs are the same, but for counts of allocations that are lower in the first.
func isAsGood(out, want string) bool {
	return slices.EqualFunc(strings.Split(out, "\n"), strings.Split(want, "\n"), func(line, wantLine string) bool {
		var count, wantCount int
		_, err := fmt.Sscanf(line+" "+wantLine, "allocations: %d allocations: %d", &count, &wantCount)
		return line == wantLine || err == nil && count < wantCount
	})
}

// publish puts a command into a module proxy of files.
func (u user) publish(path, goVersion, program string) {
	goMod := fmt.Sprintf("module %s\ngo %s\n", path, goVersion)
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for name, text := range map[string]string{"go.mod": goMod, "main.go": program} {
		file, err := w.Create(path + "@v1.0.0/" + name)
		u.check(err)
		fmt.Fprint(file, text)
	}
	u.check(w.Close())
	for name, text := range map[string]string{"list": "v1.0.0\n", "v1.0.0.info": `{"Version":"v1.0.0"}`, "v1.0.0.mod": goMod, "v1.0.0.zip": archive.String()} {
		u.write("proxy/"+path+"/@v/"+name, text)
	}
}

func TestSameAsGo(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("has shell scripts for toolchains")
	}
	u := newUser(t, "module example.org/app\ngo 1.24\n", "witness.go")
	goroot, _ := u.types(0, "go env GOROOT")
	ring := filepath.Join(goroot, "src/container/ring/ring.go")
	text, err := os.ReadFile(ring)
	u.check(err)
	u.write("ring.txt", strings.Replace(string(text), "n = 1\n", "n = 100\n", 1))
	u.write("ring.json", fmt.Sprintf(`{"Replace": {%q: "ring.txt"}}`, ring))
	u.write("big.json", fmt.Sprintf(`{"Replace": {%q: "ring.txt"}}`, filepath.Join(goroot, "src/math/big/int.go")))
	u.write("settings", "GOROOT="+goroot+"\n")
	u.write("temporary/keep", "")
	u.write("generators/lines.go", "package lines\n//go:generate go -C ../newer version\n//go:generate go list std\n")
	u.write("newer/go.mod", "module newer\ngo 1.999.0\n")
	u.write("toolchains/go1.999.0", "#!/bin/sh\necho the newer toolchain\n")
	u.publish("example.org/tool", "1.24", u.read("main.go"))
	t.Setenv("PATH", filepath.Join(u.module, "toolchains")+":"+os.Getenv("PATH"))
	t.Setenv("GOPROXY", "file://"+filepath.Join(u.module, "proxy"))
	t.Setenv("GONOSUMDB", "example.org")
	fetch := "GOFLAGS=-modcacherw GOTOOLCHAIN=local GOMODCACHE=" + t.TempDir()
	u.types(0, fetch+" go run example.org/tool@v1.0.0")

	for _, c := range []struct{ line, refusal string }{
		{"GOTMPDIR=temporary GO run .", ""}, // on the first run
		{"GO run -trimpath .", ""},
		{"GO run -overlay ring.json .", ""},
		{"GOFLAGS=-overlay=ring.json GO run .", ""},
		{"GO run -overlay=missing.json .", ""},
		{"GOROOT=" + goroot + " GO run .", ""},
		{"GO list std", ""},
		{"GO list -deps -f {{.Dir}} .", ""},
		{"GO env GOROOT GOTOOLDIR GOTOOLCHAIN", ""},
		{"GO test -run=NoSuchTest -vet=off container/... -list=^TestNew$ -count=1 -c -o temporary/", ""},
		{"GO run example.org/app someone@host.example -modular", ""},
		{"GOTOOLCHAIN=path GO generate ./generators", ""},
		{fetch + " GO run example.org/tool@v1.0.0 a@b", ""},
		{fetch + " GO run example.org/missing@v1.0.0", ""},
		{"GO build ./missing", ""},
		{"GO frobnicate", ""},
		{"GO run -overlay big.json .", "a math/big of its own"},
		{"GODEBUG=installgoroot=all GO install -n math/big", "would install into GOROOT"}, // -n keeps a failure from doing so
		{"GO install -n cmd/vet", "would install into GOROOT"},
		{"GO -C " + filepath.Dir(ring) + " test", "in GOROOT"},
		{"GO build -modular .", `"dkss go -modular build"`},
	} {
		u.compare(c.line, c.refusal)
	}

	if _, steps := u.types(0, "dkss go build -n -a -tags math_big_pure_go ."); regexp.MustCompile(`asm -p math/big/internal/dkss.*\.s\n`).MatchString(steps) {
		t.Error("math_big_pure_go leaves our assembly in")
	}
	if _, steps := u.types(0, "dkss go build -n -a ."); !regexp.MustCompile(`asm -p math/big/internal/dkss.*\.s\n`).MatchString(steps) && runtime.GOARCH == "amd64" {
		t.Error("a plain build has none of our assembly")
	}

	want, _ := u.types(0, "go run .")
	u.types(0, "GOENV="+filepath.Join(u.module, "settings")+" dkss go build -o tool.exe .")
	u.types(0, "dkss version tool.exe")
	u.types(0, "dkss goroot -clean")
	if got, _ := u.types(0, "./tool.exe"); got != want || strings.Contains(u.read("tool.exe"), os.Getenv("DKSS_CACHE")) {
		t.Errorf("the binary depends on the cache, and without it prints\n%s", got)
	}
}

// The Go here has its command outside of GOROOT, and changes between runs.
func TestSameAsAGoThatChanges(t *testing.T) {
	needsDeep(t)
	if runtime.GOOS == "windows" {
		t.Skip("has links and a shell script")
	}
	u := newUser(t, "module example.org/app\ngo 1.24\n", "witness.go")
	real, _ := u.types(0, "go env GOROOT")
	for _, folder := range []string{".", "src", "src/container", "src/container/ring"} { // the rest is links
		entries, err := os.ReadDir(filepath.Join(real, folder))
		u.check(errors.Join(err, os.RemoveAll(filepath.Join(u.module, "_go", folder)), os.Mkdir(filepath.Join(u.module, "_go", folder), 0o777)))
		for _, entry := range entries {
			if name := filepath.Join(folder, entry.Name()); name != "bin" {
				u.check(os.Symlink(filepath.Join(real, name), filepath.Join(u.module, "_go", name)))
			}
		}
	}
	command, err := os.ReadFile(filepath.Join(real, "bin/go"))
	u.check(err)
	u.write("_bin/go", string(command))
	t.Setenv("GOROOT", filepath.Join(u.module, "_go"))
	t.Setenv("PATH", filepath.Join(u.module, "_bin")+string(os.PathListSeparator)+os.Getenv("PATH"))
	u.compare("GO run .", "")

	u.write("_go/go.env", "GOFLAGS=-tags=changed\n")
	u.write("_go/bin/added", "#!/bin/sh\necho a new tool\n")
	u.write("_go/src/container/ring/ring.go", strings.Replace(u.read("_go/src/container/ring/ring.go"), "n = 1\n", "n = 7\n", 1))
	u.write("lines.go", "//go:build changed\n\npackage main\n\n//go:generate added\n")
	u.compare("GO run .", "")
	u.compare("GO generate .", "")
}

// In a module that needs a newer Go, releases differ on which of them builds a package@version.
func TestSameToolchainAsGo(t *testing.T) {
	newer := os.Getenv("DKSS_NEWER_GO")
	if newer == "" {
		t.Skip("set DKSS_NEWER_GO to a toolchain that is newer than this one")
	}
	u := newUser(t, "module example.org/app\n"+strings.Replace(newer, "go", "go ", 1)+"\n", "witness.go")
	t.Setenv("GOTOOLCHAIN", "auto")
	u.types(0, "go version") // which fetches it
	path := fmt.Sprint("example.org/tool", os.Getpid())
	u.publish(path, "1.24", u.read("main.go"))
	t.Setenv("GOPROXY", "file://"+filepath.Join(u.module, "proxy"))
	t.Setenv("GONOSUMDB", "example.org")
	t.Setenv("GOBIN", u.module)
	u.types(0, "go run "+path+"@v1.0.0")
	u.compare("GO run "+path+"@v1.0.0", "")
	u.compare("GO run .", "")
	u.types(0, "dkss go install "+path+"@v1.0.0")
	u.types(0, "dkss version "+filepath.Base(path))
}
