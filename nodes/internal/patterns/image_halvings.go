package patterns

import (
	"fmt"
	"runtime"
	"sync"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

// coarseLevel is the first of the halvings that small renders share. They take a twelfth of the picture's floats.
const coarseLevel = 2

// chainKey names the halvings of a picture from a level on.
type chainKey struct {
	use  imageUse
	from int
}

// A chain is some levels of a picture, one after another in each plane.
type chain struct {
	chainKey
	picture []*packed.Plane
	levels  []texture.MipLevel // all of them
	length  int
}

// halvings returns the planes of a chain. They are made only if a program runs that reads them.
func (u imageUse) halvings(file *kind.File, picture []*packed.Plane, from int) []*packed.Plane {
	key := chainKey{u, from}
	planes, _ := kind.Memo(file, key, func() ([]*packed.Plane, error) { // it cannot fail
		levels, total := texture.MipLevels(u.sizeOf(picture[0]))
		ch, planes := chain{key, picture, levels, total - levels[from].Start}, make([]*packed.Plane, len(picture))
		mips := sync.OnceValues(ch.mips)
		build := func(c int) (*packed.Plane, error) {
			if !u.mips {
				return ch.means(c, planes[len(planes)-1])
			}
			all, err := mips()
			if err != nil {
				return nil, err
			}
			return all[c], nil
		}
		for c := range planes {
			planes[c] = packed.Later(ch.length, 1, func() (*packed.Plane, error) {
				plane, err := build(c)
				if err != nil {
					return nil, fmt.Errorf("cannot halve %s: it needs %w", file.Name, err)
				}
				return plane, nil
			})
		}
		return planes, nil
	})
	return planes
}

// mips halves all channels as OpenGL's mips are made, a band at a time.
func (ch chain) mips() ([]*packed.Plane, error) {
	planes := make([]*packed.Plane, len(ch.picture))
	for c := range planes {
		var err error
		if planes[c], err = packed.New(ch.length, 1, nil); err != nil {
			return nil, err
		}
	}
	wrap := tiling.None
	if ch.use.repeats {
		wrap = tiling.Both
	}
	var halvers []*pix.Halver
	for _, l := range ch.levels[:len(ch.levels)-1] {
		halvers = append(halvers, pix.NewHalver(l.Size[0], l.Size[1], l.Size[2], ch.use.space, wrap))
	}
	var add func(level int, band pix.Band)
	add = func(level int, band pix.Band) {
		for c := 0; c < len(planes) && level >= ch.from; c++ {
			planes[c].SetValues(ch.levels[level].Start-ch.levels[ch.from].Start+band.Y*band.Width, 0, band.Planes[c])
		}
		if level < len(halvers) {
			for _, halved := range halvers[level].Add(band.Y, band.Image) {
				add(level+1, halved)
			}
		}
	}
	const rows = 16
	for y, height := 0, ch.picture[0].Height; y < height; y += rows {
		add(0, pix.Band{Y: y, Image: packed.Unpack(ch.picture, y, min(rows, height-y))})
	}
	return planes, nil
}

// means halves one channel by area. A color is weighted by alpha, whose halvings are those of the last plane.
func (ch chain) means(c int, last *packed.Plane) (*packed.Plane, error) {
	out, err := packed.New(ch.length, 1, nil)
	if err != nil {
		return nil, err
	}
	plane, alpha := ch.picture[c], ch.picture[len(ch.picture)-1]
	err = ch.halve(plane, func(halved []float32) { out.SetValues(0, 0, halved) })
	if err != nil || ch.use.space != pix.SRGB || !pix.HasAlpha(len(ch.picture)) || plane == alpha {
		return out, err
	}
	alphas, err := last.Load()
	if err != nil {
		return nil, err
	}
	defer runtime.KeepAlive(last)
	colors, _ := out.Load() // it is made already
	weighted := plane.Joined(alpha, func(values, alphas []float32) {
		for i := range values {
			values[i] *= alphas[i]
		}
	})
	return out, ch.halve(weighted, func(sums []float32) {
		for i := ch.levels[max(ch.from, 1)].Start - ch.levels[ch.from].Start; i < len(sums); i++ { // level 0 stays as it is
			if alphas[i] > 0 {
				colors[i] = sums[i] / alphas[i]
			}
		}
	})
}

// halve lends the chain of one plane to a function.
func (ch chain) halve(plane *packed.Plane, use func(halved []float32)) error {
	pool := &memory.Pool{Quota: packed.MostHeld}
	return pool.Use(func() error {
		m := &pix.Image{Width: plane.Width, Height: plane.Height, Stride: plane.Width}
		m.Planes = append(m.Planes, memory.Make[float32](pool, m.Width*m.Height))
		for y := range m.Height {
			plane.Read(m.Row(0, y), 0, y)
		}
		halved, err := raster.PyramidFilter{From: int32(ch.from)}.Run(raster.Env{Pool: pool, Jobs: runtime.GOMAXPROCS(0)}, m)
		if err == nil {
			use(halved.Planes[0])
		}
		return err
	})
}
