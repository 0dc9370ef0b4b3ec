package main

import (
	"errors"
	"flag"
	"fmt"
	"runtime"

	"example.com/dkss/cmd/dkss/internal/goroot"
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
		_, err := fmt.Fprintf(c.out, "dkss %s %s %s/%s, %s kernels\n", goroot.Release(), runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel.Sets[0].Name)
		return err
	}
}

// describeBinary says how the math/big of a program was built. It is an error if that was not by "dkss go".
func describeBinary(c console, path string) error {
	build, err := goroot.Inspect(path)
	if err != nil {
		return err
	} else if build == nil {
		return fmt.Errorf("%s: not built by dkss go, or it has no math/big", path)
	}
	how, which := "dkss go", "dkss "+build.Release+", which is not this one"
	if build.Modular {
		how += " -modular"
	}
	switch build.Release {
	case "":
		which = "an earlier dkss, which left no version"
	case goroot.Release():
		which = "this dkss, " + build.Release
	}
	_, err = fmt.Fprintf(c.out, "%s: built by %s, from %s\n", path, how, which)
	return err
}
