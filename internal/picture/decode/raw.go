package decode

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A rawLayout is the pixels of a file without a header: little-endian, top row first.
type rawLayout struct {
	channels int
	kind     sampleKind
}

// rawLayouts is by extension. Where there are several, the size tells them apart, and only the first is
// taken to be square.
var rawLayouts = map[string][]rawLayout{
	".rgb": {{3, whole8}},
	".r16": {{1, whole16}},
	".r32": {{1, float32s}},
	".raw": {{1, whole16}, {1, whole8}, {3, whole8}},
}

func (l rawLayout) bytes() int { return l.channels * l.kind.bytes() }

func (l rawLayout) read(data []byte, size image.Point) (*Picture, error) {
	if err := admit(size.X, size.Y, float64(8*l.bytes()), data); err != nil {
		return nil, err
	}
	rows := interleaved{data, size.X * l.bytes(), l.channels, l.kind, binary.LittleEndian}
	return rows.picture(size, firstSamples(l.channels)...)
}

var rawName = regexp.MustCompile(`(\d{1,9})x(\d{1,9})\.\w+$`)

// digits reads a run of decimal digits, which saturates if it is too long.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// RawSize returns the size that a raw file's name gives, or else that of a square of its pixels.
func RawSize(name string, pixels int) (size image.Point, known bool) {
	if match := rawName.FindStringSubmatch(name); match != nil {
		return image.Pt(digits(match[1]), digits(match[2])), true
	}
	side := int(math.Sqrt(float64(pixels)))
	return image.Pt(side, side), side*side == pixels
}

// readRaw takes the size from the options, or else from RawSize.
func readRaw(name string, data []byte, layouts []rawLayout, o Options) (*Picture, error) {
	size, usual := image.Pt(o.Width, o.Height), layouts[0]
	if !o.sized() {
		var known bool
		if size, known = RawSize(name, len(data)/usual.bytes()); !known || !rawName.MatchString(name) && len(data)%usual.bytes() != 0 {
			return nil, reworded(ErrSize, "is not square, and does not record its size; give `size: [width, height]`%s", likelySizes(data, layouts))
		}
	}
	pixels := float64(size.X) * float64(size.Y)
	for _, l := range layouts {
		if size.X > 0 && pixels*float64(l.bytes()) == float64(len(data)) {
			return l.read(data, size)
		}
	}
	takes := pixels * float64(usual.bytes())
	if o.sized() {
		return nil, reworded(ErrSize, "has %d bytes, but the %dx%d of `size:` takes %.0f; give its own size%s", len(data), size.X, size.Y, takes, likelySizes(data, layouts))
	}
	if err := admit(size.X, size.Y, float64(8*usual.bytes()), data); err != nil {
		return nil, err
	}
	return nil, because(ErrDamaged, "it has %d bytes, but the %dx%d of its name takes %.0f", len(data), size.X, size.Y, takes)
}

// likelySizes ends a message with the sizes that fit the data. Those come first that are nearly square,
// and at which each row is like the next.
func likelySizes(data []byte, layouts []rawLayout) string {
	const mostOffered, longestShape = 3, 64
	type guess struct {
		text    string
		oddness float64
	}
	var guesses []guess
	for _, l := range layouts {
		pixels := len(data) / l.bytes()
		for short := 2; short*short <= pixels && len(data)%l.bytes() == 0; short++ {
			if long := pixels / short; short*long == pixels && long <= longestShape*short {
				shape := math.Sqrt(float64(long) / float64(short))
				for _, width := range slices.Compact([]int{long, short}) {
					guesses = append(guesses, guess{fmt.Sprintf("[%d, %d]", width, pixels/width), l.roughness(data, width) * shape})
				}
			}
		}
	}
	if len(guesses) == 0 {
		return ""
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return cmp.Compare(a.oddness, b.oddness) })
	text := ", most likely " + guesses[0].text
	var others []string
	for _, g := range guesses[1:min(len(guesses), mostOffered)] {
		others = append(others, g.text)
	}
	if others != nil {
		text += ", or else " + strings.Join(others, " or ")
	}
	return text
}

// roughness sums, over a sample of the pixels, how each differs from the next and from the one below.
func (l rawLayout) roughness(data []byte, width int) (sum float64) {
	const probes = 2003
	pixels := len(data)/l.bytes() - width
	for i := range probes {
		var beside, below [2]float32
		at := data[i*pixels/probes*l.bytes():]
		l.kind.spread(beside[:], at, l.bytes(), binary.LittleEndian)
		l.kind.spread(below[:], at, width*l.bytes(), binary.LittleEndian)
		sum += math.Abs(float64(beside[0]-beside[1])) + math.Abs(float64(below[0]-below[1]))
	}
	return sum
}
