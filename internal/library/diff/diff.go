// Package diff compares the pictures of two libraries, and writes a page that shows the changes.
package diff

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/library"
)

// mostShown bounds a report's size. So many changed pictures are shown, and so many that came or went.
const mostShown = 200

// Side is what is compared. A nil Library has no pictures.
type Side struct {
	Label   string
	Library *library.Library
	// Revision, if not empty, follows the names of files in problems, as they are not those on disk.
	Revision string
	Warnings diag.List // of what could not be read of it
}

// Problems returns those of an error on this side.
func (s Side) Problems(err error) diag.List {
	problems := slices.Clone(diag.From(err))
	for i, p := range problems {
		if s.Revision != "" && p.Pos.Source != nil {
			problems[i].Pos.Source = &diag.Source{Name: p.Pos.Source.Name + "@" + s.Revision, Text: p.Pos.Source.Text}
		}
	}
	return problems
}

// Options says how to compare.
type Options struct {
	Only     []string // the outputs to compare, in whichever graphs have them; nil is all
	Pictures bool     // keep what a report needs
	Pool     library.PoolOptions
	Progress func(done float64) // may be nil
}

// Result is how two sides differ. Its lists are in order of name, and never nil.
type Result struct {
	Before    string    `json:"before"`
	After     string    `json:"after"`
	Changed   []*Change `json:"changed"`
	Added     []*Change `json:"added"`
	Removed   []*Change `json:"removed"`
	Renamed   []Rename  `json:"renamed"`
	Unchanged []string  `json:"unchanged"`
	Failed    []string  `json:"failed"` // graphs that are broken on either side
	// LeftOut has the presets that were not compared, in which a change would go unseen.
	LeftOut  []Presets `json:"presets_left_out"`
	Problems diag.List `json:"problems"`
}

// NewResult returns a Result that says nothing.
func NewResult(before, after string) *Result {
	return &Result{
		Before: before, After: after,
		Changed: []*Change{}, Added: []*Change{}, Removed: []*Change{}, Renamed: []Rename{}, Unchanged: []string{}, Failed: []string{},
		LeftOut: []Presets{},
	}
}

// Differs reports whether any picture has changed, come, gone or moved.
func (r *Result) Differs() bool { return len(r.Changed)+len(r.Added)+len(r.Removed)+len(r.Renamed) > 0 }

// Count is how many pictures have one status.
type Count struct {
	Status   string
	Pictures int
}

// Counts leaves out the statuses that no picture has.
func (r *Result) Counts() []Count {
	return slices.DeleteFunc([]Count{
		{"changed", len(r.Changed)}, {"added", len(r.Added)}, {"removed", len(r.Removed)}, {"renamed", len(r.Renamed)}, {"unchanged", len(r.Unchanged)},
	}, func(c Count) bool { return c.Pictures == 0 })
}

// Change is one picture that differs.
type Change struct {
	Name   string `json:"name"`
	Before string `json:"before"` // its size and layout; empty if it is added
	After  string `json:"after"`  // empty if it is removed
	// Amount is nil unless both sides have the picture, at one size.
	Amount *Amount `json:"difference"`

	pictures pair
	previews *previews
}

// Rename is a picture of a graph that has moved, and makes all that it made before.
type Rename struct {
	From string `json:"from"`
	To   string `json:"to"`
}

// pair is a picture before and after. Either may be nil.
type pair [2]*picture

// newest returns the later picture that there is.
func (p pair) newest() *picture { return cmp.Or(p[1], p[0]) }

// comparison is one run.
type comparison struct {
	Options
	sides [2]Side
	pool  *library.Pool

	mu     sync.Mutex
	result *Result
	shown  []*Change // of those that changed
}

// Compare pairs pictures by their names in a build. It renders only those whose programs differ.
func Compare(ctx context.Context, before, after Side, o Options) (*Result, error) {
	r := NewResult(before.Label, after.Label)
	c := &comparison{Options: o, sides: [2]Side{before, after}, pool: library.NewPool(o.Pool), result: r}
	pairs, err := c.survey(ctx)
	if err != nil {
		return nil, err
	}
	r.Renamed = takeRenamed(pairs)
	batches := c.sortOut(pairs)
	step := library.Counter(len(batches), o.Progress)
	c.pool.Each(ctx, len(batches), func(i int) {
		defer step()
		if err := c.render(ctx, batches[i]); err != nil {
			c.fail(batches[i][0].pictures.newest().variant.graph, diag.From(err))
		}
	})
	if r.Problems = append(r.Problems, before.Warnings...); after.Library != nil {
		r.Problems = append(r.Problems, after.Library.Warnings...)
	}
	slices.SortFunc(r.Changed, func(x, y *Change) int { return strings.Compare(x.Name, y.Name) })
	slices.Sort(r.Unchanged)
	slices.Sort(r.Failed)
	r.Failed, r.Problems = slices.Compact(r.Failed), r.Problems.Sorted()
	return r, ctx.Err()
}

func (c *comparison) fail(g *library.Graph, problems diag.List) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.result.Failed, c.result.Problems = append(c.result.Failed, g.Name()), append(c.result.Problems, problems...)
}

// sortOut settles what needs no rendering. It returns the rest, in lists that each share their two variants.
func (c *comparison) sortOut(pairs map[string]pair) (batches [][]*Change) {
	r, batchOf := c.result, map[[2]*variant]int{}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		p := pairs[name]
		change := &Change{Name: name, Before: p[0].layout(), After: p[1].layout(), pictures: p}
		wanted := c.Pictures && len(r.Added)+len(r.Removed) < mostShown
		switch {
		case p[0] == nil:
			r.Added = append(r.Added, change)
		case p[1] == nil:
			r.Removed = append(r.Removed, change)
		case p[0].identity == p[1].identity:
			r.Unchanged, wanted = append(r.Unchanged, name), false
		case p[0].Size() != p[1].Size() && !c.Pictures:
			r.Changed, wanted = append(r.Changed, change), false
		default:
			wanted = true
		}
		if !wanted {
			continue
		}
		var variants [2]*variant
		for side, picture := range p {
			if picture != nil {
				variants[side] = picture.variant
			}
		}
		if _, found := batchOf[variants]; !found {
			batchOf[variants], batches = len(batches), append(batches, nil)
		}
		batches[batchOf[variants]] = append(batches[batchOf[variants]], change)
	}
	return batches
}

// render makes both sides of a batch's pictures, and compares them.
func (c *comparison) render(ctx context.Context, batch []*Change) error {
	var plans []job.Plan
	var sides []int
	var bytes int64
	for side, first := range batch[0].pictures {
		if first == nil {
			continue
		}
		var names []string
		for _, change := range batch {
			p := change.pictures[side]
			names, bytes = append(names, p.Name), bytes+4*int64(p.Width)*int64(p.Height)*int64(p.Slices)*int64(p.Channels)
		}
		plan, err := first.variant.plan(c.sides[side].Library, names)
		if err != nil {
			return c.sides[side].Problems(err)
		}
		plans, sides = append(plans, plan), append(sides, side)
	}
	return c.pool.Render(ctx, bytes, func(runs ...*job.Run) error {
		made := make([][2]*rendered, len(batch))
		for i, r := range runs {
			images, err := r.Images(ctx)
			if err != nil {
				return err
			}
			for k, m := range images {
				made[k][sides[i]] = &rendered{batch[k].pictures[sides[i]].Picture, m}
				layouts := [2]*string{&batch[k].Before, &batch[k].After}
				*layouts[sides[i]] += r.Meaning(k)
			}
		}
		for k, change := range batch {
			c.settle(change, made[k][0], made[k][1])
		}
		return nil
	}, plans...)
}

func (c *comparison) settle(change *Change, before, after *rendered) {
	if before == nil || after == nil {
		change.previews = newPreviews(before, after, nil)
		return
	}
	var heat *heatMap
	if before.Size() == after.Size() {
		change.Amount, heat = measure(before, after)
	}
	same := change.Before == change.After && change.Amount.Texels == 0
	if c.Pictures && !same {
		change.previews = newPreviews(before, after, heat)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if same {
		c.result.Unchanged = append(c.result.Unchanged, change.Name)
		return
	}
	c.result.Changed = append(c.result.Changed, change)
	if c.shown = append(c.shown, change); len(c.shown) > mostShown {
		slices.SortFunc(c.shown, byWeight)
		c.shown[mostShown].previews, c.shown = nil, c.shown[:mostShown]
	}
}

// byWeight puts the largest changes first. A picture that is not measured counts as wholly changed.
func byWeight(x, y *Change) int {
	weight := func(c *Change) float64 {
		if c.Amount == nil {
			return 1
		}
		return c.Amount.Mean
	}
	return cmp.Or(cmp.Compare(weight(y), weight(x)), strings.Compare(x.Name, y.Name))
}
