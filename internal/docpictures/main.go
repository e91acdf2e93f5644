// Command docpictures runs the commands that docs/techniques.md shows, and keeps the pictures that
// the page displays and the maps that the examples read.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

//go:generate go run . ../..

// Paths within the repository.
const (
	pagePath    = "docs/techniques.md"
	picturesDir = "docs/images/techniques"
	mapsDir     = "examples/maps"
)

var (
	commandLine = regexp.MustCompile(`(?m)^texgraph (.*)$`)
	pictureLink = regexp.MustCompile(`\]\(images/techniques/([^)]+)\)`)
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: docpictures REPOSITORY")
	}
	if err := generate(os.Args[1], os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

// generate follows the page of the repository root in a scratch folder. If every command works, it
// replaces the pictures and maps under the folder to.
func generate(root, to string) error {
	page, err := os.ReadFile(filepath.Join(root, pagePath))
	if err != nil {
		return err
	}
	work, err := os.MkdirTemp("", "docpictures")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work) //nolint:errcheck // what is left lies in the temporary folder

	program := filepath.Join(work, "texgraph.exe")
	if err := run(root, "go", "build", "-o", program, "./cmd/texgraph"); err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(work, "examples"), os.DirFS(filepath.Join(root, "examples"))); err != nil {
		return err
	}
	for _, arguments := range matches(commandLine, page) {
		if err := run(work, program, strings.Fields(arguments)...); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(filepath.Join(work, picturesDir), 0o777); err != nil {
		return err
	}
	for _, name := range matches(pictureLink, page) {
		if err := os.Rename(filepath.Join(work, "out", name), filepath.Join(work, picturesDir, name)); err != nil {
			return fmt.Errorf("the page must write %s and show it once: %w", name, err)
		}
	}
	for _, dir := range []string{picturesDir, mapsDir} {
		if err := os.RemoveAll(filepath.Join(to, dir)); err != nil {
			return err
		}
		if err := os.CopyFS(filepath.Join(to, dir), os.DirFS(filepath.Join(work, dir))); err != nil {
			return err
		}
	}
	return nil
}

// matches returns the first group of each match.
func matches(pattern *regexp.Regexp, text []byte) (groups []string) {
	for _, match := range pattern.FindAllSubmatch(text, -1) {
		groups = append(groups, string(match[1]))
	}
	return groups
}

func run(dir, program string, arguments ...string) error {
	cmd := exec.Command(program, arguments...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd, err, output)
	}
	return nil
}
