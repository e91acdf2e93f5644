package target

import (
	"encoding/json"
	"encoding/xml"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// template is the text of a material file. Its language has no loops, so a stranger's is safe to fill.
type template struct {
	extension string
	escape    func(string) string
	lines     []string
}

var (
	extension   = regexp.MustCompile(`^(\.[A-Za-z0-9_]{1,16}){1,2}$`)
	directive   = regexp.MustCompile(`^\s*\$\{(?:(if) +([^\s}]*) *|(else|end))\}\s*$`)
	placeholder = regexp.MustCompile(`\$\{[^}\n]*\}?`)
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
		} else if t.writes(result.extension) {
			f.Report(diag.Errorf(n.Get("extension").Pos, "the target already writes a %s file", result.extension))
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
	texts := append([]string{"name", "id", "$"}, slices.Sorted(maps.Keys(Facts{}.numbers()))...)
	conditions := slices.Sorted(maps.Keys(Facts{}.conditions()))
	for _, output := range outputs {
		texts = append(texts, "file."+output)
		conditions = append(conditions, "file."+output, "alpha."+output, "float."+output)
	}
	type block struct {
		start   int
		hasElse bool
	}
	var open []block
	report := func(offset int, fix, format string, args ...any) {
		length := len(placeholder.FindString(written.Text[offset:]))
		f.Report(diag.Errorf(written.Range(offset, offset+length), format, args...).WithFix("%s", fix))
	}
	offset := 0
	for _, line := range lines {
		word, condition := directiveOf(line)
		at := offset + strings.IndexByte(line, '$')
		switch {
		case word == "":
			for _, span := range placeholder.FindAllStringIndex(line, -1) {
				switch name, closed := strings.CutSuffix(line[span[0]+len("${"):span[1]], "}"); {
				case !closed:
					report(offset+span[0], "close it, or write ${$} for a plain $", "this ${ has no }")
				case directive.MatchString(line[span[0]:span[1]]):
					report(offset+span[0], "move it", "${%s} must be on a line of its own", name)
				case !slices.Contains(texts, name):
					report(offset+span[0], diag.Suggest(name, texts), "unknown placeholder %q", name)
				}
			}
		case word == "if":
			if open = append(open, block{start: at}); !slices.Contains(conditions, condition) {
				report(at, diag.Suggest(condition, conditions), "unknown condition %q", condition)
			}
		case len(open) == 0:
			report(at, "", "this ${%s} has no ${if}", word)
		case word == "end":
			open = open[:len(open)-1]
		case open[len(open)-1].hasElse:
			report(at, "", "this ${if} already has an ${else}")
		default:
			open[len(open)-1].hasElse = true
		}
		offset += len(line)
	}
	for _, b := range open {
		report(b.start, "", "this ${if} has no ${end}")
	}
}

// directiveOf returns "if" and its condition, "else" or "end"; or nothing for a line of text.
func directiveOf(line string) (word, condition string) {
	if parts := directive.FindStringSubmatch(line); parts != nil {
		return parts[1] + parts[3], parts[2]
	}
	return "", ""
}

func (t *template) fill(f Facts) string {
	var text strings.Builder
	depth, skipFrom := 0, 0 // how many ifs are open, and which of them turned the text off
	for _, line := range t.lines {
		switch word, condition := directiveOf(line); {
		case word == "" && skipFrom == 0:
			text.WriteString(placeholder.ReplaceAllStringFunc(line, func(written string) string {
				return t.escape(f.lookUp(written[len("${") : len(written)-1]))
			}))
		case word == "if":
			if depth++; skipFrom == 0 && !f.holds(condition) {
				skipFrom = depth
			}
		case word == "else" && skipFrom == 0:
			skipFrom = depth
		case word != "":
			if skipFrom == depth {
				skipFrom = 0
			}
			if word == "end" {
				depth--
			}
		}
	}
	return text.String()
}

// names reports whether the text can hold the name of an output's file.
func (t *template) names(output string) bool { return t.inserts("file." + output) }

func (t *template) inserts(key string) bool {
	return slices.ContainsFunc(t.lines, func(line string) bool { return strings.Contains(line, "${"+key+"}") })
}

func (f Facts) lookUp(key string) string {
	if number, found := f.numbers()[key]; found {
		return spell(number)
	}
	switch key {
	case "name":
		return f.Name
	case "id":
		return notInID.ReplaceAllString(f.Name, "_")
	case "$":
		return "$"
	}
	return pictureOf(f.Pictures, strings.TrimPrefix(key, "file.")).File
}

func (f Facts) holds(condition string) bool {
	if holds, found := f.conditions()[condition]; found {
		return holds
	}
	property, output, _ := strings.Cut(condition, ".")
	switch p := pictureOf(f.Pictures, output); {
	case p.File == "":
		return false
	case property == "alpha":
		return p.hasAlpha()
	case property == "float":
		return p.Format.StoresFloats(p.Spec)
	}
	return true
}
