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
		"no groups":         {"", "", nil, math.MaxInt64},
		"no limit":          {"0::/a\n", unified, map[string]string{"a/memory.max": "max\n"}, math.MaxInt64},
		"own namespace":     {"0::/\n", unified, map[string]string{"memory.max": "500\n"}, 500},
		"throttled":         {"0::/a\n", unified, map[string]string{"a/memory.max": "max\n", "a/memory.high": "600\n"}, 600},
		"both limits":       {"0::/a\n", unified, map[string]string{"a/memory.max": "500\n", "a/memory.high": "600\n"}, 500},
		"a parent's":        {"0::/a/b\n", unified, map[string]string{"a/b/memory.max": "900\n", "a/memory.max": "700\n", "c/memory.max": "1\n"}, 700},
		"version 1":         {"5:cpu:/x\n4:memory:/box/7\n0::/\n", unified + legacy, map[string]string{"memory/memory.limit_in_bytes": "300\n"}, 300},
		"a hidden parent's": {"4:memory:/box/7\n", legacy, map[string]string{"memory/memory.limit_in_bytes": "300\n", "memory/memory.stat": "rss 5\nhierarchical_memory_limit 200\n"}, 200},
		"another's":         {"4:memory:/box/8\n", legacy, map[string]string{"memory/memory.limit_in_bytes": "300\n"}, math.MaxInt64},
		"a longer name":     {"4:memory:/box/77\n", legacy, map[string]string{"memory/memory.limit_in_bytes": "300\n"}, math.MaxInt64},
		"outside":           {"0::/../b\n", unified, map[string]string{"memory.max": "500\n", "b/memory.max": "500\n"}, math.MaxInt64},
		"both outside":      {"0::/../b\n", "1 2 0:3 /.. /sys/fs/cgroup rw - cgroup2 none rw\n", map[string]string{"b/memory.max": "500\n"}, 500},
		"not memory":        {"4:memory:/\n", "1 2 0:3 / /sys/fs/cgroup rw - cgroup cgroup rw,cpu\n", map[string]string{"memory.limit_in_bytes": "300\n"}, math.MaxInt64},
		"escapes":           {"0::/my box/a\n", `1 2 0:3 /my\040box /sys/fs/cgroup/b\040c\134040 rw - cgroup2 none rw`, map[string]string{`b c\040/a/memory.max`: "400\n"}, 400},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}, "proc/self/mountinfo": {Data: []byte(c.mounts)}}
		for file, text := range c.files {
			root["sys/fs/cgroup/"+file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got, _ := container(root); got != c.want {
			t.Errorf("%s: the limit is %d, want %d", name, got, c.want)
		}
	}
}

func TestContainerCountsCachedFilesAsFree(t *testing.T) {
	root := fstest.MapFS{}
	for file, text := range map[string]string{
		"proc/self/cgroup":    "0::/a/b",
		"proc/self/mountinfo": "30 23 0:26 / /c rw - cgroup2 cgroup2 rw",
		"c/a/b/memory.max":    "500", "c/a/b/memory.current": "100",
		"c/a/memory.max": "1000", "c/a/memory.current": "900", "c/a/memory.stat": "anon 700\nactive_file 150\ninactive_file 50",
	} {
		root[file] = &fstest.MapFile{Data: []byte(text)}
	}
	if limit, free := container(root); limit != 500 || free != 300 {
		t.Errorf("the limit is %d with %d free, want 500 with 300", limit, free)
	}
}
