package kind

import (
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// Call is what a kind's Lower works with. Its readers report a faulty input and return a harmless
// value in its place; the node's value is then Invalid, whatever Lower returns.
type Call struct {
	Site
	B      *ir.Builder
	Kind   *Kind
	failed *bool
}

// Apply lowers a node of a kind written in Go.
func (k *Kind) Apply(site Site) value.Record {
	c := &Call{Site: site, B: site.Builder(), Kind: k, failed: new(bool)}
	r := c.unlessFailed(k.Lower(c))
	if !r.Has("id") {
		return r
	}
	return r.WithNamedFields(func(name string, field value.Record) value.Record {
		if name == "id" && field.Names() == nil {
			id, _ := field.Bare()
			c.ID(id.C[0])
		}
		return field
	})
}

func (c *Call) unlessFailed(r value.Record) value.Record {
	if *c.failed {
		return value.Record{}
	}
	return r
}

// On returns the call on another site, from Moved, Stamped or Flat.
func (c *Call) On(site Site) *Call {
	moved := *c
	moved.Site = site
	return &moved
}

// At returns the call at another point.
func (c *Call) At(point [3]ir.Ref) *Call { return c.On(c.Moved(point)) }

// Fields returns the kind's declared fields, each lowered when it is first read.
func (c *Call) Fields(lower func(name string) value.Value) value.Record {
	names := make([]string, len(c.Kind.Fields))
	for i, f := range c.Kind.Fields {
		names[i] = f.Name
	}
	return c.Named(names, lower)
}

// Named is Fields, for a kind whose fields depend on its inputs.
func (c *Call) Named(names []string, lower func(name string) value.Value) value.Record {
	return value.Fields(names, func(i int) value.Record { return c.unlessFailed(value.Plain(lower(names[i]))) })
}

// Fail reports a problem. Only a call's first is reported if it may stem from a stand-in value.
func (c *Call) Fail(p diag.Problem) {
	if !*c.failed {
		c.Report(p)
	}
	*c.failed = true
}

// reject reports a fault that lies in one input alone.
func (c *Call) reject(p diag.Problem) {
	c.Report(p)
	*c.failed = true
}

// Errorf makes an error at an input, or at the node if the input is not written.
func (c *Call) Errorf(name, format string, args ...any) diag.Problem {
	if arg := c.Arg(name); arg != nil {
		return diag.Errorf(arg.Pos(), format, args...)
	}
	return diag.Errorf(c.Pos(), format, args...)
}

// Given reports whether an optional input is written.
func (c *Call) Given(name string) bool { return c.Arg(name) != nil }

// Record returns an input with all its fields.
func (c *Call) Record(name string) value.Record {
	if arg := c.Arg(name); arg != nil {
		return arg.Record()
	}
	return value.Record{}
}

// Value returns an input, converted to its declared type.
func (c *Call) Value(name string) value.Value {
	return c.Convert(name, c.Arg(name), c.Kind.Input(name).Type)
}

// Number returns an input that is declared a number.
func (c *Call) Number(name string) ir.Ref { return c.Value(name).C[0] }

// Vec2 returns an input that is declared a vec2.
func (c *Call) Vec2(name string) [2]ir.Ref { return [2]ir.Ref(c.Value(name).Components()) }

// Vec3 returns an input that is declared a vec3 or a normal.
func (c *Call) Vec3(name string) [3]ir.Ref { return [3]ir.Ref(c.Value(name).Components()) }

// Vector returns an undeclared input that is a number, vec2 or vec3. A vec2's third component is z.
func (c *Call) Vector(name string, z ir.Ref) [3]ir.Ref {
	v := c.Value(name)
	if v.Type == value.Vec2 {
		return [3]ir.Ref{v.C[0], v.C[1], z}
	}
	return [3]ir.Ref(c.As(name, c.Arg(name), v, value.Vec3).Components())
}

// Part returns one field of an input's Record, with a bool as 0 or 1.
func (c *Call) Part(input string, r value.Record, name string) value.Value {
	field, _ := r.Field(name)
	v, _ := field.Bare()
	return c.As(input, c.Arg(input), v.Numeric(c.B), value.Invalid)
}

// Alike returns two values as one type, or fails at the named input.
func (c *Call) Alike(name string, x, y value.Value) (value.Value, value.Value) {
	common := value.Common(x.Type, y.Type)
	if common == value.Invalid {
		c.Fail(c.Errorf(name, "a %s cannot be combined with a %s", y.Type, x.Type))
		return x, x
	}
	return convertVia(x, common), convertVia(y, common)
}

// Convert lowers an argument as a type. Name stands for it in messages.
func (c *Call) Convert(name string, arg Arg, to value.Type) value.Value {
	if arg == nil {
		return c.As(name, nil, value.Value{}, to)
	}
	record := arg.Record()
	v, ok := record.Bare()
	if !ok {
		c.reject(diag.Errorf(arg.Pos(), "%s needs a value, not a group of fields", name).
			WithFix("%s", diag.Suggest("", record.Names())))
	}
	return c.As(name, arg, v, to)
}

// As converts an argument's value, or reports that it cannot. To Invalid, it takes any number, vector or color.
func (c *Call) As(name string, arg Arg, v value.Value, to value.Type) value.Value {
	if to == value.Invalid {
		if to = v.Type; to == value.Invalid || to == value.Bool {
			to = value.Number
		}
	}
	if converted, ok := v.Convert(to); ok {
		return converted
	}
	*c.failed = true
	if v.Type != value.Invalid {
		c.Report(Mismatch(arg.Pos(), name, v.Type, to))
	}
	return value.Value{Type: to}.Map(func(ir.Ref) ir.Ref { return ir.Zero })
}

// Mismatch is the error for a value of the wrong type.
func Mismatch(pos diag.Pos, what string, got, want value.Type) diag.Problem {
	p := diag.Errorf(pos, "%s must be a %s, not a %s", what, want, got)
	switch {
	case got == value.Bool:
		p.Fix = `write "condition ? 1 : 0", in quotes`
	case want == value.Bool:
		p.Fix = "write true or false"
	case got == value.Color && want == value.Number:
		p.Fix = "take one channel with .r, or luminance(…); an image of heights or masks also needs space: data"
	case got == value.Color && want == value.Normal:
		p.Fix = "an image of normals needs space: normal; bump_to_normal makes them from a height"
	case want == value.Normal:
		p.Fix = "bump_to_normal makes one from a height, and normal(…) from a vec3"
	case got != value.Number && got.Size() > want.Size():
		p.Fix = fmt.Sprintf("take part of it, as with .%s", "xyz"[:want.Size()])
	}
	return p
}

// Word reports whether a numeric input is written as one of its Choices.
func (c *Call) Word(name string) bool {
	if arg := c.Arg(name); arg != nil {
		text, _ := arg.Text()
		return c.Kind.Input(name).Match(text) >= 0
	}
	return false
}

// Text returns a Text input, or "" if it is not written.
func (c *Call) Text(name string) string {
	arg := c.Arg(name)
	if arg == nil {
		return ""
	}
	text, pos := arg.Text()
	if arg.Broken() {
		*c.failed = true
	} else if text == "" {
		c.reject(diag.Errorf(pos, "%s must be a name", name))
	}
	return text
}

// Choice returns the place of a Choice input among its Choices.
func (c *Call) Choice(name string) int { return c.choose(name, c.Arg(name)) }

// Chosen returns a Choice input as its Choices spell it.
func (c *Call) Chosen(name string) string { return c.Kind.Input(name).Choices[c.Choice(name)] }

// ChoicePair returns the places of a ChoicePair input's two choices. One stands for both.
func (c *Call) ChoicePair(name string) [2]int {
	if arg := c.Arg(name); arg != nil {
		if items, _ := arg.Items(); len(items) == 2 {
			return [2]int{c.choose(name, items[0]), c.choose(name, items[1])}
		}
	}
	both := c.Choice(name)
	return [2]int{both, both}
}

func (c *Call) choose(name string, arg Arg) int {
	if arg == nil {
		return 0
	}
	if arg.Broken() {
		*c.failed = true
		return 0
	}
	in := c.Kind.Input(name)
	text, pos := arg.Text()
	i := in.Match(text)
	if i < 0 {
		c.reject(in.Unknown(pos, text))
	}
	return max(i, 0)
}

// Unknown is the error for text that is none of the input's choices.
func (in *Input) Unknown(pos diag.Pos, text string) diag.Problem {
	p := diag.Errorf(pos, "unknown %s %q", in.Name, diag.Shorten(text, 40))
	if text == "" {
		p = diag.Errorf(pos, "%s must be one word", in.Name)
	}
	return p.Suggesting(text, in.Choices)
}

// Pairs returns a Pairs input: at least one number, and as many values of one type. Constant
// numbers must not fall.
func (c *Call) Pairs(name string) (keys []ir.Ref, values []value.Value) {
	var items []Arg
	if arg := c.Arg(name); arg != nil {
		if items, _ = arg.Items(); len(items) == 0 && !arg.Broken() {
			c.reject(c.Errorf(name, "%s must be a list of pairs", name).WithFix(`write [[0, a], [1, b]]`))
		}
	}
	common, last := value.Number, float32(math.Inf(-1))
	for _, item := range items {
		pair, _ := item.Items()
		if item.Broken() {
			*c.failed = true
			continue
		}
		if len(pair) != 2 {
			c.reject(diag.Errorf(item.Pos(), "each of the %s must be a pair, [number, value]", name).
				WithFix("put a value that holds a comma in quotes"))
			continue
		}
		key, v := c.Convert("a pair's first part", pair[0], value.Number).C[0], c.Convert(name, pair[1], value.Invalid)
		if x, ok := c.B.Constant(key); ok {
			if x < last {
				c.Fail(diag.Errorf(item.Pos(), "the %s are out of order: %v follows %v", name, x, last).WithFix("list them from low to high"))
			}
			last = x
		}
		if t := value.Common(common, v.Type); len(values) == 0 {
			common = v.Type
		} else if t == value.Invalid {
			c.reject(diag.Errorf(pair[1].Pos(), "the %s mix a %s with a %s", name, v.Type, common))
		} else {
			common = t
		}
		keys, values = append(keys, key), append(values, v)
	}
	if *c.failed || len(keys) == 0 {
		*c.failed = true
		return []ir.Ref{ir.Zero}, []value.Value{value.Of(ir.Zero)}
	}
	for i, v := range values {
		values[i] = convertVia(v, common)
	}
	return keys, values
}

// convertVia converts to a type that value.Common gave, which for a number may pass through a vec3.
func convertVia(v value.Value, to value.Type) value.Value {
	if converted, ok := v.Convert(to); ok {
		return converted
	}
	v, _ = v.Convert(value.Vec3)
	v, _ = v.Convert(to)
	return v
}

// Failed reports whether a fault has been found, after which inputs may be stand-ins.
func (c *Call) Failed() bool { return *c.failed }

// Number returns a Record of one number.
func Number(x ir.Ref) value.Record { return value.Plain(value.Of(x)) }

// InOrder returns values as the kind's fields, in the order in which it declares them.
func (c *Call) InOrder(values ...value.Value) value.Record {
	return c.Fields(func(name string) value.Value {
		return values[slices.IndexFunc(c.Kind.Fields, func(f Field) bool { return f.Name == name })]
	})
}
