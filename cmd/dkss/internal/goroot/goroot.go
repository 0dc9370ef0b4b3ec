// Package goroot is the work of "dkss go". It keeps private copies of GOROOT in the user's cache, each
// like a real one, but with a math/big whose slow functions call this library.
package goroot

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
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

func (r Root) path(name string) string { return filepath.Join(string(r), name) }

// Go returns the path of the go command, which finds its GOROOT by itself.
func (r Root) Go() string { return r.path("bin/" + executable("go")) }

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}

// Prepare returns the private GOROOT for a toolchain, and makes it if the cache has none. It then says so on progress.
//
// A GOROOT is made and checked under another name, and renamed when it is whole. So a run that fails or is killed leaves none that is broken.
func (t *Toolchain) Prepare(opt Options, progress io.Writer) (Root, error) {
	source, err := t.source(opt)
	if err != nil {
		return "", err
	}
	parts, err := t.parts()
	if err != nil {
		return "", err
	}
	cache, err := Cache()
	if err != nil {
		return "", err
	}
	root := Root(filepath.Join(cache, t.nameFor(parts, source)))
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
	if err := t.fill(made, parts, source); err != nil {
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
	source[linkPath+"/link.go"] = linkFile + fmt.Sprintf("\nconst realRoot, realLinker = %q, %q\n", t.GOROOT, Root(t.GOROOT).path(t.linker()))
	return source, nil
}

func (t *Toolchain) unexpected(how string) error {
	return fmt.Errorf("the math/big of %s is not as this dkss expects, so nothing was built: %s", t.GOVERSION, how)
}

// nameFor returns a name that changes with all that a GOROOT holds, so that no copy in it is stale.
func (t *Toolchain) nameFor(parts []part, source files) string {
	hash := sha256.New()
	fmt.Fprintln(hash, t.GOROOT, t.GOVERSION)
	for _, p := range parts {
		fmt.Fprintln(hash, p.name)
		if !p.info.IsDir() {
			fmt.Fprintln(hash, p.info.Size(), p.info.ModTime().UnixNano())
		}
	}
	source.writeTo(hash)
	return fmt.Sprintf("%s%.10x", rootPrefix, hash.Sum(nil))
}

// linker returns the place of the linker in a GOROOT.
func (t *Toolchain) linker() string {
	return filepath.Join("pkg", "tool", t.GOHOSTOS+"_"+t.GOHOSTARCH, executable("link"))
}

// fill makes r, with the given files below src.
func (t *Toolchain) fill(r Root, parts []part, source files) error {
	if err := errors.Join(r.mirror(parts), r.write(source)); err != nil {
		return err
	}
	link := r.path(executable("link"))
	if out, err := t.ownCommand(r, "build", "-ldflags=-s", "-o", link, linkPath).CombinedOutput(); err != nil {
		return failure(err, out)
	}
	return errors.Join(os.Rename(link, r.path(t.linker())), os.WriteFile(r.path(originFile), []byte(t.GOROOT), 0o666))
}

// ownCommand returns a go command that builds for this machine, whatever the user's settings are.
func (t *Toolchain) ownCommand(r Root, args ...string) *exec.Cmd {
	cmd := exec.Command(r.Go(), args...)
	cmd.Dir = r.path("src")
	cmd.Env = append(cmd.Environ(), "GOROOT="+string(r), "GOTOOLCHAIN=local", "GOTMPDIR="+filepath.Dir(string(r)),
		"GOOS="+t.GOHOSTOS, "GOARCH="+t.GOHOSTARCH, "GOFLAGS=-buildvcs=false", "GOWORK=off", "CGO_ENABLED=0", "GOAMD64=v1")
	return cmd
}

// failure returns an error with the start of a command's output, in one line.
func failure(err error, out []byte) error {
	return fmt.Errorf("%w: %.300s", err, strings.Join(strings.Fields(string(out)), " "))
}

var compilerError = regexp.MustCompile(`(?m)^\S+\.(go|s):\d+.*|import cycle.*|^\*big\.\w+\.\w+ has another result`)

// check builds the new math/big, and runs graft/check.go.txt.
func (t *Toolchain) check(r Root) error {
	out, err := t.ownCommand(r, "run", checkPath).CombinedOutput()
	switch {
	case err == nil:
		return nil
	case compilerError.Match(out) && !strings.Contains(string(out), "no space left"):
		return t.unexpected(string(compilerError.Find(out)))
	}
	return fmt.Errorf("cannot check the new math/big: %w", failure(err, out))
}

// isWhole looks at a few of its files, in case something has cleaned the cache by halves.
func (r Root) isWhole() bool {
	for _, name := range []string{r.Go(), r.path("src/math/big/dkss.go"), r.path(originFile)} {
		if _, err := os.Stat(name); err != nil {
			return false
		}
	}
	return true
}

func (r Root) noteUse() {
	_ = os.Chtimes(r.path(originFile), time.Time{}, time.Now()) // a cache that is read-only still serves
}

// moveTo gives r its name, unless another run has been quicker.
func (r Root) moveTo(name Root) error {
	err := os.Rename(string(r), string(name))
	if err == nil || name.isWhole() {
		return nil
	}
	return errors.Join(discard(string(name)), os.Rename(string(r), string(name)))
}
