package memory

import (
	"math"
	"os"
	"testing"
	"testing/fstest"
)

func TestAContainersLimitIsTheLowestAroundIt(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		math.MaxInt64: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		100:           {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "100\n"},
		200: {"proc/self/cgroup": "0::/job/step\n", "sys/fs/cgroup/job/step/memory.max": "900\n",
			"sys/fs/cgroup/job/memory.high": "200\n", "sys/fs/cgroup/other/memory.max": "1\n"},
		300: {"proc/self/cgroup": "5:cpu:/other\n4:memory:/slurm/job\n0::/\n", "sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes": "300\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n", "sys/fs/cgroup/other/memory.max": "1\n"},
		400: {"proc/self/cgroup": "4:memory:/docker/unseen\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "400\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := containerLimit(root); got != want {
			t.Errorf("%v gave %d, want %d", files, got, want)
		}
	}
}

func TestAFolderInMemoryIsPassedOver(t *testing.T) {
	if _, err := os.Stat("/dev/shm"); err != nil || !isWritableDisk("/var/tmp") {
		t.Skip("there is no choice here")
	}
	t.Setenv(FolderVariable, "")
	if t.Setenv("TMPDIR", "/dev/shm"); Folder() != "/var/tmp" {
		t.Errorf("chose %s", Folder())
	}
}
