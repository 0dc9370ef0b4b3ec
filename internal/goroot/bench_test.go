package goroot

import (
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkShortNumbers times math/big with and without its guards, on one to four words. The two take
// turns in one program, which has to lie in the GOROOT to import the copy without.
func BenchmarkShortNumbers(b *testing.B) {
	b.Setenv("DKSS_CACHE", b.TempDir())
	root := must(must(FindToolchain(Arguments{}, io.Discard)).Prepare(Options{}, io.Discard))
	program := must(readFolder("testdata"))
	program["plain.go"] = strings.ReplaceAll(moveImports(program["short.go"]), "guardedCases", "plainCases")
	folder := filepath.Join(string(root), "src/math/big/internal/short")
	must(0, os.Mkdir(folder, 0o777))
	for name, text := range program {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	for b.Loop() {
		run := exec.Command(root.Go(), "run", "math/big/internal/short")
		run.Env = append(os.Environ(), "GOROOT="+string(root))
		var logs, count, most, allocations float64
		for line := range strings.Lines(string(must(run.Output()))) {
			var name string
			var ratio, more float64
			must(fmt.Sscan(line, &name, &ratio, &more))
			logs, count, most, allocations = logs+math.Log(ratio), count+1, max(most, ratio), allocations+max(0, more)
			if ratio > 1.05 {
				b.Logf("%s: %.2f", name, ratio)
			}
		}
		b.ReportMetric(math.Exp(logs/count), "mean-ratio")
		b.ReportMetric(most, "greatest-ratio")
		b.ReportMetric(allocations, "new-allocs")
	}
}
