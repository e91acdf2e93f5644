package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// meshFolder enters a new folder with a solid graph, a graph that reads its bake, and some meshes.
func meshFolder(t *testing.T) {
	t.Helper()
	cube, err := os.ReadFile("../../internal/solid/view/testdata/cube.obj")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
	for name, text := range map[string]string{
		"cube.obj":    string(cube),
		"bare.obj":    triangle + "f 1 2 3\n",
		"stacked.obj": triangle + "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\nf 3/1 2/2 1/3\n",
		"clay.yaml": `texgraph: 1
size: 256
nodes:
  lumps: {type: noise, scale: 4}
  bumps: {type: bump_to_normal, height: lumps, depth: 0.1}
outputs:
  base_color: rgb(lumps, v, w)
  normal: bumps
  height: lumps
`,
		"baked.yaml": `texgraph: 1
size: 256
nodes:
  color: {type: image, path: clay_base_color.png}
  bumps: {type: image, path: clay_normal.png, space: normal}
outputs:
  base_color: color
  normal: bumps
`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// callMeshCommand runs a command line, and returns all that it printed.
func callMeshCommand(t *testing.T, line string) (string, error) {
	var printed bytes.Buffer
	root := newRoot()
	root.SetArgs(strings.Fields(line))
	root.SetOut(&printed)
	root.SetErr(&printed)
	err := root.ExecuteContext(t.Context())
	return printed.String(), err
}

func viewedPicture(t *testing.T, args string) image.Image {
	t.Helper()
	if _, err := callMeshCommand(t, "view --size 96 -o seen.png "+args); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile("seen.png")
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestBakedFilesViewLikeTheSolid(t *testing.T) {
	meshFolder(t)
	if _, err := callMeshCommand(t, "render clay.yaml --mesh cube.obj"); err != nil {
		t.Fatal(err)
	}
	solid := viewedPicture(t, "clay.yaml --mesh cube.obj --solid")
	worst := func(other image.Image) (levels float64) {
		for i := range 96 * 96 {
			want, _, _, _ := solid.At(i%96, i/96).RGBA()
			got, _, _, _ := other.At(i%96, i/96).RGBA()
			levels = max(levels, math.Abs(float64(got)-float64(want))/257)
		}
		return levels
	}
	baked, flat := worst(viewedPicture(t, "baked.yaml --mesh cube.obj")), worst(viewedPicture(t, "clay.yaml --mesh cube.obj"))
	if baked > 6 || flat < 50 {
		t.Errorf("the bake is up to %v levels from the solid, and a flat render %v", baked, flat)
	}
}

func TestViewSavesTheDisplacedMesh(t *testing.T) {
	meshFolder(t)
	picture := viewedPicture(t, "clay.yaml --solid --save-mesh lumpy.obj --detail 16 --relief 0.2 --background transparent")
	if _, _, _, alpha := picture.At(0, 0).RGBA(); alpha != 0 {
		t.Errorf("the background's alpha is %v", alpha)
	}
	m, err := mesh.LoadOBJ("lumpy.obj")
	if err != nil {
		t.Fatal(err)
	}
	least, most := float32(1), float32(0)
	for _, v := range m.Vertices {
		least, most = min(least, v.Position.Length()), max(most, v.Position.Length())
	}
	if least < 0.39 || least > 0.47 || most < 0.53 || most > 0.61 || !m.HasUV {
		t.Errorf("the radius runs from %v to %v, want most of 0.4 to 0.6; HasUV is %v", least, most, m.HasUV)
	}
}

func TestMeshCommandsSayWhatIsWrong(t *testing.T) {
	meshFolder(t)
	for _, c := range []struct {
		line, want string
		wrongCall  bool
	}{
		{"render clay.yaml --mesh bare.obj", "bare.obj: the mesh has no UVs", false},
		{"render clay.yaml --mesh stacked.obj", "stacked.obj: warning: the UVs overlap", false},
		{"render clay.yaml --padding 4", "need --mesh", true},
		{"render clay.yaml --mesh cube.obj --slices 4", "cannot go with --mesh", true},
		{"view clay.yaml --mesh bare.obj", "add --solid", false},
		{"view clay.yaml --mesh cube.obj --shape cube", "not both", true},
		{"view clay.yaml --mesh cube.obj --save-mesh ./cube.obj", "would overwrite cube.obj", true},
		{"view baked.yaml -o clay_normal.png", "which a graph reads", false},
		{"view clay.yaml --solid --tiles 2", "--mesh-scale", true},
		{"view clay.yaml --relief -1", "--relief must be from 0 to 1", true},
	} {
		printed, err := callMeshCommand(t, c.line)
		if got := fmt.Sprint(printed, err); !strings.Contains(got, c.want) || diag.IsMisuse(err) != c.wrongCall {
			t.Errorf("%s: got %s, want %q", c.line, got, c.want)
		}
	}
}
