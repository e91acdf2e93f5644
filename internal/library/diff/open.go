package diff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/gitfiles"
	"github.com/texgraph/texgraph/internal/library/lock"
)

// Opener reads the sides of a comparison, each a library or a lone graph.
type Opener struct {
	Root      string // the folder outside which nothing is read; empty is a library's default
	Overrides library.Overrides
}

// open reads from the disk if tree is nil. A file that is a graph on the earlier side, which may be
// nil, is one here too.
func (o Opener) open(path string, folder bool, tree library.Tree, earlier *Side) (*library.Library, error) {
	open, disk := library.Single, files.Disk{Root: o.Root}
	if folder {
		open, disk = library.Open, files.LibraryDisk(path, o.Root)
	}
	witnesses := []library.Witness{earlier.witness, lock.NewWitness()}
	return open(path, library.Options{Tree: cmp.Or[library.Tree](tree, library.Disk{Reader: disk}), Overrides: o.Overrides, Witnesses: witnesses})
}

// witness knows the side's graphs.
func (s *Side) witness(_ *library.Library, file *library.Graph) string {
	if s == nil || s.Library == nil {
		return ""
	}
	for _, form := range []norm.Form{norm.NFC, norm.NFD} {
		if _, found := slices.BinarySearchFunc(s.Library.Graphs, form.String(file.Path), func(g *library.Graph, name string) int {
			return cmp.Compare(g.Path, name)
		}); found {
			return s.Label
		}
	}
	return ""
}

// Pair opens two sides whose labels are their paths.
func (o Opener) Pair(before, after *Side) error {
	var failures [2]error
	for i, side := range []*Side{before, after} {
		side.Library, failures[i] = o.open(side.Label, files.IsFolder(side.Label), nil, before)
	}
	if _, err := os.Stat(before.Label); err != nil && failures[1] == nil && !library.MayBeGraph(before.Label) {
		return fmt.Errorf("%w\nfor a git revision: texgraph diff --rev %s %s", failures[0], before.Label, after.Label)
	}
	err := errors.Join(failures[:]...)
	if err == nil && files.IsFolder(before.Label) != files.IsFolder(after.Label) {
		return diag.Misusef("diff compares two graphs or two libraries, not one of each")
	}
	return err
}

// Revision opens the path that is after's label, as it is now and as it was at a git revision. Either
// side may be absent, so that all its pictures are added or removed. Call done once they have been compared.
func (o Opener) Revision(ctx context.Context, revision string, before, after *Side) (done func(), err error) {
	path := after.Label
	before.Label, before.Revision = path+"@"+revision, revision
	past, err := gitfiles.Open(ctx, revision, path, o.Root)
	if err != nil {
		return func() {}, err
	}
	folder := files.IsFolder(path)
	if _, gone := os.Stat(path); gone != nil {
		names, err := past.List(path, func(string) bool { return true }) // if that fails, so does open
		folder = len(names) > 0 || err != nil && !library.MayBeGraph(path)
	}
	absent := func(err error) bool {
		return errors.Is(err, library.ErrEmpty) || errors.Is(err, fs.ErrNotExist) && !errors.As(err, new(diag.List))
	}
	var then, now error
	before.Library, then = o.open(path, folder, past, nil)
	after.Library, now = o.open(path, folder, nil, before)
	before.Warnings = past.Warnings()
	switch {
	case now != nil && (absent(then) || !absent(now)):
		return past.Close, now
	case then != nil && !absent(then):
		return past.Close, before.Problems(then)
	}
	return past.Close, nil
}
