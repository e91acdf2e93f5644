package nodes_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

var (
	wildConstants = []string{"0", "-0.0", "1", "2", "3", "-1", "0.5", "0.01", "1e-30", "1e-42", "1000", "16777217", "3e9", "-3e38", "1 / 0", "sqrt(-1)"}
	wildFields    = []string{"u", "v - 0.5", "1e20 * u", "1 / floor(2 * u)", "log(u - v)", "stamp.id", "texel"}
	wildShapes    = []string{"[%s, %s]", "[%s, %s, u]", "vec4(%s, 1, 0, %s)", "rgb(%s, 1, 0, %s)", "normal([%s, %s, 0])", "%s < %s"}
)

// wildGraph wires a kind, and now and then others before it, with inputs that no artist would give.
func wildGraph(last *kind.Kind, random *rand.Rand) string {
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	fields := slices.Clone(wildFields)
	number := func(constant bool) string {
		if constant || random.IntN(2) == 0 {
			return pick(wildConstants)
		}
		return pick(fields)
	}
	write := func(in kind.Input) string {
		constant := in.Form == kind.Constant
		switch {
		case in.IsChoice() || in.Choices != nil && random.IntN(3) == 0:
			return pick(in.Choices)
		case in.Form == kind.Path:
			return "../testdata/opengl/sampling.png"
		case in.Form == kind.Material || in.Type == value.Invalid && !constant && !in.IsWord() && in.Form != kind.Pairs && random.IntN(4) == 0:
			return "whole"
		case in.Form == kind.Text:
			return "diffuse"
		case in.Form == kind.Pairs:
			return fmt.Sprintf("[[%q, %q], [%q, %q]]", number(false), number(false), number(false), number(false))
		case in.Type == value.Bool:
			return pick([]string{"true", "false"})
		case in.Type != value.Number && random.IntN(3) == 0:
			return fmt.Sprintf(`"`+pick(wildShapes)+`"`, number(constant), number(constant))
		}
		return `"` + number(constant) + `"`
	}

	all := rendertest.Kinds().All()
	kinds := []*kind.Kind{all[random.IntN(len(all))], all[random.IntN(len(all))], last}[min(random.IntN(4), 2):]
	text := fmt.Sprintf("tile: %v\nsize: [%d, %d]\nnodes:\n", random.IntN(3) == 0, 1+random.IntN(19), 1+random.IntN(6))
	text += fmt.Sprintf("  lumps: {type: buffer, input: %q}\n  bumps: {type: bump_to_normal, height: lumps + u, at: '[%s, %s]'}\n", pick(wildFields[:5]), number(false), number(false))
	text += fmt.Sprintf("  whole: {type: material, base_color: %q, height: lumps, normal: bumps, opacity: %q}\n", number(false), number(false))
	for i, k := range kinds {
		text += fmt.Sprintf("  n%d:\n    type: %s\n", i, k.Name)
		for _, in := range append([]kind.Input{{Name: "seed", Type: value.Number, Optional: true}, {Name: "at", Optional: true}}, k.Inputs...) {
			if in.Required() || random.IntN(len(k.Inputs)+2) < 2 {
				text += fmt.Sprintf("    %s: %s\n", in.Name, write(in))
			}
		}
		field := fmt.Sprint("n", i, strings.TrimPrefix(pick(rendertest.FieldsOfNode(k.Name)), "n"))
		fields = append(fields, slices.Repeat([]string{field}, len(fields))...)
	}
	return text + "outputs: {out: " + fields[len(fields)-1] + fmt.Sprintf("}\ntexgraph: %d\n", 1+min(random.IntN(3), 1))
}

// Any graph gives located problems, or else one finite picture on every back end.
func FuzzKinds(f *testing.F) {
	all := rendertest.Kinds().All()
	for i := range 6 * len(all) {
		f.Add(uint8(i%len(all)), uint64(i))
	}
	f.Fuzz(func(t *testing.T, kind uint8, seed uint64) {
		source := wildGraph(all[int(kind)%len(all)], rand.New(rand.NewPCG(seed, 0)))
		doc, err := rendertest.Load(source)
		if err != nil {
			t.Fatalf("%s%v", source, err)
		}
		program, err := doc.Lower(compile.Options{})
		if err != nil {
			if slices.ContainsFunc(diag.From(err), func(p diag.Problem) bool { return p.Pos.Line == 0 || p.Pos.Source.Name != "test.yaml" }) {
				t.Fatalf("%shas a problem without a place: %v", source, err)
			}
			return
		}
		var pictures []*pix.Image
		for _, backend := range []engine.Backend{engine.Auto, engine.Portable} {
			r, err := render.New(program, render.Options{Jobs: 1, Backend: backend})
			if err != nil {
				t.Fatalf("%s%v", source, err)
			}
			defer r.Close()
			images, err := render.Bands(r.Bands).Images(t.Context(), r.Program)
			if err != nil {
				t.Fatalf("%s%v", source, err)
			}
			pictures = append(pictures, images[0])
		}
		if d := rendertest.MaxDifference(pictures[0], pictures[1]); d != 0 { // an infinity or a NaN gives NaN
			t.Fatalf("%sdiffers by %v between back ends", source, d)
		}
	})
}
