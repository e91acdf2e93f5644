package build

import (
	"path"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
)

// batch is the files of one variant, which are made together.
type batch struct {
	plan     job.Plan
	files    []product // within the task's manifest: the pictures, and then the materials
	pictures []*picture
	// faults has the warnings of its pixels, but for clipping.
	faults diag.List
	// judges says that its warnings are wanted. All pictures that it leaves out are then known to have none.
	judges bool
}

// picture is one that a batch needs: to put it in place, for its warnings, or for its strength.
type picture struct {
	*product
	index int    // among the plan's Files
	file  string // where it waits
	facts *facts // nil until it is there
}

// facts is what rendering a picture tells beside its bytes. Like them it follows from the key, and holds no name.
type facts struct {
	Clipping outfile.Clipping `json:"clipping"`
	Strength float32          `json:"strength,omitempty"` // if it is a scaled emission
	// Suspect says that it, or a picture that was rendered with it, has a fault.
	Suspect bool `json:"suspect,omitempty"`
}

func isDue(f product) bool { return f.why != "" }

// eachBatch plans again those of a graph's variants that have work, and gives each to use.
func (b *builder) eachBatch(t *task, use func(*batch) error) error {
	all, wanted := t.fresh.Files, func(f product) bool { return t.recheck || isDue(f) }
	if !slices.ContainsFunc(all, wanted) {
		return nil
	}
	variants, err := t.graph.Variants(b.library.Tree)
	if err != nil {
		return err
	}
	for len(all) > 0 {
		count, variant := 1, all[0].Variant
		for count < len(all) && all[count].Variant == variant {
			count++
		}
		files := all[:count]
		if all = all[count:]; !slices.ContainsFunc(files, wanted) {
			continue
		}
		if variant < 0 || variant >= len(variants) {
			return errEdited
		}
		plan, err := variants[variant].Plan()
		if err != nil {
			return err
		}
		if !slices.EqualFunc(files, products(plan, variant), func(x, y product) bool { return x.Path == y.Path && x.Key == y.Key }) {
			return errEdited
		}
		if err := use(newBatch(plan, files, wanted, !t.recalled)); err != nil {
			return err
		}
	}
	return nil
}

func newBatch(plan job.Plan, files []product, wanted func(product) bool, judges bool) *batch {
	v := &batch{plan: plan, files: files, judges: judges}
	var measured []string
	for i, m := range plan.Materials {
		if isDue(files[len(plan.Files)+i]) {
			measured = append(measured, m.Measures)
		}
	}
	for i := range plan.Files {
		if f := &files[i]; wanted(*f) || slices.Contains(measured, path.Base(f.Path)) {
			v.pictures = append(v.pictures, &picture{product: f, index: i})
		}
	}
	return v
}

// missing returns the pictures that are not there yet.
func (v *batch) missing() []*picture {
	return slices.DeleteFunc(slices.Clone(v.pictures), func(p *picture) bool { return p.facts != nil })
}

// strength returns the number by which the emission is divided, once no picture is missing.
func (v *batch) strength() float32 {
	strength := float32(1)
	for _, p := range v.pictures {
		strength = max(strength, p.facts.Strength)
	}
	return strength
}

// warnings returns those that only pixels show, once no picture is missing.
func (v *batch) warnings() diag.List {
	clippings := make([]outfile.Clipping, len(v.plan.Files))
	for _, p := range v.pictures {
		clippings[p.index] = p.facts.Clipping
	}
	return slices.Concat(v.faults, v.plan.ClipWarnings(clippings))
}
