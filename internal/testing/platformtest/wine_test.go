package platformtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// underWine makes a Windows installation that lasts until the test ends.
func underWine(t *testing.T) launcher {
	needLinuxAMD64(t)
	wine, server, prefix := needs.Program(t, "wine"), needs.Program(t, "wineserver"), t.TempDir()
	command := func(program string, args ...string) *exec.Cmd {
		cmd := exec.Command(program, args...)
		// The overrides keep Wine from offering to download .NET and a browser, and from making menus.
		cmd.Env = append(os.Environ(), "WINEPREFIX="+prefix, "WINEDEBUG=-all", "DISPLAY=",
			"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=")
		return cmd
	}
	t.Cleanup(func() {
		_ = command(server, "--kill").Run() // it fails if this prefix's server has already left
		_ = command(server, "--wait").Run()
	})
	// Left to itself the server quits when it is idle, and a program that starts just then is cut off.
	if err := command(server, "--persistent").Run(); err != nil {
		t.Fatal(err)
	}
	output(t, command(wine, "wineboot", "--init"))
	addRandomSource(t, filepath.Join(prefix, "drive_c", "windows", "system32", "bcryptprimitives.dll"))
	return func(program string, args ...string) *exec.Cmd {
		return command(wine, append([]string{program}, args...)...)
	}
}

// addRandomSource supplies the one library that Go's runtime needs and Wine 8.0 lacks. It holds no
// code, and forwards ProcessPrng to the older function that takes the same arguments.
func addRandomSource(t *testing.T, library string) {
	if _, err := os.Stat(library); err == nil {
		return
	}
	exports := filepath.Join(t.TempDir(), "exports.def")
	write(t, exports, "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
	output(t, exec.Command(needs.Program(t, "ld"), "-m", "i386pep", "--shared", "--entry", "0", "-o", library, exports))
}
