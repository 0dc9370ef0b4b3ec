package goroot

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// oldest is the first release of Go that the library builds with.
const oldest = "go1.24"

// A Toolchain is what the go command says of itself, once it has switched to the release that a module asks for.
type Toolchain struct {
	GOROOT, GOVERSION, GOFIPS140, GOHOSTOS, GOHOSTARCH, GOOS, GOARCH, GOFLAGS, GOENV string

	command  string // the user's go
	forFetch string // its name, if the go command has chosen it for a package@version
}

// FindToolchain returns the toolchain that the go command would run. What that prints on the way, as of a download, goes to messages.
func FindToolchain(a Arguments, messages io.Writer) (*Toolchain, error) {
	ask := exec.Command("go", "env", "-json", "GOROOT", "GOVERSION", "GOFIPS140", "GOHOSTOS", "GOHOSTARCH", "GOOS", "GOARCH", "GOFLAGS", "GOENV")
	ask.Dir, ask.Stderr = a.folder, messages
	name, setting := toolchainForFetch(a, messages)
	t := &Toolchain{command: ask.Path, forFetch: name}
	if name != "" {
		ask.Env = append(ask.Environ(), "GOTOOLCHAIN="+setting)
	}
	out, err := ask.Output()
	if err != nil {
		return nil, fmt.Errorf("cannot run go env: %w", err)
	}
	if err := json.Unmarshal(out, t); err != nil {
		return nil, fmt.Errorf("cannot read what go env prints: %w", err)
	}
	if real, err := os.ReadFile(filepath.Join(t.GOROOT, originFile)); err == nil { // within another "dkss go"
		t.GOROOT = string(real)
	}
	return t, t.usable()
}

func (t *Toolchain) usable() error {
	release, _, _ := strings.Cut(t.GOVERSION, " ")
	switch {
	case t.GOFIPS140 != "" && t.GOFIPS140 != "off":
		return errors.New("GOFIPS140 is set, and a validated build must have Go's own math/big: use go itself")
	case version.IsValid(release) && version.Compare(release, oldest) < 0:
		return fmt.Errorf("dkss go needs %s or later, and this is %s", oldest, release)
	}
	return nil
}

var (
	localToolchain = regexp.MustCompile(`go: using local toolchain ([^\r\n]+)`) // whose name may have spaces
	otherToolchain = regexp.MustCompile(`go: using (go1\S*)`)
	fetchMessage   = regexp.MustCompile(`(?m)^go: (downloading|finding|.*; switching to) .*\n`)
)

// toolchainForFetch returns the name of the toolchain for a command that may name a package@version, and the
// GOTOOLCHAIN that selects it. For any other command, both are "".
//
// The rules for that differ between releases, so the go command is given the real arguments and asked to trace its choice.
// It makes that before it reads its flags, and then stops at an unknown one.
func toolchainForFetch(a Arguments, messages io.Writer) (name, setting string) {
	_, packages := a.split()
	if a.verb != "install" && a.verb != "run" || !slices.ContainsFunc(packages, func(p string) bool { return strings.Contains(p, "@") }) {
		return "", ""
	}
	trial := exec.Command("go", slices.Insert(slices.Clone(a.all), a.rest, "-dkss-stop=1")...)
	trial.Env = append(os.Environ(), "GODEBUG="+os.Getenv("GODEBUG")+",toolchaintrace=1")
	said, _ := trial.CombinedOutput() // the real run will say what is wrong
	for _, line := range fetchMessage.FindAll(said, -1) {
		fmt.Fprintf(messages, "%s", line)
	}
	if match := otherToolchain.FindSubmatch(said); match != nil {
		return string(match[1]), string(match[1])
	}
	if match := localToolchain.FindSubmatch(said); match != nil {
		return string(match[1]), "local"
	}
	return "", ""
}
