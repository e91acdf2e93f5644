// Command release builds the archives of a release. Run it at the top of the repository:
//
//	go run ./scripts/release v1.2.3
//
// The same source, version and Go toolchain give the same bytes on any machine.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
)

const command = "./cmd/texgraph"

var (
	platforms = []string{"darwin/amd64", "darwin/arm64", "linux/amd64", "linux/arm64", "windows/amd64", "windows/arm64"}
	semantic  = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)
)

func main() {
	out := flag.String("o", "dist", "the `folder` for the archives")
	only := flag.String("only", strings.Join(platforms, ","), "the `platforms` to build, with commas between")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./scripts/release [flags] VERSION")
		flag.PrintDefaults()
	}
	if flag.Parse(); flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	r := release{root: ".", version: flag.Arg(0)}
	if err := r.write(*out, strings.Split(*only, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// release is one version of the source in root.
type release struct{ root, version string }

// write builds an archive for each platform, and SHA256SUMS. It writes none unless all build.
func (r release) write(out string, chosen []string) error {
	if !semantic.MatchString(r.version) {
		return fmt.Errorf("%q is not a version such as v1.2.3 or v1.2.3-rc.1", r.version)
	}
	chosen = slices.Compact(slices.Sorted(slices.Values(chosen)))
	for _, platform := range chosen {
		if !slices.Contains(platforms, platform) {
			return fmt.Errorf("unknown platform %q; use %s", platform, strings.Join(platforms, ", "))
		}
	}
	if _, err := os.Stat(filepath.Join(r.root, command)); err != nil {
		return errors.New("run this at the top of the repository")
	}
	var archives []file
	var sums []byte
	for _, platform := range chosen {
		archive, err := r.archive(platform)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		archives, sums = append(archives, archive), fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive.data), archive.name)
	}
	for _, f := range append(archives, file{name: "SHA256SUMS", data: sums}) {
		path := filepath.Join(out, f.name)
		if err := atomicfile.WriteFile(path, f.data); err != nil {
			return err
		}
		fmt.Println(path)
	}
	return nil
}

func (r release) archive(platform string) (file, error) {
	system, processor, _ := strings.Cut(platform, "/")
	tool := goTool{r.root, system, processor}
	program, err := r.build(tool)
	if err != nil {
		return file{}, err
	}
	licences, err := notices(tool)
	if err != nil {
		return file{}, err
	}
	documents, err := r.documents()
	if err != nil {
		return file{}, err
	}
	files := append([]file{program, licences}, documents...)
	name := fmt.Sprintf("texgraph-%s-%s-%s", r.version, system, processor)
	if system == "windows" {
		return zipped(name, files)
	}
	return tarred(name, files)
}

func (r release) build(tool goTool) (file, error) {
	dir, err := os.MkdirTemp("", "texgraph-release")
	if err != nil {
		return file{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	program := file{name: "texgraph", executable: true}
	if tool.system == "windows" {
		program.name += ".exe"
	}
	path := filepath.Join(dir, program.name)
	if _, err := tool.run("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+r.version, "-o", path, command); err != nil {
		return file{}, err
	}
	program.data, err = os.ReadFile(path)
	return program, err
}

// documents returns the licence, the README, and the manual and examples that it points to.
func (r release) documents() ([]file, error) {
	// Git's list leaves out whatever else lies about in those folders.
	cmd := exec.Command("git", "ls-files", "-z", "--error-unmatch", "LICENSE", "README.md", "docs", "examples")
	cmd.Dir = r.root
	list, err := output(cmd)
	if err != nil {
		return nil, err
	}
	var files []file
	for name := range strings.SplitSeq(strings.TrimSuffix(list, "\x00"), "\x00") {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		data, err := os.ReadFile(filepath.Join(r.root, name))
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: name, data: data})
	}
	return files, nil
}

// goTool is the go command, set for one platform whatever the user's own settings are.
type goTool struct{ dir, system, processor string }

func (g goTool) run(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = g.dir
	cmd.Env = append(os.Environ(), "GOOS="+g.system, "GOARCH="+g.processor, "CGO_ENABLED=0",
		"GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly", "GOEXPERIMENT=", "GOFIPS140=off", "GOWORK=off")
	return output(cmd)
}

func output(cmd *exec.Cmd) (string, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args[:2], " "), err, bytes.TrimSpace(messages.Bytes()))
	}
	return string(out), nil
}
