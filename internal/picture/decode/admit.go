package decode

import (
	"errors"
	"image"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/decode/expand"
)

// runRatio is the most pixels that one byte of a BMP's or TGA's runs can stand for.
const runRatio = 128

// admit checks a header's size before anything is allocated for it. bits is the least that one
// pixel can take of the file's data.
func admit(width, height int, bits float64, data []byte) error {
	switch pixels := float64(width) * float64(height); {
	case width < 1 || height < 1:
		return because(ErrDamaged, "its size is %dx%d", width, height)
	case pixels > limits.ImagePixels:
		return because(ErrTooLarge, "%dx%d is over the limit of %d pixels", width, height, limits.ImagePixels)
	case pixels*bits > 8*float64(len(data)):
		return because(ErrCutShort, "%d bytes cannot hold %dx%d pixels", len(data), width, height)
	}
	if err := limits.CheckRaster(16 * int64(width) * int64(height)); err != nil {
		return because(ErrTooLarge, "%dx%d may need %v", width, height, err)
	}
	return nil
}

// admitFlat is admit for a picture that can take no bits at all. Only a large one is held to a ratio.
func admitFlat(width, height int, bits float64, data []byte) error {
	if float64(width)*float64(height) <= 4096*4096 {
		bits = 0
	}
	return admit(width, height, bits, data)
}

// admitCanvas is admit for a picture of which the file stores only a part.
func admitCanvas(size image.Point, data []byte) error {
	err := admitFlat(size.X, size.Y, 1/expand.Zlib.Ratio, data)
	if errors.Is(err, ErrCutShort) {
		return because(ErrTooLarge, "its canvas of %dx%d is nearly all empty; crop it", size.X, size.Y)
	}
	return err
}

// admitBuffer checks the memory that unpacking takes, where a header could ask for far more than the
// picture's own.
func admitBuffer(bytes int) error {
	if err := limits.CheckRaster(int64(bytes)); err != nil {
		return because(ErrTooLarge, "unpacking it may need %v", err)
	}
	return nil
}
