package board

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"github.com/disintegration/imaging"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

func label(text string) *image.NRGBA {
	return paragraph([]span{{text, style{medium(), 16, bright}}}, 160, captionLines, paper)
}

func TestLettersAreThoseThatTheFontsOwnDrawerMakes(t *testing.T) {
	const text = "Moss_0.25 Ærø Дуб"
	face, err := opentype.NewFace(medium(), &opentype.FaceOptions{Size: 16, DPI: 72})
	if err != nil {
		t.Fatal(err)
	}
	got := label(text)
	want := imaging.New(got.Rect.Dx(), got.Rect.Dy(), paper)
	(&font.Drawer{Dst: draw.Image(want), Src: image.NewUniform(bright), Face: face, Dot: fixed.P(0, 18)}).DrawString(text)
	for i := range got.Pix {
		if d := int(got.Pix[i]) - int(want.Pix[i]); max(d, -d) > 32 {
			t.Fatalf("pixel %d is %d, want about %d", i/4, got.Pix[i], want.Pix[i])
		}
	}
}

func TestUnlikeNamesNeverLookAlike(t *testing.T) {
	long := strings.Repeat("weathered_", 40)
	seen := map[string]string{}
	for _, name := range []string{"go", "gô", "gỗ", "gộ", "gơ", "gỡ", "gỏ", "木", "石", "🪨", "a\nb", "ab", "a b", long + "1", long + "2", "x" + long + "1"} {
		picture := label(name)
		if other, taken := seen[string(picture.Pix)]; taken || picture.Rect.Dy() > captionLines*22 {
			t.Errorf("%q looks like %q, or is %d tall", name, other, picture.Rect.Dy())
		}
		seen[string(picture.Pix)] = name
	}
	if !bytes.Equal(label("gỗ é").Pix, label("go\u0302\u0303 e\u0301").Pix) {
		t.Error("a name looks different as macOS spells it")
	}
	if s := (style{medium(), 16, bright}); s.glyph('ỡ').advance != s.glyph('o').advance {
		t.Error("a letter with two accents is not drawn as a letter")
	}
}

func TestWrappingLosesNoLetterThatFits(t *testing.T) {
	const text = "walls/old_brick with-a_rather_long_nameeeeeeeeeeeeeeeeeeeeeeeeeeeeeee"
	s := span{text, style{regular(), 13, bright}}
	for width := 1; width < 500; width += 7 {
		got := ""
		for _, line := range wrap(s.letters(), letter{}, fixed.I(width), len(text)) {
			var used fixed.Int26_6
			for _, l := range line {
				got, used = got+string(l.char), used+l.advance
			}
			if used > fixed.I(width) && len(line) > 1 {
				t.Errorf("a line is %v wide, in %d", used, width)
			}
		}
		if got != text {
			t.Errorf("in %d it is %q", width, got)
		}
	}
}

// The tests of other platforms run this too.
func TestSameBytesEverywhere(t *testing.T) {
	h := sha256.New()
	for _, side := range []int{1, 100, 333, 1000} {
		b := Board{Title: "Ếch & wall", Note: "soot 0.1", Cell: image.Pt(side, 60), Columns: 2, Cards: []Card{
			{Picture: imaging.New(side, 60, color.NRGBA{9, 99, 199, 128}), Caption: []Entry{{"tint", "#a04030", &color.NRGBA{160, 64, 48, 255}}}},
			{Fault: "Sphinx of black quartz, judge my vow: 0123456789 @%&"},
			{Fault: "木", Caption: []Entry{{Value: "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG"}}},
		}}
		h.Write(b.Draw().Pix)
	}
	if got := fmt.Sprintf("%x", h.Sum(nil)[:8]); got != "5d23b0a47af7d339" {
		t.Errorf("the hash is %s", got)
	}
}
