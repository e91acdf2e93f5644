package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestAMissingFileNamesItsLikelyCause(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, fstest.MapFS{"maps/logo.png.png": {}, "wear.yaml": {}}); err != nil {
		t.Fatal(err)
	}
	causes := map[string]string{
		"maps/logo.png": `there is "logo.png.png"`,
		"maps/logo.jpg": `there is "logo.png.png"`,
		"wear":          `there is "wear.yaml"`,
		"waer.yaml":     `there is "wear.yaml"`,
		"mpas/logo.png": `there is "maps"`,
		"~/logo.png":    "only a shell knows ~, so write a relative or a full path",
		"dirt.yaml":     "",
	}
	if filepath.Separator == '/' {
		causes[`C:\art\logo.png`] = "C: is a Windows drive, so write the path relative to the graph"
	}
	for name, want := range causes {
		_, err := Disk{Root: dir}.ReadFile(Resolve(filepath.Join(dir, "g.yaml"), name), 1)
		if !errors.Is(err, fs.ErrNotExist) {
			t.Fatalf("%s: %v", name, err)
		}
		if _, got, _ := strings.Cut(err.Error(), "; "); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
