package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/picture/encode"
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
	cmd            *cobra.Command
	options        job.View
	path, saveMesh string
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
	v, set := newViewRun(cmd), cmd.Flags()
	set.StringVarP(&v.path, "output", "o", ".", "`PATH` of the picture, or of a folder for <graph>_view.png")
	v.addLookFlags("the picture's", "the graph's size, up to 2048 or --size")
	set.StringVar(&v.saveMesh, "save-mesh", "", "write the displaced mesh to the OBJ `FILE`; implies --displace real")
	v.flags = addFlags(cmd, paramFlags, onlyFlag, engineFlags, rootFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return v.run(cmd.Context(), args[0]) }
	return cmd
}

func newViewRun(cmd *cobra.Command) *viewRun {
	return &viewRun{cmd: cmd, options: job.View{Options: view.Defaults(), Shape: mesh.Shapes[0]}}
}

// addLookFlags adds the flags that say how a view looks. The words are for the help of --size and --map-size.
func (v *viewRun) addLookFlags(whose, usualMaps string) {
	cmd, set, o := v.cmd, v.cmd.Flags(), &v.options
	set.Func("size", fmt.Sprintf("%s size, `N|WxH` (default %d)", whose, o.Width), func(text string) (err error) {
		o.Width, o.Height, err = graphfile.ParseSize(text)
		o.Height = cmp.Or(o.Height, o.Width)
		return err
	})
	wordFlag(cmd, &o.Shape, "shape", "the `SHAPE` to draw", mesh.Shapes...)
	v.addMeshFlags(cmd, "draw the OBJ `FILE` instead of a shape")
	set.BoolVar(&o.Solid, "solid", false, "evaluate the graph at each point of the surface, not through the UVs")
	numberFlag(cmd, &o.Tiles, "tiles", "repeat the maps `N` times as often")
	set.Func("map-size", "render the maps at `N|WxH` (default "+usualMaps+")", func(text string) (err error) {
		v.job.Compile.Width, v.job.Compile.Height, err = graphfile.ParseSize(text)
		return err
	})
	wordFlag(cmd, &o.Displace, "displace", "the `MODE` in which height is shown", view.Bump, view.Real, view.Silhouette)
	numberFlag(cmd, &o.Relief, "relief", "how tall a height of 1 stands, as a `FRACTION` of the maps' width, in place of the graph's physical relief")
	countFlag(cmd, &o.Detail, "detail", 1, limits.ViewDetail, fmt.Sprintf("displace with `N` edges along the longest side (default %d)", o.Detail))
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
	v.options.MeshFile, v.options.MeshScale, v.options.FixedCamera = v.meshPath, v.meshScale, given("camera")
	if v.options.FixedRelief = given("relief"); given("save-mesh") && !given("displace") {
		v.options.Displace = view.Real
	}
	switch {
	case given("shape") && given("mesh"):
		return diag.Misusef("give --shape or --mesh, not both")
	case v.options.Solid && (given("tiles") || given("map-size")):
		return diag.Misusef("--tiles and --map-size are for maps; with --solid, --mesh-scale sets the pattern's size")
	case !v.options.Solid && given("mesh-scale"):
		return diag.Misusef("--mesh-scale is for --solid; with maps, --tiles sets the pattern's size")
	case given("save-mesh") && !strings.EqualFold(filepath.Ext(v.saveMesh), ".obj"):
		return diag.Misusef("--save-mesh writes an OBJ file, so its name must end in .obj")
	case given("save-mesh") && v.options.Displace == view.Bump:
		return diag.Misusef("--displace bump moves nothing for --save-mesh to write")
	case files.Same(v.saveMesh, v.meshPath):
		return diag.Misusef("--save-mesh would overwrite %s, which --mesh reads", v.meshPath)
	}
	if err := v.options.Check(); err != nil {
		return diag.Misuse{Err: err}
	}
	return nil
}

func (v *viewRun) run(ctx context.Context, path string) error {
	if err := v.check(); err != nil {
		return err
	}
	to, err := outfile.NewDestination(v.path, encode.Options{}, 0)
	if err != nil {
		return diag.Misuse{Err: err}
	}
	j, err := v.load(path)
	if err != nil {
		return err
	}
	run, err := v.options.Start(j)
	if err != nil {
		return err
	}
	defer run.Close()
	v.noteFallback(v.cmd, run.Backend())
	written, err := v.options.Write(ctx, run, to, v.saveMesh)
	if err != nil {
		return err
	}
	printProblems(v.cmd, run.Warnings())
	_, err = fmt.Fprintln(v.cmd.OutOrStdout(), strings.Join(written, "\n"))
	return err
}
