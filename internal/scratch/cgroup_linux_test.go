package scratch

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestContainerLimit(t *testing.T) {
	const (
		unified = "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
		legacy  = "35 25 0:31 /box/7 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"
	)
	for name, c := range map[string]struct {
		groups, mounts string
		files          map[string]string
		want           int64
	}{
		"no groups":     {"", "", nil, math.MaxInt64},
		"no limit":      {"0::/a\n", unified, map[string]string{"a/memory.max": "max\n"}, math.MaxInt64},
		"own namespace": {"0::/\n", unified, map[string]string{"memory.max": "500\n"}, 500},
		"a parent's":    {"0::/a/b\n", unified, map[string]string{"a/b/memory.max": "900\n", "a/memory.max": "700\n", "c/memory.max": "1\n"}, 700},
		"version 1":     {"5:cpu:/x\n4:memory:/box/7\n0::/\n", unified + legacy, map[string]string{"memory/memory.limit_in_bytes": "300\n"}, 300},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}, "proc/self/mountinfo": {Data: []byte(c.mounts)}}
		for file, text := range c.files {
			root["sys/fs/cgroup/"+file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := containerLimit(root); got != c.want {
			t.Errorf("%s: the limit is %d, want %d", name, got, c.want)
		}
	}
}
