package diff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/library"
)

// variant is what is remembered of one. Its program is not, as a library's would not fit in memory.
type variant struct {
	graph    *library.Graph
	index    int    // among the graph's
	name     string // empty for a lone graph
	pictures []*picture
}

// picture is an output on one side.
type picture struct {
	library.Picture
	variant  *variant
	identity identity
}

// identity is equal for pictures that cannot differ.
type identity struct {
	program ir.Digest
	bits    int
	cutoff  float32
}

// survey lowers every graph, and pairs the pictures. A graph that is broken on either side has none.
func (c *comparison) survey(ctx context.Context) (map[string]pair, error) {
	var all [2][]*picture
	broken, presets := map[string]bool{}, map[string]Presets{}
	for side, s := range c.sides {
		if s.Library == nil {
			continue
		}
		graphs, names := s.Library.Graphs, library.Names{}
		found, failures := make([][]*picture, len(graphs)), make([]error, len(graphs))
		leftOut := make([][]string, len(graphs))
		c.pool.Each(ctx, len(graphs), func(i int) { found[i], leftOut[i], failures[i] = picturesOf(s.Library, graphs[i]) })
		for i, g := range graphs {
			presets[stem(g)] = Presets{g.Name(), append(presets[stem(g)].Names, leftOut[i]...)}
			for _, p := range found[i] {
				failures[i] = cmp.Or(failures[i], names.Claim(p.Path, g))
			}
			if all[side] = append(all[side], found[i]...); failures[i] != nil {
				broken[stem(g)] = true
				c.fail(g, s.Problems(failures[i]))
			}
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	c.result.LeftOut = listPresets(presets, broken)
	pairs, outputs := map[string]pair{}, map[string]bool{}
	for side, pictures := range all {
		for _, p := range pictures {
			if outputs[p.Name] = true; !broken[stem(p.variant.graph)] && (c.Only == nil || slices.Contains(c.Only, p.Name)) {
				both := pairs[p.Path]
				both[side] = p
				pairs[p.Path], p.variant.pictures = both, append(p.variant.pictures, p)
			}
		}
	}
	for _, name := range c.Only {
		if !outputs[name] && len(broken) == 0 {
			return nil, diag.Misuse{Err: diag.Errorf(diag.Pos{}, "no graph has the output %q", name).Suggesting(name, slices.Sorted(maps.Keys(outputs)))}
		}
	}
	return pairs, nil
}

// stem pairs graphs. One that moves from .yml to .yaml keeps its pictures' names.
func stem(g *library.Graph) string {
	return norm.NFC.String(strings.TrimSuffix(g.Path, path.Ext(g.Path)))
}

// picturesOf also returns the graph's presets that give none of them.
func picturesOf(l *library.Library, g *library.Graph) (found []*picture, leftOut []string, err error) {
	variants, err := g.Variants(l.Tree)
	for i, each := range variants {
		plan, pictures, err := each.Pictures()
		if err != nil {
			return nil, nil, err
		}
		v := &variant{graph: g, index: i}
		if g.Path != "" {
			v.name = norm.NFC.String(each.Name())
		}
		for k, p := range pictures {
			found = append(found, &picture{p, v, identity{plan.Program.Fingerprint(plan.Program.Output(k)), p.Bits, p.Cut.At}})
		}
	}
	return found, unusedPresets(variants), err
}

var errEdited = errors.New("a file was edited while it was being compared; run diff again")

// plan returns the variant's plan again, with only the given outputs, in their order.
func (v *variant) plan(l *library.Library, outputs []string) (job.Plan, error) {
	variants, err := v.graph.Variants(l.Tree)
	if err != nil {
		return job.Plan{}, err
	}
	plan, pictures, err := variants[v.index].Pictures()
	if err != nil {
		return job.Plan{}, err
	}
	var chosen []int
	for _, name := range outputs {
		i := slices.IndexFunc(pictures, func(now library.Picture) bool {
			return now.Name == name && slices.ContainsFunc(v.pictures, func(then *picture) bool { return then.Picture == now })
		})
		if i < 0 {
			return job.Plan{}, errEdited
		}
		chosen = append(chosen, i)
	}
	return plan.Select(chosen...), nil
}

// takeRenamed removes the variants that are gone from one name, and stand whole under a new one.
// Single pictures are not matched, as unrelated graphs often share a constant map.
func takeRenamed(pairs map[string]pair) []Rename {
	var lone [2][]*variant
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		for side, p := range pairs[name] {
			if p != nil && p == p.variant.pictures[0] && !slices.ContainsFunc(p.variant.pictures, func(p *picture) bool { return pairs[p.Path][1-side] != nil }) {
				lone[side] = append(lone[side], p.variant)
			}
		}
	}
	gone := map[string][]*variant{}
	for _, v := range lone[0] {
		gone[v.contents()] = append(gone[v.contents()], v)
	}
	renamed := []Rename{}
	for _, v := range lone[1] {
		key := v.contents()
		if len(gone[key]) == 0 {
			continue
		}
		for i, p := range gone[key][0].pictures {
			renamed = append(renamed, Rename{From: p.Path, To: v.pictures[i].Path})
			delete(pairs, p.Path)
			delete(pairs, v.pictures[i].Path)
		}
		gone[key] = gone[key][1:]
	}
	slices.SortFunc(renamed, func(x, y Rename) int { return strings.Compare(x.From, y.From) })
	return renamed
}

// contents identifies all that the variant makes.
func (v *variant) contents() string {
	var text strings.Builder
	for _, p := range v.pictures {
		fmt.Fprintln(&text, p.Name, p.identity)
	}
	return text.String()
}
