package goroot

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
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

// entries returns what this package has made in the cache, which the user may have chosen to share with other files.
func entries(cache string) (paths []string, err error) {
	all, err := os.ReadDir(cache)
	for _, entry := range all {
		if strings.HasPrefix(entry.Name(), rootPrefix) {
			paths = append(paths, filepath.Join(cache, entry.Name()))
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
		return errors.Join(os.RemoveAll(filepath.Join(folder, originFile)), os.RemoveAll(folder))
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
