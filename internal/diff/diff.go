// Package diff compares the pictures of two libraries, and writes a page that shows the changes.
package diff

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/compile"
	"github.com/texgraph/texgraph/internal/diag"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// mostShown bounds a report's size: only the largest changes have pictures.
const mostShown = 200

// Side is what is compared. A nil Library has no pictures.
type Side struct {
	Label   string
	Library *library.Library
	// Revision, if not empty, follows the names of files in problems, as they are not those on disk.
	Revision string
}

// Options says how to compare.
type Options struct {
	Pictures bool // keep what a report needs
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
	Unchanged []string  `json:"unchanged"`
	Failed    []string  `json:"failed"` // graphs that are broken on either side
	Problems  diag.List `json:"problems"`
}

// NewResult returns a Result that says nothing.
func NewResult(before, after string) *Result {
	return &Result{Before: before, After: after, Changed: []*Change{}, Added: []*Change{}, Removed: []*Change{}, Unchanged: []string{}, Failed: []string{}}
}

// Differs reports whether any picture has changed, come or gone.
func (r *Result) Differs() bool { return len(r.Changed)+len(r.Added)+len(r.Removed) > 0 }

// Change is one picture that differs.
type Change struct {
	Name   string `json:"name"`
	Before string `json:"before"` // its size and layout; empty if it is added
	After  string `json:"after"`  // empty if it is removed
	// Amount is nil unless both sides have the picture, at one size.
	Amount *Amount `json:"difference"`

	previews *previews
}

// comparison is one run.
type comparison struct {
	Options
	sides [2]Side
	pool  *library.Pool

	mu     sync.Mutex
	result *Result
	shown  []*Change
}

// Compare pairs graphs by their paths, and pictures by their names in a build. It renders only
// those whose programs differ.
func Compare(ctx context.Context, before, after Side, o Options) (*Result, error) {
	c := &comparison{Options: o, sides: [2]Side{before, after}, pool: library.NewPool(o.Pool), result: NewResult(before.Label, after.Label)}
	pairs := map[string][2]*library.Graph{}
	for side, s := range c.sides {
		if s.Library == nil {
			continue
		}
		for _, g := range s.Library.Graphs {
			// A graph that moves from .yml to .yaml keeps its pictures' names.
			key := norm.NFC.String(strings.TrimSuffix(g.Path, path.Ext(g.Path)))
			if pairs[key][side] != nil {
				key = g.Path
			}
			pair := pairs[key]
			pair[side] = g
			pairs[key] = pair
		}
	}
	names := slices.Sorted(maps.Keys(pairs))
	step := library.Counter(len(names), o.Progress)
	c.pool.Each(ctx, len(names), func(i int) {
		defer step()
		pair := pairs[names[i]]
		if problems := c.graphs(ctx, pair); len(problems) > 0 {
			c.mu.Lock()
			defer c.mu.Unlock()
			c.result.Failed, c.result.Problems = append(c.result.Failed, cmp.Or(pair[1], pair[0]).Name()), append(c.result.Problems, problems...)
		}
	})
	r := c.result
	if after.Library != nil {
		r.Problems = append(r.Problems, after.Library.Warnings...)
	}
	for _, list := range [][]*Change{r.Changed, r.Added, r.Removed} {
		slices.SortFunc(list, func(x, y *Change) int { return strings.Compare(x.Name, y.Name) })
	}
	slices.Sort(r.Unchanged)
	slices.Sort(r.Failed)
	r.Problems = r.Problems.Sorted()
	return r, ctx.Err()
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

// graphs compares all the variants of a pair, either of which may be nil.
func (c *comparison) graphs(ctx context.Context, pair [2]*library.Graph) (problems diag.List) {
	variants := map[string][2]*library.Variant{}
	for side, g := range pair {
		if g == nil {
			continue
		}
		list, err := g.Variants(c.sides[side].Library.Tree)
		problems = append(problems, c.sides[side].Problems(err)...)
		for _, v := range list {
			key := norm.NFC.String(v.Name())
			both := variants[key]
			both[side] = &v
			variants[key] = both
		}
	}
	for _, name := range slices.Sorted(maps.Keys(variants)) {
		var made [2]lowered
		for side, v := range variants[name] {
			if v != nil && len(problems) == 0 {
				var err error
				made[side].program, made[side].pictures, err = v.Pictures()
				problems = c.sides[side].Problems(err)
			}
		}
		if len(problems) == 0 {
			problems = diag.From(c.programs(ctx, made))
		}
	}
	return problems
}

// lowered is one side of a variant. The zero value has no pictures.
type lowered struct {
	program  *compile.Program
	pictures []library.Picture
}

func (l lowered) index(path string) int {
	return slices.IndexFunc(l.pictures, func(p library.Picture) bool { return p.Path == path })
}

func (l lowered) sameAs(i int, other lowered) bool {
	j := other.index(l.pictures[i].Path)
	return j >= 0 && l.pictures[i].Bits == other.pictures[j].Bits &&
		l.program.Fingerprint(l.program.Outputs[i]) == other.program.Fingerprint(other.program.Outputs[j])
}

// programs compares the pictures of two variants.
func (c *comparison) programs(ctx context.Context, made [2]lowered) error {
	pairs := map[string]*[2]rendered{}
	var programs []*compile.Program
	var wanted [][]*rendered // for each program's outputs
	var same [2][]bool
	for side, l := range made {
		for i := range l.pictures {
			same[side] = append(same[side], l.sameAs(i, made[1-side]))
		}
	}
	var bytes int64
	for side, l := range made {
		var outputs []compile.Output
		var slots []*rendered
		for i, p := range l.pictures {
			if pairs[p.Path] == nil {
				pairs[p.Path] = new([2]rendered)
			}
			pairs[p.Path][side].Picture = p
			if !same[side][i] && (c.Pictures || made[1-side].index(p.Path) >= 0) {
				outputs, slots = append(outputs, l.program.Outputs[i]), append(slots, &pairs[p.Path][side])
				bytes += 4 * int64(p.Width) * int64(p.Height) * int64(p.Slices) * int64(p.Channels)
			}
		}
		if outputs != nil {
			l.program.Outputs = outputs
			programs, wanted = append(programs, l.program), append(wanted, slots)
		}
	}
	return c.pool.Render(ctx, bytes, func(renderers ...*render.Renderer) error {
		for i, r := range renderers {
			images, err := r.Images(ctx)
			if err != nil {
				return err
			}
			for k, m := range images {
				wanted[i][k].image = m
			}
		}
		for name, pair := range pairs {
			c.add(name, pair[0], pair[1])
		}
		return nil
	}, programs...)
}

// rendered is one side of a picture. Its Path is empty if that side lacks it.
type rendered struct {
	library.Picture
	image *pix.Image // nil if there was no need to render it
}

func (c *comparison) add(name string, before, after rendered) {
	change := &Change{Name: name, Before: before.layout(), After: after.layout()}
	var heat *heatMap
	if before.image != nil && after.image != nil && before.Size() == after.Size() {
		change.Amount, heat = measure(before, after)
	}
	unchanged := change.Before == change.After && (change.Amount == nil || change.Amount.Texels == 0)
	if c.Pictures && !unchanged {
		change.previews = newPreviews(before, after, heat)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch r := c.result; {
	case unchanged:
		r.Unchanged = append(r.Unchanged, change.Name)
		return
	case change.Before == "":
		r.Added = append(r.Added, change)
	case change.After == "":
		r.Removed = append(r.Removed, change)
	default:
		r.Changed = append(r.Changed, change)
	}
	if c.shown = append(c.shown, change); len(c.shown) > mostShown {
		slices.SortFunc(c.shown, byWeight)
		c.shown[mostShown].previews, c.shown = nil, c.shown[:mostShown]
	}
}

// byWeight puts the largest changes first. A picture that is new, gone or resized counts as wholly changed.
func byWeight(x, y *Change) int {
	weight := func(c *Change) float64 {
		if c.Amount == nil {
			return 1
		}
		return c.Amount.Mean
	}
	return cmp.Or(cmp.Compare(weight(y), weight(x)), strings.Compare(x.Name, y.Name))
}
