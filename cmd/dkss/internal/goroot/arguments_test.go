package goroot

import (
	"strings"
	"testing"
)

func TestArgumentsOfTheGoCommand(t *testing.T) {
	for line, want := range map[string][4]string{ // folder, verb, packages and overlay
		"build ./...":                     {"", "build", "./...", ""},
		"-C a test -v":                    {"a", "test", "", ""},
		"vet -C=a .":                      {"a", "vet", ".", ""},
		"install -v example.org/x@v1.0.0": {"", "install", "example.org/x@v1.0.0", ""},
		"run example.org/app someone@host.example": {"", "run", "example.org/app", ""},
		"run -tags a@b . -overlay o":               {"", "run", ".", ""},
		"test . --overlay=o -args -overlay p":      {"", "test", ".", "o"},
		"build -overlay o -race -overlay p a b":    {"", "build", "a b", "p"},
	} {
		a := ParseArguments(strings.Fields(line))
		_, packages := a.split()
		overlay, _ := a.find("overlay")
		if got := [4]string{a.folder, a.verb, strings.Join(packages, " "), overlay.value}; got != want {
			t.Errorf("go %s: got %q, want %q", line, got, want)
		}
	}
}
