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

// figure returns the bytes on the line of a file that starts with key, and whether there is one.
func figure(root fs.FS, name, key string) (bytes int64, ok bool) {
	for _, line := range lines(root, name) {
		if f := strings.Fields(line); len(f) >= 2 && f[0] == key {
			bytes, err := strconv.ParseInt(f[1], 10, 64)
			if f[len(f)-1] == "kB" {
				bytes <<= 10
			}
			return bytes, err == nil
		}
	}
	return 0, false
}

// A hierarchy is the names that one version of control groups has for things.
type hierarchy struct {
	kind, usage, totals string
	limits              []string
}

var (
	version1 = hierarchy{"cgroup", "memory.usage_in_bytes", "total_", []string{"memory.limit_in_bytes"}}
	version2 = hierarchy{"cgroup2", "memory.current", "", []string{"memory.max", "memory.high"}} // above the second, a process all but stops
)

// read returns the limit of the group in a directory, and how much of it is free or only caches files.
func (h hierarchy) read(root fs.FS, directory string) (limit, free int64) {
	limit = math.MaxInt64
	for _, name := range h.limits {
		if n, err := strconv.ParseInt(lines(root, path.Join(directory, name))[0], 10, 64); err == nil {
			limit = min(limit, n)
		}
	}
	// Version 1 also tells the least limit of the groups above, which a container cannot see.
	if n, ok := figure(root, path.Join(directory, "memory.stat"), "hierarchical_memory_limit"); ok {
		limit = min(limit, n)
	}
	if limit == math.MaxInt64 {
		return limit, limit
	}
	used, _ := strconv.ParseInt(lines(root, path.Join(directory, h.usage))[0], 10, 64)
	for _, key := range [...]string{"active_file", "inactive_file"} {
		cached, _ := figure(root, path.Join(directory, "memory.stat"), h.totals+key)
		used -= cached
	}
	return limit, max(0, limit-max(0, used))
}

// container returns the least memory limit of the process's control groups and
// of all that it can see above them, in either version, or math.MaxInt64. It also returns the least that is free.
func container(root fs.FS) (limit, free int64) {
	limit, free = math.MaxInt64, math.MaxInt64
	for _, membership := range lines(root, "/proc/self/cgroup") {
		f := strings.SplitN(membership, ":", 3) // number, controllers, group
		if len(f) < 3 {
			continue
		}
		h := version2
		if slices.Contains(strings.Split(f[1], ","), "memory") {
			h = version1
		} else if f[1] != "" {
			continue
		}
		for _, mount := range lines(root, "/proc/self/mountinfo") {
			place, below, ok := locate(mount, h.kind, f[2])
			if !ok {
				continue
			}
			for group := below; ; group = path.Dir(group) {
				most, left := h.read(root, path.Join(place, group))
				limit, free = min(limit, most), min(free, left)
				if group == "/" {
					break
				}
			}
		}
	}
	return limit, free
}

// unescape undoes what mountinfo does to the characters that would split its fields.
var unescape = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace

// locate returns where a line of mountinfo shows a hierarchy, and the path from there to a group.
// It reports whether that is the memory controller's hierarchy of the given kind, and holds the group.
func locate(mount, kind, group string) (place, below string, ok bool) {
	before, after, _ := strings.Cut(mount, " - ")
	m, system := strings.Split(before, " "), strings.Split(after, " ") // the second has kind, source and options
	hasMemory := len(system) >= 3 && (kind != "cgroup" || slices.Contains(strings.Split(system[2], ","), "memory"))
	if len(m) < 5 || system[0] != kind || !hasMemory {
		return "", "", false
	}
	top, place := strings.TrimSuffix(unescape(m[3]), "/"), unescape(m[4])
	below, ok = strings.CutPrefix(group+"/", top+"/")
	return place, path.Clean("/" + below), ok && !strings.HasPrefix(below, "../") // which leads out of a namespace
}
