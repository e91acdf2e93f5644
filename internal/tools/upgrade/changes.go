package upgrade

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Change is an output whose pixels one rule changes.
type Change struct {
	Graph   string   `json:"graph"`
	Output  string   `json:"output"`
	Rule    string   `json:"rule"`
	Only    string   `json:"only"`    // the files in which alone it shows, such as "with mips"; empty for all
	Presets []string `json:"presets"` // with which alone it shows; empty if it does in the graph as it is written
}

// way is a way of writing outputs. Its formats are not compressed, or only block by block, so that files
// have the same bytes if they have the same pixels.
type way struct {
	only   string // as in a Change
	to     outfile.Destination
	target string
	w      float32
	rules  []rules.Rule              // those that may act on it, and not on the ways before it
	takes  func(compile.Output) bool // nil for all
}

var ways = []way{{
	to:    outfile.Destination{Options: encode.Options{Format: encode.KTX2}},
	rules: slices.DeleteFunc(rules.All(), func(r rules.Rule) bool { return r == rules.Mips || r == rules.EmissionStrength }),
}, {
	only: "with mips", to: outfile.Destination{Options: encode.Options{Format: encode.KTX2, Mips: true}},
	rules: []rules.Rule{rules.Bleeding, rules.Mips},
}, {
	only: "in BC1 with mips", to: outfile.Destination{Options: encode.Options{Format: encode.DDSBC1, Mips: true}, Depth: 8},
	rules: []rules.Rule{rules.Mips},
	takes: func(out compile.Output) bool { return pix.HasAlpha(out.Channels) },
}, {
	only: "for a target", to: outfile.Destination{Options: encode.Options{Format: encode.KTX2}, Depth: 8}, target: "gltf",
	rules: []rules.Rule{rules.EmissionStrength},
	takes: func(out compile.Output) bool { return out.Name == material.Emissive },
}, {
	only: "with --w or --slices", to: outfile.Destination{Options: encode.Options{Format: encode.KTX2}}, w: 0.382, // no round fraction, at which a pattern may repeat
	rules: []rules.Rule{rules.Slices},
}}

// finding is a rule that is known to change an output.
type finding struct {
	output string
	rule   rules.Rule
}

// compare adds a graph's changes to the plan, and the warnings that it gains.
func (p *Plan) compare(ctx context.Context, g graph) error {
	moving := p.movingIn(g)
	doc, err := p.open(g.path)
	if err != nil || len(moving) == 0 {
		return err
	}
	var changes []Change
	var always []finding
	for _, preset := range presetsOf(doc) {
		j := p.options.Job
		j.Graph, j.Compile.Preset = doc, preset
		before, broken := doc.Lower(j.Compile)
		if broken != nil {
			continue
		}
		j.Compile.Rules = following(moving, newest)
		after, err := doc.Lower(j.Compile)
		if err != nil {
			return err
		}
		p.Problems = append(p.Problems, gained(before.Warnings(), after.Warnings())...)
		known := slices.Clone(always)
		for _, w := range ways {
			found, err := w.try(ctx, p.newTrial(j, moving), slices.Concat(after.Outputs(), before.Outputs()), known)
			if err != nil {
				return err
			}
			for _, f := range found {
				changes = noted(changes, Change{g.path, f.output, f.rule.String(), w.only, []string{}}, preset)
			}
			known = append(known, found...)
		}
		if preset == "" {
			always = known
		}
	}
	p.Changes = append(p.Changes, changes...)
	return nil
}

// noted adds a change, or a preset to an equal one.
func noted(changes []Change, c Change, preset string) []Change {
	i := slices.IndexFunc(changes, func(other Change) bool {
		return other.Output == c.Output && other.Rule == c.Rule && other.Only == c.Only
	})
	if i < 0 {
		i, changes = len(changes), append(changes, c)
	}
	if preset != "" {
		changes[i].Presets = append(changes[i].Presets, preset)
	}
	return changes
}

func gained(before, after diag.List) diag.List {
	return slices.DeleteFunc(after, func(p diag.Problem) bool {
		return slices.ContainsFunc(before, func(old diag.Problem) bool { return old.Pos == p.Pos })
	})
}

// try finds the rules that change each output when it is written in this way, but for those known already.
func (w way) try(ctx context.Context, t *trial, outputs []compile.Output, known []finding) (found []finding, err error) {
	for _, out := range outputs {
		if (w.takes == nil || w.takes(out)) && !slices.Contains(t.outputs, out.Name) {
			t.outputs = append(t.outputs, out.Name)
		}
	}
	if w.takes != nil {
		t.job.Compile.Only = t.outputs
	}
	if w.w != 0 {
		t.job.Compile.W, t.job.Compile.Slices = w.w, 1
	}
	if t.job.To = new(w.to); w.target != "" {
		if t.job.To.Target, err = target.Load(w.target, nil); err != nil {
			return nil, err
		}
	}
	for _, output := range t.outputs {
		needed, err := t.needed(ctx, output, slices.DeleteFunc(slices.Clone(w.rules), func(r rules.Rule) bool { return slices.Contains(known, finding{output, r}) }))
		if err != nil {
			return nil, err
		}
		for _, r := range needed {
			found = append(found, finding{output, r})
		}
	}
	return found, nil
}
