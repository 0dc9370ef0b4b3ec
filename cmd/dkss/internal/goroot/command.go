package goroot

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Command returns the go command to run in place of the user's. It has the same output, files and
// status, or else the error says why it could not. What is done on the way is said on progress.
func Command(a Arguments, opt Options, progress io.Writer) (*exec.Cmd, error) {
	if !a.Builds() {
		cmd := exec.Command("go", a.all...)
		return cmd, cmd.Err
	}
	t, err := FindToolchain(a, progress)
	if err != nil {
		return nil, err
	}
	if err := t.refusal(a); err != nil {
		return nil, err
	}
	root, err := t.Prepare(opt, progress)
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(root.Go(), a.all...)
	cmd.Env = t.environ(root)
	if err := t.moveOverlay(cmd, a, root); err != nil {
		return nil, err
	}
	t.restoreRoot(cmd, a)
	return cmd, nil
}

// restoreRoot gives the program of a "go run" the GOROOT that the user has set. The go command itself needs the
// private one. Tests keep that too, since the go command does not cache the results of those that it runs through -exec.
func (t *Toolchain) restoreRoot(cmd *exec.Cmd, a Arguments) {
	own := os.Getenv("GOROOT")
	if strings.HasPrefix(filepath.Base(t.GOROOT), "toolchain@") { // the go command sets it when it switches to a downloaded toolchain
		own = t.GOROOT
	}
	env, err := exec.LookPath("env")
	hasRunner := a.Has("exec") || strings.Contains(t.GOFLAGS, "-exec") || t.GOOS != t.GOHOSTOS || t.GOARCH != t.GOHOSTARCH
	if own != "" && a.verb == "run" && !hasRunner && err == nil && !strings.Contains(env+own, `"`) {
		cmd.Args = slices.Insert(cmd.Args, 1+a.rest, `-exec="`+env+`" "GOROOT=`+own+`"`)
	}
}

var rootSetting = regexp.MustCompile(`(?m)^GOROOT=.`)

// environ is the user's environment, as far as it can be, since programs and tests inherit it.
func (t *Toolchain) environ(r Root) []string {
	env := slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "GOROOT=") })
	if settings, _ := os.ReadFile(t.GOENV); rootSetting.Match(settings) || os.Getenv("GOROOT") != "" { // the first is from go env -w
		env = append(env, "GOROOT="+string(r))
	}
	if t.forFetch != "" { // this is how one go command tells the next that the choice is made; the next removes it
		env = append(env, "GOTOOLCHAIN_INTERNAL_SWITCH_VERSION="+t.forFetch)
	}
	return env
}

// within returns the path from a folder down to a file, and whether there is one.
func within(folder, file string) (string, bool) {
	below, err := filepath.Rel(folder, file)
	return below, err == nil && filepath.IsLocal(below)
}

// abs returns a path as the go command reads it.
func (a Arguments) abs(name string) string {
	if !filepath.IsAbs(name) {
		name = filepath.Join(a.folder, name)
	}
	name, _ = filepath.Abs(name) // the go command will say if there is no current folder
	return name
}

// refusal returns an error for work on the real GOROOT, which would be done on the private one.
func (t *Toolchain) refusal(a Arguments) error {
	src := filepath.Join(t.GOROOT, "src")
	if _, inside := within(src, a.abs(".")); inside {
		return errors.New("this folder is in GOROOT, and dkss go builds from a copy of that: run it in another folder, or use go itself")
	}
	isTool := func(pattern string) bool {
		_, err := os.Stat(filepath.Join(src, strings.TrimSuffix(pattern, "...")))
		return strings.HasPrefix(pattern+"/", "cmd/") && err == nil
	}
	_, packages := a.split()
	archives := slices.Contains(strings.Split(os.Getenv("GODEBUG"), ","), "installgoroot=all")
	if a.verb == "install" && (archives || slices.ContainsFunc(packages, isTool)) {
		return errors.New("this would install into GOROOT, which dkss go never changes: use go itself")
	}
	return nil
}

var overlayInFlags = regexp.MustCompile(`'--?overlay=[^']*|"--?overlay=[^"]*|(^|\s)--?overlay=\S*`)

// moveOverlay gives cmd an overlay that also replaces in r what the user's replaces in the real GOROOT.
func (t *Toolchain) moveOverlay(cmd *exec.Cmd, a Arguments, r Root) error {
	given, onLine := a.find("overlay")
	if settings := overlayInFlags.FindAllString(t.GOFLAGS, -1); !onLine && len(settings) > 0 {
		_, given.value, _ = strings.Cut(settings[len(settings)-1], "=")
	}
	var overlay struct{ Replace map[string]string }
	text, err := os.ReadFile(a.abs(given.value))
	if err != nil || json.Unmarshal(text, &overlay) != nil {
		return nil // there is none, or the go command will say what is wrong with it
	}
	moved := map[string]string{}
	for name, replacement := range overlay.Replace {
		below, inside := within(t.GOROOT, a.abs(name))
		_, inBig := within(filepath.FromSlash("src/math/big"), below)
		_, aboveBig := within(below, filepath.FromSlash("src/math/big"))
		if inside && (inBig || aboveBig) {
			return fmt.Errorf("the overlay replaces %s, and dkss go has a math/big of its own: use go itself", name)
		} else if inside {
			moved[r.path(below)] = replacement
		}
	}
	if len(moved) == 0 {
		return nil
	}
	maps.Copy(overlay.Replace, moved)
	text, _ = json.Marshal(overlay) // strings cannot fail
	name := r.path(fmt.Sprintf("overlay-%.10x.json", sha256.Sum256(text)))
	if onLine {
		argument := &cmd.Args[1+given.index]
		*argument = strings.TrimSuffix(*argument, given.value) + name
	} else {
		cmd.Env = slices.DeleteFunc(cmd.Env, func(setting string) bool { return strings.HasPrefix(setting, "GOFLAGS=") })
		cmd.Env = append(cmd.Env, "GOFLAGS="+t.GOFLAGS+` "-overlay=`+name+`"`)
	}
	return writeWhole(name, text)
}

// writeWhole writes a file that another run may be reading.
func writeWhole(name string, text []byte) error {
	if _, err := os.Stat(name); err == nil {
		return nil
	}
	draft := fmt.Sprint(name, ".", os.Getpid())
	if err := os.WriteFile(draft, text, 0o666); err != nil {
		return err
	}
	return os.Rename(draft, name)
}
