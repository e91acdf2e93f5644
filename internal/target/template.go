package target

import (
	"encoding/json"
	"encoding/xml"
	"regexp"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/diag"
	"github.com/texgraph/texgraph/internal/pix"
	"github.com/texgraph/texgraph/internal/yamlfile"
)

// template is the text of a material file. Its language has no loops, so a stranger's is safe to fill.
type template struct {
	extension string
	escape    func(string) string
	lines     []string
}

var (
	extension   = regexp.MustCompile(`^(\.[A-Za-z0-9_]{1,16}){1,2}$`)
	directive   = regexp.MustCompile(`^\s*\$\{(?:if +(\S*)|(else)|(end))\}\s*$`)
	placeholder = regexp.MustCompile(`\$\{[^}\n]*\}`)
	notInID     = regexp.MustCompile(`\W`)
)

func escapeJSON(text string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string and a Builder cannot fail
	return quoted.String()[1 : quoted.Len()-len("\"\n")]
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}

func (f reader) template(t *Target, n *yamlfile.Node) *template {
	f.Keys(n, "a material", "extension", "escape", "template")
	for _, key := range []string{"extension", "escape", "template"} {
		if n.Kind == yamlfile.Map && n.Get(key) == nil {
			f.Report(diag.Errorf(n.Pos, "the material has no %s", key))
		}
	}
	result := &template{escape: escapeJSON}
	if ending, ok := f.Text(n.Get("extension"), "extension"); ok {
		if result.extension = "." + strings.TrimPrefix(ending, "."); !extension.MatchString(result.extension) {
			f.Report(diag.Errorf(n.Get("extension").Pos, "%q is not a file's extension", ending).WithFix("write one such as .mat"))
		}
	}
	if escape, _ := f.Choice(n.Get("escape"), "escape", "json", "xml"); escape == "xml" {
		result.escape = escapeXML
	}
	if text, ok := f.Text(n.Get("template"), "template"); ok {
		result.lines = strings.SplitAfter(text, "\n")
		f.checkTemplate(t, result.lines, n.Get("template"))
	}
	return result
}

func (f reader) checkTemplate(t *Target, lines []string, written *yamlfile.Node) {
	outputs := t.inputs()
	for _, m := range t.maps {
		outputs = append(outputs, m.layout.Name)
	}
	texts, conditions := []string{"name", "id", "$"}, []string{"tile"}
	for _, output := range outputs {
		texts = append(texts, "file."+output)
		conditions = append(conditions, "file."+output, "alpha."+output, "float."+output)
	}
	var open []int // where each unfinished if stands
	offset := 0
	for _, line := range lines {
		parts := directive.FindStringSubmatch(line)
		at := offset + max(strings.IndexByte(line, '$'), 0)
		switch {
		case parts == nil:
			for _, span := range placeholder.FindAllStringIndex(line, -1) {
				if name := line[span[0]+2 : span[1]-1]; !slices.Contains(texts, name) {
					fix := diag.Suggest(name, texts)
					if directive.MatchString(line[span[0]:span[1]]) {
						fix = "put it on a line of its own"
					}
					f.Report(diag.Errorf(written.PosAt(offset+span[0]), "unknown placeholder %q", name).WithFix("%s", fix))
					return
				}
			}
		case parts[2]+parts[3] == "":
			if open = append(open, at); !slices.Contains(conditions, parts[1]) {
				f.Report(diag.Errorf(written.PosAt(at), "unknown condition %q", parts[1]).WithFix("%s", diag.Suggest(parts[1], conditions)))
				return
			}
		case len(open) == 0:
			f.Report(diag.Errorf(written.PosAt(at), "this ${%s} has no ${if}", parts[2]+parts[3]))
			return
		case parts[3] != "":
			open = open[:len(open)-1]
		}
		offset += len(line)
	}
	if len(open) > 0 {
		f.Report(diag.Errorf(written.PosAt(open[len(open)-1]), "this ${if} has no ${end}"))
	}
}

func (t *template) fill(name string, pictures []Picture) string {
	var text strings.Builder
	depth, skipFrom := 0, 0 // how many ifs are open, and which of them turned the text off
	for _, line := range t.lines {
		switch parts := directive.FindStringSubmatch(line); {
		case parts == nil && skipFrom == 0:
			text.WriteString(placeholder.ReplaceAllStringFunc(line, func(written string) string {
				return t.escape(lookUp(written[2:len(written)-1], name, pictures))
			}))
		case parts == nil:
		case parts[1] != "":
			if depth++; skipFrom == 0 && !holds(parts[1], pictures) {
				skipFrom = depth
			}
		case parts[2] != "" && skipFrom == 0:
			skipFrom = depth
		default:
			if skipFrom == depth {
				skipFrom = 0
			}
			if parts[3] != "" {
				depth--
			}
		}
	}
	return text.String()
}

func lookUp(key, name string, pictures []Picture) string {
	switch key {
	case "name":
		return name
	case "id":
		return notInID.ReplaceAllString(name, "_")
	case "$":
		return "$"
	}
	return pictureOf(pictures, strings.TrimPrefix(key, "file.")).File
}

func holds(condition string, pictures []Picture) bool {
	if condition == "tile" {
		return slices.ContainsFunc(pictures, func(p Picture) bool { return p.Tile })
	}
	property, output, _ := strings.Cut(condition, ".")
	switch p := pictureOf(pictures, output); {
	case p.File == "":
		return false
	case property == "alpha":
		return pix.HasAlpha(p.Channels)
	case property == "float":
		return p.Format.StoresFloats(p.Spec)
	}
	return true
}
