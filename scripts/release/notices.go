package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var noticeName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([.-](txt|md|mit|apache|bsd))?$`)

// otherNotices has the terms that a package keeps under another name, by the package's folder.
var otherNotices = map[string]string{"font/gofont": "ttfs/README"}

// component is the standard library, or a module, that is linked into the program.
type component struct {
	dir     string
	folders map[string]bool // those of its packages, and all above them, with forward slashes
}

// notices gathers the licences of everything that is linked into the program for a platform.
func notices(tool goTool) (file, error) {
	components, err := linked(tool)
	if err != nil {
		return file{}, err
	}
	text := []byte("texgraph contains the following software, under these terms.\n")
	for _, name := range slices.Sorted(maps.Keys(components)) {
		terms, err := components[name].terms(name)
		if err != nil {
			return file{}, err
		}
		text = append(text, terms...)
	}
	return file{name: "THIRD_PARTY_NOTICES.txt", data: text}, nil
}

func linked(tool goTool) (map[string]component, error) {
	root, err := tool.run("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	list, err := tool.run("list", "-deps", "-f", format, command)
	if err != nil {
		return nil, err
	}
	components := map[string]component{"Go": {strings.TrimSpace(root), map[string]bool{".": true}}}
	for line := range strings.Lines(list) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		name, dir := fields[0], fields[1]
		if _, known := components[name]; !known {
			components[name] = component{dir, map[string]bool{".": true}}
		}
		for folder := path.Clean("." + filepath.ToSlash(strings.TrimPrefix(fields[2], dir))); folder != "."; folder = path.Dir(folder) {
			components[name].folders[folder] = true
		}
	}
	return components, nil
}

// terms returns the component's notices, of which there must be one.
func (c component) terms(name string) (text []byte, err error) {
	for _, folder := range slices.Sorted(maps.Keys(c.folders)) {
		entries, err := os.ReadDir(filepath.Join(c.dir, folder))
		if err != nil {
			return nil, err
		}
		var found []string
		if other, ok := otherNotices[folder]; ok {
			found = append(found, other)
		}
		for _, entry := range entries {
			if !entry.IsDir() && noticeName.MatchString(entry.Name()) {
				found = append(found, entry.Name())
			}
		}
		for _, file := range found {
			notice, err := os.ReadFile(filepath.Join(c.dir, folder, file))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n==== %s: %s ====\n\n%s\n", name, path.Join(folder, file), bytes.TrimSpace(notice))
		}
	}
	if text == nil {
		return nil, fmt.Errorf("%s has no licence file in %s", name, c.dir)
	}
	return text, nil
}
