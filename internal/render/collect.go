package render

import (
	"context"
	"errors"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Emit takes a band of whole rows of one output, from row y on.
type Emit func(output, y int, band *pix.Image) error

// Bands gives all of a program's outputs to emit, as Renderer.Bands does.
type Bands func(ctx context.Context, emit Emit) error

// Images gathers every output whole. A volume's slices are stacked from the top down.
func (bands Bands) Images(ctx context.Context, p *compile.Program) ([]*pix.Image, error) {
	specs, planes := p.Specs(), 0
	for _, spec := range specs {
		planes += spec.Channels
	}
	if limits.CheckRaster(4*int64(p.Width)*int64(p.Height)*int64(p.Slices)*int64(planes)) != nil {
		return nil, errors.New("the pictures are too large to hold in memory; render them to files")
	}
	images := make([]*pix.Image, len(specs))
	for i, spec := range specs {
		images[i] = pix.New(p.Width, p.Height*p.Slices, spec.Channels)
	}
	err := bands(ctx, func(output, y int, band *pix.Image) error {
		images[output].Paste(y, band)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return images, nil
}

// File says where and how one output is written.
type File struct {
	Output  int // its place among the program's
	Path    string
	Options encode.Options
}

// CheckFiles refuses files whose formats cannot hold their outputs.
func CheckFiles(p *compile.Program, files []File) error {
	var problems diag.List
	for _, f := range files {
		out := p.Output(f.Output)
		if err := encode.Check(out.Spec, f.Options); err != nil {
			problems.Add(diag.Errorf(out.Pos, "the output %s cannot be written: %v", out.Name, err))
		}
	}
	return problems.Err()
}

// WriteFiles streams outputs to files, and puts none in place until all are finished.
func (bands Bands) WriteFiles(ctx context.Context, p *compile.Program, files []File) error {
	var temporaries atomicfile.Group
	defer temporaries.Abort()
	writers := make([]encode.Writer, len(files))
	for i, f := range files {
		temporary, err := temporaries.Create(f.Path)
		if err != nil {
			return err
		}
		if writers[i], err = encode.NewWriter(temporary, p.Output(f.Output).Spec, f.Options); err != nil {
			return err
		}
	}

	err := bands(ctx, func(output, y int, band *pix.Image) error {
		for i, f := range files {
			if f.Output == output {
				if err := writers[i].WriteBand(y, band); err != nil {
					return err
				}
			}
		}
		return nil
	})
	for i := 0; i < len(files) && err == nil; i++ {
		err = writers[i].Close()
	}
	if err != nil {
		return err
	}
	return temporaries.Commit(ctx)
}
