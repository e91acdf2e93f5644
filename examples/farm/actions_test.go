package farm_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

const workflowFile = "github-actions.yml"

type step struct {
	Name, Uses, Run, If string
	With                struct {
		LFS       bool
		Depth     int `yaml:"fetch-depth"`
		Path, Key string
		Prefix    string `yaml:"restore-keys"`
	}
}

type job struct {
	Steps    []step
	Strategy struct{ Matrix struct{ Shard []string } }
}

func jobs(t *testing.T) map[string]job {
	t.Helper()
	var workflow struct{ Jobs map[string]job }
	if err := yaml.Unmarshal([]byte(read(t, ".", workflowFile)[workflowFile]), &workflow); err != nil || len(workflow.Jobs) == 0 {
		t.Fatal("the workflow has no jobs:", err)
	}
	return workflow.Jobs
}

func TestTheWorkflowPassesActionlint(t *testing.T) {
	run(t, ".", needs.Program(t, "actionlint"), workflowFile)
}

func TestTheWorkflowsActionsRunOnNode24(t *testing.T) {
	// The first major version of each whose action.yml says "using: node24".
	first := map[string]int{
		"actions/cache/restore": 5, "actions/cache/save": 5, "actions/checkout": 5, "actions/setup-go": 6,
		"actions/upload-artifact": 6, "actions/upload-artifact/merge": 6,
	}
	for _, j := range jobs(t) {
		for _, s := range j.Steps {
			action, version, _ := strings.Cut(s.Uses, "@v")
			if major, _ := strconv.Atoi(version); s.Uses != "" && (first[action] == 0 || major < first[action]) {
				t.Errorf("%s is not known to run on Node 24", s.Uses)
			}
		}
	}
}

// runner runs jobs on the last commit of a repository.
type runner struct {
	*testing.T
	origin string
	caches map[string]string // by key, the folder of the job that last saved it
}

// restore does what actions/cache/restore does.
func (r runner) restore(dir string, s step) {
	for key, saved := range r.caches {
		if strings.HasPrefix(key, s.With.Prefix) {
			run(r.T, dir, "cp", "-pR", saved, filepath.Dir(s.With.Path))
		}
	}
}

// checkOut does what actions/checkout does.
func (r runner) checkOut(dir string, s step) {
	r.git(dir, "init", "--quiet")
	r.git(dir, "remote", "add", "origin", "file://"+filepath.ToSlash(r.origin))
	r.git(dir, "fetch", "--quiet", "--depth", strconv.Itoa(max(s.With.Depth, 1)), "origin", "main")
	if s.With.LFS {
		r.git(dir, "lfs", "install", "--local")
		r.git(dir, "lfs", "fetch", "origin", "origin/main")
	}
	r.git(dir, "checkout", "--quiet", "--detach", "origin/main")
}

func (r runner) git(dir string, args ...string) {
	r.Helper()
	run(r.T, dir, append([]string{"git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"}, args...)...)
}

// do runs a job's checkout and shell steps in a new folder, all but the named ones.
func (r runner) do(j job, shard string, without ...string) (dir string, failed []string, log string) {
	dir = r.TempDir()
	expressions := strings.NewReplacer("${{ matrix.shard }}", shard, "${{ strategy.job-total }}", strconv.Itoa(len(j.Strategy.Matrix.Shard)))
	for _, s := range j.Steps {
		switch action, _, _ := strings.Cut(s.Uses, "@"); action {
		case "actions/checkout":
			r.checkOut(dir, s)
		case "actions/cache/restore":
			r.restore(dir, s)
		case "actions/cache/save":
			r.caches[expressions.Replace(s.With.Key)] = filepath.Join(dir, s.With.Path)
		}
		if s.Run == "" || slices.Contains(without, s.Name) || failed != nil && s.If != "${{ !cancelled() }}" {
			continue
		}
		cmd := exec.Command("bash", "-e", "-c", expressions.Replace(s.Run))
		cmd.Dir = dir
		output, err := cmd.CombinedOutput()
		if log += string(output); err != nil {
			failed = append(failed, s.Name)
		}
	}
	return dir, failed, log
}

func TestTheWorkflowsStepsOnARepositoryWithLFS(t *testing.T) {
	if os.Getenv("TEXGRAPH_STRICT") == "" {
		t.Skip("this test installs texgraph afresh; set TEXGRAPH_STRICT=1 to run it")
	}
	needs.Program(t, "git-lfs")
	const install, fetch = "Install texgraph", "Fetch the base commit's images"
	r, all, source, bin := runner{t, t.TempDir(), map[string]string{}}, jobs(t), t.TempDir(), t.TempDir()
	for name, value := range map[string]string{
		"GIT_CONFIG_GLOBAL": os.DevNull, "GIT_CONFIG_NOSYSTEM": "1", "TEXGRAPH_URL": "file://" + filepath.ToSlash(source), "TEXGRAPH_TAG": "v0",
		"RUNNER_TEMP": t.TempDir(), "GOBIN": bin, "PATH": bin + string(os.PathListSeparator) + os.Getenv("PATH"),
	} {
		t.Setenv(name, value)
	}
	r.git(source, "init", "--quiet", "--bare", "--initial-branch", "v0")
	for _, command := range [][]string{{"add", "--", "go.mod", "go.sum", "cmd", "graph", "graphs", "internal", "nodes", "schema"}, {"commit", "--quiet", "--message", "source"}} {
		r.git(needs.Root(t), append([]string{"--git-dir", source, "--work-tree", "."}, command...)...)
	}

	shell := func(script string) { run(t, r.origin, "bash", "-e", "-c", script) }
	commit := func(script string) {
		shell(script)
		r.git(r.origin, "add", "--all")
		r.git(r.origin, "commit", "--quiet", "--message", "an edit")
	}
	photo := func(level string) string {
		return `echo '{texgraph: 1, size: 4, outputs: {a: ` + level + `}}' >flat.yaml; texgraph render flat.yaml -o materials/photo.png; `
	}
	commit(`git init --quiet --initial-branch main; git lfs install --local; git lfs track '*.png'; mkdir materials
		for name in 1 2 3 4 5; do echo '{texgraph: 1, size: 4, outputs: {ao: u * 0.'$name'}}' >materials/$name.yaml; done`)
	built := map[string]string{}
	for i, shard := range all["build"].Strategy.Matrix.Shard {
		dir, failed, log := r.do(all["build"], shard, []string{install}[:min(i, 1)]...)
		if maps.Copy(built, read(t, dir, "textures/*.png")); failed != nil {
			t.Fatalf("%q failed:\n%s", failed, log)
		}
	}
	if len(built) != 5 {
		t.Errorf("the shards built %q", slices.Sorted(maps.Keys(built)))
	}
	commit("mv materials/1.yaml materials/6.yaml") // which moves graphs to other shards
	for _, shard := range all["build"].Strategy.Matrix.Shard {
		if _, failed, log := r.do(all["build"], shard, install); failed != nil || !strings.Contains(log, fmt.Sprintf("(%d from the cache)", strings.Count(log, ".png"))) {
			t.Errorf("the shard %s of a later run rendered or failed:\n%s", shard, log)
		}
	}

	review := func(says string, without string, fails ...string) {
		t.Helper()
		dir, failed, log := r.do(all["review"], "", install, without)
		if !slices.Equal(failed, fails) || !strings.Contains(log, says) || len(read(t, dir, "report.html")) != 1 {
			t.Errorf("%q failed; want %q, a report, and %q in\n%s", failed, fails, says, log)
		}
	}
	commit(photo("0.2") + `echo '{texgraph: 1, nodes: {photo: {type: image, path: photo.png, space: data}}, outputs: {ao: photo.r}}' >materials/wall.yaml
		texgraph lock materials --size 8`)
	commit(photo("0.6") + "texgraph lock materials")
	review("changed  wall_ao: 100% of texels, by up to 102/255", "")
	review("has not been fetched", fetch, "Compare")
	commit(photo("0.8"))
	review("the library differs in 1 output", "", "Check the lock file")
	commit(": >materials/wall.yaml")
	review("this file is empty", "", "Compare", "Check the lock file")
}
