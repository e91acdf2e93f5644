package yamlfile

import "github.com/texgraph/texgraph/internal/base/diag"

// Version checks the format version that a file gives under key, and reports whether the rest is
// worth reading. A newer version becomes the only problem, as the others may be its features.
func (f *File) Version(key, what string, newest int) bool {
	n := f.Root.Get(key)
	if n == nil {
		n, _ = Peek(f.Source, key)
	}
	if n == nil {
		if f.Root != nil {
			f.Report(diag.Errorf(f.Whole(), "the %s has no format version", what).WithFix(`start the file with "%s: %d"`, key, newest))
		}
		return false
	}
	if version, ok := ParseNumber(n.Text); ok && version > float64(newest) {
		f.Problems = diag.List{diag.Errorf(n.Pos, "this %s has format version %v, newer than the version %d that this program reads", what, version, newest).
			WithFix("update texgraph")}
		return false
	}
	f.Int(n, "the format version", 1, newest)
	return f.expect(f.Root, Map, "the "+what, "a map of name: value lines")
}
