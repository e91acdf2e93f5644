package raster

import "github.com/texgraph/texgraph/internal/picture/pix"

// PyramidFilter halves a picture again and again, down to one texel, averaging by area. Each plane of its
// result is one row, which holds the halvings from the level From on; level 0 is the picture itself.
type PyramidFilter struct{ From int32 }

// Run implements Filter.
func (f PyramidFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	chain := env.image(f.Needs(env, in).Floats, 1, len(in.Planes))
	for k, start := int32(0), 0; start < chain.Width; k++ {
		if k > 0 {
			var err error
			if in, err = env.resize(in, max(in.Width/2, 1), max(in.Height/2, 1)); err != nil {
				return nil, err
			}
		}
		if k >= f.From {
			level := &pix.Image{Width: in.Width, Height: in.Height, Stride: in.Width}
			for _, plane := range chain.Planes {
				level.Planes = append(level.Planes, plane[start:])
			}
			level.Paste(0, in)
			start += in.Width * in.Height
		}
	}
	return env.finish(chain)
}

// Needs implements Filter.
func (f PyramidFilter) Needs(_ Env, in *pix.Image) Needs {
	needs := Needs{Results: len(in.Planes), Scratch: float64(len(in.Planes)) / 3, Reach: Everywhere}
	for k, w, h := int32(0), in.Width, in.Height; ; k, w, h = k+1, max(w/2, 1), max(h/2, 1) {
		if k >= f.From {
			needs.Floats += w * h
		}
		if w*h == 1 {
			return needs
		}
	}
}
