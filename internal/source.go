// Package internal takes the library's source from the top folder to the command "dkss go", without exporting it.
package internal

import "io/fs"

// Top is set by package dkss.
var Top interface{ LibrarySource() fs.FS }
