package bake

import (
	"context"
	"image"
	"math"
)

// pad grows the islands by so many rings of texels. Each new texel copies the nearest of the texels
// that its neighbours show, so ids and unit normals stay valid.
func (b *baker) pad(ctx context.Context, rings int) error {
	if rings <= 0 {
		return nil
	}
	const queued = -1
	var ring []int32
	queueAround := func(texel int32) {
		near := b.around(texel)
		for y := near.Min.Y; y < near.Max.Y; y++ {
			for i := y*b.Width + near.Min.X; i < y*b.Width+near.Max.X; i++ {
				if b.sources[i] == 0 {
					b.sources[i], ring = queued, append(ring, int32(i))
				}
			}
		}
	}
	for texel, source := range b.sources {
		if source > 0 {
			queueAround(int32(texel))
		}
	}
	var sources []int32
	for ; rings > 0 && len(ring) > 0 && ctx.Err() == nil; rings-- {
		texels := ring
		ring, sources = nil, sources[:0]
		for _, texel := range texels {
			sources = append(sources, b.nearestSource(texel))
		}
		for i, texel := range texels {
			b.sources[texel] = sources[i]
			for _, picture := range b.pictures {
				for _, plane := range picture.Planes {
					plane[texel] = plane[sources[i]-1]
				}
			}
			queueAround(texel)
		}
	}
	return ctx.Err()
}

func (b *baker) position(texel int32) image.Point {
	return image.Pt(int(texel%int32(b.Width)), int(texel/int32(b.Width)))
}

// around returns a texel and its neighbours.
func (b *baker) around(texel int32) image.Rectangle {
	p := b.position(texel)
	return image.Rectangle{Min: image.Pt(max(p.X-1, 0), max(p.Y-1, 0)), Max: image.Pt(min(p.X+2, b.Width), min(p.Y+2, b.Height))}
}

func (b *baker) nearestSource(texel int32) (nearest int32) {
	p, near, least := b.position(texel), b.around(texel), math.MaxInt
	for y := near.Min.Y; y < near.Max.Y; y++ {
		for _, source := range b.sources[y*b.Width:][near.Min.X:near.Max.X] {
			if source <= 0 {
				continue
			}
			if d := b.position(source - 1).Sub(p); d.X*d.X+d.Y*d.Y < least {
				nearest, least = source, d.X*d.X+d.Y*d.Y
			}
		}
	}
	return nearest
}
