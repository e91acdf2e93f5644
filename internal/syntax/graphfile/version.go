package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

const versionKey = "texgraph"

// IsGraph reports whether a file has the top-level key texgraph. It does not parse the file, so
// that it is quick, and true of a broken graph too.
func IsGraph(data []byte) bool {
	_, found := yamlfile.Peek(&diag.Source{Text: yamlfile.Decode(data)}, versionKey)
	return found
}

// IsDamaged reports whether a file without the key texgraph was probably a graph all the same: it
// has nodes and outputs, is rich text, or its contents were lost to Git LFS or an interrupted save.
func IsDamaged(data []byte) bool {
	source := &diag.Source{Text: yamlfile.Decode(data)}
	_, nodes := yamlfile.Peek(source, "nodes")
	_, outputs := yamlfile.Peek(source, "outputs")
	return nodes && outputs || slices.ContainsFunc([]string{files.LFSPointer, "\x00\x00", `{\rtf`},
		func(start string) bool { return strings.HasPrefix(source.Text, start) })
}

// otherDocument names texgraph's other kinds of YAML file, which share some keys with a graph.
func otherDocument(root *yamlfile.Node) (kind, use string) {
	switch {
	case root.Get(versionKey) != nil || root.Get("nodes") != nil:
	case root.Get("library") != nil:
		return "a library's settings", "give its folder to texgraph build"
	case root.Get("target") != nil && root.Get("outputs") == nil:
		return "a target", "give it to --target"
	}
	return "", ""
}

// newerVersion finds a version that this program cannot read. It is then the file's only problem,
// as the others may be that version's features.
func newerVersion(f *yamlfile.File) (diag.Problem, bool) {
	n := f.Root.Get(versionKey)
	if n == nil {
		n, _ = yamlfile.Peek(f.Source, versionKey)
	}
	if n == nil {
		return diag.Problem{}, false
	}
	version, ok := yamlfile.ParseNumber(n.Text)
	if !ok || version <= Version {
		return diag.Problem{}, false
	}
	return diag.Errorf(n.Pos, "this graph has format version %s, newer than the version %d that this program reads",
		strings.TrimSpace(n.Text), Version).WithFix("update texgraph"), true
}

func (r *reader) version(root *yamlfile.Node) int {
	n, fix := root.Get(versionKey), strconv.Itoa(Version)
	if n == nil {
		r.missing(root, versionKey, graphKeys, diag.Errorf(opening(root), "the format version is missing").WithFix(`start the file with "texgraph: %s"`, fix))
	} else if version, _ := yamlfile.ParseNumber(n.Text); version >= 1 && version == float64(int(version)) {
		return int(version)
	} else if n.Kind != yamlfile.Invalid {
		r.Report(diag.Errorf(n.Pos, "%q is not a format version", n.Text).WithFix(`write "texgraph: %s"`, fix))
	}
	return 0
}

// opening is the range of a problem with the file's start: its first key, if it has one.
func opening(root *yamlfile.Node) diag.Pos {
	if len(root.Entries) == 0 {
		return root.Pos
	}
	return root.Entries[0].Pos
}

// SetNewestVersion returns a graph file that says it is of this program's Version, as carefully as SetDefaults.
func SetNewestVersion(name string, data []byte) ([]byte, error) {
	return Set(name, data, []string{versionKey}, strconv.Itoa(Version))
}
