package main

import (
	"os"
	"strings"
	"testing"
)

func TestMigrateSaysWhatItDid(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go command")
	}
	const source = `package a

import (
	"fmt"
	"math/big"
)

func Square(x *big.Int) string {
	return fmt.Sprint(x.Mul(x, x))
}
`
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"go.mod": "module a\ngo 1.21\n", "a.go": source} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const middle = " Files: 1.\nLeft to math/big:\n  a.go:9: fmt.Sprint converts a big.Int with math/big\n" +
		"A program that is built by \"dkss go build\" gains there too, with no edit.\nThe module's go line will rise from 1.21 to 1.24.\n" +
		"  That would change GODEBUG's defaults, so that rand.Seed did nothing, for one. A step with -godebug keeps them.\n" +
		"  Each turn of a for loop will have its own variables, which changes code that keeps their addresses or captures them.\n" +
		"  go vet and go test will refuse a Printf whose only argument is not a constant.\n" +
		"If this module is a library, each of its callers will need the \"replace\" line too, since dkss has no public home.\n" +
		"The README of dkss says how to publish it under a path of your own.\n"

	status, out, messages := call("", "migrate")
	if text, _ := os.ReadFile("a.go"); string(text) != source {
		t.Error("the file has changed without -w")
	}
	if status != 0 || !strings.HasPrefix(out, "--- a/a.go\n") || !strings.Contains(out, "\n+\treturn fmt.Sprint(dkss.Mul(x, x, x))\n") ||
		messages != "Calls to rewrite: 1."+middle+"Nothing was written. Next, run this again with -w.\n" {
		t.Errorf("status %d, output\n%s%s", status, out, messages)
	}

	status, out, messages = call("", "migrate", "-w", ".")
	if text, _ := os.ReadFile("a.go"); !strings.Contains(string(text), "dkss.Mul(x, x, x)") {
		t.Errorf("with -w, the file is\n%s", text)
	}
	if status != 0 || out != "" || !strings.HasPrefix(messages, "Calls rewritten: 1."+middle+"Next, run:\n  go mod edit") {
		t.Errorf("with -w: status %d, output\n%s%s", status, out, messages)
	}

	// The next step has not been taken, so dkss is out of reach.
	status, _, messages = call("", "migrate")
	if status != 1 || !strings.Contains(messages, "example.com/dkss") {
		t.Errorf("before go mod tidy: status %d, output\n%s", status, messages)
	}
}
