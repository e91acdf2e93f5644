package farm_test

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func run(t *testing.T, dir string, words ...string) {
	t.Helper()
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s%v", cmd, err, output, read(t, dir, "slurm-*.out"))
	}
}

// read returns the contents of the files that match a pattern, by their names.
func read(t *testing.T, dir, pattern string) map[string]string {
	t.Helper()
	found := map[string]string{}
	names, _ := fs.Glob(os.DirFS(dir), pattern) // it fails only for a bad pattern
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		found[name] = string(data)
	}
	return found
}

func TestASlurmArrayGivesTheFilesOfOneBuild(t *testing.T) {
	needs.Strict(t)
	needs.Program(t, "sbatch")
	root, dir := needs.Root(t), t.TempDir()
	cluster := filepath.Join(root, "scripts", "slurm-one-node.sh")
	if exec.Command("unshare", "--net", "--uts", "true").Run() != nil {
		needs.Missing(t, "the right to make a network namespace")
	}
	run(t, root, "go", "build", "-o", dir, "./cmd/texgraph")
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))

	library, flags := filepath.Join(root, "graphs", "materials"), []string{"--size", "64", "--target", "godot"}
	run(t, dir, append([]string{"texgraph", "build", library, "-o", "local"}, flags...)...)
	run(t, dir, append([]string{"bash", cluster, "sbatch", "--wait", "--cpus-per-task=1", filepath.Join(root, "examples", "farm", "slurm.sh"), library, "on the farm"}, flags...)...)

	want, got := read(t, filepath.Join(dir, "local"), "[^.]*"), read(t, filepath.Join(dir, "on the farm"), "[^.]*")
	if len(want) < 4 || !maps.Equal(got, want) {
		t.Errorf("the farm's %d files are not the %d of a local build", len(got), len(want))
	}
	logs, built := read(t, dir, "slurm-*.out"), 0
	for name, log := range logs {
		share := strings.Count(log, "on the farm/")
		if built += share; share == 0 {
			t.Errorf("%s built nothing:\n%s", name, log)
		}
	}
	if len(logs) != 4 || built != len(want) {
		t.Errorf("%d tasks built %d files, want 4 and %d", len(logs), built, len(want))
	}

	again := exec.Command("texgraph", append([]string{"build", library, "-o", "again", "--cache", ".texgraph-cache"}, flags...)...)
	again.Dir = dir
	if output, err := again.CombinedOutput(); err != nil || !strings.Contains(string(output), fmt.Sprintf("(%d from the cache)", len(want))) {
		t.Errorf("the farm's cache lacks files: %v\n%s", err, output)
	}
}

func TestASlurmArrayWithGapsIsRefused(t *testing.T) {
	cmd := exec.Command(needs.Program(t, "bash"), "slurm.sh", "library", "out")
	cmd.Env = append(os.Environ(), "SLURM_ARRAY_TASK_ID=2", "SLURM_ARRAY_TASK_MIN=0", "SLURM_ARRAY_TASK_MAX=6", "SLURM_ARRAY_TASK_COUNT=4")
	if output, err := cmd.CombinedOutput(); err == nil || !strings.Contains(string(output), "gaps") {
		t.Errorf("%v: %s", err, output)
	}
}
