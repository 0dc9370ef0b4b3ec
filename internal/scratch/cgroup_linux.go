package scratch

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// lines returns the lines of a file, or none if it cannot be read.
func lines(root fs.FS, name string) []string {
	data, _ := fs.ReadFile(root, strings.TrimPrefix(name, "/"))
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

// statusBytes returns a size from the status of the process, or 0.
func statusBytes(root fs.FS, key string) int64 {
	for _, line := range lines(root, "/proc/self/status") {
		if f := strings.Fields(line); len(f) == 3 && f[0] == key {
			kibibytes, _ := strconv.ParseInt(f[1], 10, 64)
			return kibibytes << 10
		}
	}
	return 0
}

// containerLimit returns the least memory limit of the process's control groups and
// of all that it can see above them, in either version, or math.MaxInt64.
func containerLimit(root fs.FS) int64 {
	limit := int64(math.MaxInt64)
	for _, membership := range lines(root, "/proc/self/cgroup") {
		f := strings.SplitN(membership, ":", 3) // number, controllers, group
		if len(f) < 3 {
			continue
		}
		kind, file := "cgroup2", "memory.max"
		if slices.Contains(strings.Split(f[1], ","), "memory") {
			kind, file = "cgroup", "memory.limit_in_bytes"
		} else if f[1] != "" {
			continue
		}
		for _, mount := range lines(root, "/proc/self/mountinfo") {
			place, below, ok := locate(mount, kind, f[2])
			if !ok {
				continue
			}
			for group := below; ; group = path.Dir(group) {
				if n, err := strconv.ParseInt(lines(root, path.Join(place, group, file))[0], 10, 64); err == nil {
					limit = min(limit, n)
				}
				if group == "/" {
					break
				}
			}
		}
	}
	return limit
}

// unescape undoes what mountinfo does to the characters that would split its fields.
var unescape = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace

// locate returns where a line of mountinfo shows a hierarchy, and the path from there to a group.
// It reports whether that is the memory controller's hierarchy of the given kind, and holds the group.
func locate(mount, kind, group string) (place, below string, ok bool) {
	before, after, _ := strings.Cut(mount, " - ")
	m, system := strings.Split(before, " "), strings.Split(after, " ") // the second has kind, source and options
	if len(m) < 5 || len(system) < 3 || system[0] != kind || kind == "cgroup" && !slices.Contains(strings.Split(system[2], ","), "memory") {
		return "", "", false
	}
	top, place := strings.TrimSuffix(unescape(m[3]), "/"), unescape(m[4])
	below, ok = strings.CutPrefix(group+"/", top+"/")
	return place, path.Clean("/" + below), ok && !strings.HasPrefix(below, "../") // which leads out of a namespace
}
