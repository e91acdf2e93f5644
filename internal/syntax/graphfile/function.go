package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// Function is one that the file's expressions can call, written as name(params): body.
type Function struct {
	Name       string
	Pos, Whole diag.Pos // of the name, and of the whole definition
	Params     []string
	Body       *Value
}

const signatureFix = "write name(x, y): EXPRESSION"

func (r *reader) functions(section *yamlfile.Node) (all []Function) {
	entries := r.Map(section, "functions")
	if len(entries) > limits.Functions {
		r.Report(diag.Errorf(entries[limits.Functions].Pos, "the graph has %d functions, and the limit is %d", len(entries), limits.Functions))
		return nil
	}
	for _, entry := range entries {
		f, ok := r.function(entry)
		if first := slices.IndexFunc(all, func(other Function) bool { return other.Name == f.Name }); ok && first >= 0 {
			r.Report(diag.Errorf(f.Pos, "%q already names the function at line %d", f.Name, all[first].Pos.Line).WithFix("rename one of them"))
		} else if ok {
			all = append(all, f)
		}
	}
	return all
}

// function reads a definition, and reports whether it has a name. One with faulty params has an Invalid body.
func (r *reader) function(entry yamlfile.Entry) (Function, bool) {
	name, rest, opened := strings.Cut(entry.Key, "(")
	list, closed := strings.CutSuffix(strings.TrimSpace(rest), ")")
	f := Function{Name: strings.TrimSpace(name), Pos: entry.Pos, Whole: entry.Whole(), Body: r.value(entry.Value, entry.Key)}
	named := slices.Contains(coordinates, f.Name) || r.fieldName(yamlfile.Entry{Key: f.Name, Pos: entry.Pos}, "function")
	before := len(r.Problems)
	switch {
	case !opened || !closed:
		r.Report(diag.Errorf(entry.Pos, "the function %q needs its arguments in parentheses", diag.Shorten(entry.Key, 40)).WithFix(signatureFix))
	case strings.TrimSpace(list) != "":
		f.Params = r.arguments(list, entry.Pos)
	}
	if len(r.Problems) > before {
		f.Body = &Value{Form: Invalid, Pos: f.Body.Pos}
	}
	return f, named
}

func (r *reader) arguments(list string, pos diag.Pos) (names []string) {
	if count := strings.Count(list, ",") + 1; count > limits.Arguments {
		r.Report(diag.Errorf(pos, "the function has %d arguments, and the limit is %d", count, limits.Arguments))
		return nil
	}
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		if r.fieldName(yamlfile.Entry{Key: name, Pos: pos}, "function's argument") && slices.Contains(names, name) {
			r.Report(diag.Errorf(pos, "the function has two arguments called %q", name).WithFix("rename one of them"))
		}
		names = append(names, name)
	}
	return names
}

// Formula returns a value as the text of one expression, in which a YAML list is a vector, and where
// each range of that text was written. The text is empty if any part is Invalid.
func (v *Value) Formula() (text string, locate func(start, end int) diag.Pos) {
	if v.Form == Scalar || v.Form == ParamRef {
		return v.Text, v.Range
	}
	var joined strings.Builder
	var starts []int
	var parts []*Value
	var write func(part *Value) bool
	write = func(part *Value) bool {
		if part.Form == List {
			joined.WriteByte('[')
			sound := !slices.ContainsFunc(part.Items, func(item *Value) bool { return !write(item) })
			joined.WriteString("],")
			return sound
		}
		starts, parts = append(starts, joined.Len()), append(parts, part)
		if strings.HasPrefix(part.Text, "#") {
			joined.WriteString(strconv.Quote(part.Text) + ",")
		} else {
			joined.WriteString(part.Text + "\n,") // the line's end closes a comment
		}
		return part.Form != Invalid
	}
	if !write(v) {
		return "", nil
	}
	return strings.TrimSuffix(joined.String(), ","), func(start, end int) diag.Pos {
		after, _ := slices.BinarySearch(starts, start+1)
		if i := after - 1; i >= 0 && end <= starts[i]+len(parts[i].Text) {
			return parts[i].Range(start-starts[i], end-starts[i])
		}
		return v.Pos
	}
}
