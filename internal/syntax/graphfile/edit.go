package graphfile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// SetDefaults returns a graph file with new defaults for some params, each written as ParseValue
// takes it. Only those characters change: the encoding, line ends and comments stay. It refuses a
// file that has errors, and a default that an alias shares.
func SetDefaults(data []byte, values map[string]string) ([]byte, error) {
	f, err := editable("", data)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(values))
	var changes []yamlfile.Change
	for _, name := range names {
		if f.Root.Get("params").Get(name) == nil {
			return nil, fmt.Errorf("the graph has no param %q", name)
		}
		value, err := ParseValue(name, values[name])
		if err != nil {
			return nil, err
		}
		// A material may have no default yet.
		changes = append(changes, yamlfile.Change{Path: valuePath(f.Root, []string{"params", name}), Value: value.node(), After: "type"})
	}
	edited, err := f.Edit(data, changes)
	if err != nil {
		return nil, fmt.Errorf("cannot save %s: %w", strings.Join(names, ", "), err)
	}
	return edited, nil
}

// SetSeed returns a graph file with a new seed, as carefully as SetDefaults. It adds the key if
// the file has none.
func SetSeed(data []byte, seed float32) ([]byte, error) {
	if math.IsNaN(float64(seed)) || math.IsInf(float64(seed), 0) {
		return nil, fmt.Errorf("the seed must be a finite number, not %v", seed)
	}
	f, err := editable("", data)
	if err != nil {
		return nil, err
	}
	if old, _ := f.Number(f.Root.Get("seed"), "seed"); float32(old) == seed {
		return data, nil
	}
	text := strconv.FormatFloat(float64(seed), 'f', -1, 32)
	change := yamlfile.Change{Path: []string{"seed"}, Value: &yamlfile.Node{Kind: yamlfile.Scalar, Text: text}, After: versionKey}
	if f.Root.Get("size") != nil {
		change.After = "size"
	}
	edited, err := f.Edit(data, []yamlfile.Change{change})
	if err != nil {
		return nil, fmt.Errorf("cannot save the seed: %w", err)
	}
	return edited, nil
}

// Set returns a graph file with a value at a path of keys, as carefully as SetDefaults. It adds the
// last key if its map lacks it.
func Set(name string, data []byte, path []string, text string) ([]byte, error) {
	f, err := editable(name, data)
	if err != nil {
		return nil, err
	}
	if len(path) == 0 {
		return nil, diag.Errorf(f.Whole(), "a value needs a path of keys")
	}
	written := strings.Join(path, ".")
	value, err := ParseValue(written, text)
	if err != nil {
		return nil, err
	}
	path = valuePath(f.Root, path)
	parent := f.Root
	for _, key := range path[:len(path)-1] {
		if parent.Get(key) == nil {
			var known []string
			for _, entry := range parent.Entries {
				known = append(known, entry.Key)
			}
			return nil, diag.Errorf(f.Whole(), "cannot set %s: there is no %q", written, key).Suggesting(key, known)
		}
		parent = parent.Get(key)
	}
	if len(parent.Entries) == 0 {
		return nil, diag.Errorf(parent.Pos, "cannot set %s: this has no keys to add it to", written).WithFix("write it as a map first")
	}
	if old := parent.Get(path[len(path)-1]); old != nil && old.Kind == yamlfile.Scalar && strings.TrimSpace(old.Text) == strings.TrimSpace(text) {
		return data, nil // a vector in quotes would otherwise become a list
	}
	edited, err := f.Edit(data, []yamlfile.Change{{Path: path, Value: value.node(), After: parent.LastKey()}})
	if err != nil {
		return nil, diag.Errorf(cmp.Or(parent.Get(path[len(path)-1]), parent).Pos, "cannot set %s: %v", written, err)
	}
	return edited, nil
}

// valuePath extends the path of a param, node or output that is written with settings to its value.
func valuePath(root *yamlfile.Node, path []string) []string {
	key := map[string]string{"params": "default", "nodes": "expr", "outputs": "value"}[path[0]]
	if len(path) != 2 || key == "" {
		return path
	}
	if item := root.Get(path[0]).Get(path[1]); item != nil && hasSettings(item) {
		return append(slices.Clip(path), key)
	}
	return path
}

func editable(name string, data []byte) (*yamlfile.File, error) {
	f := yamlfile.Parse(name, data)
	_, problems := read(f)
	return f, problems.Err()
}

// node gives a valid value as YAML.
func (v *Value) node() *yamlfile.Node {
	n := &yamlfile.Node{Kind: yamlfile.Scalar, Text: v.Text}
	switch v.Form {
	case ParamRef:
		return &yamlfile.Node{Kind: yamlfile.Map, Entries: []yamlfile.Entry{{Key: "param", Value: n}}}
	case List:
		n.Kind = yamlfile.List
		for _, item := range v.Items {
			n.Items = append(n.Items, item.node())
		}
	}
	return n
}
