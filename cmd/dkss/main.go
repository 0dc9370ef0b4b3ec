// Dkss speeds up programs that use math/big. It also multiplies huge integers, and shows how.
//
//	dkss go [-modular] ARGS
//	dkss goroot [-modular] [-clean]
//	dkss mul [-base B] [-o FILE] [-join] [-trace] [-wide] [-k K] [-M M] [-m m] [-c C] X Y
//	dkss compare [-bits N] [-wide] [-k K] [-M M] [-m m] [-c C]
//	dkss plan BITS [-wide] [-k K] [-M M] [-m m] [-c C]
//	dkss migrate [-w] [-modular] [PACKAGES]
//	dkss version [PROGRAMS]
//
// Run "dkss help COMMAND" for the details.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"example.com/dkss"
)

// A console is the streams of a run.
type console struct {
	in       io.Reader
	out, err io.Writer
	terminal bool // whether err is one
}

type command struct {
	name, arguments, about string
	operands               int // or one of these
	// prepare declares the flags, and returns the function that does the work.
	prepare func(*flag.FlagSet) func(c console, operands []string) error
}

const (
	anyNumber = -1
	verbatim  = -2 // all that follows the command's own flags, which may have flags for another
)

var commands = []command{
	{"go", "[-modular] ARGS", aboutGo, verbatim, runGo},
	{"goroot", "[-modular] [-clean]", "Print the GOROOT that \"dkss go\" would use here, for a build system that calls go itself.\nRun the bin/go that is in it.", 0, printRoot},
	{"mul", "[-base B] [-o FILE] [-join] [-trace] " + planUsage + " X Y", "Multiply X and Y. Each is a number, a file or - for standard input,\nin decimal or in hexadecimal after 0x. The flags of \"dkss plan\" ask for the paper's form.", 2, mul},
	{"compare", "[-bits N] " + planUsage, "Time one product with dkss and with math/big, and check that they agree.\nThe flags of \"dkss plan\" ask for the paper's form.", 0, compare},
	{"plan", "BITS " + planUsage, "Print the plan for two operands of BITS bits, such as 1000000, 1e6 or 2^20.\nAny flag asks for the paper's form.", 1, plan},
	{"migrate", "[-w] [-modular] [PACKAGES]", "Print a diff that gives the slow calls of math/big to dkss, and changes no type.\nThe packages are ./... unless you name some, or some files.", anyNumber, migrateCalls},
	{"version", "[PROGRAMS]", "Print the version, and the kernel set that this processor gets.\nWith programs, say whether each was built by \"dkss go\", and by which dkss.", anyNumber, version},
}

func main() {
	info, err := os.Stderr.Stat()
	terminal := err == nil && info.Mode()&os.ModeCharDevice != 0
	os.Exit(run(console{os.Stdin, os.Stdout, os.Stderr, terminal}, os.Args[1:]))
}

// A usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// run returns the exit status: 1 for a failure, and 2 for a wrong command line.
func run(c console, args []string) int {
	if len(args) == 0 {
		listCommands(c.err)
		return 2
	}
	err := dispatch(c, args[0], args[1:])
	if err == nil {
		return 0
	}
	fmt.Fprintln(c.err, "dkss:", strings.TrimPrefix(err.Error(), "dkss: "))
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func listCommands(w io.Writer) {
	fmt.Fprintln(w, "usage:")
	for _, cmd := range commands {
		fmt.Fprintln(w, " ", cmd.usage())
	}
	fmt.Fprintln(w, `Run "dkss help COMMAND" for the details.`)
}

func dispatch(c console, name string, args []string) (err error) {
	defer func() {
		if v := recover(); v == dkss.ErrTooLarge {
			err = dkss.ErrTooLarge
		} else if v != nil {
			panic(v)
		}
	}()
	if name == "help" || name == "-h" || name == "-help" || name == "--help" {
		if len(args) == 0 || args[0] == "help" {
			listCommands(c.out)
			return nil
		}
		name, args = args[0], []string{"-h"}
	} else if name == "-version" || name == "--version" {
		name = "version"
	}
	for _, cmd := range commands {
		if cmd.name == name {
			return cmd.run(c, args)
		}
	}
	return usagef("unknown command %q: the commands are go, goroot, mul, compare, plan, migrate, version and help", name)
}

func (cmd command) usage() string { return strings.TrimSpace("dkss " + cmd.name + " " + cmd.arguments) }

func (cmd command) run(c console, args []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	work := cmd.prepare(flags)
	parse := parseMixed
	if cmd.operands == verbatim {
		parse = parseLeading
	}
	operands, err := parse(flags, args)
	switch {
	case err == flag.ErrHelp:
		fmt.Fprintf(c.out, "usage: %s\n\n%s\n\n", cmd.usage(), cmd.about)
		flags.SetOutput(c.out)
		flags.PrintDefaults()
		return nil
	case err != nil:
		return usageError{err}
	case len(operands) != cmd.operands && cmd.operands >= 0:
		return usagef("usage: %s", cmd.usage())
	}
	return work(c, operands)
}

// parseLeading takes the flags at the start, for as long as they are the command's own.
func parseLeading(flags *flag.FlagSet, args []string) (rest []string, err error) {
	for i, arg := range args {
		name, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		own := flags.Lookup(name) != nil || name == "h" || name == "help"
		if !own || arg[0] != '-' {
			return args[i:], flags.Parse(args[:i])
		}
	}
	return nil, flags.Parse(args)
}

// parseMixed lets flags and operands come in any order. A negative number is an operand.
func parseMixed(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for len(args) > 0 {
		arg, n := args[0], 1
		switch {
		case arg == "--":
			return append(operands, args[1:]...), nil
		case len(arg) < 2 || arg[0] != '-' || '0' <= arg[1] && arg[1] <= '9':
			operands = append(operands, arg)
		default:
			if f := flags.Lookup(strings.TrimLeft(arg, "-")); f != nil && f.DefValue != "false" {
				n = min(2, len(args)) // with its value
			}
			if err := flags.Parse(args[:n]); err != nil {
				return nil, err
			}
		}
		args = args[n:]
	}
	return operands, nil
}

// parseBits reads the length of an operand, such as 1000000, 1e6, 10^6 or 2^20.
func parseBits(text string) (int, error) {
	base, exponent, isPower := strings.Cut(strings.ReplaceAll(text, "_", ""), "^")
	n, err := strconv.ParseFloat(base, 64)
	if isPower && err == nil {
		var e uint64
		e, err = strconv.ParseUint(exponent, 10, 32)
		n = math.Pow(n, float64(e))
	}
	if err != nil || n < 1 || n != math.Floor(n) {
		return 0, usagef("%q is not a number of bits, such as 1000000, 1e6 or 2^20", text)
	}
	if n > dkss.MaxBits/2 {
		return 0, dkss.ErrTooLarge
	}
	return int(n), nil
}
