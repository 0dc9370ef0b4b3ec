package goroot

import (
	"bytes"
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
type Toolchain struct{ GOROOT, GOVERSION, GOFIPS140, GOHOSTOS, GOHOSTARCH string }

// FindToolchain returns the toolchain that "go ARGS" would run. What that prints on the way, as of a download, goes to messages.
func FindToolchain(args []string, messages io.Writer) (*Toolchain, error) {
	ask := exec.Command("go", "env", "-json", "GOROOT", "GOVERSION", "GOFIPS140", "GOHOSTOS", "GOHOSTARCH")
	ask.Dir, _ = folderAndVerb(args)
	if remote := remotePackage(args); remote != "" { // for which the module here does not count
		ask.Dir, ask.Env = os.TempDir(), append(os.Environ(), "GOWORK=off")
		ask.Env = append(ask.Env, toolchainFor(remote)...)
	}
	ask.Stderr = messages
	out, err := ask.Output()
	if err != nil {
		return nil, fmt.Errorf("cannot run go env: %w", err)
	}
	t := new(Toolchain)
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

// folderAndVerb returns the value of -C, which must be the first flag, and the go command's first word.
func folderAndVerb(args []string) (folder, verb string) {
	for i := 0; i < len(args); i++ {
		name, value, joined := strings.Cut(args[i], "=")
		isC := name == "-C" || name == "--C"
		switch {
		case isC && joined:
			folder = value
		case isC && i+1 < len(args):
			i++
			folder = args[i]
		case verb != "":
			return folder, verb
		default:
			verb = args[i]
		}
	}
	return folder, verb
}

// Compiles reports whether "go ARGS" could build anything, or say with what. The others may have to switch to a newer toolchain on the way.
func Compiles(args []string) bool {
	_, verb := folderAndVerb(args)
	return !slices.Contains([]string{"", "bug", "doc", "fmt", "get", "help", "mod", "telemetry", "version", "work"}, verb)
}

var (
	atVersion = regexp.MustCompile(`^[\w-]+(\.[\w-]+)+(/[^@ ]*)?@[^@ ]+$`)
	switching = regexp.MustCompile(`switching to (go\S+)`)
)

// remotePackage returns the first argument of go install or go run that has the form path@version, unless a local package comes before it.
func remotePackage(args []string) string {
	if _, verb := folderAndVerb(args); verb != "install" && verb != "run" {
		return ""
	}
	for _, arg := range args {
		if atVersion.MatchString(arg) {
			return arg
		}
		if arg == "." || strings.HasPrefix(arg, "./") || strings.HasSuffix(arg, ".go") {
			break
		}
	}
	return ""
}

// toolchainFor returns the setting for the newer toolchain that a package needs, if any. A dry run tells which that is.
func toolchainFor(remote string) []string {
	var said bytes.Buffer
	dryRun := exec.Command("go", "install", "-n", remote)
	dryRun.Stderr = &said
	_ = dryRun.Run() // the real run will say what is wrong
	if match := switching.FindSubmatch(said.Bytes()); match != nil {
		return []string{"GOTOOLCHAIN=" + string(match[1])}
	}
	return nil
}
