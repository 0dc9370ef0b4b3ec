package main

import (
	"flag"
	"fmt"
	"os"
	"strconv"

	"example.com/dkss/cmd/dkss/internal/goroot"
)

const aboutGo = `Run the go command with a math/big whose slow work is done by dkss, as in "dkss go build ./...".
No source file, go.mod or GOROOT changes. The program reads DKSS_MAX_WORKERS and DKSS_MAX_MEMORY when it starts.`

func rootOptions(flags *flag.FlagSet) *goroot.Options {
	lowered, _ := strconv.ParseBool(os.Getenv("DKSS_LOWER_GUARDS")) // which only tests set
	opt := &goroot.Options{Lowered: lowered}
	flags.BoolVar(&opt.Modular, "modular", false, "also reroute modular powers, inverses and prime tests. Go's crypto does those on private\n"+
		"keys, and dkss is not for secrets: its time depends on values, and it does not erase its memory")
	return opt
}

func runGo(flags *flag.FlagSet) func(console, []string) error {
	opt := rootOptions(flags)
	return func(c console, args []string) error {
		if len(args) == 0 {
			return usagef(`give the arguments of the go command, as in "dkss go build ./..."`)
		}
		parsed := goroot.ParseArguments(args)
		if parsed.Has("modular") {
			advice := fmt.Sprintf(`-modular goes before the go command's arguments, as in "dkss go -modular %s"`, parsed.Verb())
			if parsed.Verb() != "test" {
				return usagef("%s", advice)
			}
			fmt.Fprintf(c.err, "dkss: %s; here it is passed to the tests\n", advice)
		}
		cmd, err := goroot.Command(parsed, *opt, c.err)
		if err != nil {
			return err
		}
		return become(cmd)
	}
}

func printRoot(flags *flag.FlagSet) func(console, []string) error {
	opt := rootOptions(flags)
	clean := flags.Bool("clean", false, "remove every such GOROOT from the cache, and print nothing")
	return func(c console, _ []string) error {
		if *clean {
			return goroot.Clear()
		}
		toolchain, err := goroot.FindToolchain(goroot.Arguments{}, c.err)
		if err != nil {
			return err
		}
		root, err := toolchain.Prepare(*opt, c.err)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(c.out, root)
		return err
	}
}
