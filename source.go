package dkss

import (
	"embed"
	"io/fs"

	"example.com/dkss/internal"
)

// The command "dkss go" carries the library's source, and only a file in this folder can embed what is here.
//
//go:embed LICENSE *.go bigrat bigfloat
//go:embed internal/arith internal/cpu internal/floating internal/guard internal/integer internal/kernel internal/natural internal/number
//go:embed internal/planner internal/radix internal/scratch internal/team internal/tuning internal/wide internal/wraps
var sourceFiles embed.FS

// Source is not for programs. It gives the library's source to the command "dkss go", which builds math/big from it.
func Source(internal.Command) fs.FS {
	// The linker drops a function that nobody calls, and the files with it. It would keep a method, for reflection and plugins.
	return sourceFiles
}
