package board

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"

	"github.com/disintegration/imaging"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
)

type style struct {
	font *sfnt.Font
	size int // in pixels
	ink  color.NRGBA
}

// lineHeight leaves room for two accents over a capital.
func (s style) lineHeight() int { return s.size*4/3 + 1 }

// span is some text in one style.
type span struct {
	text string
	style
}

type letter struct {
	glyph
	char rune
	ink  color.NRGBA
}

func (s span) letters() (letters []letter) {
	const most = 2000 // more than any cell can show
	for _, r := range norm.NFC.String(diag.Shorten(s.text, most)) {
		letters = append(letters, letter{s.glyph(r), r, s.ink})
	}
	return letters
}

// fitting returns how many of the first letters fit in a width. It is at least 1.
func fitting(letters []letter, width fixed.Int26_6) int {
	for i, l := range letters {
		if width -= l.advance; width < 0 {
			return max(i, 1)
		}
	}
	return len(letters)
}

// wrap breaks letters into lines, between words where it can. Text that needs more than the most lines
// loses its middle, since names tend to differ at their ends.
func wrap(letters []letter, ellipsis letter, width fixed.Int26_6, most int) (lines [][]letter) {
	for len(letters) > 0 {
		n := fitting(letters, width)
		switch {
		case n == len(letters):
		case len(lines) == most-1 && most == 1:
			return [][]letter{append(slices.Clone(letters[:fitting(letters, width-ellipsis.advance)]), ellipsis)}
		case len(lines) == most-1:
			backwards := slices.Clone(letters)
			slices.Reverse(backwards)
			return append(lines, append([]letter{ellipsis}, letters[len(letters)-fitting(backwards, width-ellipsis.advance):]...))
		default:
			for i := n; i > n/3; i-- {
				if strings.ContainsRune(" _-/,", letters[i-1].char) {
					n = i
					break
				}
			}
		}
		lines, letters = append(lines, letters[:n]), letters[n:]
	}
	return lines
}

// paragraph draws text in a picture of a given width. The last span's style sets the lines' height.
func paragraph(spans []span, width, mostLines int, background color.NRGBA) *image.NRGBA {
	var letters []letter
	for _, s := range spans {
		letters = append(letters, s.letters()...)
	}
	last := spans[len(spans)-1].style
	lines := wrap(letters, span{"…", last}.letters()[0], fixed.I(width), mostLines)
	picture := imaging.New(width, max(len(lines), 1)*last.lineHeight(), background)
	for i, line := range lines {
		pen := fixed.P(0, (i+1)*last.lineHeight()-last.size/4)
		for _, l := range line {
			mask := l.mask(pen)
			draw.DrawMask(picture, mask.Rect, image.NewUniform(l.ink), image.Point{}, mask, mask.Rect.Min, draw.Over)
			pen.X += l.advance
		}
	}
	return picture
}
