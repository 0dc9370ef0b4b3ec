// Package library takes the source of the module's public packages from the top folder to the command, without exporting it.
package library

import "io/fs"

// Top is set by package dkss.
var Top interface{ LibrarySource() fs.FS }
