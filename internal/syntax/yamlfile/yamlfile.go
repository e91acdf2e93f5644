// Package yamlfile reads YAML as people type and save it, into a tree that remembers where each
// value was written. Scalars keep their text, so that 010 is not octal and "no" is not false.
package yamlfile

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
)

const keptProblems = 1000

// File is a parsed file, and every problem found while parsing and reading it.
type File struct {
	Source   *diag.Source
	Root     *Node // nil if nothing could be read; Null for a file without content
	Problems diag.List
	// Salvaged says that Root leaves out lines that hid the file's structure. What it lacks is then
	// no further fault.
	Salvaged bool
}

// Parse reads one YAML document. A value that is malformed becomes an Invalid node, so that the
// rest of the file can still be checked.
func Parse(name string, data []byte) *File { return parse(name, data, false) }

func parse(name string, data []byte, lenient bool) *File {
	f := &File{Source: &diag.Source{Name: name}}
	if len(data) > limits.GraphBytes {
		f.Report(diag.Errorf(f.Whole(), "the file is larger than the limit of %d MB", limits.GraphBytes>>20))
		return f
	}
	f.Source.Text = Decode(data)
	if problem, found := notYAML(f.Source, data); found {
		f.Report(problem)
		return f
	}
	if line := foreignLine(data); line > 0 {
		f.Report(diag.Warnf(diag.Pos{Source: f.Source, Line: line}, "this text is not UTF-8, and may be garbled: it is read as Windows-1252").
			WithFix("save the file as UTF-8"))
	}
	f.buildRoot(lenient)
	return f
}

func (f *File) buildRoot(lenient bool) {
	text, stands, ok := screenText(f, lenient)
	if !ok {
		return
	}
	var document yaml.Node
	switch err := yaml.Unmarshal(text, &document); {
	case err != nil:
		f.Report(syntaxError(f.Source, err))
	case len(document.Content) == 0:
		f.Root = &Node{Kind: Null, Pos: f.Whole()}
	default:
		f.Root = buildTree(f, document.Content[0], stands)
	}
}

var libraryError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// syntaxError locates a fault that the screen does not know. The library gives no column, and
// often the line where the enclosing map starts.
func syntaxError(source *diag.Source, err error) diag.Problem {
	parts := libraryError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1]) // it leaves the first line's number out
	return diag.Errorf(diag.Pos{Source: source, Line: max(line, 1)}, "invalid YAML on or after this line: %s", parts[2]).
		WithFix("check the indentation, and put quotes around a value that has punctuation")
}

// notYAML recognises a file of which no part is worth reading.
func notYAML(source *diag.Source, data []byte) (diag.Problem, bool) {
	text, whole := source.Text, diag.Pos{Source: source}
	switch {
	case strings.HasPrefix(text, files.LFSPointer):
		return diag.Errorf(whole, "this is a Git LFS pointer, not the file itself").WithFix("fetch it with: git lfs pull"), true
	case strings.HasPrefix(text, `{\rtf`):
		return diag.Errorf(whole, "this is a rich text (RTF) document").WithFix("save it as plain text"), true
	case strings.HasPrefix(strings.TrimSpace(text), "```"):
		return diag.Errorf(placeOf(source, strings.Index(text, "`")), "the file starts with a Markdown code fence").
			WithFix("delete the lines with ```"), true
	case bytes.HasPrefix(data, []byte("\x00\x05\x16\x07")):
		return diag.Errorf(whole, "this is macOS's metadata about another file (AppleDouble)").WithFix("use the file whose name lacks the ._"), true
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		if strings.Trim(text[at:], "\x00\n\uFFFD") == "" {
			return diag.Errorf(placeOf(source, at), "the file ends in NUL bytes, as an interrupted save leaves it").
				WithFix("check that nothing is lost, and delete them"), true
		}
		return diag.Errorf(placeOf(source, at), "the file holds NUL bytes: it is not text, or it mixes UTF-16 with another encoding").
			WithFix("save it as plain text, in UTF-8"), true
	}
	for _, marker := range []string{"<<<<<<< ", ">>>>>>> "} {
		at := strings.Index(text, "\n"+marker) + 1
		if at > 0 || strings.HasPrefix(text, marker) {
			return diag.Errorf(placeOf(source, at), "the file has an unresolved merge conflict").
				WithFix("keep one side, and delete the lines with <<<<<<<, ======= and >>>>>>>"), true
		}
	}
	return diag.Problem{}, false
}

// Whole is the place of a problem that concerns the whole file.
func (f *File) Whole() diag.Pos { return diag.Pos{Source: f.Source} }

// Report adds a problem, unless there are already more than anyone would read.
func (f *File) Report(p diag.Problem) {
	if len(f.Problems) < keptProblems {
		f.Problems.Add(p)
	}
}
