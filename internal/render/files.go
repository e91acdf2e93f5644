package render

import (
	"context"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// File says where and how one output is written.
type File struct {
	Output  int // its place in Program.Outputs
	Path    string
	Options encode.Options // its Slices is the program's
}

// WriteFiles streams outputs to files, and puts none in place until all are finished.
func (r *Renderer) WriteFiles(ctx context.Context, files []File) error {
	var problems diag.List
	for _, f := range files {
		out := r.Program.Outputs[f.Output]
		if err := encode.Check(out.Spec, r.encoding(f)); err != nil {
			problems.Add(diag.Errorf(out.Pos, "the output %s cannot be written: %v", out.Name, err))
		}
	}
	if err := problems.Err(); err != nil {
		return err
	}
	var temporaries atomicfile.Group
	defer temporaries.Abort()
	writers := make([]encode.Writer, len(files))
	for i, f := range files {
		temporary, err := temporaries.Create(f.Path)
		if err != nil {
			return err
		}
		if writers[i], err = encode.NewWriter(temporary, r.Program.Outputs[f.Output].Spec, r.encoding(f)); err != nil {
			return err
		}
	}
	err := r.Bands(ctx, func(output, y int, band *pix.Image) error {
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

func (r *Renderer) encoding(f File) encode.Options {
	f.Options.Slices = r.Program.Slices
	return f.Options
}
