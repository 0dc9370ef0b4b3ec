package migrate

import (
	"fmt"
	"slices"
	"strings"
)

// context is how many unchanged lines stand on each side of a change.
const context = 3

// Diff returns the change as a unified diff of the file with the given name.
func (c Change) Diff(name string) string {
	lines := compare(slices.Collect(strings.Lines(string(c.Old))), slices.Collect(strings.Lines(string(c.New))))
	shown := func(i int) bool {
		return slices.ContainsFunc(lines[max(i-context, 0):min(i+context+1, len(lines))], func(s string) bool { return s[0] != ' ' })
	}
	var out strings.Builder
	fmt.Fprintf(&out, "--- %s\n+++ %s\n", heading("a/"+name), heading("b/"+name))
	before, after := 1, 1
	for i := 0; i < len(lines); {
		if !shown(i) {
			i, before, after = i+1, before+1, after+1
			continue
		}
		var hunk strings.Builder
		from, to := before, after
		for ; i < len(lines) && shown(i); i++ {
			hunk.WriteString(lines[i])
			if !strings.HasSuffix(lines[i], "\n") {
				hunk.WriteString("\n\\ No newline at end of file\n")
			}
			if lines[i][0] != '+' {
				before++
			}
			if lines[i][0] != '-' {
				after++
			}
		}
		fmt.Fprintf(&out, "@@ -%d,%d +%d,%d @@\n%s", from, before-from, to, after-to, hunk.String())
	}
	return out.String()
}

// heading writes a name as git and patch read it: with a tab after one that has a space, and in quotes if need be.
func heading(name string) string {
	switch {
	case strings.ContainsAny(name, "\"\\\t\n"):
		return `"` + strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\t", `\t`, "\n", `\n`).Replace(name) + `"`
	case strings.Contains(name, " "):
		return name + "\t"
	}
	return name
}

// compare returns the lines of a and b in order, each after a space, a - or a +.
// After a difference it goes on at the nearest pair of equal lines, which suits small edits.
func compare(a, b []string) (lines []string) {
	for len(a)+len(b) > 0 {
		i, j := nearestPair(a, b)
		for _, line := range a[:i] {
			lines = append(lines, "-"+line)
		}
		for _, line := range b[:j] {
			lines = append(lines, "+"+line)
		}
		a, b = a[i:], b[j:]
		if len(a) > 0 {
			lines, a, b = append(lines, " "+a[0]), a[1:], b[1:]
		}
	}
	return lines
}

func nearestPair(a, b []string) (i, j int) {
	for sum := range len(a) + len(b) {
		for i := max(0, sum-len(b)+1); i <= min(sum, len(a)-1); i++ {
			if a[i] == b[sum-i] {
				return i, sum - i
			}
		}
	}
	return len(a), len(b)
}
