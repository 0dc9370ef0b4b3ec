package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/dkss/cmd/dkss/internal/migrate"
)

func migrateCalls(flags *flag.FlagSet) func(console, []string) error {
	write := flags.Bool("w", false, "change the files, and print no diff")
	modular := flags.Bool("modular", false, "also rewrite modular powers, inverses and prime tests in packages that may hold keys")
	return func(c console, patterns []string) error {
		if len(patterns) == 0 {
			patterns = []string{"./..."}
		}
		r, err := migrate.Plan(".", patterns, migrate.Options{Modular: *modular, Writing: *write})
		if err != nil {
			return err
		}
		if *write {
			if err := r.Write(); err != nil {
				return err
			}
		} else {
			for _, change := range r.Changes {
				if _, err := io.WriteString(c.out, change.Diff(relative(change.Path))); err != nil {
					return cannotWrite("standard output", err)
				}
			}
		}
		summarize(c.err, r, *write)
		return nil
	}
}

func relative(path string) string {
	here, _ := os.Getwd()
	if short, err := filepath.Rel(here, path); err == nil {
		path = short
	}
	return filepath.ToSlash(path)
}

func summarize(w io.Writer, r *migrate.Result, written bool) {
	calls, verb := 0, "to rewrite"
	for _, change := range r.Changes {
		calls += change.Calls
	}
	if written {
		verb = "rewritten"
	}
	fmt.Fprintf(w, "Calls %s: %d. Files: %d.\n", verb, calls, len(r.Changes))
	summarizeLeftovers(w, r)
	if calls == 0 {
		return
	}
	for _, note := range r.Notes {
		fmt.Fprintln(w, note)
	}
	if !migrate.Published() {
		fmt.Fprintln(w, `If this module is a library, each of its callers will need the "replace" line too, since dkss has no public home.`)
		fmt.Fprintln(w, "The README of dkss says how to publish it under a path of your own.")
	}
	if !written {
		fmt.Fprintln(w, "Nothing was written. Next, run this again with -w.")
		return
	}
	fmt.Fprintf(w, "Next, run:\n  %s\n  go test ./...\n", strings.Join(r.Steps, "\n  "))
}

func summarizeLeftovers(w io.Writer, r *migrate.Result) {
	if len(r.Leftovers)+len(r.Dependencies) > 0 {
		fmt.Fprintln(w, "Left to math/big:")
		for _, l := range r.Leftovers {
			fmt.Fprintf(w, "  %s:%d: %s\n", relative(l.At.Filename), l.At.Line, l.Why)
		}
		for _, module := range r.Dependencies {
			fmt.Fprintf(w, "  %s: this dependency uses math/big\n", module)
		}
		fmt.Fprintln(w, `A program that is built by "dkss go build" gains there too, with no edit.`)
	}
	if len(r.Guarded) > 0 {
		fmt.Fprintf(w, "These packages may hold keys: %s.\n", strings.Join(r.Guarded, ", "))
		fmt.Fprintln(w, "  dkss is not for secrets, so their modular powers, inverses and prime tests stay; -modular rewrites those too.")
		fmt.Fprintln(w, "  Their other calls are rewritten: check that none has a secret.")
	}
}
