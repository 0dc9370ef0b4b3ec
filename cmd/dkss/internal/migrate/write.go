package migrate

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
)

// realPath returns where a file of a module lies once links are followed, or why it is to be left alone.
func realPath(path string, m *module, writing bool) (real, whyNot string) {
	target, err := filepath.EvalSymlinks(path)
	top, topErr := filepath.EvalSymlinks(m.Dir)
	info, statErr := os.Stat(path)
	switch {
	case errors.Join(err, topErr, statErr) != nil || !within(target, top):
		return path, "is in a link to a file outside the module"
	case writing && info.Mode()&0o200 == 0:
		return path, "is in a read-only file"
	case writing && links(info) > 1:
		return path, "is in a file that has other hard links"
	}
	below, _ := filepath.Rel(top, target)
	return filepath.Join(m.Dir, below), ""
}

// links returns how many names a file has, on the systems that tell.
func links(info fs.FileInfo) uint64 {
	if details := reflect.Indirect(reflect.ValueOf(info.Sys())); details.Kind() == reflect.Struct && details.FieldByName("Nlink").CanUint() {
		return details.FieldByName("Nlink").Uint()
	}
	return 1
}

// Write makes the changes in place, so that each file keeps its owner and all else that belongs to it.
// If one fails, those before it are undone.
func (r *Result) Write() error {
	for i, c := range r.Changes {
		err := c.write()
		if err == nil {
			continue
		}
		var undoing error
		for _, done := range r.Changes[:i] {
			undoing = errors.Join(undoing, overwrite(done.Path, done.Old))
		}
		if undoing != nil {
			return fmt.Errorf("%w; the files before it could not all be restored", err)
		}
		return fmt.Errorf("no file was changed: %w", err)
	}
	return nil
}

func (c Change) write() error {
	text, err := os.ReadFile(c.Path)
	if err != nil {
		return err
	}
	if !bytes.Equal(text, c.Old) {
		return fmt.Errorf("%s has changed since it was read", c.Path)
	}
	err = overwrite(c.Path, c.New)
	if err != nil {
		_ = overwrite(c.Path, c.Old) // which needs no new space, and fails only as the first did, before it wrote
	}
	return err
}

// overwrite never leaves a file empty, as truncating it first could.
func overwrite(path string, text []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = f.Write(text)
	if err == nil {
		err = f.Truncate(int64(len(text)))
	}
	return errors.Join(err, f.Close())
}
