package main

import (
	"errors"
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"

	"example.com/dkss/internal/kernel"
)

func version(*flag.FlagSet) func(console, []string) error {
	return func(c console, programs []string) error {
		if len(programs) > 0 {
			var err error
			for _, path := range programs {
				err = errors.Join(err, describeBinary(c, path))
			}
			return err
		}
		release := "(devel)"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
			release = info.Main.Version
		}
		_, err := fmt.Fprintf(c.out, "dkss %s %s %s/%s, %s kernels\n", release, runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Sets[0].Name)
		return err
	}
}
