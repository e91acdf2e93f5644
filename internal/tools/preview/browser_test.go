package preview

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// browserScript returns the command that runs a script in the folder browser.
func browserScript(t testing.TB, browser, script string) *exec.Cmd {
	t.Helper()
	args := []string{needs.Node(t, "playwright-core", "pngjs"), "--test-reporter=spec", filepath.Join("browser", script)}
	if browser != "chromium" { // Firefox has WebGL only where there is a display
		args = append([]string{needs.Program(t, "xvfb-run"), "--auto-servernum"}, args...)
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Env = append(os.Environ(), "TEXGRAPH_BROWSER="+needs.Program(t, browser))
	return cmd
}

// testPage runs the page's tests, which are written in JavaScript, against the real program.
func testPage(t *testing.T, browser string) {
	tests := browserScript(t, browser, "all.mjs")
	if _, err := os.ReadDir("browser"); err != nil { // so that an edit there outdates a cached result
		t.Fatal(err)
	}
	program := filepath.Join(t.TempDir(), "texgraph")
	if output, err := exec.Command("go", "build", "-o", program, "../../../cmd/texgraph").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	tests.Env = append(tests.Env, "TEXGRAPH="+program)
	output, err := tests.CombinedOutput()
	if t.Logf("%s", output); err != nil {
		t.Error(err)
	}
}

func TestInChromium(t *testing.T) {
	needs.Strict(t)
	testPage(t, "chromium")
}

func TestInFirefox(t *testing.T) {
	needs.Strict(t)
	testPage(t, "firefox-esr")
}
