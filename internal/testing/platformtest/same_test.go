package platformtest

import (
	"crypto/sha256"
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// size is small for the emulator's sake, and fills no whole number of any back end's vectors.
const size = "53x19"

// everyFormat is a graph that each format can hold.
const everyFormat = `texgraph: 1
nodes:
  cloud: {type: fbm, channels: 3}
outputs:
  base_color: srgb(cloud.x, cloud.y, cloud.z)
`

// retouched has stored fields that are turned and shrunk, and all that version 2 does to a file as it is written.
const retouched = `texgraph: 2
nodes:
  cloud: {type: fbm}
  grid: {type: image, path: "builtin:grid"}
  leaf: {type: material, base_color: grid, roughness: 0.2 * cloud, height: cloud, opacity: "smoothstep(0.4, 0.6, cloud)"}
  done: {type: finish, input: leaf}
  stored: {type: buffer, input: done}
  leaves: {type: scatter, stamp: stored, scale: 3, size: [0.6, 1], vary_angle: 180, vary_size: 0.5}
outputs:
  base_color: {value: leaves.base_color, dither: true}
  opacity: {value: leaves.opacity, cutoff: 0.4}
  normal: leaves.normal
  roughness: leaves.roughness
  ao: leaves.ao
`

// batch is one call of render.
type batch struct {
	name string
	args []string
}

// suite is a folder of graphs, and the calls that render them.
type suite struct {
	dir     string
	batches []batch
}

func newSuite(t *testing.T) *suite {
	s, root := &suite{dir: t.TempDir()}, needs.Root(t)
	for _, folder := range []string{"examples", "graphs"} {
		if err := os.CopyFS(filepath.Join(s.dir, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
			t.Fatal(err)
		}
	}
	for _, k := range rendertest.Kinds().All() {
		write(t, filepath.Join(s.dir, "kinds", k.Name+".yaml"), k.ExampleGraph())
	}
	write(t, filepath.Join(s.dir, "cloud.yaml"), everyFormat)
	write(t, filepath.Join(s.dir, "retouched.yaml"), retouched)
	write(t, filepath.Join(s.dir, "cube.obj"), string(read(t, filepath.Join(root, "internal", "solid", "view", "testdata", "cube.obj"))))

	for _, folder := range []string{"examples", "graphs/materials", "kinds"} {
		graphs, _ := fs.Glob(os.DirFS(s.dir), folder+"/*.yaml") // it fails only for a bad pattern
		if len(graphs) == 0 {
			t.Fatalf("no graphs in %s", folder)
		}
		s.add(folder+"-floats", append([]string{"--format", "exr", "--depth", "32"}, graphs...)...)
		s.add(folder, graphs...)
	}
	for _, format := range encode.Formats() {
		args := []string{"cloud.yaml", "--format", string(format)}
		if format.HoldsMips() {
			args = append(args, "--mips")
		}
		s.add(string(format), args...)
	}
	s.add("retouched", "retouched.yaml", "--format", "ktx2", "--mips")
	s.add("samples", "examples/cloud.yaml", "examples/bump.yaml", "--samples", "3", "--format", "exr", "--depth", "32")
	s.add("bake", "examples/wood.yaml", "examples/bump.yaml", "--mesh", "cube.obj", "--format", "exr", "--depth", "32")
	return s
}

func (s *suite) add(name string, args ...string) { s.batches = append(s.batches, batch{name, args}) }

// digests maps the names of files to hashes of their bytes.
type digests map[string][sha256.Size]byte

func (s *suite) render(t *testing.T, launch launcher, program string, backend engine.Backend) digests {
	out, files := t.TempDir(), digests{}
	for _, b := range s.batches {
		args := []string{"render", "--size", size, "--json", "--backend", string(backend), "-o", filepath.Join(out, b.name)}
		cmd := launch(program, append(args, b.args...)...)
		cmd.Dir = s.dir
		var result struct{ Backend engine.Backend }
		if err := json.Unmarshal(output(t, cmd), &result); err != nil || result.Backend != backend {
			t.Fatalf("%s ran on %q: %v", b.name, result.Backend, err)
		}
	}
	err := fs.WalkDir(os.DirFS(out), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = sha256.Sum256(read(t, filepath.Join(out, name)))
		}
		return err
	})
	if err != nil || len(files) < len(s.batches) {
		t.Fatalf("%d files: %v", len(files), err)
	}
	return files
}

// differences lists the files that one side lacks, or that differ.
func differences(x, y digests) []string {
	all := maps.Clone(x)
	maps.Copy(all, y)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return x[name] == y[name] })
}

func TestEveryGraphGivesTheSameFilesEverywhere(t *testing.T) {
	needs.Minutes(t)
	s := newSuite(t)
	want := s.render(t, natively(t), host.build(t), host.backends[0])
	t.Logf("%d files, compared with those of %s on this machine", len(want), host.backends[0])
	for _, p := range []platform{arm64, windows, amd64v3, host} {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			launch, program := p.start(t), p.build(t)
			for _, backend := range p.backends {
				t.Run(string(backend), func(t *testing.T) {
					t.Parallel()
					if names := differences(s.render(t, launch, program, backend), want); len(names) > 0 {
						t.Errorf("%d of %d files differ:\n%s", len(names), len(want), strings.Join(names, "\n"))
					}
				})
			}
			if p.name != host.name {
				p.runPackageTests(t, launch)
			}
		})
	}
}

// runPackageTests runs the tests of other packages whose results could depend on the platform.
func (p platform) runPackageTests(t *testing.T, launch launcher) {
	for pkg, names := range map[string][]string{
		"backend/engine": {
			"TestRandomProgramsGiveTheSameBitsEverywhere", "TestLongLoops", "TestCancellingStopsEvenOneTexel",
			"TestRunsUnderCollectionAndProfiling", "TestFiniteSeesOneBadTexelAndForgetsIt",
		},
		"backend/jit":            {"TestEveryOpOnEveryPairOfCorners", "TestLongKernel", "TestRunRefusesWhatWouldBeUnsafe"},
		"base/memory":            {"TestAScratchFileKeepsWhatIsDroppedAndLeavesNothing", "TestAPoolSpillsPastItsQuotaAndReportsAFailure", "TestTheMachineHasMemory"},
		"picture/decode":         {"TestSameBitsEverywhere", "TestSmallFilesHaveTheRightValues"},
		"picture/encode":         {"TestSameBytesEverywhere", "TestLargePNGsAreTheSameWithAnyInstructions"},
		"picture/encode/deflate": {"TestSameBytesEverywhere", "TestChecksumDoesNotOverflow"},
		"picture/encode/filter":  {"TestEveryNeighbourhood", "TestEveryRowLength"},
		"picture/pix":            {"TestRoundingIsExactAtEveryStep", "TestAnyFloatAtAnyWidth", "TestOneValueBeyondTheUnitIsSeenAnywhere"},
		"tools/sheet/board":      {"TestSameBytesEverywhere"},
	} {
		t.Run(pkg, func(t *testing.T) {
			t.Parallel()
			p.runTests(t, launch, "internal/"+pkg, names...)
		})
	}
}
