package graphfile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// Param is a value that a preset, the command line or an enclosing graph can replace.
type Param struct {
	Name     string
	Pos      diag.Pos // of the name, as in a Preset, Node and Output
	Whole    diag.Pos // of the name and all that belongs to it
	Type     string   // one of ParamTypes, or empty for any value
	Default  *Value   // nil for a material that must be given
	Min, Max *float64 // a slider's ends; nil where not given
	Doc      string
	Choices  []string // a menu's entries; nil where not given
}

// The types of a param that are no type of expressions.
const (
	IntType      = "int"      // a whole number
	PathType     = "path"     // a file, relative to where the value is written
	TextType     = "text"     // taken as it stands
	MaterialType = "material" // a whole material
)

// ParamTypes lists the types that a param can declare.
var ParamTypes = []string{"number", IntType, "bool", "vec2", "vec3", "vec4", "color", "normal", PathType, TextType, MaterialType}

// IsWord reports whether the param's values are never read as expressions.
func (p *Param) IsWord() bool { return p.Type == PathType || p.Type == TextType }

// Copy returns the param with its own Min, Max and Choices, for a caller who may change them.
func (p Param) Copy() Param {
	for _, end := range []**float64{&p.Min, &p.Max} {
		if *end != nil {
			*end = new(**end)
		}
	}
	p.Choices = slices.Clone(p.Choices)
	return p
}

// Preset is a named set of param values.
type Preset struct {
	Name   string
	Pos    diag.Pos
	Values []Input
}

func (r *reader) paramList(section *yamlfile.Node) []Param {
	entries := r.Map(section, "params")
	params := make([]Param, 0, len(entries))
	r.params = make(map[string]diag.Pos, len(entries))
	for _, entry := range entries {
		if slices.Contains(nodeKeys, entry.Key) {
			r.Report(diag.Errorf(entry.Pos, "%q is a key of every node, so it cannot name a param", entry.Key).
				WithFix("choose another name, such as %s_value", entry.Key))
		}
		if r.fieldName(entry, "param") {
			r.params[entry.Key] = entry.Pos
			params = append(params, r.param(entry))
		}
	}
	return params
}

func (r *reader) param(entry yamlfile.Entry) Param {
	param, n := Param{Name: entry.Key, Pos: entry.Pos, Whole: entry.Whole()}, entry.Value
	if !hasSettings(n) {
		param.Default = r.value(n, entry.Key)
		return param
	}
	r.Keys(n, "a param", paramKeys...)
	param.Type, _ = r.Choice(n.Get("type"), "type", ParamTypes...)
	if n.Get("default") != nil || param.Type != MaterialType {
		if param.Default = r.required(n, "default"); n.Get("default") == nil {
			r.missing(n, "default", paramKeys, diag.Errorf(entry.Pos, "the param %q has no default", entry.Key).WithFix("add default: VALUE"))
		}
	}
	param.Min, param.Max = r.number(n.Get("min"), "min"), r.number(n.Get("max"), "max")
	if param.Min != nil && param.Max != nil && *param.Min > *param.Max {
		r.Report(diag.Errorf(n.Get("min").Pos, "min (%v) is above max (%v)", *param.Min, *param.Max).WithFix("swap them"))
	}
	param.Doc = r.prose(n.Get("doc"), "doc")
	for _, item := range r.List(n.Get("choices"), "choices") {
		if choice, ok := r.Text(item, "a choice"); ok {
			param.Choices = append(param.Choices, choice)
		}
	}
	return param
}

func (r *reader) presets(section *yamlfile.Node, params []Param) []Preset {
	var presets []Preset
	names := make([]string, len(params))
	for i, param := range params {
		names[i] = param.Name
	}
	taken := fileNames{}
	for _, entry := range r.Map(section, "presets") {
		r.fileName(entry, "preset", taken)
		preset := Preset{Name: entry.Key, Pos: entry.Pos}
		for _, set := range r.Map(entry.Value, "a preset") {
			if _, known := r.params[set.Key]; known {
				preset.Values = append(preset.Values, r.input(set))
				continue
			}
			problem := diag.Errorf(set.Pos, "the preset %q sets %q, which is not a param", entry.Key, set.Key)
			if len(names) == 0 {
				problem.Fix = "declare it under params"
			} else if len(r.Problems) < suggestedProblems {
				problem = problem.Suggesting(set.Key, names)
			}
			r.Report(problem)
		}
		presets = append(presets, preset)
	}
	return presets
}
