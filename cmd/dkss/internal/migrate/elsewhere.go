package migrate

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The work on math/big that no loaded file shows.

// dependencies returns the other modules that use math/big in this build.
func (s *site) dependencies() []string {
	users := map[string]bool{}
	for _, p := range s.packages {
		foreign := p.Module != nil && p.Module.Path != Module && s.moduleOf(p) == nil
		if foreign && slices.Contains(p.Imports, "math/big") {
			users[p.Module.Path] = true
		}
	}
	return slices.Sorted(maps.Keys(users))
}

// otherPlatforms returns the files that import math/big and are not built here. The go command
// does not list a package that has only such files, so the folders of each wildcard are searched.
func (s *site) otherPlatforms(patterns []string) (found []Leftover) {
	built := map[string]bool{}
	for _, p := range s.wanted {
		for _, name := range slices.Concat(p.GoFiles, p.CgoFiles) {
			built[filepath.Join(p.Dir, name)] = true
		}
	}
	positions := token.NewFileSet()
	for _, folder := range append(s.wildcardFolders(patterns), s.whole...) {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if built[path] || !isFile(path) || strings.HasSuffix(path, "_test.go") || hidden(entry.Name()) {
				continue
			}
			f, err := parser.ParseFile(positions, path, nil, parser.ImportsOnly)
			if err == nil && importOf(f, "math/big") != nil {
				found = append(found, Leftover{positions.PositionFor(importOf(f, "math/big").Pos(), false), "this file is for another platform or build tag"})
			}
		}
	}
	return found
}

func hidden(name string) bool { return name[0] == '.' || name[0] == '_' }

// wildcardFolders returns those that the patterns which end in /... cover.
func (s *site) wildcardFolders(patterns []string) (folders []string) {
	for _, pattern := range patterns {
		top, wild := strings.CutSuffix(pattern, "/...")
		for _, m := range s.modules {
			if below, ok := strings.CutPrefix(top+"/", m.Path+"/"); ok {
				top = filepath.Join(m.Dir, below)
			}
		}
		if !filepath.IsAbs(top) {
			top = filepath.Join(s.dir, top)
		}
		if wild {
			folders = append(folders, s.foldersBelow(top)...)
		}
	}
	return folders
}

func (s *site) foldersBelow(top string) (folders []string) {
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return nil // what cannot be read is not built either
		}
		_, noModule := os.Stat(filepath.Join(path, "go.mod"))
		foreign := noModule == nil && !slices.ContainsFunc(s.modules, func(m *module) bool { return m.Dir == path })
		if path != top && (foreign || hidden(entry.Name()) || entry.Name() == "testdata" || entry.Name() == "vendor") {
			return fs.SkipDir
		}
		folders = append(folders, path)
		return nil
	})
	return folders
}
