package colors

import (
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// ParseHex reads #rgb, #rgba, #rrggbb or #rrggbbaa as linear light with straight alpha.
func ParseHex(text string) (rgba [4]float32, ok bool) {
	digits, ok := strings.CutPrefix(text, "#")
	var width int
	switch len(digits) {
	case 3, 4:
		width = 1
	case 6, 8:
		width = 2
	}
	if !ok || width == 0 {
		return rgba, false
	}
	rgba[3] = 1
	for i := range len(digits) / width {
		level, err := strconv.ParseUint(digits[i*width:][:width], 16, 8)
		if err != nil {
			return [4]float32{}, false
		}
		if width == 1 {
			level *= 0x11
		}
		channel := float64(level) / 255
		if i < 3 {
			channel = pix.SRGBToLinear(channel)
		}
		rgba[i] = float32(channel)
	}
	return rgba, true
}
