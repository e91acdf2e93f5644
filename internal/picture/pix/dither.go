package pix

import (
	"encoding/binary"
	"slices"
	"sync"
)

// onLevel is how near to a level, as a share of one step, a value counts as that level.
const onLevel = 1.0 / 64

// Dithered returns the rows from y down with each dithered channel moved to one of the two nearest
// levels of the spec's Depth, so that their mean over an area is the true value. Values that lie on a
// level stay clean, as does a flat normal. The result shares the band's other channels.
func Dithered(y int, band *Image, spec Spec) *Image {
	if spec.Dither == [4]bool{} || spec.Depth > 16 {
		return band
	}
	out := &Image{Width: band.Width, Height: band.Height, Stride: band.Stride, Planes: slices.Clone(band.Planes)}
	noise, codes := make([]float32, band.Width), make([]byte, 2*band.Width)
	for c := range spec.Channels {
		if !spec.Dither[c] || spec.Cut.Is(c) { // noise would fray a cut-out's edge
			continue
		}
		out.Planes[c] = make([]float32, band.Height*band.Stride)
		space := spec.Space.OfChannel(c, spec.Channels)
		levels, plane := levelTables[space][spec.Depth/16](), band.Channels(c)
		for row := range band.Height {
			noiseRow(noise, y+row)
			QuantiseRow(codes, plane, row, space, spec.Depth)
			dst := out.Row(c, row)
			for x, v := range band.Row(c, row) {
				code := int(codes[x])
				if spec.Depth == 16 {
					code = int(binary.BigEndian.Uint16(codes[2*x:]))
				}
				if dst[x] = v; space != Normal || v != 0 {
					dst[x] = dither(v, levels, code, noise[x])
				}
			}
		}
	}
	return out
}

// dither chooses a level for a value, given the code of the nearest.
func dither(v float32, levels []float32, code int, threshold float32) float32 {
	if v < levels[code] {
		code--
	}
	if code < 0 || code == len(levels)-1 {
		return v
	}
	below, above := levels[code], levels[code+1]
	if part := (v - below) / (above - below); part > min(max(threshold, onLevel), 1-onLevel) {
		return above
	}
	return below
}

// levelTables has the value of each code, by space, for 8 and for 16 bits.
var levelTables = func() (tables [3][2]func() []float32) {
	for space := range tables {
		for i, count := range []int{1 << 8, 1 << 16} {
			tables[space][i] = sync.OnceValue(func() []float32 { return levelsOf(Space(space), count) })
		}
	}
	return tables
}()

func levelsOf(space Space, count int) []float32 {
	levels := make([]float32, count)
	for code := range levels {
		v := float64(code) / float64(count-1)
		switch space {
		case SRGB:
			v = SRGBToLinear(v)
		case Normal:
			v = float64(2*code-(count-1)) / float64(count-1)
		}
		levels[code] = float32(v)
	}
	return levels
}
