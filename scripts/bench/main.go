// Command bench times texgraph beside Mesa's llvmpipe, libvips and any other noise library, in one
// run, and prints Markdown tables. docs/performance.md gives the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/tools/timing"
)

const size = 2048

func main() {
	workloads := flag.String("workloads", filepath.Join("scripts", "bench", "workloads"), "the `folder` of w1.yaml to w4.yaml and llvmpipe.c")
	peer := flag.String("peer", "", "a `program` that is run as PROGRAM WORKLOAD SIZE avx512|avx2, and prints ns a texel, or nothing to pass")
	only := flag.String("only", "", "the `table` to print: evaluate, files, scaling, blur or materials")
	flag.Parse()
	log.SetFlags(0)
	if err := printTables(*workloads, *peer, *only); err != nil {
		log.Fatal(err)
	}
}

func printTables(workloads, peer, only string) error {
	scratch, err := os.MkdirTemp("", "texgraph-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	b := &bench{workloads: workloads, peer: peer, scratch: scratch}
	b.run("go", "build", "-o", b.path("texgraph"), "./cmd/texgraph")
	b.run("gcc", "-O2", "-o", b.path("llvmpipe"), filepath.Join(workloads, "llvmpipe.c"), "-lOSMesa")
	for _, table := range []struct {
		name  string
		print func()
	}{{"evaluate", b.evaluate}, {"files", b.files}, {"scaling", b.scaling}, {"blur", b.blur}, {"materials", b.materials}} {
		if b.err == nil && (only == "" || only == table.name) {
			table.print()
			fmt.Println()
		}
	}
	return b.err
}

func header(cells ...string) {
	row(cells...)
	row(slices.Repeat([]string{"---"}, len(cells))...)
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func figure(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

// beside gives a peer's time, and how many times ours that is.
func beside(theirs, ours float64) string {
	if theirs == 0 {
		return ""
	}
	return fmt.Sprintf("%s (%.2f×)", figure(theirs), theirs/ours)
}

func (b *bench) evaluate() {
	backends := engine.Available()
	titles := []string{"ns a texel"}
	for _, backend := range backends {
		if titles = append(titles, string(backend)); b.peer != "" && backend != engine.Portable {
			titles = append(titles, filepath.Base(b.peer)+" "+string(backend))
		}
	}
	header(append(titles, "llvmpipe")...)
	for _, name := range []string{"w1", "w2", "w3", "w4", "w1-tilted", "w2-tilted", "w3-tilted"} {
		var trials []func() float64
		for _, backend := range backends {
			trials = append(trials, b.evaluation(b.workload(name), "1", "--backend", string(backend)))
			if b.peer != "" && backend != engine.Portable {
				trials = append(trials, func() float64 { return b.lastNumber(b.peer, name, fmt.Sprint(size), string(backend)) })
			}
		}
		times := inTurn(append(trials, func() float64 {
			if strings.HasSuffix(name, "tilted") {
				return 0
			}
			return b.lastNumber(b.path("llvmpipe"), name, fmt.Sprint(size))
		})...)
		cells := []string{name}
		for i, ns := range times[:len(trials)] {
			if b.peer != "" && i%2 == 1 {
				cells = append(cells, beside(ns, times[i-1]))
			} else {
				cells = append(cells, figure(ns))
			}
		}
		row(append(cells, beside(times[len(trials)], times[0]))...)
	}
}

func (b *bench) files() {
	const msEach = size * size / 1e6
	ours, theirs := b.path("w4.png"), b.path("vips.png")
	process := b.best(b.path("texgraph"), "render", b.workload("w4"), "--jobs", "1", "-o", ours)
	encode := b.texgraph(b.workload("w4"), "--jobs", "1").EncodeNS * msEach
	frame := b.lastNumber(b.path("llvmpipe"), "w4", fmt.Sprint(size)) * msEach
	b.run("vips", "copy", ours, b.path("w4.v"))
	save := b.vips("pngsave", b.path("w4.v"), theirs)
	header("w4 as PNG", "texgraph", "llvmpipe and libvips")
	row("encode, ms", figure(encode), beside(save, encode))
	row("file, MB", figure(b.megabytes(ours)), beside(b.megabytes(theirs), b.megabytes(ours)))
	row("whole process, against frame and save, ms", figure(process), beside(frame+save, process))
	row("peak memory at 16384², MB", figure(b.peak("render", b.workload("w4"), "--size", "16384", "-o", ours)), "")
}

func (b *bench) scaling() {
	header("scaling", "before", "after", "ratio")
	compare := func(what string, before, after func() float64) {
		times := inTurn(before, after)
		row(what, figure(times[0]), figure(times[1]), fmt.Sprintf("%.2f", times[0]/times[1]))
	}
	for _, name := range []string{"w2", "w4", "w2-tilted"} {
		compare(name+", 1 thread to 2, ns a texel", b.evaluation(b.workload(name), "1"), b.evaluation(b.workload(name), "2"))
	}
	tilted := b.workload("w2-tilted")
	compare("w2-tilted, 2048² to 6480², ns a texel", b.evaluation(tilted, "1"), b.evaluation(tilted, "1", "--size", "6480"))
	chain := func(nodes int) timing.Result { return b.texgraph(b.chain(nodes), "--jobs", "1") }
	compare("200 nodes to 2,000, ns a texel and node",
		func() float64 { return chain(200).EvalNS / 200 }, func() float64 { return chain(2000).EvalNS / 2000 })
	compare("200 nodes to 2,000, ms to compile 200",
		func() float64 { return chain(200).CompileMS }, func() float64 { return chain(2000).CompileMS / 10 })
}

// chain writes a graph whose nodes are in turn noise, a ramp, a formula and a blend.
func (b *bench) chain(nodes int) string {
	links := []string{
		"{type: noise, scale: 5, seed: %[2]d, at: p + 0.1 * n%[1]d}",
		"{type: ramp, input: n%[1]d, stops: [[0, 0.1], [0.4, 0.6], [1, 0.%[2]d]]}",
		"0.5 + 0.4 * sin(n%[1]d * 3 + u * %[2]d)",
		"{type: blend, bottom: n%[1]d, top: v, mode: overlay, opacity: 0.%[2]d}",
	}
	text := "texgraph: 1\nsize: 256\nnodes:\n  n0: u\n"
	for i := range nodes {
		text += fmt.Sprintf("  n%[2]d: "+links[i%len(links)]+"\n", i, i+1)
	}
	return b.write("chain.yaml", text+fmt.Sprintf("outputs: {out: n%d}\n", nodes))
}

func (b *bench) blur() {
	const side, msEach = 4096, 4096 * 4096 / 1e6
	graph := b.write("blur.yaml", "texgraph: 1\nsize: 4096\nparams: {sigma: 8}\nnodes:\n  n: {type: noise, scale: 64}\n"+
		"  soft: {type: blur, input: n, sigma: sigma / 4096}\noutputs: {plain: n, soft: soft}\n")
	b.run(b.path("texgraph"), "render", graph, "--only", "plain", "-o", b.path("plain.pfm"))
	b.run("vips", "copy", b.path("plain.pfm"), b.path("plain.v"))
	header(fmt.Sprintf("blur of %d², ms", side), "texgraph", "libvips")
	for _, sigma := range []string{"8", "64"} {
		ours := inTurn(b.evaluation(graph, "1", "--only", "soft", "--set", "sigma="+sigma))[0] * msEach
		row("sigma "+sigma, figure(ours), beside(b.vips("gaussblur", b.path("plain.v"), b.path("soft.v"), sigma, "--precision", "float"), ours))
	}
}

func (b *bench) materials() {
	paths, _ := filepath.Glob(filepath.Join("graphs", "materials", "*.yaml"))
	type result struct {
		name          string
		ms, megabytes float64
	}
	var results []result
	for _, path := range paths {
		args := []string{"render", path, "--size", fmt.Sprint(size), "--jobs", "2", "-o", b.path("maps")}
		results = append(results, result{filepath.Base(path), b.best(b.path("texgraph"), args...), b.peak(args...)})
	}
	if len(results) == 0 {
		return
	}
	header(fmt.Sprintf("%d materials, all maps at %d², 2 threads", len(results), size), "material", "ms", "MB")
	show := func(what string, r result) {
		row(what, strings.TrimSuffix(r.name, ".yaml"), figure(r.ms), figure(r.megabytes))
	}
	slices.SortFunc(results, func(x, y result) int { return int(x.ms - y.ms) })
	show("median", results[len(results)/2])
	show("slowest", results[len(results)-1])
	show("largest", slices.MaxFunc(results, func(x, y result) int { return int(x.megabytes - y.megabytes) }))
}
