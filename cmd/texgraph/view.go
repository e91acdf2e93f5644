package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

func init() { register(viewCommand) }

// viewRun is one call of view.
type viewRun struct {
	*flags
	meshFlags
	cmd                   *cobra.Command
	options               view.Options
	path, shape, saveMesh string
	solid                 bool
}

func viewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "view FILE",
		GroupID: graphGroup,
		Short:   "Draw a graph lit, on a shape or a mesh",
		Long: `View draws a graph's material in a studio, and prints the picture's path. It lays the
graph's maps on through the UVs, or with --solid evaluates it at each point of the surface.

It reads the outputs base_color, normal, roughness, metallic, ao, emissive, opacity and
height. A graph with none of them shows its first output as the base color.`,
		Example: `  texgraph view bricks.yaml -o bricks.png
  texgraph view bricks.yaml --shape plane --tiles 2 --light 60,15
  texgraph view wood.yaml --solid --mesh chair.obj --camera -30,10
  texgraph view rock.yaml --displace real --relief 0.1 --save-mesh rock.obj`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeGraphFile,
	}
	v := &viewRun{cmd: cmd, options: view.Defaults(), shape: mesh.Shapes[0]}
	v.addFlags()
	v.flags = addFlags(cmd, paramFlags, onlyFlag, engineFlags, rootFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return v.run(cmd.Context(), args[0]) }
	return cmd
}

func (v *viewRun) addFlags() {
	cmd, set, o := v.cmd, v.cmd.Flags(), &v.options
	set.StringVarP(&v.path, "output", "o", ".", "`PATH` of the picture, or of a folder for <graph>_view.png")
	set.Func("size", fmt.Sprintf("the picture's size, `N|WxH` (default %d)", o.Width), func(text string) (err error) {
		o.Width, o.Height, err = graphfile.ParseSize(text)
		o.Height = cmp.Or(o.Height, o.Width)
		return err
	})
	wordFlag(cmd, &v.shape, "shape", "the `SHAPE` to draw", mesh.Shapes...)
	v.addMeshFlags(cmd, "draw the OBJ `FILE` instead of a shape")
	set.BoolVar(&v.solid, "solid", false, "evaluate the graph at each point of the surface, not through the UVs")
	numberFlag(cmd, &o.Tiles, "tiles", "repeat the maps `N` times as often")
	set.Func("map-size", "render the maps at `N|WxH` (default the graph's size, up to 2048 or --size)", func(text string) (err error) {
		v.compile.Width, v.compile.Height, err = graphfile.ParseSize(text)
		return err
	})
	wordFlag(cmd, &o.Displace, "displace", "the `MODE` in which height is shown", view.Bump, view.Real, view.Silhouette)
	numberFlag(cmd, &o.Relief, "relief", "how tall a height of 1 stands, as a `FRACTION` of the maps' width")
	countFlag(cmd, &o.Detail, "detail", 1, limits.ViewDetail, fmt.Sprintf("displace with `N` edges along the longest side (default %d)", o.Detail))
	set.StringVar(&v.saveMesh, "save-mesh", "", "write the displaced mesh to the OBJ `FILE`; implies --displace real")
	anglesFlag(cmd, &o.Camera, "camera", "move the camera `YAW,PITCH` degrees right and up from the front")
	numberFlag(cmd, &o.Zoom, "zoom", "magnify by a `FACTOR`")
	anglesFlag(cmd, &o.Light, "light", fmt.Sprintf("put the key light `YAW,PITCH` degrees right and up from the camera (default %v,%v)", o.Light.Yaw, o.Light.Pitch))
	numberFlag(cmd, &o.Exposure, "exposure", "multiply all light by a `FACTOR`")
	set.BoolVar(&o.Unlit, "unlit", false, "show colors as they are, without light")
	set.Func("background", "a `COLOR` such as '#808080', or studio or transparent (default studio)", func(text string) (err error) {
		o.Background, err = parseBackground(text)
		return err
	})
	countFlag(cmd, &o.Samples, "samples", 1, limits.ViewSamples, fmt.Sprintf("shade `N`×N samples a pixel (default %d)", o.Samples))
	completeFlag(cmd, "size", "256", "512", "1024", "2048")
	completeFlag(cmd, "map-size", "512", "1024", "2048", "4096")
	completeFlag(cmd, "background", "studio", "transparent")
}

// wordFlag adds a flag that takes one of some words, of which the first is the default.
func wordFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, words ...T) {
	names := make([]string, len(words))
	for i, word := range words {
		names[i] = string(word)
	}
	cmd.Flags().Func(name, fmt.Sprintf("%s: %s (default %s)", usage, strings.Join(names, ", "), names[0]), func(text string) error {
		for _, word := range words {
			if strings.EqualFold(text, string(word)) {
				*value = word
				return nil
			}
		}
		return unknown("choice", text, names)
	})
	completeFlag(cmd, name, names...)
}

func numberFlag(cmd *cobra.Command, value *float32, name, usage string) {
	cmd.Flags().Func(name, fmt.Sprintf("%s (default %v)", usage, *value), func(text string) (err error) {
		*value, err = parseNumber(text)
		return err
	})
	completeFlag(cmd, name)
}

func anglesFlag(cmd *cobra.Command, angles *view.Angles, name, usage string) {
	cmd.Flags().Func(name, usage, func(text string) error {
		first, second, _ := strings.Cut(text, ",")
		yaw, badYaw := parseNumber(strings.TrimSpace(first))
		pitch, badPitch := parseNumber(strings.TrimSpace(second))
		if badYaw != nil || badPitch != nil {
			return fmt.Errorf("%q is not two angles in degrees, as in -30,20", text)
		}
		*angles = view.Angles{Yaw: float64(yaw), Pitch: float64(pitch)}
		return nil
	})
	completeFlag(cmd, name)
}

func parseBackground(text string) (view.Background, error) {
	switch strings.ToLower(text) {
	case "studio":
		return view.Studio, nil
	case "transparent":
		return view.Background{}, nil
	}
	rgba, ok := colors.ParseHex("#" + strings.TrimPrefix(text, "#"))
	if !ok {
		return view.Background{}, fmt.Errorf("%q is not studio, transparent or a color such as '#808080'", text)
	}
	color := geom.V3(rgba[0], rgba[1], rgba[2])
	return view.Background{Middle: color, Corner: color, Alpha: rgba[3]}, nil
}

// check settles the flags that depend on one another.
func (v *viewRun) check() error {
	given := v.cmd.Flags().Changed
	v.options.Jobs, v.options.MeshScale = v.render.Jobs, v.meshScale
	if given("save-mesh") && !given("displace") {
		v.options.Displace = view.Real
	}
	switch {
	case given("shape") && given("mesh"):
		return wrongCallf("give --shape or --mesh, not both")
	case v.solid && (given("tiles") || given("map-size")):
		return wrongCallf("--tiles and --map-size are for maps; with --solid, --mesh-scale sets the pattern's size")
	case !v.solid && given("mesh-scale"):
		return wrongCallf("--mesh-scale is for --solid; with maps, --tiles sets the pattern's size")
	case given("save-mesh") && !strings.EqualFold(filepath.Ext(v.saveMesh), ".obj"):
		return wrongCallf("--save-mesh writes an OBJ file, so its name must end in .obj")
	case given("save-mesh") && v.options.Displace == view.Bump:
		return wrongCallf("--displace bump moves nothing for --save-mesh to write")
	case sameFile(v.saveMesh, v.meshPath):
		return wrongCallf("--save-mesh would overwrite %s, which --mesh reads", v.meshPath)
	}
	if err := v.options.Check(); err != nil {
		return wrongCall{err}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return os.SameFile(first, second)
}

func (v *viewRun) run(ctx context.Context, path string) error {
	if err := v.check(); err != nil {
		return err
	}
	to, err := outfile.NewDestination(v.path, encode.Options{}, 0)
	if err != nil {
		return wrongCall{err}
	}
	spec := pix.Spec{Width: v.options.Width, Height: v.options.Height, Channels: v.options.Background.Channels(), Depth: 8, Space: pix.SRGB}
	if !to.Single {
		stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		to.Path = filepath.Join(to.Path, encode.FileName(stem+"_view", spec, to.Options))
	}
	sources := &files.Recorder{Reader: files.Disk{Root: v.root}}
	program, err := v.lower(&compile.Loader{Files: sources}, path)
	if err != nil {
		return err
	}
	if err := outfile.Guard(sources, &outfile.Plan{Graph: path, Program: program, Files: []render.File{{Path: to.Path}}}); err != nil {
		return err
	}
	// A color or a normal of any name stands in for the standard one, and a lone output is shown.
	program.Warnings = append(program.Warnings, program.Misnamed("view", func(out compile.Output) bool {
		return out.Space != pix.Data || len(program.Outputs) == 1
	})...)
	renderer, err := render.New(program, v.render)
	if err != nil {
		return err
	}
	defer renderer.Close()
	v.noteFallback(v.cmd, renderer.Backend())
	scene, err := v.scene(ctx, renderer)
	if err != nil {
		return err
	}
	picture, err := scene.Draw(ctx)
	if err != nil {
		return err
	}
	made := []madeFile{{to.Path, func(w io.Writer) error { return encode.Encode(w, picture, spec, to.Options) }}}
	if v.saveMesh != "" {
		made = append(made, madeFile{v.saveMesh, scene.Mesh().WriteOBJ})
	}
	if err := writeTogether(ctx, v.render.Jobs, made); err != nil {
		return err
	}
	printProblems(v.cmd, append(renderer.Warnings(), warningsAt(diag.Pos{}, encode.Notes(spec, to.Options))...))
	for _, f := range made {
		fmt.Fprintln(v.cmd.OutOrStdout(), f.path)
	}
	return nil
}

func (v *viewRun) lower(loader *compile.Loader, path string) (*compile.Program, error) {
	doc, err := v.load(loader, path)
	if err != nil {
		return nil, err
	}
	o := v.compile
	o.Slices = 1
	if v.solid {
		o.Domain = compile.Surface
	}
	program, err := doc.Lower(o)
	if err != nil || v.solid || o.Width != 0 {
		return program, err
	}
	if side, enough := max(program.Width, program.Height), max(2048, v.options.Width, v.options.Height); side > enough {
		o.Width = max(program.Width*enough/side, 1)
		return doc.Lower(o)
	}
	return program, nil
}

func (v *viewRun) scene(ctx context.Context, r *render.Renderer) (*view.Scene, error) {
	m, err := v.model(r.Program.Aspect)
	if err != nil {
		return nil, err
	}
	solid := solidOf(r)
	if v.solid {
		return view.NewScene(ctx, m, view.Solid(solid), v.options)
	}
	if r.Program.Width*r.Program.Height > limits.ViewSide*limits.ViewSide {
		return nil, wrongCallf("--map-size may be at most %d×%[1]d texels", limits.ViewSide)
	}
	pictures, err := r.Images(ctx)
	if err != nil {
		return nil, err
	}
	return view.NewScene(ctx, m, view.Maps(solid.Outputs, pictures, r.Program.Aspect), v.options)
}

// model returns the mesh or the shape. A shape sets the camera, unless the user has.
func (v *viewRun) model(aspect float32) (*mesh.Mesh, error) {
	if v.cmd.Flags().Changed("mesh") {
		return mesh.LoadOBJ(v.meshPath)
	}
	m, camera, err := view.Shape(v.shape, aspect)
	if !v.cmd.Flags().Changed("camera") {
		v.options.Camera = camera
	}
	return m, err
}
