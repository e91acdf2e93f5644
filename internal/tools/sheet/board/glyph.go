package board

import (
	"fmt"
	"image"
	"slices"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
	"golang.org/x/text/unicode/norm"
)

var regular, medium = embedded(goregular.TTF), embedded(gomedium.TTF)

func embedded(ttf []byte) func() *sfnt.Font {
	return sync.OnceValue(func() *sfnt.Font {
		f, _ := sfnt.Parse(ttf) // the Go fonts are sound
		return f
	})
}

// glyph is the outline of a letter, about the left end of its baseline. Y grows downwards.
type glyph struct {
	outline sfnt.Segments
	advance fixed.Int26_6
}

// lookup returns the font's own glyph for a character, if it has one.
func (s style) lookup(r rune) (glyph, bool) {
	index, err := s.font.GlyphIndex(nil, r)
	if err != nil || index == 0 {
		return glyph{}, false
	}
	outline, badOutline := s.font.LoadGlyph(nil, index, fixed.I(s.size), nil)
	advance, badAdvance := s.font.GlyphAdvance(nil, index, fixed.I(s.size), font.HintingNone)
	return glyph{outline, advance}, badOutline == nil && badAdvance == nil
}

// glyph draws any character. One that the font lacks is made of its letter and accents, or else shown
// by its number, so that two names never look alike.
func (s style) glyph(r rune) glyph {
	if g, ok := s.composed(r); ok {
		return g
	}
	var number glyph
	for _, digit := range fmt.Sprintf("‹%04X›", r) {
		g, _ := s.lookup(digit)
		number = number.with(g, fixed.Point26_6{X: number.advance})
		number.advance += g.advance
	}
	return number
}

type side uint8

const (
	above side = iota
	below
	shoulder
)

// accents has a free-standing likeness of each combining mark, and where it goes on a letter.
var accents = map[rune]struct {
	likeness rune
	side     side
}{
	0x300: {'`', above}, 0x301: {'´', above}, 0x302: {'ˆ', above}, 0x303: {'˜', above}, 0x304: {'¯', above},
	0x306: {'˘', above}, 0x307: {'˙', above}, 0x308: {'¨', above}, 0x309: {'’', above}, 0x30A: {'˚', above},
	0x30B: {'˝', above}, 0x30C: {'ˇ', above}, 0x31B: {'’', shoulder},
	0x323: {'˙', below}, 0x326: {',', below}, 0x327: {'¸', below}, 0x328: {'˛', below}, 0x331: {'¯', below},
}

func (s style) composed(r rune) (glyph, bool) {
	if g, ok := s.lookup(r); ok && r >= ' ' {
		return g, true
	}
	parts := []rune(norm.NFD.String(string(r)))
	last := len(parts) - 1
	accent, known := accents[parts[last]]
	rest := []rune(norm.NFC.String(string(parts[:last])))
	if !known || len(rest) != 1 {
		return glyph{}, false
	}
	letter, ok := s.composed(rest[0])
	mark, _ := s.lookup(accent.likeness)
	l, m, gap := letter.outline.Bounds(), mark.outline.Bounds(), fixed.I(s.size)/14
	at := fixed.Point26_6{X: (letter.advance - m.Min.X - m.Max.X) / 2, Y: l.Min.Y - gap - m.Max.Y}
	switch accent.side {
	case below:
		at.Y = l.Max.Y + gap - m.Min.Y
	case shoulder:
		at = fixed.Point26_6{X: l.Max.X - gap - m.Min.X, Y: l.Min.Y + 2*gap - m.Max.Y}
	}
	return letter.with(mark, at), ok
}

// with returns the glyph with another's outline added at a place.
func (g glyph) with(other glyph, at fixed.Point26_6) glyph {
	g.outline = slices.Clone(g.outline)
	for _, segment := range other.outline {
		for i := range segment.Args {
			segment.Args[i] = segment.Args[i].Add(at)
		}
		g.outline = append(g.outline, segment)
	}
	return g
}

// mask returns the coverage of the glyph when it stands at a point. Curves are cut into lines here, in
// whole numbers, since the rasteriser's own way of doing so differs between processors.
func (g glyph) mask(at fixed.Point26_6) *image.Alpha {
	const pieces = 8
	bounds := g.outline.Bounds().Add(at)
	mask := image.NewAlpha(image.Rect(bounds.Min.X.Floor(), bounds.Min.Y.Floor(), bounds.Max.X.Ceil(), bounds.Max.Y.Ceil()))
	if mask.Rect.Empty() {
		return mask
	}
	origin := at.Sub(fixed.P(mask.Rect.Min.X, mask.Rect.Min.Y))
	pixels := func(p fixed.Point26_6) (x, y float32) { return float32(p.X+origin.X) / 64, float32(p.Y+origin.Y) / 64 }
	z := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	var pen fixed.Point26_6
	for _, segment := range g.outline {
		end := segment.Args[0]
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			z.MoveTo(pixels(end))
		case sfnt.SegmentOpLineTo:
			z.LineTo(pixels(end))
		default: // TrueType's curves are all quadratic
			control := end
			end = segment.Args[1]
			for i := fixed.Int26_6(1); i <= pieces; i++ {
				blend := func(a, b, c fixed.Int26_6) fixed.Int26_6 {
					return ((pieces-i)*(pieces-i)*a + 2*i*(pieces-i)*b + i*i*c) / (pieces * pieces)
				}
				z.LineTo(pixels(fixed.Point26_6{X: blend(pen.X, control.X, end.X), Y: blend(pen.Y, control.Y, end.Y)}))
			}
		}
		pen = end
	}
	z.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}
