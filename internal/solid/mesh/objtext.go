package mesh

import (
	"bytes"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	utf "golang.org/x/text/encoding/unicode"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
)

// otherKinds tells files that are mistaken for OBJ by how they start.
var otherKinds = []struct{ start, kind string }{
	{files.LFSPointer, "a Git LFS pointer; `git lfs pull` fetches the mesh"},
	{"glTF", "a glTF file"}, {`{\rtf`, "a rich text (RTF) document"}, {"{", "a JSON or glTF file"}, {"Kaydara FBX", "an FBX file"}, {"; FBX", "an FBX file"},
	{"ply\n", "a PLY file"}, {"solid ", "an STL file"}, {"BLENDER", "a Blender file"}, {"#usda", "a USD file"},
}

// objSource decodes a file. Names and comments in a legacy code page do no harm, as they are not read.
func objSource(name string, data []byte) (*diag.Source, error) {
	if len(data) >= 2 {
		little := bytes.HasPrefix(data, []byte("\xff\xfe")) || data[0] != 0 && data[1] == 0
		if little || bytes.HasPrefix(data, []byte("\xfe\xff")) || data[0] == 0 && data[1] != 0 {
			order := utf.BigEndian
			if little {
				order = utf.LittleEndian
			}
			var err error
			if data, err = utf.UTF16(order, utf.UseBOM).NewDecoder().Bytes(data); err != nil {
				return nil, err
			}
		}
	}
	text := strings.TrimRight(strings.TrimPrefix(string(data), "\ufeff"), "\x00\x1a")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	source := &diag.Source{Name: name, Text: text}
	const export = "Export the mesh as Wavefront OBJ."
	for _, other := range otherKinds {
		if strings.HasPrefix(text, other.start) {
			return nil, diag.Errorf(diag.Pos{Source: source}, "this is not an OBJ file, but %s", other.kind)
		}
	}
	if strings.Contains(text, "\x00") {
		return nil, diag.Errorf(diag.Pos{Source: source}, "this is a binary file, not an OBJ file").WithFix(export)
	}
	return source, nil
}

// word is a run of characters between spaces, and its offset in the file.
type word struct {
	text   string
	offset int
}

// statements yields the words of each line that has any, less comments, with continued lines
// joined. The slice is reused.
func statements(text string) iter.Seq[[]word] {
	return func(yield func([]word) bool) {
		var words []word
		offset := 0
		for line := range strings.Lines(text) {
			content, continued := strings.CutSuffix(strings.TrimRightFunc(withoutComment(line), unicode.IsSpace), `\`)
			at := 0
			for field := range strings.FieldsSeq(content) {
				at += strings.Index(content[at:], field)
				words = append(words, word{field, offset + at})
				at += len(field)
			}
			offset += len(line)
			if len(words) == 0 || continued && offset < len(text) && !namesSomething(words[0].text) {
				continue
			}
			if !yield(words) {
				return
			}
			words = words[:0]
		}
	}
}

// withoutComment cuts a line at its #, unless that is part of an older Windows NaN such as -1.#IND.
func withoutComment(line string) string {
	if content, _, _ := strings.Cut(line, "#"); !strings.HasSuffix(content, "1.") {
		return content
	}
	return line
}

// namesSomething reports whether a statement ends in a name, whose last backslash may be a path's.
func namesSomething(keyword string) bool {
	return keyword == "mtllib" || keyword == "usemtl" || keyword == "o"
}

// number returns a word that is known to be a number, in full precision.
func (w word) number() float64 {
	x, _ := strconv.ParseFloat(w.text, 64)
	return x
}

func (w word) errorf(source *diag.Source, format string, args ...any) diag.Problem {
	before := source.Text[:w.offset]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return diag.Errorf(diag.Pos{Source: source, Line: strings.Count(before, "\n") + 1, Column: column + 1}, format, args...)
}
