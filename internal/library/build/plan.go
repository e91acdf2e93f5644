package build

import (
	"errors"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/render"
)

// task is one graph's part in a build.
type task struct {
	graph *library.Graph
	ours  bool // it belongs to this shard

	old   *manifest // as it is on disk; nil if there is none
	lost  error     // why the one on disk is of no use
	fresh *manifest // as it should be; nil if the graph is broken or has not been planned
	read  []content // its sources, even if it is broken

	recalled bool // fresh has the old plan, and all its warnings
	// recheck has every file rendered, due or not, for the warnings that only pixels show. Those of
	// the last build may be unknown, or point to lines that have moved.
	recheck           bool
	planned, rendered diag.List // its warnings, unless it is recalled

	done    bool
	removed []string
	err     error
}

// hasWork reports whether any file must be made, removed or checked.
func (t *task) hasWork() bool {
	return t.fresh != nil && (t.old == nil || t.recheck || len(t.old.Replaced) > 0 || len(t.old.Files) != len(t.fresh.Files) ||
		slices.ContainsFunc(t.fresh.Files, isDue))
}

// plan decides which of a graph's files must be made.
func (b *builder) plan(t *task) error {
	g := t.graph
	t.old, t.lost = b.out.load(manifestName(g.Path))
	fresh := &manifest{Version: manifestVersion, Library: b.name, Graph: g.Path, Settings: keyOf(g.Choices())}
	self := content{Path: g.Path, Hash: hashOf(g.Data)}
	if t.recalled = b.recall(t.old, fresh, self); !t.recalled {
		reader := b.sources.newReader(self)
		var err error
		fresh.Files, t.planned, err = lower(g, reader)
		if fresh.Sources = reader.contents(); err != nil {
			if t.read = fresh.Sources; t.old != nil {
				t.read = append(t.read, t.old.Sources...) // it may have broken before it could name them
			}
			return err
		}
		fresh.Seal, fresh.Warnings = fresh.seal(b.planner), keep(g.File, b.spelling, t.planned, nil)
		t.recheck = t.old != nil && !t.old.Warnings.renderedClean()
	}
	t.fresh, t.read = fresh, fresh.Sources
	if errors.Is(t.lost, errNewer) && !b.Force {
		return diag.Errorf(diag.File(g.File), "a newer texgraph last built this graph in %s: %v", b.Out, t.lost).
			WithFix("update texgraph, or build with --force")
	}
	if t.ours {
		b.judge(t)
	}
	return nil
}

// recall gives fresh the last plan of its graph, and reports whether that still holds.
func (b *builder) recall(old, fresh *manifest, self content) bool {
	if b.Force || old == nil || len(old.Sources) == 0 || old.Sources[0] != self || !old.Warnings.hold(b.spelling) {
		return false
	}
	fresh.Sources = []content{self}
	for _, source := range old.Sources[1:] {
		now := b.sources.current(source)
		if now.Hash != source.Hash { // one that was looked for in vain, as lib: does, must still be missing
			return false
		}
		fresh.Sources = append(fresh.Sources, now)
	}
	fresh.Files, fresh.Warnings = slices.Clone(old.Files), old.Warnings
	fresh.Seal = fresh.seal(b.planner)
	return fresh.Seal == old.Seal
}

// lower lists the files that a graph makes, and its warnings so far. It keeps no program, as a library's would not fit in memory.
func lower(g *library.Graph, from *reader) (all []product, warnings diag.List, err error) {
	variants, err := g.Variants(from)
	if err != nil {
		return nil, nil, err
	}
	for i, v := range variants {
		plan, err := v.Plan()
		if err == nil {
			err = render.CheckFiles(plan.Program, plan.Files)
		}
		if err != nil {
			return nil, nil, err
		}
		all = append(all, products(plan, i)...)
		warnings = append(append(warnings, plan.Program.Warnings()...), plan.Notes...)
	}
	return all, warnings.Sorted(), nil
}

// judge gives each file that must be made its reason, and each other its hash.
func (b *builder) judge(t *task) {
	before := map[string]product{}
	if t.old != nil {
		for _, f := range t.old.Files {
			before[f.Path] = f
		}
	}
	for i := range t.fresh.Files {
		f := &t.fresh.Files[i]
		switch old, known := before[f.Path]; {
		case b.Force:
			f.why = "forced"
		case t.lost != nil:
			f.why = t.lost.Error()
		case !known:
			f.why = "it is new"
		case old.Key != f.Key:
			f.why = cause(t.old, t.fresh)
		default:
			f.content = old.content
			f.why = b.out.verify(&f.content)
		}
	}
}

// cause says what has changed between two plans of a graph.
func cause(old, fresh *manifest) string {
	const mostNamed = 3
	var changed []string
	for _, source := range fresh.Sources {
		if slices.ContainsFunc(old.Sources, func(c content) bool { return c.Path == source.Path && c.Hash != source.Hash }) {
			changed = append(changed, source.Path)
		}
	}
	if len(changed) > mostNamed {
		changed = append(changed[:mostNamed], "more")
	}
	if old.Settings != fresh.Settings {
		changed = append(changed, "the settings")
	}
	switch last := len(changed) - 1; {
	case last < 0:
		return "texgraph's revision changed"
	case last == 0:
		return changed[0] + " changed"
	default:
		return strings.Join(changed[:last], ", ") + " and " + changed[last] + " changed"
	}
}
