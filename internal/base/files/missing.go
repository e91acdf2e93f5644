package files

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

var drive = regexp.MustCompile(`^[A-Za-z]:$`)

// whyMissing returns the likely cause of a missing file, or "".
func (d Disk) whyMissing(path string) string {
	dir, name := filepath.Dir(path), filepath.Base(path)
	entries, err := os.ReadDir(dir)
	switch {
	case err != nil && dir != path:
		return d.whyMissing(dir)
	case drive.MatchString(name):
		return name + " is a Windows drive, so write the path relative to the graph"
	case name == "~":
		return "only a shell knows ~, so write a relative or a full path"
	case d.confine(dir) != nil:
		return ""
	}
	var sameStem, slip string // Windows and macOS hide extensions, so a wrong or doubled one is easily missed
	for _, entry := range entries {
		switch other := entry.Name(); {
		case other == name:
			return "it is a link to nothing"
		case strings.EqualFold(other, name):
			return fmt.Sprintf("%q differs only in case, which matters on this system", other)
		case strings.HasPrefix(other, "."):
		case strings.EqualFold(firstPart(other), firstPart(name)):
			sameStem = cmp.Or(sameStem, other)
		case filepath.Ext(other) == filepath.Ext(name) && diag.Nearest(firstPart(name), []string{firstPart(other)}) != "":
			slip = cmp.Or(slip, other)
		}
	}
	if near := cmp.Or(sameStem, slip); near != "" {
		return fmt.Sprintf("there is %q", near)
	}
	return ""
}

// firstPart returns a file's name without any of its extensions.
func firstPart(name string) string {
	before, _, _ := strings.Cut(name, ".")
	return before
}
