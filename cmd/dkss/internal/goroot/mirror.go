package goroot

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// A private GOROOT has copies of the standard library and of the go command, and links to the rest.
// The go command finds its GOROOT from where it really lies, and follows no link when it expands std or crypto/....

// A part is a file or a folder that a private GOROOT takes over.
type part struct {
	name string // below the GOROOT, with slashes
	from string
	info fs.FileInfo
}

// linked reports whether a link will do for p.
func (p part) linked() bool {
	top, rest, _ := strings.Cut(p.name, "/")
	switch {
	case top == "src":
		return rest == "cmd" || p.info.Name() == "testdata"
	case top == "bin":
		return rest != "" && rest != executable("go")
	case top == "pkg":
		return rest == "include" || !p.info.IsDir()
	}
	return p.info.IsDir()
}

// leftOut reports whether a private GOROOT does without a file. Through a link to
// the archives in pkg, the go command could install the new math/big in the real GOROOT.
func leftOut(name string) bool {
	return name == ".git" || path.Dir(name) == "pkg" && name != "pkg/tool" && name != "pkg/include"
}

// parts lists all that t's private GOROOT takes over, each folder before what is in it.
func (t *Toolchain) parts() ([]part, error) {
	all, err := appendParts(nil, t.GOROOT, ".")
	if _, missing := os.Stat(Root(t.GOROOT).Go()); missing != nil && err == nil {
		var info fs.FileInfo
		info, err = os.Stat(t.command)
		all = append(all, part{"bin/" + executable("go"), t.command, info})
	}
	return all, err
}

func appendParts(all []part, goroot, folder string) ([]part, error) {
	entries, err := os.ReadDir(filepath.Join(goroot, folder))
	for i := 0; i < len(entries) && err == nil; i++ {
		name := path.Join(folder, entries[i].Name())
		from := filepath.Join(goroot, name)
		info, dangling := os.Stat(from)
		if dangling != nil || leftOut(name) {
			continue
		}
		p := part{name, from, info}
		all = append(all, p)
		if info.IsDir() && !p.linked() {
			all, err = appendParts(all, goroot, name)
		}
	}
	return all, err
}

// symlink is changed only by tests.
var symlink = os.Symlink

// mirror fills r with the parts.
func (r Root) mirror(parts []part) error {
	err := os.MkdirAll(r.path("bin"), 0o777)
	for i := 0; i < len(parts) && err == nil; i++ {
		switch p, to := parts[i], r.path(parts[i].name); {
		case p.linked() && symlink(p.from, to) == nil: // Windows may refuse
		case !p.info.IsDir():
			err = copyFile(p.from, to, p.info.Mode())
		case p.linked():
			err = os.CopyFS(to, os.DirFS(p.from))
		default:
			err = os.MkdirAll(to, 0o777)
		}
	}
	return err
}

// write puts files below r's src.
func (r Root) write(source files) error {
	for name, text := range source {
		name = r.path("src/" + name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func copyFile(from, to string, mode os.FileMode) error {
	in, err := os.Open(from)
	if err != nil {
		return err
	}
	defer in.Close()
	out, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode.Perm()|0o200)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, in)
	return errors.Join(err, out.Close())
}
