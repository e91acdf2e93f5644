package needs

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// NodeScript returns a command that runs script as an ES module which can import pkg, one of the
// packages in .ci/package.json. The script finds args from process.argv[1] on; it runs in .ci, so
// paths among them must be absolute.
func NodeScript(t testing.TB, pkg, script string, args ...string) *exec.Cmd {
	t.Helper()
	node, dir := Program(t, "node"), filepath.Join(Root(t), ".ci")
	if _, err := os.Stat(filepath.Join(dir, "node_modules", pkg)); err != nil {
		Missing(t, "the npm package "+pkg+" (run npm install in .ci)")
	}
	cmd := exec.Command(node, append([]string{"--input-type=module", "--eval", script, "--"}, args...)...)
	cmd.Dir = dir
	return cmd
}
