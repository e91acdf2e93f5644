package diff

import (
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/library"
)

// Presets names some of a graph's presets.
type Presets struct {
	Graph string   `json:"graph"`
	Names []string `json:"presets"`
}

// unusedPresets returns the presets of a graph that none of its variants has.
func unusedPresets(variants []library.Variant) (names []string) {
	if len(variants) == 0 {
		return nil
	}
	for _, p := range variants[0].Graph.Graph.Presets {
		if !slices.ContainsFunc(variants, func(v library.Variant) bool { return v.Compile.Preset == p.Name }) {
			names = append(names, p.Name)
		}
	}
	return names
}

// listPresets puts in order those of the graphs that are not broken. It never returns nil.
func listPresets(byStem map[string]Presets, broken map[string]bool) []Presets {
	list := []Presets{}
	for _, stem := range slices.Sorted(maps.Keys(byStem)) {
		if p := byStem[stem]; len(p.Names) > 0 && !broken[stem] {
			list = append(list, Presets{p.Graph, slices.Compact(slices.Sorted(slices.Values(p.Names)))})
		}
	}
	return list
}
