package goroot

import (
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// write makes r, with the given files below src.
func (t *Toolchain) write(r Root, source files) error {
	if err := mirror(t.GOROOT, string(r), "."); err != nil {
		return err
	}
	for name, text := range source {
		name = filepath.Join(string(r), "src", name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(string(r), originFile), []byte(t.GOROOT), 0o666)
}

// opened are the folders that are made anew. Their files are copies: the go command finds its GOROOT from
// where it really lies, and keeps no index of a package whose files are links.
var opened = []string{".", "bin", "src", "src/math"}

// symlink is changed only by tests.
var symlink = os.Symlink

// mirror fills the folder of the given name below to, from that below from. It leaves math/big out.
func mirror(from, to, name string) error {
	entries, err := os.ReadDir(filepath.Join(from, name))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(to, name), 0o777); err != nil {
		return err
	}
	for _, entry := range entries {
		name := path.Join(name, entry.Name())
		real, private := filepath.Join(from, name), filepath.Join(to, name)
		info, err := os.Stat(real)
		switch {
		case err != nil || name == "src/math/big" || name == ".git": // the first is a link to nothing
			continue
		case !info.IsDir():
			err = copyFile(real, private, info.Mode())
		case slices.Contains(opened, name) || symlink(real, private) != nil: // as Windows may refuse links
			err = mirror(from, to, name)
		}
		if err != nil {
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
