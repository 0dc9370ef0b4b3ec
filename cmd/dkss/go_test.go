package main

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A user has the command on the path, an empty cache, and a module.
type user struct {
	*testing.T
	module string
}

var deep = flag.Bool("deep", false, "also run the slowest tests, which compile further private GOROOTs")

func needsDeep(t *testing.T) {
	if !*deep {
		t.Skip("needs -deep")
	}
}

func newUser(t *testing.T, goMod, program string) user {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	bin, u := t.TempDir(), user{t, t.TempDir()}
	if out, err := exec.Command("go", "build", "-o", bin, ".").CombinedOutput(); err != nil {
		t.Fatalf("%s", out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("DKSS_CACHE", t.TempDir())
	text, err := os.ReadFile(filepath.Join("testdata", program))
	u.check(err)
	u.write("go.mod", goMod)
	u.write("main.go", string(text))
	return u
}

func (u user) check(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

// write makes a file in the module. It replaces a link, and does not write through it.
func (u user) write(name, text string) {
	name = filepath.Join(u.module, name)
	u.check(os.MkdirAll(filepath.Dir(name), 0o777))
	u.check(os.RemoveAll(name))
	u.check(os.WriteFile(name, []byte(text), 0o777))
}

func (u user) read(name string) string {
	text, err := os.ReadFile(filepath.Join(u.module, name))
	u.check(err)
	return string(text)
}

// tries runs a command line in the module, which may start with settings.
func (u user) tries(line string) (status int, out, messages string) {
	u.Helper()
	words, environment := strings.Fields(line), os.Environ()
	for strings.Contains(words[0], "=") {
		words, environment = words[1:], append(environment, words[0])
	}
	var o, e bytes.Buffer
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = u.module, environment, &o, &e
	if err := cmd.Run(); cmd.ProcessState == nil {
		u.Fatalf("%s: %v", line, err)
	}
	return cmd.ProcessState.ExitCode(), strings.TrimSpace(o.String()), e.String()
}

// types is tries for a line that must end with the given status.
func (u user) types(want int, line string) (out, messages string) {
	u.Helper()
	status, out, messages := u.tries(line)
	if status != want {
		u.Fatalf("%s: status %d, want %d\n%s\n%s", line, status, want, out, messages)
	}
	return out, messages
}

func TestWholeProgramWithNoEdit(t *testing.T) {
	needsDeep(t)
	const goMod = "module program\n\ngo 1.18\n"
	u := newUser(t, goMod, "program.go")
	u.types(0, "go build -o plain.exe .")
	digest, _ := u.types(0, "./plain.exe")

	if _, messages := u.types(0, "dkss go build -o fast.exe ."); !strings.Contains(messages, "preparing") {
		t.Errorf("the first run says %q", messages)
	}
	if got, _ := u.types(2, "./fast.exe a b"); got != "fmt scan json constant parse "+digest {
		t.Errorf("the program prints %q, and without dkss %q", got, digest)
	}
	if got, _ := u.types(0, "dkss go -modular run ."); got != "fmt scan json constant parse exp inverse prime "+digest {
		t.Errorf("with -modular it prints %q, and without dkss %q", got, digest)
	}
	if text := u.read("go.mod"); text != goMod {
		t.Errorf("go.mod is now %q", text)
	}

	root, messages := u.types(0, "dkss goroot")
	u.types(0, filepath.Join(root, "bin", "go")+" build -ldflags=-s -o direct.exe .")
	if messages != "" {
		t.Errorf("a later run says %q", messages)
	}
	version, _ := u.types(0, "dkss version")
	built := ": built by dkss go, from this dkss, " + strings.Join(strings.Fields(version)[1:4], " ")
	if got, _ := u.types(0, "dkss version fast.exe direct.exe"); got != "fast.exe"+built+"\ndirect.exe"+built {
		t.Errorf("dkss version prints %q", got)
	}
	fast := u.read("fast.exe")
	for want, change := range map[string][2]string{"is not this one": {" source ", " Source "}, "an earlier dkss": {"\xffby dkss ", "\xff........"}} {
		u.write("other.exe", strings.ReplaceAll(fast, change[0], change[1]))
		if got, _ := u.types(0, "dkss version other.exe"); !strings.Contains(got, want) {
			t.Errorf("dkss version prints %q, want %q", got, want)
		}
	}
	if lowered, _ := u.types(0, "DKSS_LOWER_GUARDS=0 dkss goroot"); lowered != root {
		t.Error("DKSS_LOWER_GUARDS=0 lowers the guards")
	}
	command, _ := exec.LookPath("dkss")
	for line, want := range map[string]string{
		"dkss version plain.exe":         "not built by dkss go",
		"dkss version " + command:        "not built by dkss go",
		"dkss version go.mod":            "not a Go program",
		"GOFIPS140=latest dkss go build": "GOFIPS140 is set",
		"dkss go build ./missing":        "missing",
	} {
		if _, messages := u.types(1, line); !strings.Contains(messages, want) {
			t.Errorf("%s says %q, want %q", line, messages, want)
		}
	}
	u.types(2, "dkss go frobnicate")
	u.types(0, "dkss goroot -clean")
	if _, err := os.Stat(root); err == nil {
		t.Error("the GOROOT is still there")
	}
}

func TestProgramThatImportsTheLibraryHasOneBudget(t *testing.T) {
	needsDeep(t)
	clone, _ := filepath.Abs("../..")
	u := newUser(t, fmt.Sprintf("module both\ngo 1.24\nrequire example.com/dkss v0.0.0\nreplace example.com/dkss => %q\n", clone), "both.go")
	if got, _ := u.types(0, "DKSS_MAX_WORKERS=1 DKSS_MAX_MEMORY=1GiB dkss go run ."); got != "1 1073741824 false\ntrue" {
		t.Errorf("the program prints %q", got)
	}
}
