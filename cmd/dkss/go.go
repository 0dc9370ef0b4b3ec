package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"

	"example.com/dkss/internal/goroot"
)

const aboutGo = `Run the go command with a math/big whose slow work is done by dkss, as in "dkss go build ./...".
No source file, go.mod or GOROOT changes. The program reads DKSS_MAX_WORKERS and DKSS_MAX_MEMORY when it starts.`

func rootOptions(flags *flag.FlagSet) *goroot.Options {
	opt := &goroot.Options{Lowered: os.Getenv("DKSS_LOWER_GUARDS") != ""} // which only tests set
	flags.BoolVar(&opt.Modular, "modular", false, "also reroute modular powers, inverses and prime tests. Go's crypto does those on private\n"+
		"keys, and dkss is not for secrets: its time depends on values, and it does not erase its memory")
	return opt
}

func prepareRoot(c console, args []string, opt goroot.Options) (goroot.Root, error) {
	toolchain, err := goroot.FindToolchain(args, c.err)
	if err != nil {
		return "", err
	}
	return toolchain.Prepare(opt, c.err)
}

func runGo(flags *flag.FlagSet) func(console, []string) error {
	opt := rootOptions(flags)
	return func(c console, args []string) error {
		if len(args) == 0 {
			return usagef(`give the arguments of the go command, as in "dkss go build ./..."`)
		}
		if !goroot.Compiles(args) {
			path, err := exec.LookPath("go")
			if err != nil {
				return err
			}
			return become(path, args, os.Environ())
		}
		root, err := prepareRoot(c, args, *opt)
		if err != nil {
			return err
		}
		return become(root.Go(), args, root.Environ())
	}
}

func printRoot(flags *flag.FlagSet) func(console, []string) error {
	opt := rootOptions(flags)
	clean := flags.Bool("clean", false, "remove every such GOROOT from the cache, and print nothing")
	return func(c console, _ []string) error {
		if *clean {
			return goroot.Clear()
		}
		root, err := prepareRoot(c, nil, *opt)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(c.out, root)
		return err
	}
}

// describeBinary says how the math/big of a program was built. It is an error if that was not by "dkss go".
func describeBinary(c console, path string) error {
	built, opt, err := goroot.Inspect(path)
	switch {
	case err != nil:
		return err
	case !built:
		return fmt.Errorf("%s: not built by dkss go, or it has no math/big", path)
	case opt.Modular:
		_, err = fmt.Fprintf(c.out, "%s: built by dkss go -modular\n", path)
	default:
		_, err = fmt.Fprintf(c.out, "%s: built by dkss go\n", path)
	}
	return err
}
