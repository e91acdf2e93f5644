package lock_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/library/lock"
)

func TestWhichFilesTheLockKnowsAsGraphs(t *testing.T) {
	const graph, other = "texgraph: 1\nparams: {k: 1}\npresets: {wet: {k: 2}}\noutputs: {base_color: k * u}", "name: no graph"
	const settings = "{library: 1, presets: all, rules: [{match: ui, targets: [plain, godot], sizes: [4, 8x2]}]}"
	for _, c := range []struct {
		file, text, picture string
		known               bool
	}{
		{"sand.yaml", "", "sand_ao", true},
		{"sand.yaml", other, "sand_dry_seed2_ao", true},
		{"sand.json", `{"si`, "sand_ao", true},
		{"vieux be\u0301ton.yaml", "", `"vieux b\u00e9ton_ao"`, true},
		{"ui/icon.yaml", "", "godot/8x2/ui/icon_ao", true},
		{"ui/icon.yaml", "", "godot/ui/icon_ao", true}, // locked with --size
		{"ui/icon.yaml", "", "4/ui/icon_ao", true},     // and with --target
		{"old_wall_2.yaml", "", "old_wall_2_base_color", true},

		{"sand.yaml", other, "sandstone_ao", false},
		{"sand.yaml", other, "sand_dunes/a_ao", false},
		{"sand.yaml", other, "ui/sand_ao", false},
		{"sand.json", `{"author": "us"}`, "sand_ao", false},
		{"old.yaml", other, "old_wall_ao", false},
		{"old_wall.yml", other, "old_wall_ao", false},
		{"old_wall_base.yaml", other, "old_wall_base_color", false},
		{"old_wall_wet.yaml", other, "old_wall_wet_base_color", false},
	} {
		dir := t.TempDir()
		if err := os.Mkdir(filepath.Join(dir, "ui"), 0o700); err != nil {
			t.Fatal(err)
		}
		write(t, dir, "texgraph.yaml", settings)
		write(t, dir, "old_wall.yaml", graph)
		write(t, dir, c.file, c.text)
		write(t, dir, lock.FileName, strings.ReplaceAll(header+"<<<<<<< HEAD\n"+c.picture+" 4x4 "+hashA+"\n=======\n>>>>>>> b\n", "\n", "\r\n"))
		l, _, err := lock.Open(lock.Request{Dir: dir})
		if err != nil || (len(l.Graphs) == 2) != c.known {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
