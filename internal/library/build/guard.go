package build

import (
	"hash/crc32"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
)

// guard knows every file that a build must not write twice, overwrite or remove.
type guard struct {
	b       *builder
	claims  map[string][]claim // by folded path
	sources map[int64][]source // by size
}

type claim struct {
	graph string // its file
	file  *product
}

type source struct {
	info os.FileInfo
	file string
}

// newGuard takes in all that has been planned, and the manifests of other libraries.
func (b *builder) newGuard(foreign []*manifest) *guard {
	g := &guard{b, map[string][]claim{}, map[int64][]source{}}
	read := map[string]bool{b.TargetFile: true}
	for _, file := range b.library.Settings {
		read[file] = true
	}
	for _, t := range b.tasks {
		read[t.graph.File] = true
		for _, c := range t.read {
			read[b.sources.file(c.Path)] = true
		}
		if t.fresh != nil {
			g.claim(t.graph.File, t.fresh)
		}
	}
	for _, m := range foreign {
		g.claim(b.out.graphFile(m), m)
	}
	for file := range read {
		if info, err := files.Stat(file); err == nil {
			g.sources[info.Size()] = append(g.sources[info.Size()], source{info, file})
		}
	}
	return g
}

func (g *guard) claim(graph string, m *manifest) {
	for i := range m.Files {
		key := files.Fold(m.Files[i].Path)
		g.claims[key] = append(g.claims[key], claim{graph, &m.Files[i]})
	}
}

// isSource reports whether a file of the build is one that a graph reads, under any name.
func (g *guard) isSource(name string) bool {
	info, err := os.Stat(g.b.out.file(name))
	return err == nil && slices.ContainsFunc(g.sources[info.Size()], func(s source) bool { return os.SameFile(s.info, info) })
}

// spares reports whether a stale file must stay.
func (g *guard) spares(name string) bool {
	return slices.ContainsFunc(g.claims[files.Fold(name)], func(c claim) bool { return c.file.Path == name }) || g.isSource(name)
}

// check fails a task whose files would do harm. Both parties to a clash fail, so that the outcome
// depends on no order.
func (g *guard) check(t *task) {
	if t.err != nil {
		return
	}
	var problems diag.List
	for i := range t.fresh.Files {
		f := &t.fresh.Files[i]
		pos := f.pos
		if pos.Source == nil {
			pos = diag.File(t.graph.File)
		}
		for _, other := range g.claims[files.Fold(f.Path)] {
			if other.file == f {
				continue
			}
			fix := "rename one of them"
			if other.file.Path != f.Path {
				fix = "rename one of them: Windows and macOS take " + other.file.Path + " for the same name"
			}
			problems.Add(diag.Errorf(pos, "the output %s would be written to %s, as would %s of %s", f.Output, g.b.out.file(f.Path), other.file.Output, other.graph).
				WithFix("%s", fix))
			break
		}
		if g.isSource(f.Path) {
			problems.Add(diag.Errorf(pos, "the output %s would overwrite %s, which the library reads", f.Output, g.b.out.file(f.Path)).
				WithFix("build somewhere else, or use the graph that makes the file as a subgraph"))
		}
	}
	t.err = problems.Err()
}

// rivals returns the graphs of other shards that this one must plan too. Before it replaces or
// removes any file, it must know all that they read. Otherwise only those matter whose files
// could have the same names, which is so only if their names start with the same word.
func (b *builder) rivals(ours []*task, removes bool) []*task {
	if len(ours) == len(b.tasks) {
		return nil
	}
	firstWord := func(t *task) string {
		name := files.Fold(path.Base(t.graph.Path))
		return name[:strings.IndexAny(name, "_.")]
	}
	words := map[string]bool{}
	for _, t := range ours {
		words[firstWord(t)] = true
		removes = removes || t.hasWork() && (t.old != nil || slices.ContainsFunc(t.fresh.Files, func(f product) bool {
			_, err := os.Lstat(b.out.file(f.Path))
			return err == nil
		}))
	}
	return b.choose(func(t *task) bool { return !t.ours && (removes || words[firstWord(t)]) })
}

// strays sorts the manifests that belong to none of the library's graphs. The orphans, whose
// graphs are gone, are shared out among the shards. The foreign ones are of another library that is
// built in the same folder.
func (b *builder) strays() (orphans, foreign []*manifest, err error) {
	known := make(map[string]bool, len(b.tasks))
	for _, t := range b.tasks {
		known[manifestName(t.graph.Path)] = true
	}
	names, err := b.out.manifests()
	for _, name := range names {
		if known[name] {
			continue
		}
		m, _ := b.out.load(name) // without a manifest, no file is known to be the build's own
		if m == nil {
			continue
		}
		switch {
		case b.out.isForeign(m, b.name):
			foreign = append(foreign, m)
		case b.Shard.has(int(crc32.ChecksumIEEE([]byte(name)) >> 1)):
			orphans = append(orphans, m)
		}
	}
	return orphans, foreign, err
}
