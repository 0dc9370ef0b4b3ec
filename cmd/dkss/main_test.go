package main

import (
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

func call(input string, args ...string) (status int, out, messages string) {
	var o, e strings.Builder
	status = run(console{in: strings.NewReader(input), out: &o, err: &e}, args)
	return status, o.String(), e.String()
}

func TestCommands(t *testing.T) {
	for _, c := range []struct{ line, want string }{
		{"mul 6 7", "42\n"},
		{"mul -6 0x10", "-96\n"},
		{"mul 010 - -base 2", "110010\n"},
		{"mul --base=16 -- -0xff -1", "ff\n"},
		{"mul -0 5", "0\n"},
		{"mul -h", "-base B"},
		{"help", "dkss compare"},
		{"help migrate", "changes no type"},
		{"help mul", "-base B"},
		{"version", runtime.Version()},
		{"mul 1,234,567 10n", "12345670\n"},
		{"compare -bits 3000", "The products agree"},
		{"compare -bits 3000 -k 2", "The products agree"},
		{"mul -6 7 -wide", "-42\n"},
		{"mul -k 2 -M 4 -m 2 -c 3 1234 5678", "7006652\n"},
		{"mul -trace 0 7", "0\n"},
		{"plan 1e5 -k 7 -c 42", "c=42"},
		{"plan 1e6", "1000000 × 1000000 bits"},
		{"plan 96 -M 16 -m 4 -c 2", "primes     97"},
		{"plan -wide 2^16 -k 3", "k=3"},
	} {
		if status, out, messages := call("5", strings.Fields(c.line)...); status != 0 || !strings.Contains(out, c.want) ||
			strings.HasSuffix(c.want, "\n") && out != c.want {
			t.Errorf("dkss %s: status %d, output %q%q, want %q", c.line, status, out, messages, c.want)
		}
	}
}

func TestFailuresAreOneLine(t *testing.T) {
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"frobnicate", 2, "unknown command"},
		{"help frobnicate", 2, "unknown command"},
		{"mul 2^10 3", 1, "expression"},
		{"mul 1", 2, "usage"},
		{"mul 1 2 -base", 2, "needs an argument"},
		{"mul 1 2 -base 63", 2, "from 2 to 62"},
		{"mul - -", 2, "standard input"},
		{"mul 12x 3", 1, "column 3: 'x' is not a decimal digit"},
		{"mul missing.txt 3", 1, "missing.txt"},
		{"mul - 3", 1, "standard input:2:2: ','"},
		{"mul 1 2 -o no/such/folder", 1, "cannot write no/such/folder"},
		{"plan many", 2, "not a number of bits"},
		{"plan -5", 2, "not a number of bits"},
		{"plan 2^63", 1, "MaxBits"},
		{"compare -bits 1e30", 1, "MaxBits"},
		{"plan 1000 -M 12", 1, "not a power of two"},
		{"mul 123456789 2 -M 2 -m 2 -c 1", 1, "too small"},
		{"compare -m 3", 1, "not a power of two"},
		{"plan 1000 -k -1", 1, "negative"},
	} {
		status, out, messages := call("1\n2,3", strings.Fields(c.line)...)
		if status != c.status || out != "" || !strings.Contains(messages, c.want) || strings.Count(messages, "\n") != 1 {
			t.Errorf("dkss %s: status %d, output %q, message %q, want %d and %q", c.line, status, out, messages, c.status, c.want)
		}
	}
}

func TestOutputFileIsWholeOrUntouched(t *testing.T) {
	dir := t.TempDir()
	input, result := filepath.Join(dir, "x.txt"), filepath.Join(dir, "z.txt")
	x := new(big.Int).Exp(big.NewInt(7), big.NewInt(9000), nil)
	if err := os.WriteFile(input, []byte(x.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	want := x.Mul(x, x).String() + "\n"
	check := func(path string, files int) {
		t.Helper()
		got, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(dir); string(got) != want || len(entries) != files {
			t.Errorf("%s has %d bytes, want %d; the folder has %v", path, len(got), len(want), entries)
		}
	}
	call("", "mul", input, input, "-o", result)
	check(result, 2)
	call("oops", "mul", input, "-", "-o", result)
	call("oops", "mul", input, "-", "-o", filepath.Join(dir, "never.txt"))
	check(result, 2)
	call("", "mul", input, input, "-o", input)
	check(input, 2)
	if info, err := os.Stat(input); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the replaced file lost its permissions (%v)", err)
	}
}

func TestStagesShowOnlyOnATerminal(t *testing.T) {
	defer func(old time.Duration) { statusDelay = old }(statusDelay)
	statusDelay = 0
	for _, terminal := range []bool{false, true} {
		var out, screen strings.Builder
		run(console{out: &out, err: &screen, terminal: terminal}, []string{"mul", "2", "3"})
		if shown := screen.String(); strings.Contains(shown, "multiplying") != terminal || terminal && !strings.HasSuffix(shown, " \r") {
			t.Errorf("terminal = %v shows %q", terminal, shown)
		}
	}
}

func TestSeveralNumbersGetAWarning(t *testing.T) {
	status, out, messages := call("1024\n243\n", "mul", "-", "1")
	if _, joined, _ := call("1024\n243\n", "mul", "-join", "-", "1"); joined != "1024243\n" {
		t.Errorf("with -join, the product is %q", joined)
	}
	if status != 1 || out != "" || !strings.HasPrefix(messages, "dkss: standard input:2:1: a second number") {
		t.Errorf("status %d, output %q, message %q", status, out, messages)
	}
}

func TestFileComesBeforeAnUnusualNumber(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, want := range map[string]string{"12": "12\n", "12L": "5\n", "x=3": "5\n"} {
		if err := os.WriteFile(name, []byte("5"), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, out, _ := call("", "mul", name, "1"); out != want {
			t.Errorf("%s gives %q, want %q", name, out, want)
		}
	}
}

func TestContainersLimitTheProcessors(t *testing.T) {
	info, _ := debug.ReadBuildInfo()
	for _, setting := range info.Settings {
		if setting.Key == "DefaultGODEBUG" && strings.Contains(setting.Value, "maxprocs=0") {
			t.Errorf("the command is built with %s", setting.Value)
		}
	}
}

func TestTraceGoesToStandardError(t *testing.T) {
	status, out, messages := call("", "mul", "-trace", "-k", "2", "-1234", "5678")
	if status != 0 || out != "-7006652\n" || !strings.Contains(messages, "k = 2") || !strings.HasSuffix(messages, "x·y = 7006652\n") {
		t.Errorf("status %d, output %q, messages %q", status, out, messages)
	}
}
