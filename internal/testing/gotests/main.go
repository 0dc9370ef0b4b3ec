// Command gotests runs Go's own tests of math/big, from GOROOT, against package big: once as built,
// and once with lowered thresholds. Run it at the top of the module. Arguments go to go test.
//
// The tests are laid over the package for the run, and nothing is written to the module. Their looks
// at a sign or at the words are turned into calls. What still does not compile tests math/big's
// insides, and is left out and listed.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// mostLeftOut is the number of tests that may be lost, so that a missing method cannot hide among them.
const mostLeftOut = 8

var (
	wanted       = regexp.MustCompile(`^(int|rat|float|bits|sqrt|prime|gcd|hilbert|alias|example)`)
	rangesTable  = regexp.MustCompile(`(?s)var mulRangesN .*?\n}\n`)
	compileError = regexp.MustCompile(`(?m)(go_\w+\.go):(\d+):\d+: `)

	adapt = strings.NewReplacer(
		`"math/big"`, `"example.com/dkss/big"`,
		`"internal/testenv"`, ``,
		`testenv.SkipIfOptimizationOff(t)`, ``,
		`isRaceBuilder`, `false`,
		`&Int{abs: nat{}}`, `new(Int)`,
		`x.abs`, `x.Bits()`, `v.abs`, `v.Bits()`, `B.abs`, `B.Bits()`,
		`!x.neg`, `(x.Cmp(new(Int)) >= 0)`,
		`got.neg`, `got.Signbit()`, `want.neg`, `want.Signbit()`,
		`int64(z.exp)`, `int64(z.MantExp(nil))`, `z.exp = int32(e)`, `z.SetMantExp(z, min)`,
		`new(Int).lehmerGCD`, `new(Int).GCD`, `intOne`, `NewInt(1)`,
		`got.form`, `got.IsInf()`, `want.form`, `want.IsInf()`,
	)
)

const lowering = `package big

import "os"

func init() {
	if os.Getenv("LOWERED") != "" {
		lower()
	}
}
`

type overlay struct {
	dir     string
	Replace map[string]string
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// put makes text a file, whose name is relative to package big.
func (o *overlay) put(name string, text []byte) {
	path := filepath.Join(o.dir, filepath.Base(name))
	must(0, os.WriteFile(path, text, 0o600))
	o.Replace[must(filepath.Abs(filepath.Join("big", name)))] = path
}

func (o *overlay) goTest(args ...string) *exec.Cmd {
	path := filepath.Join(o.dir, "overlay.json")
	must(0, os.WriteFile(path, must(json.Marshal(o)), 0o600))
	return exec.Command("go", append([]string{"test", "-overlay", path, "-vet=off", "-count=1", "./big"}, args...)...)
}

// blank removes the declaration or import at a line, keeps the numbers of the lines, and returns the name of a function.
func (o *overlay) blank(name string, line int) (function string) {
	text, files := must(os.ReadFile(filepath.Join(o.dir, name))), token.NewFileSet()
	ast.Inspect(must(parser.ParseFile(files, name, text, 0)), func(n ast.Node) bool {
		if n == nil {
			return false
		}
		from, to := files.Position(n.Pos()), files.Position(n.End())
		group, isGroup := n.(*ast.GenDecl)
		if _, isFile := n.(*ast.File); isFile || isGroup && group.Tok == token.IMPORT {
			return true
		}
		if from.Line <= line && line <= to.Line {
			o.put(name, []byte(string(text[:from.Offset])+strings.Repeat("\n", to.Line-from.Line)+string(text[to.Offset:])))
			if f, ok := n.(*ast.FuncDecl); ok {
				function = f.Name.Name
			}
		}
		return false
	})
	return function
}

// prune removes declarations until the rest compiles, and returns the tests among them.
func (o *overlay) prune() (tests []string) {
	for {
		out, err := o.goTest("-c", "-o", os.DevNull, "-gcflags=-e").CombinedOutput()
		faults := compileError.FindAllStringSubmatch(string(out), -1)
		if err == nil {
			return tests
		} else if len(faults) == 0 {
			log.Fatalf("%s", out)
		}
		for _, fault := range faults {
			if name := o.blank(fault[1], must(strconv.Atoi(fault[2]))); strings.HasPrefix(name, "Test") || strings.HasPrefix(name, "Example") {
				tests = append(tests, name)
			}
		}
	}
}

func main() {
	o := overlay{must(os.MkdirTemp("", "gotests")), map[string]string{}}
	defer os.RemoveAll(o.dir)
	for _, own := range must(filepath.Glob("big/*_test.go")) {
		if filepath.Base(own) != "lower_test.go" {
			o.Replace[must(filepath.Abs(own))] = ""
		}
	}
	root := strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
	all := 0
	for _, path := range must(filepath.Glob(filepath.Join(root, "src/math/big/*_test.go"))) {
		if name := filepath.Base(path); wanted.MatchString(name) {
			text := string(must(os.ReadFile(path)))
			all += strings.Count(text, "\nfunc Test") + strings.Count(text, "\nfunc Example")
			o.put("go_"+name, []byte(adapt.Replace(text)))
		}
	}
	// One test of Int shares a table with those of the insides.
	table := rangesTable.FindString(string(must(os.ReadFile(filepath.Join(root, "src/math/big/nat_test.go")))))
	o.put("go_table_test.go", []byte("package big\nimport \"math\"\n"+table))
	o.put("lowering_test.go", []byte(lowering))
	leftOut := o.prune()
	fmt.Printf("%d tests and examples, and %d left out: %v\n", all-len(leftOut), len(leftOut), leftOut)
	if len(leftOut) > mostLeftOut || all == 0 {
		log.Fatal("too few tests compile")
	}
	for _, setting := range []string{"LOWERED=", "LOWERED=1"} {
		test := o.goTest(os.Args[1:]...)
		test.Env, test.Stdout, test.Stderr = append(os.Environ(), setting), os.Stdout, os.Stderr
		fmt.Println(setting)
		must(0, test.Run())
	}
}
