package engine_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
)

// The refusal cannot be undone, so the test runs itself in another process.
func TestRefusedExecutableMemoryFallsBack(t *testing.T) {
	if _, err := unix.PrctlRetInt(unix.PR_GET_MDWE, 0, 0, 0, 0); err != nil {
		t.Skip("this kernel cannot refuse executable memory:", err)
	}
	const child = "TEXGRAPH_TEST_REFUSE_EXEC"
	if os.Getenv(child) == "" {
		cmd := exec.Command(os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), child+"=1")
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS") {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	if err := unix.Prctl(unix.PR_SET_MDWE, unix.PR_MDWE_REFUSE_EXEC_GAIN, 0, 0, 0); err != nil {
		t.Fatal(err)
	}
	b := ir.NewBuilder()
	p := compile(t, b, engine.Auto, texelNumber(b))
	if got := band(t, p.NewWorker(), numberedGrid(2, 2), 0, 2); p.Backend() != engine.Portable || !slices.Equal(got, []float32{0, 1, 100, 101}) {
		t.Errorf("%s gave %v", p.Backend(), got)
	}
}
