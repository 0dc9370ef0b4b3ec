package dkss

import (
	"embed"
	"io/fs"

	"example.com/dkss/internal/library"
)

// The command "dkss go" carries the library's source, and only a file in this folder can embed what is here.
// The linker drops it from a program that does not ask for it. The first patterns leave out the tests.
//
//go:embed LICENSE *[^t].go *[^s]t.go bigrat/*[^t].go bigrat/*[^s]t.go bigfloat/*[^t].go bigfloat/*[^s]t.go
var sourceFiles embed.FS

type source struct{}

func (source) LibrarySource() fs.FS { return sourceFiles }

func init() { library.Top = source{} }
