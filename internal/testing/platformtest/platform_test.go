package platformtest

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// launcher returns the command that runs a program built for some platform.
type launcher func(program string, args ...string) *exec.Cmd

// platform is one way to build.
type platform struct {
	name     string
	env      []string
	backends []engine.Backend
	start    func(*testing.T) launcher
}

func target(system, processor string, more ...string) []string {
	return append([]string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}, more...)
}

var (
	host  = platform{"host", nil, engine.Available(), natively}
	arm64 = platform{"linux-arm64", target("linux", "arm64"), []engine.Backend{engine.NEON, engine.Portable}, underQEMU}
	// The compiler fuses multiply-adds from v3 on.
	amd64v3 = platform{"linux-amd64-v3", target("linux", "amd64", "GOAMD64=v3"), engine.Available(), withAVX2}
	windows = platform{"windows-amd64", target("windows", "amd64"), engine.Available(), underWine}
)

func natively(*testing.T) launcher { return exec.Command }

func withAVX2(t *testing.T) launcher {
	needLinuxAMD64(t)
	if _, err := engine.Choose(engine.AVX2); err != nil {
		needs.Missing(t, "a processor with AVX2")
	}
	return exec.Command
}

func underQEMU(t *testing.T) launcher {
	qemu := needs.Program(t, "qemu-aarch64-static")
	return func(program string, args ...string) *exec.Cmd {
		// A plain ARMv8.0 core shows that nothing newer is needed, and is the quickest to emulate.
		return exec.Command(qemu, append([]string{"-cpu", "cortex-a72", program}, args...)...)
	}
}

func needLinuxAMD64(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		needs.Missing(t, "a linux/amd64 machine")
	}
}

// output runs a command that must succeed, and returns its standard output.
func output(t *testing.T, cmd *exec.Cmd) []byte {
	t.Helper()
	// Files, unlike pipes, do not keep the test waiting for the servers that Wine leaves running.
	var streams [2]*os.File
	for i := range streams {
		file, err := os.CreateTemp(t.TempDir(), "")
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		streams[i] = file
	}
	cmd.Stdout, cmd.Stderr = streams[0], streams[1]
	failure := cmd.Run()
	out := read(t, streams[0].Name())
	if failure != nil {
		t.Fatalf("%.300s: %v\n%.4000s\n%.4000s", strings.Join(cmd.Args, " "), failure, read(t, streams[1].Name()), out)
	}
	return out
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// goTool runs the go command for the platform, at the top of the repository.
func (p platform) goTool(t *testing.T, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(needs.Program(t, "go"), args...)
	cmd.Dir, cmd.Env = needs.Root(t), append(os.Environ(), p.env...)
	return output(t, cmd)
}

// build returns the path of the platform's texgraph.
func (p platform) build(t *testing.T, flags ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "texgraph.exe") // Windows needs the extension, and no other system minds
	p.goTool(t, append(append([]string{"build", "-buildvcs=false", "-ldflags=-w", "-o", path}, flags...), "./cmd/texgraph")...)
	return path
}

// runTests builds a package's tests for the platform, and passes only if each named one does.
func (p platform) runTests(t *testing.T, launch launcher, pkg string, names ...string) {
	path := filepath.Join(t.TempDir(), "test.exe")
	p.goTool(t, "test", "-c", "-vet=off", "-ldflags=-w", "-o", path, "./"+pkg)
	cmd := launch(path, "-test.v", "-test.run=^("+strings.Join(names, "|")+")$")
	cmd.Dir = filepath.Join(needs.Root(t), pkg)
	out := output(t, cmd)
	for _, name := range names {
		if !bytes.Contains(out, []byte("--- PASS: "+name+" ")) {
			t.Errorf("%s did not run:\n%s", name, out)
		}
	}
}

// No emulator runs these. Without optimisation they build sooner, and fail in the same ways.
func TestOtherPlatformsCompile(t *testing.T) {
	needs.Minutes(t)
	for _, p := range []platform{
		{name: "darwin-arm64", env: target("darwin", "arm64")},
		{name: "darwin-amd64", env: target("darwin", "amd64")},
		{name: "windows-arm64", env: target("windows", "arm64")},
	} {
		t.Run(p.name, func(t *testing.T) {
			const unoptimised = "-gcflags=all=-N -l -dwarf=false"
			p.build(t, unoptimised)
			p.vet(t, unoptimised)
		})
	}
}

// vet checks the packages whose files depend on the platform. The host's vet covers the rest.
func (p platform) vet(t *testing.T, flags ...string) {
	const choosy = `{{if or .IgnoredGoFiles .IgnoredOtherFiles}}{{.ImportPath}}{{end}}`
	packages := strings.Fields(string(p.goTool(t, "list", "-f", choosy, "./...")))
	if len(packages) == 0 {
		t.Fatal("no package has files for some platforms only")
	}
	p.goTool(t, append(append([]string{"vet"}, flags...), packages...)...)
}
