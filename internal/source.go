// Package internal has a type that only this module can name.
package internal

// Command is the argument of dkss.Source, which keeps that function to the dkss command.
type Command struct{}
