package graphfile

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// SetDefaults returns a graph file with new defaults for some params, each written as ParseValue
// takes it. Only those characters change: the encoding, line ends and comments stay. It refuses a
// file that has errors, and a default that an alias shares.
func SetDefaults(data []byte, values map[string]string) ([]byte, error) {
	f, err := editable(data)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(values))
	var changes []yamlfile.Change
	for _, name := range names {
		param := f.Root.Get("params").Get(name)
		if param == nil {
			return nil, fmt.Errorf("the graph has no param %q", name)
		}
		value, err := ParseValue(name, values[name])
		if err != nil {
			return nil, err
		}
		change := yamlfile.Change{Path: []string{"params", name}, Value: value.node()}
		if hasSettings(param) {
			change.Path = append(change.Path, "default")
		}
		changes = append(changes, change)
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
	f, err := editable(data)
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

func editable(data []byte) (*yamlfile.File, error) {
	f := yamlfile.Parse("", data)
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
