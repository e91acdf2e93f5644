package needs

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Node returns the path of node, once it has found some of the packages in .ci/package.json.
func Node(t testing.TB, packages ...string) string {
	t.Helper()
	for _, pkg := range packages {
		if _, err := os.Stat(filepath.Join(Root(t), ".ci", "node_modules", pkg)); err != nil {
			Missing(t, "the npm package "+pkg+" (run npm install in .ci)")
		}
	}
	return Program(t, "node")
}

// NodeScript returns a command that runs script as an ES module which can import pkg, one of the
// packages in .ci/package.json. The script finds args from process.argv[1] on; it runs in .ci, so
// paths among them must be absolute.
func NodeScript(t testing.TB, pkg, script string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.Command(Node(t, pkg), append([]string{"--input-type=module", "--eval", script, "--"}, args...)...)
	cmd.Dir = filepath.Join(Root(t), ".ci")
	return cmd
}
