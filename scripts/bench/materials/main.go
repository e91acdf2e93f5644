//go:build unix

// Command materials times two builds of texgraph on a folder of graphs, each on one thread at 2048².
//
//	go run ./scripts/bench/materials [-large] [-rounds N] [-only NAME,NAME] RELEASE PROGRAM FOLDER
//
// It prints each one's least CPU time, user and system. With -large it also runs PROGRAM at 16384² with --memory 2G.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

func main() {
	log.SetFlags(0)
	large := flag.Bool("large", false, "also give the time and peak memory at 16384² with --memory 2G")
	rounds := flag.Int("rounds", 3, "runs of each at 2048²")
	only := flag.String("only", "", "the `names` of the graphs to take, with commas")
	flag.Parse()
	graphs, _ := filepath.Glob(filepath.Join(flag.Arg(2), "*.yaml"))
	if flag.NArg() != 3 || len(graphs) == 0 {
		log.Fatal("usage: go run ./scripts/bench/materials [-large] [-rounds N] [-only NAME,NAME] RELEASE PROGRAM FOLDER")
	}
	heading := "| material | release, ms | program, ms | ratio |"
	if *large {
		heading += " 16384², s | times 2048² | peak, MB |"
	}
	fmt.Printf("%s\n|---%s|\n", heading, strings.Repeat("|---:", strings.Count(heading, "|")-2))
	var allOld, allNew float64
	for _, graph := range graphs {
		name := strings.TrimSuffix(filepath.Base(graph), ".yaml")
		if *only != "" && !slices.Contains(strings.Split(*only, ","), name) {
			continue
		}
		least := [2]float64{math.Inf(1), math.Inf(1)}
		for run := range 2 * *rounds {
			seconds, _ := render(flag.Arg(run%2), graph, "--size", "2048")
			least[run%2] = min(least[run%2], seconds)
		}
		allOld, allNew = allOld+least[0], allNew+least[1]
		fmt.Printf("| %s | %.0f | %.0f | %.2f |", name, 1000*least[0], 1000*least[1], least[1]/least[0])
		if *large {
			seconds, peak := render(flag.Arg(1), graph, "--size", "16384", "--memory", "2G")
			fmt.Printf(" %.1f | %.0f | %d |", seconds, seconds/least[1], peak>>20)
		}
		fmt.Println()
	}
	fmt.Printf("| all | %.0f | %.0f | %.2f |\n", 1000*allOld, 1000*allNew, allNew/allOld)
}

// render returns a run's CPU time, and its peak resident bytes.
func render(program, graph string, flags ...string) (seconds float64, peak int64) {
	out, err := os.MkdirTemp("", "texgraph-materials-")
	if err != nil {
		log.Fatal(err)
	}
	cmd := exec.Command(program, append([]string{"render", graph, "--jobs", "1", "-o", out}, flags...)...)
	output, err := cmd.CombinedOutput()
	if _ = os.RemoveAll(out); err != nil {
		log.Fatalf("%s: %v\n%s", cmd, err, output)
	}
	state := cmd.ProcessState
	if peak = state.SysUsage().(*syscall.Rusage).Maxrss; runtime.GOOS != "darwin" {
		peak <<= 10
	}
	return (state.UserTime() + state.SystemTime()).Seconds(), peak
}
