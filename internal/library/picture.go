package library

import (
	"fmt"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Picture is an output's pixels, apart from the files that they are encoded in.
type Picture struct {
	pix.Spec
	Path   string // of its files in a build, less the extension
	Slices int
	Bits   int // that count of each sample: its depth, or 32 if any of its files holds floats
}

// Size gives WxH, or WxHxD for a volume.
func (p Picture) Size() string {
	if p.Slices > 1 {
		return fmt.Sprintf("%dx%dx%d", p.Width, p.Height, p.Slices)
	}
	return fmt.Sprintf("%dx%d", p.Width, p.Height)
}

// Pictures lowers the variant, and describes each of the program's outputs.
func (v Variant) Pictures() (job.Plan, []Picture, error) {
	plan, err := v.Plan()
	if err != nil {
		return plan, nil, err
	}
	p := plan.Program
	pictures := make([]Picture, len(p.Outputs()))
	for i, out := range p.Outputs() {
		path := out.Name
		if v.To.Stem != "" {
			path = v.Name() + "_" + path
		}
		pictures[i] = Picture{out.Spec, norm.NFC.String(path), p.Slices, out.Depth}
	}
	for _, f := range plan.Files {
		if picture := &pictures[f.Output]; f.Options.Format.StoresFloats(picture.Spec) {
			picture.Bits = 32
		}
	}
	return plan, pictures, nil
}

// Names keeps pictures' paths apart.
type Names map[string]*Graph

// Claim refuses a path that is taken, in any case.
func (n Names) Claim(path string, g *Graph) error {
	key := files.Fold(path)
	if first := n[key]; first != nil {
		return diag.Errorf(diag.File(g.File), "one of its outputs would be written as %s, as would one of %s", path, first.File).
			WithFix("rename one of them")
	}
	n[key] = g
	return nil
}
