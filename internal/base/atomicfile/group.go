package atomicfile

import (
	"context"
	"fmt"
	"io"
)

// Group is files of which none is put in place until all are finished.
type Group []*File

// Create starts one more file.
func (g *Group) Create(path string) (*File, error) {
	f, err := Create(path)
	if err == nil {
		*g = append(*g, f)
	}
	return f, err
}

// Commit closes every file and then, unless ctx has been cancelled, puts each in place.
func (g *Group) Commit(ctx context.Context) error {
	for _, f := range *g {
		if err := f.Close(); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	for _, f := range *g {
		if err := f.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// Abort discards every file that is not in place, so it can be deferred.
func (g *Group) Abort() {
	for _, f := range *g {
		f.Abort()
	}
}

// Contents is a file that is ready to be written.
type Contents struct {
	Path  string
	Write func(io.Writer) error
}

// WriteAll writes files, and puts none in place until all are finished.
func WriteAll(ctx context.Context, all ...Contents) error {
	var g Group
	defer g.Abort()
	for _, c := range all {
		f, err := g.Create(c.Path)
		if err == nil {
			err = c.Write(f)
		}
		if err != nil {
			return err
		}
	}
	return g.Commit(ctx)
}
