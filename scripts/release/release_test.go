package main

import (
	"archive/zip"
	"bytes"
	"debug/buildinfo"
	"debug/elf"
	"encoding/json"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(needs.Program(t, program), args...)
	cmd.Dir = dir
	out, err := output(cmd)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// renderMaterial does what a new user does, in an empty folder, and returns the base color's file.
func renderMaterial(t *testing.T, program string) []byte {
	t.Helper()
	dir := t.TempDir()
	var materials []struct{ Name string }
	if err := json.Unmarshal([]byte(run(t, dir, program, "new", "--list", "--json")), &materials); err != nil || len(materials) == 0 {
		t.Fatalf("%d built-in materials: %v", len(materials), err)
	}
	run(t, dir, program, "new", "mine.yaml", "--from", materials[0].Name)
	run(t, dir, program, "render", "mine.yaml", "--size", "64", "-o", "out")
	data := read(t, dir, "out", "mine_base_color.png")
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for x := range 64 {
		if picture.At(x, x/2) != picture.At(0, 0) {
			return data
		}
	}
	t.Fatalf("%s is flat", materials[0].Name)
	return nil
}

func TestInstalledElsewhereItRendersAMaterial(t *testing.T) {
	needs.Minutes(t)
	if runtime.GOOS != "linux" {
		needs.Missing(t, "Linux")
	}
	// Two clones of the last commit show that nothing depends on where the source lies.
	const version, name = "v1.2.3-rc.1", "texgraph-v1.2.3-rc.1-linux-" + runtime.GOARCH
	clones, outs := [2]string{t.TempDir(), t.TempDir()}, [2]string{t.TempDir(), t.TempDir()}
	for i, clone := range clones {
		run(t, clone, "git", "clone", "--quiet", "--depth=1", "file://"+needs.Root(t), ".")
		if err := (release{clone, version}).write(outs[i], []string{"linux/" + runtime.GOARCH}); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(read(t, outs[0], name+".tar.gz"), read(t, outs[1], name+".tar.gz")) {
		t.Error("two builds of one commit differ")
	}
	run(t, outs[0], "sha256sum", "--check", "--strict", "SHA256SUMS")
	run(t, outs[0], "tar", "-xzf", name+".tar.gz")
	unpacked := filepath.Join(outs[0], name)
	checkContents(t, unpacked)

	bin := t.TempDir()
	t.Setenv("GOBIN", bin)
	run(t, clones[0], "go", "install", "-buildvcs=true", command) // the default, unless GOFLAGS says otherwise
	for _, clone := range clones {
		if err := os.RemoveAll(clone); err != nil {
			t.Fatal(err)
		}
	}
	released, installed := filepath.Join(unpacked, "texgraph"), filepath.Join(bin, "texgraph")
	if got := run(t, bin, released, "--version"); got != "texgraph "+version+"\n" {
		t.Errorf("the archive's --version gives %q", got)
	}
	if got := run(t, bin, installed, "--version"); !strings.HasPrefix(got, "texgraph v") {
		t.Errorf("go install's --version gives %q", got)
	}
	if !bytes.Equal(renderMaterial(t, released), renderMaterial(t, installed)) {
		t.Error("the archive and go install render different files")
	}
}

func checkContents(t *testing.T, dir string) {
	program := filepath.Join(dir, "texgraph")
	binary, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer binary.Close()
	if binary.Section(".interp") != nil || binary.Section(".dynamic") != nil {
		t.Error("the program is not static")
	}
	info, err := buildinfo.ReadFile(program)
	if err != nil || len(info.Deps) == 0 {
		t.Fatalf("the program lists no modules: %v", err)
	}
	licences := string(read(t, dir, "THIRD_PARTY_NOTICES.txt"))
	if !strings.Contains(licences, "Bigelow & Holmes") {
		t.Error("the notices lack the terms of the embedded font")
	}
	for _, module := range info.Deps {
		if !strings.Contains(licences, "==== "+module.Path+" "+module.Version+": ") {
			t.Errorf("the notices lack %s", module.Path)
		}
	}
	for _, name := range []string{"LICENSE", "README.md", "docs/platforms.md", "examples/wood.yaml"} {
		if len(read(t, dir, name)) == 0 {
			t.Errorf("%s is empty", name)
		}
	}
}

func TestZipHoldsItsFilesInOneFolder(t *testing.T) {
	files := []file{{name: "texgraph.exe", data: []byte("MZ"), executable: true}, {name: "docs/a.md", data: []byte("# A\n")}}
	archive, err := zipped("top", files)
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(archive.data), int64(len(archive.data)))
	if err != nil || archive.name != "top.zip" {
		t.Fatal(archive.name, err)
	}
	for _, f := range files {
		if data, err := fs.ReadFile(r, "top/"+f.name); err != nil || !bytes.Equal(data, f.data) {
			t.Errorf("%s holds %q: %v", f.name, data, err)
		}
	}
}

func TestMistakesAreRefusedBeforeAnythingIsWritten(t *testing.T) {
	root, out := needs.Root(t), filepath.Join(t.TempDir(), "dist")
	for _, c := range []struct {
		release
		platform, want string
	}{
		{release{root, "1.2"}, "linux/amd64", "not a version"},
		{release{root, "v1.2.3 -X a=b"}, "linux/amd64", "not a version"},
		{release{root, "v1.2.3"}, "macos/arm64", "unknown platform"},
		{release{t.TempDir(), "v1.2.3"}, "linux/amd64", "top of the repository"},
	} {
		if err := c.write(out, []string{c.platform}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v gave %v", c, err)
		}
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("the folder was made")
	}
}

func TestAModuleWithoutALicenceIsRefused(t *testing.T) {
	if _, err := (component{t.TempDir(), map[string]bool{".": true}}).terms("example"); err == nil {
		t.Error("no error")
	}
}
