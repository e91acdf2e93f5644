package encode

import (
	"fmt"
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Notes lists what a file with these options loses of a picture that Check accepts, as warnings
// for the user. The loss that is the point of JPEG or block compression is not listed.
func Notes(spec pix.Spec, o Options) []string {
	t, _ := o.Format.traits()
	blocks := o.Format.blocks()
	var notes []string
	note := func(format string, args ...any) {
		notes = append(notes, string(t.format)+" "+fmt.Sprintf(format, args...))
	}
	if spec.Depth > t.depth {
		note("holds %d bits a channel, so depth %d is rounded to %[1]d", t.depth, spec.Depth)
	}
	alpha, color := pix.HasAlpha(spec.Channels), spec.Space == pix.SRGB
	switch {
	case !alpha, t.format.CutsOut(spec) && spec.Cut.At > 0:
	case t.format == EXR && color:
		note("stores colors multiplied by alpha, so color under alpha 0 is lost")
	case blocks == blocksBC1 && color:
		note("has 1-bit alpha: below 0.5 becomes transparent black, the rest opaque; %s-bc3 and %[1]s-bc7 keep alpha", t.extension[1:])
	case !t.alpha && (blocks != blocksBC5 || spec.Channels != 2):
		note("cannot hold this alpha channel, so it is left out")
	}
	switch {
	case t.format == EXR && spec.Depth == 16, t.texture && t.depth > 8 && spec.Depth == 16 && color:
		note("stores depth 16 as half floats, which keep 11 significant bits; depth 32 keeps all")
	case (blocks == blocksBC4 || t.format == R16) && spec.Channels >= 3:
		note("holds one channel, so green and blue are left out")
	case blocks == blocksBC5 && spec.Channels >= 3 && spec.Space != pix.Normal:
		note("holds two channels, so blue is left out")
	}
	if color && (blocks == blocksBC4 || blocks == blocksBC5) {
		note("has no sRGB form, so colors are stored as linear light, which bands in the darks")
	}
	if blocks != noBlocks && (spec.Width%4 != 0 || spec.Height%4 != 0) {
		note("needs sides that are multiples of 4 to load in Direct3D 11, and this is %dx%d", spec.Width, spec.Height)
	}
	return notes
}

// Range returns the least and the greatest value that a file keeps in one channel of a picture.
// It clips what lies beyond. Of a channel that it leaves out, Notes tells, and the range is infinite.
func (f Format) Range(spec pix.Spec, channel int) (least, most float32) {
	const largestHalf = 65504
	space, alpha := spec.Space.OfChannel(channel, spec.Channels), pix.HasAlpha(spec.Channels) && channel == spec.Channels-1
	leftOut := alpha && !f.HoldsAlpha() || (f.blocks() == blocksBC4 || f == R16) && channel > 0
	if f.blocks() == blocksBC5 {
		leftOut = channel > 1
	}
	switch {
	case f.blocks() == blocksBC5 && space == pix.Normal && channel == 2:
		return 0, 1 // an engine rebuilds z from x and y
	case leftOut, f.Bits(spec) == 32:
		return float32(math.Inf(-1)), float32(math.Inf(1))
	case f.StoresFloats(spec):
		return -largestHalf, largestHalf
	case space == pix.Normal:
		return -1, 1
	}
	return 0, 1
}
