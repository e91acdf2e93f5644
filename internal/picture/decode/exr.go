package decode

import (
	"cmp"
	"encoding/binary"
	"image"
	"runtime"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/decode/exrpack"
	"github.com/texgraph/texgraph/internal/picture/packed"
)

// readEXR returns a layer's display window, which is 0 where the data window does not cover it.
func readEXR(data []byte, o Options) (*Picture, error) {
	parts, err := parseEXR(data)
	if err != nil {
		return nil, err
	}
	l, err := chooseLayer(parts, o.Layer)
	if err != nil {
		return nil, err
	}
	e, err := l.part.layout(data)
	if err != nil {
		return nil, err
	}
	if err := e.checkSteps(l); err != nil {
		return nil, err
	}
	chunks, err := e.chunks(data)
	if err != nil {
		return nil, err
	}
	planes, err := e.read(chunks, l.channels())
	if err != nil {
		return nil, err
	}
	p := ofPlanes(planes, Format{Float: true, Premultiplied: l.alpha >= 0})
	if l.chroma {
		fromLuminanceAndChroma(p.floats(), e.channels[l.colors[1]].Step.X > 1, e.chromaticities())
	}
	if e.data != e.display {
		p.Image = onCanvas(p.floats(), e.data, e.display)
	}
	if len(l.colors) == 2 {
		addBlue(p.floats())
	}
	for _, c := range l.colors {
		p.Bits = max(p.Bits, 8*e.channels[c].Type.Size())
	}
	return p, nil
}

// checkSteps allows the layer no subsampling but halved chroma. Other channels may have any that is
// slight and fits the data window.
func (e *exrLayout) checkSteps(l exrLayer) error {
	const longestStep = 16
	whole, halved, picked := image.Pt(1, 1), image.Pt(2, 2), l.channels()
	for i, c := range e.channels {
		cell := image.Rectangle{Max: c.Step}
		fits := !e.tiled && max(c.Step.X, c.Step.Y) <= longestStep && e.data.Min.Mod(cell) == image.Point{} && e.data.Max.Mod(cell) == image.Point{}
		if slices.Contains(picked, i) {
			fits = fits && l.chroma && slices.Contains(l.colors[1:], i) && e.channels[l.colors[1]].Step == halved && e.channels[l.colors[2]].Step == halved
		}
		if c.Step != whole && !fits {
			return because(ErrUnsupported, "an EXR whose channel %q is subsampled %d×%d; save it as RGB", c.Name, c.Step.X, c.Step.Y)
		}
	}
	return nil
}

type exrChunk struct {
	pixels image.Rectangle
	packed []byte
}

// chunks finds every chunk through the table, whose order is the same for any order in the file.
func (e *exrLayout) chunks(file []byte) (chunks []exrChunk, err error) {
	for row := 0; row*e.chunk.Y < e.data.Dy(); row++ {
		for column := 0; column*e.chunk.X < e.data.Dx(); column++ {
			corner := e.data.Min.Add(image.Pt(column*e.chunk.X, row*e.chunk.Y))
			c := exrChunk{pixels: image.Rectangle{corner, corner.Add(e.chunk)}.Intersect(e.data)}
			label := []int{corner.Y}
			if e.tiled {
				label = []int{column, row, 0, 0} // and the level, along x and y
			}
			if e.number >= 0 {
				label = slices.Insert(label, 0, e.number)
			}
			if c.packed, err = e.packed(file, len(chunks), label); err != nil {
				return nil, err
			}
			if c.packed == nil || float64(exrpack.Size(e.channels, c.pixels)) > e.method.Ratio*float64(len(c.packed)) {
				return nil, because(ErrDamaged, "row %d is missing", corner.Y)
			}
			chunks = append(chunks, c)
		}
	}
	return chunks, nil
}

// packed returns the bytes of the i-th chunk, or nil if it does not start with the right label.
func (e *exrLayout) packed(file []byte, i int, label []int) ([]byte, error) {
	offset, err := section(e.table, 8*i, 8)
	if err != nil {
		return nil, err
	}
	at := int(binary.LittleEndian.Uint64(offset))
	if at == 0 {
		return nil, because(ErrCutShort, "the program that wrote it did not finish")
	}
	prefix, err := section(file, at, 4*len(label)+4)
	if err != nil {
		return nil, err
	}
	for k, want := range label {
		if signed32(prefix[4*k:]) != want {
			return nil, nil
		}
	}
	return section(file, at+len(prefix), signed32(prefix[4*len(label):]))
}

// read returns some channels of the data window. A subsampled one fills the top left of its plane.
func (e *exrLayout) read(chunks []exrChunk, channels []int) ([]*packed.Plane, error) {
	const copies = 4 // of a chunk, while it is unpacked
	threads := min(runtime.GOMAXPROCS(0), len(chunks))
	planes := 4 * len(channels) * e.data.Dx() * e.data.Dy()
	if err := admitBuffer(planes + threads*copies*exrpack.Size(e.channels, chunks[0].pixels)); err != nil {
		return nil, err
	}
	codings := make([]*packed.Coding, len(channels))
	for k, i := range channels {
		if e.channels[i].Type == exrpack.Half {
			codings[k] = packed.Halves()
		}
	}
	m, err := newPlanes(e.data.Dx(), e.data.Dy(), codings...)
	if err != nil {
		return nil, err
	}
	failures := make([]error, threads)
	var group sync.WaitGroup
	for thread := range threads {
		group.Go(func() {
			var u exrpack.Unpacker
			for _, c := range chunks[thread*len(chunks)/threads : (thread+1)*len(chunks)/threads] {
				planes, err := u.Unpack(e.method, e.channels, c.pixels, c.packed)
				if err != nil {
					failures[thread] = because(ErrDamaged, "row %d does not unpack as %s (%v)", c.pixels.Min.Y, e.method.Name, err)
					return
				}
				for k, i := range channels {
					p := planes[i]
					at := p.Samples(c.pixels.Sub(e.data.Min)).Min
					for y := range p.Height {
						setEXRSamples(m[k], at.X, at.Y+y, p.Width, p.Row(y), p.Type)
					}
				}
			}
		})
	}
	group.Wait()
	return m, cmp.Or(failures...)
}

func setEXRSamples(plane *packed.Plane, x, y, n int, src []byte, t exrpack.Type) {
	if t != exrpack.Unsigned {
		plane.SetSamples(x, y, n, src, t.Size(), binary.LittleEndian)
		return
	}
	values := make([]float32, n)
	for i := range values {
		values[i] = float32(binary.LittleEndian.Uint32(src[4*i:]))
	}
	plane.SetValues(x, y, values)
}
