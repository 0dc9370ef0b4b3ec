package goroot

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	rootPrefix  = "goroot-"
	draftPrefix = "goroot-draft-"

	// When a GOROOT is made, those that have not been used for long go, and so does what killed runs have left.
	keepRoots  = 30 * 24 * time.Hour
	keepDrafts = time.Hour
)

// Cache returns the folder of the private GOROOTs.
func Cache() (string, error) {
	if folder := os.Getenv("DKSS_CACHE"); folder != "" {
		return filepath.Abs(folder)
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache (%w): set DKSS_CACHE", err)
	}
	return filepath.Join(folder, "dkss"), nil
}

var ownName = regexp.MustCompile(`^(` + rootPrefix + `[0-9a-f]{20}|` + draftPrefix + `\d+)$`)

// madeHere reports whether this package has made a folder, going by its name and by what is in it.
func madeHere(folder string) bool {
	name := filepath.Base(folder)
	if !ownName.MatchString(name) {
		return false
	}
	inside, err := os.ReadDir(folder)
	has := func(name string) bool {
		return slices.ContainsFunc(inside, func(entry fs.DirEntry) bool { return entry.Name() == name })
	}
	if strings.HasPrefix(name, draftPrefix) {
		return err == nil && (len(inside) == 0 || has("go") || has("old"))
	}
	return has(originFile)
}

// entries returns what this package has made in the cache, which the user may have chosen to share with other files.
func entries(cache string) (paths []string, err error) {
	all, err := os.ReadDir(cache)
	for _, entry := range all {
		if path := filepath.Join(cache, entry.Name()); entry.IsDir() && madeHere(path) {
			paths = append(paths, path)
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return paths, err
}

// discard renames a folder before it empties it, so that no run finds a part of it. It follows no link.
func discard(folder string) error {
	bin, err := os.MkdirTemp(filepath.Dir(folder), draftPrefix)
	if err != nil { // as on a full disk
		return errors.Join(os.RemoveAll(Root(folder).Go()), os.RemoveAll(folder))
	}
	return errors.Join(os.Rename(folder, filepath.Join(bin, "old")), os.RemoveAll(bin))
}

func dropUnused(cache string) {
	paths, _ := entries(cache)
	for _, path := range paths {
		dated, keep := filepath.Join(path, originFile), keepRoots
		if strings.HasPrefix(filepath.Base(path), draftPrefix) {
			dated, keep = path, keepDrafts
		}
		if info, err := os.Stat(dated); err == nil && time.Since(info.ModTime()) > keep {
			_ = discard(path) // the next run tries again
		}
	}
}

// Clear removes every private GOROOT.
func Clear() error {
	cache, err := Cache()
	if err != nil {
		return err
	}
	paths, err := entries(cache)
	for _, path := range paths {
		err = errors.Join(err, discard(path))
	}
	return err
}
