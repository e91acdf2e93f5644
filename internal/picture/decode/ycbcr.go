package decode

import (
	"encoding/binary"
	"image"
)

// ycbcr is BT.601's conversion to RGB, with factors in 65536ths.
type ycbcr struct{ black, luma, redCr, greenCb, greenCr, blueCb int }

var (
	fullRange  = ycbcr{0, 65536, 91881, 22553, 46802, 116130}   // JPEG
	videoRange = ycbcr{16, 76309, 104597, 25675, 53279, 132201} // WebP, whose luma runs from 16 to 235
)

// picture converts to 8-bit RGB. Chroma at half resolution is interpolated, as libjpeg and libwebp
// do; Go's own conversion repeats it, which shows as blocks in a normal map.
func (k ycbcr) picture(m *image.YCbCr) (*Picture, error) {
	size := m.Rect.Size()
	planes, err := whole8.newPlanes(size, 3)
	if err != nil {
		return nil, err
	}
	across := chromaTaps(size.X, func(x int) int { return m.COffset(x, 0) })
	down := chromaTaps(size.Y, func(y int) int { return m.COffset(0, y) })
	code := func(v int) byte { return byte(min(max((v+1<<19)>>20, 0), 0xff)) }
	r, g, b := make([]byte, size.X), make([]byte, size.X), make([]byte, size.X)
	for y, rows := range down {
		for x, columns := range across {
			luma := 16 * k.luma * (int(m.Y[y*m.YStride+x]) - k.black)
			cb, cr := chroma(m.Cb, rows, columns), chroma(m.Cr, rows, columns)
			r[x], g[x], b[x] = code(luma+k.redCr*cr), code(luma-k.greenCb*cb-k.greenCr*cr), code(luma+k.blueCb*cb)
		}
		for c, row := range [...][]byte{r, g, b} {
			planes[c].SetSamples(0, y, size.X, row, 1, binary.LittleEndian)
		}
	}
	return ofPlanes(planes, whole8.format()), nil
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
