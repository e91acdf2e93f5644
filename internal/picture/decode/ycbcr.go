package decode

import (
	"image"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// ycbcr is BT.601's conversion to RGB, with factors in 65536ths.
type ycbcr struct{ black, luma, redCr, greenCb, greenCr, blueCb int }

var (
	fullRange  = ycbcr{0, 65536, 91881, 22553, 46802, 116130}   // JPEG
	videoRange = ycbcr{16, 76309, 104597, 25675, 53279, 132201} // WebP, whose luma runs from 16 to 235
)

// planes converts to 8-bit RGB. Chroma at half resolution is interpolated, as libjpeg and libwebp
// do; Go's own conversion repeats it, which shows as blocks in a normal map.
func (k ycbcr) planes(m *image.YCbCr) *pix.Image {
	out := pix.New(m.Rect.Dx(), m.Rect.Dy(), 3)
	across := chromaTaps(out.Width, func(x int) int { return m.COffset(x, 0) })
	down := chromaTaps(out.Height, func(y int) int { return m.COffset(0, y) })
	code := func(v int) float32 { return unit8[min(max((v+1<<19)>>20, 0), 0xff)] }
	for y, rows := range down {
		r, g, b := out.Row(0, y), out.Row(1, y), out.Row(2, y)
		for x, columns := range across {
			luma := 16 * k.luma * (int(m.Y[y*m.YStride+x]) - k.black)
			cb, cr := chroma(m.Cb, rows, columns), chroma(m.Cr, rows, columns)
			r[x], g[x], b[x] = code(luma+k.redCr*cr), code(luma-k.greenCb*cb-k.greenCr*cr), code(luma+k.blueCb*cb)
		}
	}
	return out
}

// chromaTap is the offsets of the two samples around a pixel, which weigh 3 and 1.
type chromaTap struct{ near, far int }

func chromaTaps(n int, offset func(i int) int) []chromaTap {
	taps := make([]chromaTap, n)
	halved := offset(1) == 0 && offset(2) != 0
	for i := range taps {
		taps[i] = chromaTap{offset(i), offset(i)}
		if halved {
			taps[i].far = offset(min(max(i+i%2*2-1, 0), n-1))
		}
	}
	return taps
}

// chroma returns a signed sample in sixteenths.
func chroma(plane []byte, y, x chromaTap) int {
	return 9*int(plane[y.near+x.near]) + 3*(int(plane[y.near+x.far])+int(plane[y.far+x.near])) + int(plane[y.far+x.far]) - 16*128
}
