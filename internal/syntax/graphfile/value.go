package graphfile

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// ParseValue reads a value from the command line; name stands for the file in messages. It takes
// whatever a file does, but needs no quotes: #ff8800 and u > 0.5 ? 1 : 0 mean what they say.
func ParseValue(name, text string) (*Value, error) {
	r := reader{File: yamlfile.Argument(name, text)}
	value := r.value(r.Root, "the value")
	if err := r.Problems.Err(); err != nil {
		return nil, err
	}
	return value, nil
}

// ParseBool reads true, yes, on or 1, and false, no, off or 0, in any case.
func ParseBool(text string) (value, ok bool) { return yamlfile.ParseBool(text) }

// hasSettings tells a map of keys from a value, which may be the map {param: NAME}.
func hasSettings(n *yamlfile.Node) bool {
	return n.Kind == yamlfile.Map && (len(n.Entries) != 1 || n.Entries[0].Key != "param")
}

func (r *reader) input(entry yamlfile.Entry) Input {
	return Input{Name: entry.Key, Pos: entry.Pos, Value: r.value(entry.Value, entry.Key)}
}

// required reads the value of a key whose absence the caller reports.
func (r *reader) required(parent *yamlfile.Node, key string) *Value {
	if n := parent.Get(key); n != nil {
		return r.value(n, key)
	}
	return &Value{Form: Invalid, Pos: parent.Pos}
}

func (r *reader) value(n *yamlfile.Node, what string) *Value {
	v := &Value{Form: Invalid, Pos: n.Pos, written: n}
	switch {
	case n.Kind == yamlfile.Invalid:
	case n.Kind == yamlfile.Null:
		r.Report(diag.Errorf(n.Pos, "%s has no value", what).WithFix("give it one, or remove the key"))
	case n.Kind == yamlfile.List:
		v.Form, v.Items = List, make([]*Value, len(n.Items))
		for i, item := range n.Items {
			v.Items[i] = r.value(item, what)
		}
	case n.Kind == yamlfile.Scalar:
		if fix := yamlfile.CommaFix(n.Text); fix != "" && !n.IsQuoted() {
			r.Report(diag.Errorf(n.Pos, "%q is not a number", n.Text).WithFix("%s", fix))
			break
		}
		v.Form, v.Text = Scalar, strings.TrimRight(n.Text, " \t\n")
	case hasSettings(n):
		r.Report(notValue(n, what))
	default:
		name := n.Get("param")
		if text, ok := r.Text(name, "param"); ok {
			return &Value{Form: ParamRef, Text: text, Pos: name.Pos, braces: n, written: name}
		}
	}
	return v
}

func notValue(n *yamlfile.Node, what string) diag.Problem {
	problem := diag.Errorf(n.Pos, "%s must be an expression, a list or {param: NAME}, not a map", what)
	switch {
	case n.Get("type") != nil || n.Get("expr") != nil:
		return problem.WithFix("a node cannot stand inside another: define it under nodes, and give its name here")
	case len(n.Entries) == 1 && diag.Nearest(n.Entries[0].Key, []string{"param"}) != "":
		return problem.WithFix(`did you mean "param"?`)
	}
	return problem.WithFix("check the indentation; a vector is written [x, y]")
}
