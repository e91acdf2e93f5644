package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/texgraph/texgraph/internal/tools/timing"
)

// bench runs programs. After its first failure it runs nothing more, and its figures are 0.
type bench struct {
	workloads, peer, scratch string
	err                      error
}

func (b *bench) path(name string) string     { return filepath.Join(b.scratch, name) }
func (b *bench) workload(name string) string { return filepath.Join(b.workloads, name+".yaml") }

func (b *bench) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// run returns a program's standard output. Mesa and libvips are held to one thread.
func (b *bench) run(program string, args ...string) string {
	if b.err != nil {
		return ""
	}
	var messages strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "LP_NUM_THREADS=1", "VIPS_CONCURRENCY=1"), &messages
	out, err := cmd.Output()
	if err != nil {
		b.fail(fmt.Errorf("%s: %w\n%s", cmd, err, &messages))
	}
	return string(out)
}

// inTurn runs the trials one after another, five times round, and returns the least of each.
// A busy spell on the machine then spoils one round of them all, and no ratio.
func inTurn(trials ...func() float64) []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, len(trials))
	for range 5 {
		for i, trial := range trials {
			least[i] = min(least[i], trial())
		}
	}
	return least
}

// evaluation returns a trial that gives texgraph's nanoseconds a texel.
func (b *bench) evaluation(graph, jobs string, args ...string) func() float64 {
	return func() float64 { return b.texgraph(graph, append([]string{"--jobs", jobs}, args...)...).EvalNS }
}

// best returns the least wall time of three runs, in milliseconds.
func (b *bench) best(program string, args ...string) float64 {
	least := math.Inf(1)
	for range 3 {
		start := time.Now()
		b.run(program, args...)
		least = min(least, time.Since(start).Seconds()*1000)
	}
	return least
}

// vips times an operation on a file, less the time to start libvips and read that file.
func (b *bench) vips(operation, input string, args ...string) float64 {
	return b.best("vips", append([]string{operation, input}, args...)...) - b.best("vips", "copy", input, b.path("copy.v"))
}

// lastNumber returns the last word that a program prints, or 0 if it prints nothing.
func (b *bench) lastNumber(program string, args ...string) float64 {
	return b.number(b.run(program, args...))
}

func (b *bench) number(text string) float64 {
	words := strings.Fields("0 " + text)
	x, err := strconv.ParseFloat(words[len(words)-1], 64)
	b.fail(err)
	return x
}

// peak returns the most memory that a run of texgraph holds, in megabytes, by GNU time.
func (b *bench) peak(args ...string) float64 {
	b.run("time", append([]string{"-f", "%M", "-o", b.path("peak"), b.path("texgraph")}, args...)...)
	kibibytes, err := os.ReadFile(b.path("peak"))
	b.fail(err)
	return b.number(string(kibibytes)) * 1024 / 1e6
}

func (b *bench) texgraph(graph string, args ...string) (r timing.Result) {
	b.fail(json.Unmarshal([]byte(b.run(b.path("texgraph"), append([]string{"bench", graph, "--json"}, args...)...)), &r))
	return r
}

func (b *bench) write(name, text string) string {
	b.fail(os.WriteFile(b.path(name), []byte(text), 0o600))
	return b.path(name)
}

func (b *bench) megabytes(path string) float64 {
	info, err := os.Stat(path)
	if b.fail(err); err != nil {
		return 0
	}
	return float64(info.Size()) / 1e6
}
