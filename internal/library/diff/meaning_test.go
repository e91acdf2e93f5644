package diff_test

import (
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/diff"
	"github.com/texgraph/texgraph/internal/library/lock"
)

// A brighter light is divided by a greater strength, and a cutoff moves no texel.
func TestDiffAndLockSeeWhatTexelsDoNotShow(t *testing.T) {
	const graph = "texgraph: 2\nsize: 8\noutputs: {emissive: 4, opacity: {value: u, cutoff: 0.5}, roughness: {value: u / 9, dither: no}}"
	with := func(old, changed string) tree {
		return tree{library.SettingsName: "library: 1\ntarget: gltf", "g.yaml": strings.Replace(graph, old, changed, 1)}
	}
	locked := func(texts tree) lock.Lock {
		result, err := lock.Run(t.Context(), texts.side(t, "").Library, lock.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return result.After
	}
	for _, c := range [][4]string{
		{"emissive: 4", "emissive: 8", "g_emissive", "strength 8; the same values"},
		{"cutoff: 0.5", "cutoff: 0.25", "g_base_color", "cutoff 0.25; the same values"},
		{"dither: no", "dither: yes", "g_orm", "by up to 1/255"},
	} {
		before, after := with("", ""), with(c[0], c[1])
		if r := compare(t, before, after, diff.Options{}); len(r.Changed) != 1 || r.Changed[0].Name != c[2] || !strings.Contains(r.Changed[0].Summary(), c[3]) {
			t.Errorf("%s gives %s", c[1], brief(r))
		}
		if old, now := locked(before), locked(after); lock.Compare(old, now).Count() != 1 || old[c[2]] == now[c[2]] {
			t.Errorf("%s changes the lock from %v to %v", c[1], old, now)
		}
	}
}
