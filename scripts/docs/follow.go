package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A block is a fenced piece of a page.
type block struct {
	language, text string
	output         string // a text block that follows it directly
}

var fence = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?")

func blocks(page string) (all []block) {
	for _, m := range fence.FindAllStringSubmatch(page, -1) {
		all = append(all, block{m[1], m[2], m[3]})
	}
	return all
}

// file returns the path that a comment on the block's first line gives, and the lines after it.
func (b block) file() (path, text string) {
	first, rest, _ := strings.Cut(b.text, "\n")
	if path, ok := strings.CutPrefix(first, "# "); ok && strings.HasSuffix(path, ".yaml") {
		return path, rest
	}
	return "", b.text
}

// A reader does what a page says, in a folder that starts with a copy of examples/.
type reader struct {
	*studio
	dir string
}

// follow goes through a page's blocks in order.
//
//	sh    Each line is run. It must succeed, or fail if its comment starts with "fails".
//	      A text block right after it holds lines that it must print.
//	yaml  With a path in examples/, lines of that file. With another path, a file to save. With none, a graph to check.
//	diff  A change to the file that it names.
func (s *studio) follow(page string) (r reader, err error) {
	r.studio = s
	if r.dir, err = os.MkdirTemp(s.work, "page"); err != nil {
		return r, err
	}
	if err := os.CopyFS(filepath.Join(r.dir, "examples"), os.DirFS("examples")); err != nil {
		return r, err
	}
	for _, b := range blocks(page) {
		path, text := b.file()
		switch {
		case b.language == "sh":
			err = r.commands(b)
		case b.language == "diff":
			err = r.change(path, text)
		case b.language != "yaml":
		case strings.HasPrefix(path, "examples/"):
			err = r.compareExcerpt(path, text)
		case path != "":
			err = r.save(path, text)
		default:
			err = r.check(text)
		}
		if err != nil {
			return r, err
		}
	}
	return r, nil
}

func (r reader) save(path, text string) error {
	path = filepath.Join(r.dir, path)
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o600))
}

func (r reader) read(path string) (string, error) {
	text, err := os.ReadFile(filepath.Join(r.dir, path))
	return string(text), err
}

// check takes a whole graph, or only its nodes.
func (r reader) check(graph string) error {
	if !strings.Contains(graph, "texgraph:") {
		graph = "texgraph: 1\noutputs: {out: u}\nnodes:\n  " + strings.ReplaceAll(graph, "\n", "\n  ")
	}
	return errors.Join(r.save("examples/snippet.yaml", graph), run(r.dir, r.program(), "check", "examples/snippet.yaml"))
}

func (r reader) compareExcerpt(path, excerpt string) error {
	whole, err := r.read(path)
	if err != nil {
		return err
	}
	return holdsLines(path, whole, excerpt)
}

// holdsLines returns an error unless each line of the excerpt is in the whole, in order.
func holdsLines(name, whole, excerpt string) error {
	rest := strings.Split(whole, "\n")
	for line := range strings.Lines(excerpt) {
		i := slices.IndexFunc(rest, func(l string) bool { return strings.TrimSpace(l) == strings.TrimSpace(line) })
		if i < 0 {
			return fmt.Errorf("%s lacks the line %q, or has it earlier:\n%s", name, line, whole)
		}
		rest = rest[i+1:]
	}
	return nil
}

// change applies a diff of one hunk.
func (r reader) change(path, diff string) error {
	var before, after string
	for line := range strings.Lines(diff) {
		if line == "\n" {
			line = " \n"
		}
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text, err := r.read(path)
	if err != nil || strings.Count(text, before) != 1 {
		return errors.Join(err, fmt.Errorf("%s must hold this once:\n%s", path, before))
	}
	return r.save(path, strings.Replace(text, before, after, 1))
}

func (r reader) commands(b block) error {
	var printed strings.Builder
	for line := range strings.Lines(b.text) {
		line = strings.Replace(strings.TrimSpace(line), "go run ./cmd/texgraph", "texgraph", 1)
		switch {
		case strings.HasPrefix(line, "go "): // CI and the release's tests run these
		case strings.HasPrefix(line, "texgraph preview "):
			if err := r.serve(line); err != nil {
				return err
			}
		default:
			cmd := r.shell(line)
			output, err := cmd.CombinedOutput()
			if fails := strings.Contains(line, "# fails"); fails && cmd.ProcessState.ExitCode() != 1 || !fails && err != nil {
				return fmt.Errorf("%s: %v\n%s", line, cmd.ProcessState, output)
			}
			printed.Write(output)
		}
	}
	return holdsLines("the output of "+b.text, printed.String(), b.output)
}

// serve runs a command until it prints its address.
func (r reader) serve(line string) error {
	cmd := r.shell("exec " + line)
	output, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return err
	}
	first, _ := bufio.NewReader(output).ReadString('\n')
	_, _ = cmd.Process.Kill(), cmd.Wait()
	if !strings.Contains(first, "http://") {
		return fmt.Errorf("%s printed %q, not an address", line, first)
	}
	return nil
}

// shell finds the studio's texgraph first, and gives git an author and no other settings.
func (r reader) shell(line string) *exec.Cmd {
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = r.dir
	cmd.Env = append(os.Environ(), "PATH="+filepath.Dir(r.program())+string(os.PathListSeparator)+os.Getenv("PATH"),
		"GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_AUTHOR_NAME=texgraph", "GIT_COMMITTER_NAME=texgraph", "EMAIL=texgraph@example.com")
	return cmd
}

// pagePictures follows docs/NAME.md, and keeps each picture in out/ that the page shows. It also
// keeps the maps that the examples read, some of which the pages' commands write.
func pagePictures(name string) func(*studio) error {
	return func(s *studio) error {
		page, err := os.ReadFile(filepath.Join("docs", name+".md"))
		if err != nil {
			return err
		}
		r, err := s.follow(string(page))
		if err != nil {
			return err
		}
		for _, link := range regexp.MustCompile(`\]\(images/`+name+`/([^)]+)\)`).FindAllSubmatch(page, -1) {
			if err := os.Rename(filepath.Join(r.dir, "out", string(link[1])), filepath.Join(s.pictures, string(link[1]))); err != nil {
				return fmt.Errorf("the page must write %s and show it once: %w", link[1], err)
			}
		}
		return replaceFolder(filepath.Join("examples", "maps"), filepath.Join(r.dir, "examples", "maps"))
	}
}
