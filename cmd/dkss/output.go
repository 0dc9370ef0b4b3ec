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
	"regexp"
	"strconv"
	"syscall"
)

// A destination takes one line of text. Close is for one that never gets it, and is harmless afterwards.
type destination struct {
	write func(text string) error
	close func()
}

// openDestination fails now, before the work is done, if it can tell that writing would.
func openDestination(c console, path string) (destination, error) {
	if path == "" {
		return destination{}, usagef("-o needs the name of a file")
	}
	target, descriptor, err := follow(path)
	old, statErr := os.Stat(path)
	switch {
	case path == "-" || descriptor == 1:
		return stream(path, c.out), nil
	case descriptor == 2:
		return stream(path, c.err), nil
	case descriptor >= 0 && statErr == nil: // to open its name again would lose its place, and its mode of appending
		return stream(path, os.NewFile(uintptr(descriptor), path)), nil
	case err != nil:
		return destination{}, cannotWrite(path, err)
	case statErr == nil && old.IsDir():
		return destination{}, fmt.Errorf("cannot write %s: it is a directory", path)
	case statErr == nil && !old.Mode().IsRegular():
		return inPlace(path, false)
	}
	err = withTemporary(target, func(*os.File, func() bool) error { return nil })
	if err != nil && statErr == nil { // the file may be writable though its folder is not
		return inPlace(path, true)
	}
	return destination{func(text string) error { return cannotWrite(path, replace(target, old, text)) }, func() {}}, cannotWrite(path, err)
}

var descriptorName = regexp.MustCompile(`^/(?:dev|proc/(?:self|` + strconv.Itoa(os.Getpid()) + `))/fd/(\d+)$`)

// follow returns where a chain of links ends, whether or not there is a file. If it
// leads to a descriptor of this process, it returns that too, and otherwise −1.
func follow(path string) (target string, descriptor int, err error) {
	for range 40 {
		folder, name := filepath.Split(path)
		folder, err = filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", -1, err
		}
		path = filepath.Join(folder, name)
		if number := descriptorName.FindStringSubmatch(path); number != nil {
			descriptor, err = strconv.Atoi(number[1])
			return path, descriptor, err
		}
		link, err := os.Readlink(path)
		if err != nil {
			return path, -1, nil
		}
		path = link
		if !filepath.IsAbs(link) {
			path = folder + string(filepath.Separator) + link
		}
	}
	return "", -1, errors.New("too many links")
}

func stream(path string, w io.Writer) destination {
	if path == "-" {
		path = "standard output"
	}
	return destination{func(text string) error { return cannotWrite(path, writeLine(w, text, func() bool { return false })) }, func() {}}
}

// inPlace opens what cannot be replaced. The reader of a pipe then sees its end, also if the run fails.
func inPlace(path string, truncate bool) (destination, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	return destination{func(text string) error {
		if truncate {
			if err := f.Truncate(0); err != nil {
				return cannotWrite(path, err)
			}
		}
		if err := stream(path, f).write(text); err != nil {
			return err
		}
		return cannotWrite(path, f.Close())
	}, func() { f.Close() }}, cannotWrite(path, err)
}

// writeLine writes in pieces, so that it can stop soon, and so that no writer copies the whole text.
func writeLine(w io.Writer, text string, interrupted func() bool) error {
	for text != "" {
		n, err := io.WriteString(w, text[:min(len(text), 1<<20)])
		if err != nil {
			return err
		}
		text = text[n:]
		if interrupted() {
			return errors.New("interrupted")
		}
	}
	_, err := io.WriteString(w, "\n")
	return err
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

// withTemporary gives use a new file beside path, and removes it unless use has renamed it.
// Meanwhile a signal that would end the process only makes interrupted true, and the result an error.
func withTemporary(path string, use func(f *os.File, interrupted func() bool) error) error {
	signals := make(chan os.Signal, 1)
	const hangUp = syscall.Signal(1) // which not every port has a name for
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT, hangUp} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".dkss-%x", rand.Uint64()))
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		err = use(f, func() bool { return len(signals) > 0 })
		f.Close()
		os.Remove(name)
	}
	signal.Stop(signals)
	if err == nil && len(signals) > 0 {
		return errors.New("interrupted")
	}
	return err
}

// replace writes a new file and renames it to path, so that path is never partly written.
func replace(path string, old fs.FileInfo, text string) error {
	return withTemporary(path, func(f *os.File, interrupted func() bool) error {
		err := writeLine(f, text, interrupted)
		if err == nil && old != nil {
			err = f.Chmod(old.Mode().Perm())
		}
		if err == nil {
			err = f.Close()
		}
		if err == nil {
			err = os.Rename(f.Name(), path)
		}
		return err
	})
}
