package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// destination returns the function that writes a line of text to path. It fails
// now, before the work is done, if it can tell that writing would.
func destination(c console, path string) (write func(text string) error, err error) {
	if path == "-" {
		return func(text string) error { return writeLine(c.out, text) }, nil
	}
	old, err := os.Stat(path)
	switch {
	case path == "":
		return nil, usagef("-o needs the name of a file")
	case err == nil && old.IsDir():
		return nil, fmt.Errorf("cannot write %s: it is a directory", path)
	case err == nil && !old.Mode().IsRegular(): // a device or a pipe cannot be replaced
		return func(text string) error { return os.WriteFile(path, []byte(text+"\n"), 0) }, nil
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	probe, err := createBeside(path)
	if err != nil {
		return nil, err
	}
	return func(text string) error { return replace(path, old, text) }, errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func writeLine(w io.Writer, text string) error {
	_, err := io.WriteString(w, text)
	if err == nil {
		_, err = io.WriteString(w, "\n")
	}
	return err
}

func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".dkss-%x", rand.Uint64()))
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return f, cannotWrite(path, err)
}

// cannotWrite rewords an error so that it names path and not the temporary file.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// replace writes a new file and renames it to path, so that path is never partly written.
func replace(path string, old fs.FileInfo, text string) error {
	interrupted := make(chan os.Signal, 1)
	signal.Notify(interrupted, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(interrupted)

	f, err := createBeside(path)
	if err != nil {
		return err
	}
	defer os.Remove(f.Name()) // which finds nothing once it has been renamed
	err = writeLine(f, text)
	if err == nil && old != nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil && len(interrupted) > 0 {
		err = errors.New("interrupted")
	}
	if err == nil {
		err = os.Rename(f.Name(), path)
	}
	return cannotWrite(path, err)
}
