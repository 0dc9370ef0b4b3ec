package main

import (
	"bytes"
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
	for name, text := range map[string][]byte{"go.mod": []byte(goMod), "main.go": text} {
		if err != nil || os.WriteFile(filepath.Join(u.module, name), text, 0o666) != nil {
			t.Fatal("cannot write the module")
		}
	}
	return u
}

// types runs a command line in the module, which may start with settings. It must end with the given status.
func (u user) types(status int, line string) (out, messages string) {
	u.Helper()
	words, environment := strings.Fields(line), os.Environ()
	for strings.Contains(words[0], "=") {
		words, environment = words[1:], append(environment, words[0])
	}
	var o, e bytes.Buffer
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = u.module, environment, &o, &e
	err := cmd.Run()
	if cmd.ProcessState == nil || cmd.ProcessState.ExitCode() != status {
		u.Fatalf("%s: %v, want status %d\n%s%s", line, err, status, &o, &e)
	}
	return strings.TrimSpace(o.String()), e.String()
}

func TestWholeProgramWithNoEdit(t *testing.T) {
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
	if text, _ := os.ReadFile(filepath.Join(u.module, "go.mod")); string(text) != goMod {
		t.Errorf("go.mod is now %q", text)
	}

	root, messages := u.types(0, "dkss goroot")
	u.types(0, filepath.Join(root, "bin", "go")+" build -ldflags=-s -o direct.exe .")
	if messages != "" {
		t.Errorf("a later run says %q", messages)
	}
	if got, _ := u.types(0, "dkss version fast.exe direct.exe"); got != "fast.exe: built by dkss go\ndirect.exe: built by dkss go" {
		t.Errorf("dkss version prints %q", got)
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
	clone, _ := filepath.Abs("../..")
	u := newUser(t, fmt.Sprintf("module both\ngo 1.24\nrequire example.com/dkss v0.0.0\nreplace example.com/dkss => %q\n", clone), "both.go")
	if got, _ := u.types(0, "DKSS_MAX_WORKERS=1 DKSS_MAX_MEMORY=1GiB dkss go run ."); got != "1 1073741824 false\ntrue" {
		t.Errorf("the program prints %q", got)
	}
}
