// Package goroot is the work of "dkss go". It keeps private copies of GOROOT in the user's cache, each
// of links to a real one, but with a math/big whose slow functions call this library.
package goroot

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// Options choose what a GOROOT reroutes.
type Options struct {
	Modular bool // modular powers, inverses and prime tests too
	Lowered bool // operands of any length, for tests
}

// A Root is the folder of a private GOROOT.
type Root string

// originFile has the path of the real GOROOT. Its time is that of the last use.
const originFile = "DKSS_ORIGIN"

// Go returns the path of the go command, which finds its GOROOT by itself.
func (r Root) Go() string {
	if runtime.GOOS == "windows" {
		return filepath.Join(string(r), "bin", "go.exe")
	}
	return filepath.Join(string(r), "bin", "go")
}

// Environ returns the environment for it. A switch to another toolchain would leave r in silence, so that is forbidden.
func (r Root) Environ() []string {
	others := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "GOROOT=") || strings.HasPrefix(setting, "GOTOOLCHAIN=")
	})
	return append(others, "GOROOT="+string(r), "GOTOOLCHAIN=local")
}

// Prepare returns the private GOROOT for a toolchain, and makes it if the cache has none. It then says so on progress.
//
// A GOROOT is made and checked under another name, and renamed when it is whole. So a run that fails or is killed leaves none that is broken.
func (t *Toolchain) Prepare(opt Options, progress io.Writer) (Root, error) {
	source, err := t.source(opt)
	if err != nil {
		return "", err
	}
	cache, err := Cache()
	if err != nil {
		return "", err
	}
	root := Root(filepath.Join(cache, t.nameFor(source)))
	if root.isWhole() {
		root.noteUse()
		return root, nil
	}
	fmt.Fprintf(progress, "dkss: preparing math/big for %s, once, in %s\n", t.GOVERSION, root)
	if err := os.MkdirAll(cache, 0o777); err != nil {
		return "", err
	}
	dropUnused(cache)
	draft, err := os.MkdirTemp(cache, draftPrefix)
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(draft)
	made := Root(filepath.Join(draft, "go"))
	if err := t.write(made, source); err != nil {
		return "", fmt.Errorf("cannot fill the cache: %w", err)
	}
	fmt.Fprintln(progress, "dkss: compiling it, and comparing its results with Go's own")
	if err := t.check(made); err != nil {
		return "", err
	}
	return root, made.moveTo(root)
}

// source returns the files of the new math/big.
func (t *Toolchain) source(opt Options) (files, error) {
	original, err := readFolder(filepath.Join(t.GOROOT, "src", "math", "big"))
	if err != nil {
		return nil, err
	}
	lib, err := librarySource()
	if err != nil {
		return nil, err
	}
	source, err := graft(original, lib, opt)
	if err != nil {
		return nil, t.unexpected(err.Error())
	}
	return source, nil
}

func (t *Toolchain) unexpected(how string) error {
	return fmt.Errorf("the math/big of %s is not as this dkss expects, so nothing was built: %s", t.GOVERSION, how)
}

// nameFor returns a name that changes with all that a GOROOT holds, and with the toolchain that it links to.
func (t *Toolchain) nameFor(source files) string {
	hash := sha256.New()
	fmt.Fprintln(hash, t.GOROOT, t.GOVERSION)
	if command, err := os.Stat(Root(t.GOROOT).Go()); err == nil {
		fmt.Fprintln(hash, command.Size(), command.ModTime().Unix())
	}
	for _, name := range slices.Sorted(maps.Keys(source)) {
		fmt.Fprintln(hash, name, len(source[name]))
		_, _ = io.WriteString(hash, source[name]) // a hash takes everything
	}
	return fmt.Sprintf("%s%x", rootPrefix, hash.Sum(nil)[:10])
}

var compilerError = regexp.MustCompile(`(?m)^\S+\.(go|s):\d+.*|import cycle.*|^\*big\.\w+\.\w+ has another result`)

// check builds the new math/big for this machine, and runs graft/check.go.txt.
func (t *Toolchain) check(r Root) error {
	run := exec.Command(r.Go(), "run", checkPath)
	run.Dir = filepath.Join(string(r), "src")
	run.Env = append(r.Environ(), "GOOS="+t.GOHOSTOS, "GOARCH="+t.GOHOSTARCH, "GOFLAGS=-buildvcs=false", "GOWORK=off", "CGO_ENABLED=0", "GOAMD64=v1")
	out, err := run.CombinedOutput()
	switch {
	case err == nil:
		return nil
	case compilerError.Match(out) && !strings.Contains(string(out), "no space left"):
		return t.unexpected(string(compilerError.Find(out)))
	}
	return fmt.Errorf("cannot check the new math/big: %w: %.300s", err, strings.Join(strings.Fields(string(out)), " "))
}

// isWhole looks at a few of its files, in case something has cleaned the cache by halves.
func (r Root) isWhole() bool {
	for _, name := range []string{r.Go(), filepath.Join(string(r), "src", "math", "big", "dkss.go"), filepath.Join(string(r), originFile)} {
		if _, err := os.Stat(name); err != nil {
			return false
		}
	}
	return true
}

func (r Root) noteUse() {
	_ = os.Chtimes(filepath.Join(string(r), originFile), time.Time{}, time.Now()) // a cache that is read-only still serves
}

// moveTo gives r its name, unless another run has been quicker.
func (r Root) moveTo(name Root) error {
	err := os.Rename(string(r), string(name))
	if err == nil || name.isWhole() {
		return nil
	}
	return errors.Join(discard(string(name)), os.Rename(string(r), string(name)))
}
