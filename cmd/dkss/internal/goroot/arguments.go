package goroot

import (
	"slices"
	"strings"
)

// Arguments are those of a go command.
type Arguments struct {
	all    []string
	folder string // the value of -C, which must be the first flag
	verb   string
	rest   int // where the arguments of the verb start
}

// ParseArguments finds the verb.
func ParseArguments(args []string) Arguments {
	a := Arguments{all: args}
	for ; a.rest < len(args); a.rest++ {
		name, value, joined := strings.Cut(args[a.rest], "=")
		isC := name == "-C" || name == "--C"
		switch {
		case isC && joined:
			a.folder = value
		case isC && a.rest+1 < len(args):
			a.rest++
			a.folder = args[a.rest]
		case a.verb != "":
			return a
		default:
			a.verb = args[a.rest]
		}
	}
	return a
}

// Verb returns the go command's first word.
func (a Arguments) Verb() string { return a.verb }

// Builds reports whether the command builds or runs programs. Any other is best left to the user's own go.
func (a Arguments) Builds() bool {
	return slices.Contains([]string{"build", "generate", "install", "run", "test", "tool"}, a.verb)
}

// switches are the flags of those verbs that take no value.
var switches = strings.Fields(`a artifacts asan benchmem buildvcs c cover failfast fullpath json linkshared
	modcacherw modular msan n race short trimpath v work x`)

// A flag is one for the go command, whose value ends the argument at an index.
type flag struct {
	name, value string
	index       int
}

// split returns the flags of the verb, and its packages. What follows is for the program that it runs.
func (a Arguments) split() (flags []flag, packages []string) {
	for i := a.rest; i < len(a.all) && a.all[i] != "--"; i++ {
		name, value, joined := strings.Cut(strings.TrimLeft(a.all[i], "-"), "=")
		switch {
		case !strings.HasPrefix(a.all[i], "-"):
			packages = append(packages, a.all[i])
			if a.verb == "run" || a.verb == "tool" {
				return flags, packages
			}
			continue
		case name == "args":
			return flags, packages
		case !joined && !slices.Contains(switches, name) && i+1 < len(a.all):
			i++
			value = a.all[i]
		}
		flags = append(flags, flag{name, value, i})
	}
	return flags, packages
}

// find returns the last flag of a name, which is the one that counts.
func (a Arguments) find(name string) (f flag, found bool) {
	flags, _ := a.split()
	for _, f := range slices.Backward(flags) {
		if f.name == name {
			return f, true
		}
	}
	return f, false
}

// Has reports whether the verb is given a flag.
func (a Arguments) Has(name string) bool {
	_, found := a.find(name)
	return found
}
