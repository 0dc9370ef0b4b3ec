package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"example.com/dkss/internal/migrate"
)

func migrateCalls(flags *flag.FlagSet) func(console, []string) error {
	write := flags.Bool("w", false, "change the files, and print no diff")
	return func(c console, patterns []string) error {
		if len(patterns) == 0 {
			patterns = []string{"./..."}
		}
		r, err := migrate.Plan(".", patterns)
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
	if len(r.Leftovers) > 0 {
		fmt.Fprintln(w, "Left to math/big:")
	}
	for _, l := range r.Leftovers {
		fmt.Fprintf(w, "  %s:%d: %s\n", relative(l.At.Filename), l.At.Line, l.Why)
	}
	if calls == 0 {
		return
	}
	if r.OldGo != "" {
		fmt.Fprintf(w, "The module's go line will rise from %s to %s.\n", r.OldGo, migrate.GoVersion)
	} else {
		fmt.Fprintln(w, "The module's go line stays as it is.")
	}
	if !written {
		fmt.Fprintln(w, "Nothing was written. Next, run this again with -w.")
		return
	}
	fmt.Fprintf(w, "Next, run:\n  go mod edit -replace %s=PATH_OF_YOUR_CLONE\n  go mod tidy\n", migrate.Module)
	if r.Vendored {
		fmt.Fprintln(w, "  go mod vendor")
	}
	fmt.Fprintln(w, "  go test ./...")
}
