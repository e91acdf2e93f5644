// Command docs makes the node reference, the gallery, the list of limits and the pictures of the manual. Run it in the
// repository's top folder, with no argument or with the parts to make.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
)

// A part makes a page's text and pictures.
type part struct {
	name     string
	page     func() (string, error) // nil if the page is not generated
	pictures func(*studio) error    // nil if it has none
}

var parts = []part{
	{"nodes", nodesPage, nodePictures},
	{"gallery", galleryPage, galleryPictures},
	{"limits", limitsPage, nil},
	{"tutorial", nil, pagePictures("tutorial")},
	{"techniques", nil, pagePictures("techniques")},
	{"weathering", nil, pagePictures("weathering")},
	{"composing", nil, pagePictures("composing")},
}

func main() {
	log.SetFlags(0)
	if err := generate(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func generate(names []string) (err error) {
	for _, name := range names {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("unknown part %q", name)
		}
	}
	s := new(studio)
	if s.work, err = os.MkdirTemp("", "texgraph-docs"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.work)) }()
	if err := s.build(); err != nil {
		return err
	}
	for _, p := range parts {
		if len(names) == 0 || slices.Contains(names, p.name) {
			if err := p.make(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// make replaces the part's pictures, once all have been drawn, and then its page.
func (p part) make(s *studio) error {
	if p.pictures != nil {
		s.pictures = s.path("pictures", p.name)
		if err := errors.Join(os.MkdirAll(s.pictures, 0o777), p.pictures(s)); err != nil {
			return err
		}
		if err := replaceFolder(filepath.Join("docs", "images", p.name), s.pictures); err != nil {
			return err
		}
	}
	if p.page == nil {
		return nil
	}
	text, err := p.page()
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(filepath.Join("docs", p.name+".md"), []byte(text))
}

func replaceFolder(dir, with string) error {
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.CopyFS(dir, os.DirFS(with))
}

// studio is a scratch folder that holds a fresh texgraph.
type studio struct {
	work     string
	pictures string // where the part being made puts its own
}

func (s *studio) path(names ...string) string { return filepath.Join(s.work, filepath.Join(names...)) }

func (s *studio) program() string {
	if runtime.GOOS == "windows" {
		return s.path("bin", "texgraph.exe")
	}
	return s.path("bin", "texgraph")
}

func (s *studio) build() error { return run(".", "go", "build", "-o", s.program(), "./cmd/texgraph") }

// texgraph runs a command in the scratch folder.
func (s *studio) texgraph(arguments ...string) error {
	return run(s.work, s.program(), arguments...)
}

func run(dir, program string, arguments ...string) error {
	cmd := exec.Command(program, arguments...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd, err, output)
	}
	return nil
}
