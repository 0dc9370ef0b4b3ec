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
			m := strings.Fields(mount) // the group at its top is field 3, and its place is field 4
			if len(m) < 5 || !strings.Contains(mount, " - "+kind+" ") {
				continue
			}
			for group := path.Clean("/" + strings.TrimPrefix(f[2], m[3])); ; group = path.Dir(group) {
				if n, err := strconv.ParseInt(lines(root, path.Join(m[4], group, file))[0], 10, 64); err == nil {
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
