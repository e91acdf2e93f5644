package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// wholePlanes stores 144 MB, and reads it at points that its plan cannot foresee.
const wholePlanes = `texgraph: 1
size: 3072
nodes:
  stored: {type: buffer, input: "[u, v, u * v, u + v]"}
outputs: {out: "dot(stored.at([u, v + 0.01 * u]), [0.2, 0.2, 0.2, 0.2])"}
`

func libraryOfWholePlanes(t *testing.T) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for i, name := range []string{"a.yaml", "b.yaml"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(strings.Replace(wholePlanes, "0.01", fmt.Sprint("0.01", i), 1)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// peakMegabytes runs texgraph. It reads the peak as the process runs, since the one that its end reports may be its parent's.
func peakMegabytes(t *testing.T, args ...string) (peak int) {
	t.Helper()
	var output strings.Builder
	cmd, ended := exec.Command("texgraph", args...), make(chan error)
	cmd.Stderr = &output
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { ended <- cmd.Wait() }()
	for {
		select {
		case err := <-ended:
			if err != nil {
				t.Fatalf("%v\n%s", err, &output)
			}
			return peak >> 10
		case <-time.After(5 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			_, figure, _ := strings.Cut(string(status), "VmHWM:")
			_, _ = fmt.Sscan(figure, &peak) // once it has ended, the last figure stands
		}
	}
}

func TestRenderAndBuildKeepToTheirMemory(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector takes memory of its own")
	}
	lib, free, tight := libraryOfWholePlanes(t), t.TempDir(), t.TempDir()
	graph := filepath.Join(lib, "a.yaml")
	if peak := peakMegabytes(t, "render", graph, "-o", free, "--memory", "1G"); peak < 144 {
		t.Errorf("with room, it takes only %d MB", peak)
	}
	for _, args := range [][]string{{"render", graph, "-o", tight}, {"build", lib, "-o", t.TempDir()}} {
		if peak := peakMegabytes(t, append(args, "--memory", "96M", "--jobs", "4")...); peak > 96 {
			t.Errorf("%s takes %d MB", args[0], peak)
		}
	}
	want, _ := os.ReadFile(filepath.Join(free, "a_out.png"))
	if got, err := os.ReadFile(filepath.Join(tight, "a_out.png")); err != nil || !slices.Equal(got, want) {
		t.Errorf("the budget changes the file (%v)", err)
	}
}

func TestAScratchFileThatCannotBeHadLosesNothing(t *testing.T) {
	out, scratch := t.TempDir(), t.TempDir()
	earlier := filepath.Join(out, "a_out.png")
	if err := os.WriteFile(earlier, []byte("earlier"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TEXGRAPH_SCRATCH", scratch)
	cmd := exec.Command(needs.Program(t, "sh"), "-c", `ulimit -f 20000 && exec texgraph render "$0"/a.yaml -o "$1" --memory 96M`, libraryOfWholePlanes(t), out)
	output, _ := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(string(output), scratch) || !strings.Contains(string(output), "TEXGRAPH_SCRATCH") {
		t.Errorf("%v:\n%s", cmd.ProcessState, output)
	}
	text, _ := os.ReadFile(earlier)
	inOut, _ := os.ReadDir(out)
	if inScratch, _ := os.ReadDir(scratch); string(text) != "earlier" || len(inOut) != 1 || len(inScratch) != 0 {
		t.Errorf("it leaves %v and %v, and the earlier file holds %.20q", inOut, inScratch, text)
	}
}
