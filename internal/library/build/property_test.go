package build

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

// sketch is a graph that random edits change. Its numbers have one digit, so most edits keep its size.
type sketch struct {
	gain, dark, seed, part, image int
	outputs                       int // a bit for each optional one
	// These change no pixel.
	node, comment int
	reversed      bool
}

func (k sketch) text(name string) string {
	up, n := strings.Repeat("../", strings.Count(name, "/")), fmt.Sprint("n", k.node)
	nodes := []string{
		fmt.Sprintf("  %s: {type: ./%sparts/p%d.yaml, amount: gain}", n, up, k.part),
		fmt.Sprintf("  photo: {type: image, path: ./%smaps/i%d.png}", up, k.image),
		"  soft: {type: blur, input: " + n + ", sigma: 0.1}",
		"  grain: {type: noise}",
	}
	if k.reversed {
		slices.Reverse(nodes)
	}
	text := fmt.Sprintf("# %d\ntexgraph: 1\nsize: 8\nseed: %d\nparams: {gain: 0.%d}\npresets: {dark: {gain: 0.0%d}}\nnodes:\n%s\noutputs:\n  roughness: %s * grain\n",
		k.comment, k.seed, k.gain, k.dark, strings.Join(nodes, "\n"), n)
	for i, output := range []string{"base_color: photo * gain", "height: soft", "metallic: u"} {
		if k.outputs>>i&1 == 1 {
			text += "  " + output + "\n"
		}
	}
	return text
}

// editor makes random edits to a library.
type editor struct {
	*studio
	*rand.Rand
	graphs map[string]sketch
	chosen [len(settingChoices)]int
}

var settingChoices = [...][]string{
	{"", "size: 4", "size: 8x4", "sizes: [4, 8]"},
	{"", "target: unreal", "target: ./studio.yaml", "targets: [godot, plain]", "target: gltf"},
	{"", "formats: [png, tga]", "formats: [jpeg, dds]\nmips: true", "format: jpeg\nquality: 50", "formats: [png, dds]", "depth: 16"},
	{"", "presets: all"},
	{"", "", "seeds: [1]", "seed: 3", "samples: 2"},
	{"", "outputs: {height: {format: exr, depth: 32}}"},
	{"", "rules: [{match: stone, size: 6}]"},
	{"exclude: [parts]", "exclude: [parts, wood]"},
}

func newEditor(t *testing.T, seed uint64) *editor {
	e := &editor{studio: newStudio(t, "always.yaml", small("a: u")), Rand: rand.New(rand.NewPCG(seed, 0)), graphs: map[string]sketch{}}
	for i := range 2 {
		e.writePart(i)
		e.writeImage(i)
		e.add()
	}
	e.writeInnerPart()
	e.writeTarget()
	e.writeSettings()
	return e
}

// save hides half of all edits from the modification time.
func (e *editor) save(name, text string) {
	if e.IntN(2) == 0 {
		e.putUnseen(e.source(name), text)
	} else {
		e.write(name, text)
	}
}

func (e *editor) writePart(i int) {
	e.save(fmt.Sprintf("parts/p%d.yaml", i), fmt.Sprintf("texgraph: 1\nparams: {amount: 1}\nnodes: {inner: {type: ./inner.yaml}}\noutputs: {a: amount * inner + 0.%d}\n", e.IntN(5)))
}

func (e *editor) writeInnerPart() {
	e.save("parts/inner.yaml", small(fmt.Sprintf("a: u * 0.%d", e.IntN(10))))
}

func (e *editor) writeImage(i int) {
	e.save(fmt.Sprintf("maps/i%d.png", i), greyPNG(2, byte(e.IntN(256))))
}

func (e *editor) writeTarget() {
	e.save("studio.yaml", fmt.Sprintf("target: 1\nmaps: {gloss: 0.%d - roughness}\nmaterials: [{extension: .txt, escape: json, template: '${file.gloss} %d'}]\n", 7+e.IntN(3), e.IntN(3)))
}

func (e *editor) writeSettings() {
	text := "library: 1\n"
	for i, choice := range e.chosen {
		text += settingChoices[i][choice] + "\n"
	}
	e.save("texgraph.yaml", text)
}

func (e *editor) set(name string, k sketch) {
	e.graphs[name] = k
	e.save(name, k.text(name))
}

// freeName returns a path whose stem no graph in its folder has.
func (e *editor) freeName() string {
	for {
		stem := fmt.Sprint([]string{"", "wood/", "stone/", "stone/old/"}[e.IntN(4)], "g", e.IntN(4))
		if !slices.ContainsFunc(slices.Collect(maps.Keys(e.graphs)), func(name string) bool { return strings.HasPrefix(name, stem+".") }) {
			return stem + []string{".yaml", ".yml"}[e.IntN(2)]
		}
	}
}

func (e *editor) add() {
	e.set(e.freeName(), sketch{gain: 1 + e.IntN(9), dark: 1, part: e.IntN(2), image: e.IntN(2), outputs: e.IntN(8)})
}

func (e *editor) pick() (string, sketch) {
	name := slices.Sorted(maps.Keys(e.graphs))[e.IntN(len(e.graphs))]
	return name, e.graphs[name]
}

func (e *editor) drop(name string) {
	delete(e.graphs, name)
	e.must(os.Remove(e.source(name)))
}

// edit changes something that may reach a file.
func (e *editor) edit() {
	name, k := e.pick()
	switch e.IntN(14) {
	case 0:
		k.gain = 1 + e.IntN(9)
	case 1:
		k.dark, k.seed = 1+e.IntN(9), e.IntN(2)
	case 2:
		k.part, k.image = e.IntN(2), e.IntN(2)
	case 3:
		k.outputs = e.IntN(8)
	case 4:
		e.writePart(e.IntN(2))
	case 5:
		e.writeInnerPart()
	case 6:
		e.writeImage(e.IntN(2))
	case 7:
		e.writeTarget()
	case 8:
		if len(e.graphs) < 4 {
			e.add()
		}
	case 9:
		if len(e.graphs) > 1 {
			e.drop(name)
			return
		}
	case 10: // a rename, which may change only the extension
		e.drop(name)
		name = e.freeName()
	default:
		i := e.IntN(len(e.chosen))
		e.chosen[i] = e.IntN(len(settingChoices[i]))
		e.writeSettings()
	}
	e.set(name, k)
}

// tidy changes what reaches no file.
func (e *editor) tidy() {
	name, k := e.pick()
	k.node, k.comment, k.reversed = e.IntN(100), e.IntN(100), e.IntN(2) == 0
	e.set(name, k)
	for _, name := range []string{"parts/inner.yaml", "studio.yaml", "texgraph.yaml"} {
		e.write(name, e.get(e.source(name))+"# tidied\n")
	}
	when := time.Now().Add(time.Duration(e.IntN(100)-50) * time.Hour)
	for _, dir := range []string{e.Dir, e.Out} {
		for name := range e.read(dir) {
			e.must(os.Chtimes(filepath.Join(dir, name), when, when))
		}
	}
}

// tamper harms one of the files that are wanted, if it has been made.
func (e *editor) tamper(wanted tree) {
	file := e.output(wanted.names()[e.IntN(len(wanted))])
	data, err := os.ReadFile(file)
	if err != nil {
		return
	}
	switch e.IntN(3) {
	case 0:
		e.must(os.Remove(file))
	case 1:
		e.put(file, string(data[:len(data)/2]))
	default:
		if data[len(data)/2]++; hasChangeTimes {
			e.putUnseen(file, string(data))
		} else {
			e.put(file, string(data))
		}
	}
}

var seeds = flag.Int("seeds", 4, "how many libraries the property test edits")

func TestAnIncrementalBuildEqualsACleanOne(t *testing.T) {
	for seed := range uint64(*seeds) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			t.Parallel()
			e := newEditor(t, seed)
			e.build()
			for range 15 {
				for range 1 + e.IntN(3) {
					e.edit()
				}
				want := e.clean()
				if e.IntN(2) == 0 {
					e.tamper(want)
				}
				before, foretold := e.read(e.Out), e.dryRun().build()
				e.holds(before)
				if e.IntN(4) == 0 {
					for _, i := range e.Perm(3) {
						e.shard(i, 3).build()
					}
				} else if result := e.build(); !reflect.DeepEqual([]any{result.Why, result.Skipped, result.Removed}, []any{foretold.Why, foretold.Skipped, foretold.Removed}) {
					t.Fatalf("the dry run said\n%+v\nand the build\n%+v", foretold, result)
				}
				e.holds(want)
				if e.IntN(3) == 0 {
					e.tidy()
				}
				e.settled()
			}
		})
	}
}
