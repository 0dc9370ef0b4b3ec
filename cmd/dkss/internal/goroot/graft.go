package goroot

import (
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal"
)

// The folder src/math/big of a private GOROOT holds:
//
//	.                   Go's own files with guards, and dkss.go, which converts their types
//	internal/dkss/_src  this library, whose imports of math/big point to plain
//	internal/_plain     Go's own files without guards. So nothing that dkss hands over comes back to it.
//	internal/_check     a program that compares the two
//	internal/_link      a program that stands in for the linker
//
// The underscores keep those folders out of the patterns std and math/....

const (
	module      = "example.com/dkss"
	libraryPath = "math/big/internal/dkss/_src"
	plainPath   = "math/big/internal/_plain"
	checkPath   = "math/big/internal/_check"
	linkPath    = "math/big/internal/_link"
)

var (
	//go:embed graft/types.go.txt
	typesFile string
	//go:embed graft/check.go.txt
	checkFile string
	//go:embed graft/link.go.txt
	linkFile string
)

// readFolder returns the files of one folder.
func readFolder(folder string) (files, error) {
	entries, err := os.ReadDir(folder)
	all := files{}
	for i := 0; i < len(entries) && err == nil; i++ {
		if info, dangling := os.Stat(filepath.Join(folder, entries[i].Name())); dangling == nil && !info.IsDir() {
			var text []byte
			text, err = os.ReadFile(filepath.Join(folder, entries[i].Name()))
			all[entries[i].Name()] = string(text)
		}
	}
	return all, err
}

// librarySource returns the library's files, by their paths below libraryPath. No package there is internal to another.
func librarySource() (files, error) {
	all := files{}
	tree := dkss.Source(internal.Command{})
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == "source.go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(tree, name)
		all[strings.TrimPrefix(name, "internal/")] = string(text)
		return err
	})
	return all, err
}

var (
	packageClause = regexp.MustCompile(`(?m)^package big\b`)
	linkname      = regexp.MustCompile(`(?m)^//go:linkname .*`) // those symbols must stay where other modules look for them
	importLine    = regexp.MustCompile(`(?m)^(\t|import )"(math/big|` + regexp.QuoteMeta(module) + `[^"]*)"`)
)

// moveImports points a file of the library at its neighbours in the GOROOT.
func moveImports(text string) string {
	return importLine.ReplaceAllStringFunc(text, func(line string) string {
		return strings.NewReplacer(`"math/big"`, "big "+strconv.Quote(plainPath), module+"/internal", libraryPath, module, libraryPath).Replace(line)
	})
}

var buildLine = regexp.MustCompile(`(?m)^//go:build .*`)

// followPureTag makes the tag that leaves out math/big's assembly leave out ours too.
func followPureTag(text string) string {
	return buildLine.ReplaceAllStringFunc(text, strings.NewReplacer("purego", "(purego || math_big_pure_go)").Replace)
}

// graft returns the files of src/math/big, by their paths below src.
func graft(original, lib files, opt Options) (files, error) {
	chosen := slices.Concat(guards, keepingSecrets)
	if opt.Modular {
		chosen = slices.Concat(guards, modular)
	}
	patched, err := patch(original, chosen)
	if err != nil {
		return nil, err
	}
	all := files{
		"math/big/dkss.go":      typesFile + fmt.Sprintf("\nfunc init() { dkssMark = %q }\n", mark(opt.Modular)+releaseMark+Release()+"\xff"),
		checkPath + "/check.go": checkFile,
	}
	if opt.Lowered {
		all[libraryPath+"/guard/lowered.go"] = "package guard\n\nfunc init() { Lower() }\n"
	}
	for name, text := range original {
		all["math/big/"+name] = patched[name]
		if !strings.HasSuffix(name, "_test.go") {
			all[path.Join(plainPath, name)] = packageClause.ReplaceAllString(linkname.ReplaceAllString(text, ""), "package plain")
		}
	}
	for name, text := range lib {
		all[path.Join(libraryPath, name)] = followPureTag(moveImports(text))
	}
	return all, nil
}
