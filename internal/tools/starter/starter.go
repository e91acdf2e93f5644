// Package starter makes new graph files, with the schema that editors need beside them.
package starter

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/schema"
)

// SchemaFile is the name of the schema beside a new graph.
const SchemaFile = "texgraph.schema.json"

const modeline = "# yaml-language-server:"

//go:embed starter.yaml
var starter string

// Default returns a small graph that shows the main parts of the language.
func Default() string { return starter }

// Entry describes a built-in material.
type Entry struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
}

// Materials lists the built-in materials, alphabetically.
func Materials() []Entry {
	entries := []Entry{}
	names, _ := fs.Glob(graphs.Materials(), "*.yaml") // the pattern is sound
	for _, file := range names {
		entry := Entry{Name: strings.TrimSuffix(file, ".yaml")}
		text, _ := Material(entry.Name)
		if g, _ := graphfile.Parse(file, []byte(text)); g != nil {
			entry.Summary, _, _ = strings.Cut(g.Description, "\n")
		}
		entries = append(entries, entry)
	}
	return entries
}

// Material returns the text of a built-in material, in the newest format version. Case, the separator
// and .yaml do not matter.
func Material(name string) (text string, found bool) {
	fold := strings.NewReplacer("-", "_", " ", "_").Replace
	names, _ := fs.Glob(graphs.Materials(), "*.yaml")
	for _, file := range names {
		if fold(file) == fold(strings.TrimSuffix(strings.ToLower(name), ".yaml"))+".yaml" {
			data, err := fs.ReadFile(graphs.Materials(), file)
			if err == nil {
				data, err = graphfile.SetNewestVersion(file, data)
			}
			return string(data), err == nil
		}
	}
	return "", false
}

// Create writes a graph where no file is, and writes or renews the schema beside it. A path
// without an extension gets .yaml.
func Create(path, text string) (graphPath, schemaPath string, err error) {
	at := diag.File(path)
	if _, name := filepath.Split(path); name == "" || strings.Trim(name, ".") == "" {
		return "", "", diag.Errorf(at, "a new graph needs a file name").WithFix("for example %s", filepath.Join(path, "material.yaml"))
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case "":
		path += ".yaml"
	case ".yaml", ".yml":
	default:
		return "", "", diag.Errorf(at, "a new graph is YAML, so its name must end in .yaml or .yml")
	}
	if strings.HasPrefix(text, modeline) {
		_, text, _ = strings.Cut(text, "\n")
	}
	if err := writeNew(path, modeline+" $schema=./"+SchemaFile+"\n"+text); err != nil {
		return "", "", err
	}
	schemaPath = filepath.Join(filepath.Dir(path), SchemaFile)
	if err := atomicfile.WriteFile(schemaPath, schema.JSON()); err != nil {
		return "", "", errors.Join(err, os.Remove(path))
	}
	return path, schemaPath, nil
}

func writeNew(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return diag.Errorf(diag.File(path), "this file already exists").WithFix("choose another name, or remove it first")
	} else if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
