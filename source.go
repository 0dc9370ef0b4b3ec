package dkss

import (
	"embed"
	"io/fs"

	"example.com/dkss/internal"
)

// The command "dkss go" carries the library's source, and only a file in this folder can embed what is here.
// The linker drops it from a program that does not ask for it.
//
//go:embed LICENSE *.go bigrat bigfloat
//go:embed internal/arith internal/cpu internal/floating internal/integer internal/kernel internal/natural internal/number
//go:embed internal/planner internal/radix internal/scratch internal/team internal/tuning internal/wide internal/wraps
var sourceFiles embed.FS

type source struct{}

func (source) LibrarySource() fs.FS { return sourceFiles }

func init() { internal.Top = source{} }
