package files

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestLibStandsForTheNearestFolderWithSettings(t *testing.T) {
	all := FS{fstest.MapFS{"studio/texgraph.yaml": {}, "studio/bought/texgraph.yaml": {}, "studio/odd/lib:x.yaml": {}}}
	for _, c := range [][3]string{
		{"studio/g.yaml", "lib:parts/x.yaml", "studio/parts/x.yaml"}, {"studio/a/b/g.yaml", `lib:parts\x.yaml`, "studio/parts/x.yaml"},
		{"studio/a/g.yaml", "lib:/x.png", "studio/x.png"}, {"studio/a/g.yaml", "lib: x.png", "studio/x.png"},
		{"studio/bought/a/g.yaml", "lib:x.yaml", "studio/bought/x.yaml"}, {"studio/odd/g.yaml", "lib:x.yaml", "studio/odd/lib:x.yaml"},
		{"studio/a/g.yaml", "./lib:x.yaml", "studio/a/lib:x.yaml"}, {"studio/a/g.yaml", "x.yaml", "studio/a/x.yaml"},
	} {
		graph := filepath.FromSlash(c[0])
		if got, err := Locate(all, graph, graph, c[1]); err != nil || filepath.ToSlash(got) != c[2] {
			t.Errorf("%s in %s is %s (%v), want %s", c[1], c[0], got, err, c[2])
		}
	}
	if got, err := Locate(all, "loose/g.yaml", "loose/g.yaml", "lib:x.yaml"); err == nil {
		t.Errorf("outside any library, it is %s", got)
	}
}

func TestLibLooksAboveTheWorkingFolderButNotAboveTheRoot(t *testing.T) {
	top := t.TempDir()
	inner := filepath.Join(top, "a", "b")
	if err := os.MkdirAll(inner, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(top, SettingsName), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	t.Chdir(inner)
	if got, err := Locate(Disk{}, "g.yaml", "g.yaml", "lib:x.yaml"); err != nil || filepath.ToSlash(got) != "../../x.yaml" {
		t.Errorf("got %s (%v)", got, err)
	}
	if got, err := Locate(Disk{Root: ".."}, "g.yaml", "g.yaml", "lib:x.yaml"); err == nil || !strings.Contains(err.Error(), "outside the root") {
		t.Errorf("within a root, got %s (%v)", got, err)
	}
	if _, inRepository := Repository(top); !inRepository && !Same(DefaultRoot("."), top) {
		t.Errorf("the default root is %s", DefaultRoot("."))
	}
}
