package expr

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// Function describes a built-in function.
type Function struct {
	Name      string
	Signature string // such as "clamp(x, lo, hi)"
	Help      string
}

// Functions describes every built-in function, with related ones together.
func Functions() []Function {
	described := make([]Function, len(functions))
	for i, f := range functions {
		described[i] = Function{f.name, f.signature(), f.help}
	}
	return described
}

// function declares a built-in function, which takes from least to most arguments.
type function struct {
	name, params string
	least, most  int
	lower        lowering
	help         string
}

// lowering checks a call's arguments, whose number is right, and gives its value.
type lowering func(l *lowerer, call *formula.Node, args []operand) value.Value

const many = math.MaxInt

var functions = []function{
	{"abs", "x", 1, 1, unary((*ir.Builder).Abs), "x without its sign."},
	{"sign", "x", 1, 1, unary(fmath.Sign), "-1, 0 or 1."},
	{"floor", "x", 1, 1, unary((*ir.Builder).Floor), "Rounds down."},
	{"ceil", "x", 1, 1, unary(fmath.Ceil), "Rounds up."},
	{"trunc", "x", 1, 1, unary(fmath.Trunc), "Rounds towards 0."},
	{"round", "x", 1, 1, unary(fmath.Round), "floor(x + 0.5)."},
	{"fract", "x", 1, 1, unary(fract), "x - floor(x), always below 1."},
	{"mod", "x, y", 2, 2, folded(fmath.Mod), "x % y: the remainder, which has the sign of y."},
	{"min", "x, y, ...", 1, many, extreme((*ir.Builder).Min), "The smallest. Of one vector, its smallest component."},
	{"max", "x, y, ...", 1, many, extreme((*ir.Builder).Max), "The largest. Of one vector, its largest component."},
	{"clamp", "x, lo, hi", 3, 3, ternary((*ir.Builder).Clamp), "x held within lo..hi."},
	{"saturate", "x", 1, 1, unary((*ir.Builder).Saturate), "x held within 0..1."},
	{"mix", "a, b, t", 3, 3, mix, "a where t is 0 and b where t is 1, alpha included. It does not clamp t."},
	{"step", "edge, x", 2, 2, folded(fmath.Step), "0 below the edge, and 1 from there on."},
	{"smoothstep", "lo, hi, x", 3, 3, ternary(fmath.Smoothstep), "Eases from 0 at lo to 1 at hi. Either may be the larger."},
	{"remap", "x, a, b, c, d", 5, 5, componentwise(remap), "Takes a..b to c..d along a line. It does not clamp."},

	{"sqrt", "x", 1, 1, unary((*ir.Builder).Sqrt), "The square root."},
	{"pow", "x, y", 2, 2, folded(fmath.Pow), "x to the power y. A negative x needs a whole y."},
	{"exp", "x", 1, 1, unary(fmath.Exp), "e to the power x."},
	{"exp2", "x", 1, 1, unary(fmath.Exp2), "2 to the power x."},
	{"log", "x", 1, 1, unary(fmath.Log), "The natural logarithm."},
	{"log2", "x", 1, 1, unary(fmath.Log2), "The logarithm to base 2."},

	{"sin", "x", 1, 1, unary(fmath.Sin), "The sine of x radians."},
	{"cos", "x", 1, 1, unary(fmath.Cos), "The cosine of x radians."},
	{"tan", "x", 1, 1, unary(fmath.Tan), "The tangent of x radians."},
	{"asin", "x", 1, 1, unary(fmath.Asin), "The arcsine, from -pi/2 to pi/2."},
	{"acos", "x", 1, 1, unary(fmath.Acos), "The arccosine, from 0 to pi."},
	{"atan", "y[, x]", 1, 2, componentwise(atan), "The arctangent of y. With x, the same as atan2."},
	{"atan2", "y, x", 2, 2, folded(fmath.Atan2), "The angle of the point (x, y), from -pi to pi, and 0 at the origin."},
	{"radians", "degrees", 1, 1, scaled(math.Pi / 180), "Degrees as radians."},
	{"degrees", "radians", 1, 1, scaled(180 / math.Pi), "Radians as degrees."},

	{"vec2", "x, y", 1, 2, vector(value.Vec2), "Joins numbers and vectors. One number fills it, and one longer vector is cut short."},
	{"vec3", "x, y, z", 1, 3, vector(value.Vec3), "As vec2. A color gives its linear r, g and b."},
	{"vec4", "x, y, z, w", 1, 4, vector(value.Vec4), "As vec2. A color alone gives its alpha too."},
	{"length", "x", 1, 1, length, "A vector's length."},
	{"distance", "a, b", 2, 2, distance, "length(a - b)."},
	{"dot", "a, b", 2, 2, dot, "The dot product."},
	{"cross", "a, b", 2, 2, cross, "The cross product of two vec3s."},
	{"normalize", "x", 1, 1, normalize, "x scaled to length 1. The zero vector stays zero."},
	{"reflect", "i, n", 2, 2, reflect, "i - 2 * dot(n, i) * n, for an n of length 1."},
	{"normal", "xyz", 1, 3, normal, "A vec3, or three numbers, as a normal of length 1: x right, y up, z out of the surface."},

	{"rgb", "r, g, b[, a]", 1, 4, rgb, "A color from linear light. rgb(color, a) replaces a color's alpha."},
	{"srgb", "r, g, b[, a]", 1, 4, decoded(colors.FromSRGB), "A color from sRGB values within 0..1."},
	{"hsv", "h, s, v[, a]", 1, 4, decoded(fromHSV), "A color from a hue in turns, a saturation and a value, in sRGB."},
	{"oklab", "l, a, b[, alpha]", 1, 4, decoded(colors.FromOKLab), "A color from OKLab, in which equal steps look about equal."},
	{"to_srgb", "color", 1, 1, encoded(colors.ToSRGB), "The vec3 from which srgb makes the color."},
	{"to_hsv", "color", 1, 1, encoded(toHSV), "The vec3 from which hsv makes the color."},
	{"to_oklab", "color", 1, 1, encoded(colors.ToOKLab), "The vec3 from which oklab makes the color."},
	{"luminance", "color", 1, 1, luminance, "0.2126 r + 0.7152 g + 0.0722 b, in linear light."},

	{"random", "x[, seed]", 1, 2, random, "A number from 0 up to 1, fixed by the number or vector x and the seeds."},
	{"noise", "q", 1, 1, rawNoise, "Gradient noise at the point q, within -1..1. It never tiles."},
	{"fbm", "q, octaves", 2, 2, octaveSum(false), "The sum of octaves of noise, each twice as fine and half as strong as the last."},
	{"turbulence", "q, octaves", 2, 2, octaveSum(true), "The same sum over the absolute values."},

	{"isnan", "x", 1, 1, predicate(isNaN), "Whether the number x is NaN."},
	{"isinf", "x", 1, 1, predicate(isInfinite), "Whether the number x is infinite."},
	{"isfinite", "x", 1, 1, predicate(isFinite), "Whether the number x is neither."},
}

// celSpellings are the names in CEL's math library that differ from those here.
var celSpellings = map[string]string{
	"math.least": "min", "math.greatest": "max", "math.isNaN": "isnan", "math.isInf": "isinf", "math.isFinite": "isfinite",
}

// foreignFunctions says what to write for functions that other languages have.
var foreignFunctions = map[string]string{
	"lerp": "write mix(a, b, t)", "frac": "write fract(x)", "fmod": "write mod(x, y)", "ln": "write log(x)",
	"log10": "write log(x) / log(10)", "inversesqrt": "write 1 / sqrt(x)", "rsqrt": "write 1 / sqrt(x)",
	"fit": "write remap(x, a, b, c, d)", "rgba": "write rgb(r, g, b, a)", "color": "write rgb(r, g, b) or srgb(r, g, b)",
	"float2": "write vec2(x, y)", "float3": "write vec3(x, y, z)", "float4": "write vec4(x, y, z, w)",
	"int": "write trunc(x)", "float": oneNumberFix, "double": oneNumberFix, "hash": "write random(x)",
	"perlin": "write noise(q)", "worley": cellsFix, "voronoi": cellsFix,
	"select": formula.ConditionFix, "at": "write name.at(point)", "bind": "write cel.bind(name, value, body)",
}

const (
	oneNumberFix = "there is one kind of number; for a bool, write (x ? 1 : 0)"
	cellsFix     = "make a node of type worley, and read it by its name"
)

// findFunction returns the function with a name, which may start with "math.", or nil.
func findFunction(name string) *function {
	if own, ok := celSpellings[name]; ok {
		name = own
	}
	return functionsByName[strings.TrimPrefix(name, "math.")]
}

var functionsByName = map[string]*function{}

func init() {
	for i := range functions {
		functionsByName[functions[i].name] = &functions[i]
	}
}

func (c *checker) suggestFunction(unknown diag.Problem, name string) diag.Problem {
	if fix, ok := foreignFunctions[name]; ok {
		return unknown.WithFix("%s", fix)
	}
	names := append(slices.Sorted(maps.Keys(c.defined)), foldName, hasName)
	for _, f := range functions {
		names = append(names, f.name)
	}
	return unknown.SuggestingOr(name, names, "docs/expressions.md lists the functions; a node is read by its name, or as name.at(point)")
}

func (f *function) signature() string { return f.name + "(" + f.params + ")" }

func (f *function) arity() string {
	switch f.most {
	case 1:
		return "1 argument"
	case f.least:
		return fmt.Sprintf("%d arguments", f.most)
	case many:
		return fmt.Sprintf("%d or more arguments", f.least)
	case f.least + 1:
		return fmt.Sprintf("%d or %d arguments", f.least, f.most)
	}
	return fmt.Sprintf("%d to %d arguments", f.least, f.most)
}
