// Package board mounts pictures in a grid, with a title above and a caption under each. It alone uses
// the libraries for images and fonts, and only those parts of them that give the same bytes everywhere.
package board

import (
	"image"
	"image/color"
	"slices"

	"github.com/disintegration/imaging"
)

// Entry is one line of a caption, such as "moss 0.5".
type Entry struct {
	Name, Value string
	Swatch      *color.NRGBA // shown before the value, if not nil
}

// Card is one cell.
type Card struct {
	Picture *image.NRGBA // nil for a cell that failed
	Fault   string       // why it did
	Caption []Entry
}

// Board is a contact sheet.
type Board struct {
	Title   string
	Note    string      // under the title
	Cell    image.Point // the size of each picture
	Columns int
	Cards   []Card
}

// The board is a neutral dark grey, so that it tints no material.
var (
	paper      = color.NRGBA{24, 24, 24, 255}
	bright     = color.NRGBA{238, 238, 238, 255}
	dim        = color.NRGBA{160, 160, 160, 255}
	faultPaper = color.NRGBA{84, 24, 24, 255}
	faultInk   = color.NRGBA{255, 214, 206, 255}
)

// LeastSide is the least room that a card takes each way, in pixels, for its caption's sake.
const LeastSide = 96

const captionLines = 4 // of one entry, the title or the note

// em is the size of the captions' type, which every other length follows.
func (b Board) em() int { return min(max(b.Cell.X/20, 13), 48) }

func (b Board) cardWidth() int { return max(b.Cell.X, LeastSide) }

// Draw returns the whole picture. There must be at least one card.
func (b Board) Draw() *image.NRGBA {
	em := b.em()
	var rows []*image.NRGBA
	for cards := range slices.Chunk(b.Cards, b.Columns) {
		row := make([]*image.NRGBA, len(cards))
		for i, card := range cards {
			row[i] = b.card(card)
		}
		rows = append(rows, join(across, em/2, row))
	}
	width := rows[0].Rect.Dx()
	head := []*image.NRGBA{paragraph([]span{{b.Title, style{medium(), em * 3 / 2, bright}}}, width, captionLines, paper)}
	if b.Note != "" {
		head = append(head, paragraph([]span{{b.Note, style{regular(), em, dim}}}, width, captionLines, paper))
	}
	whole := join(down, em, append([]*image.NRGBA{join(down, 0, head)}, rows...))
	return imaging.PasteCenter(imaging.New(width+2*em, whole.Rect.Dy()+2*em, paper), whole)
}

func (b Board) card(c Card) *image.NRGBA {
	picture := c.Picture
	if picture == nil {
		picture = b.fault(c.Fault)
	}
	parts := []*image.NRGBA{
		imaging.PasteCenter(imaging.New(b.cardWidth(), b.Cell.Y, paper), picture),
		imaging.New(1, b.em()/4, paper),
	}
	for _, entry := range c.Caption {
		parts = append(parts, b.entry(entry))
	}
	return join(down, 0, parts)
}

func (b Board) entry(e Entry) *image.NRGBA {
	var spans []span
	if e.Name != "" {
		spans = append(spans, span{e.Name + " ", style{regular(), b.em(), dim}})
	}
	if e.Swatch != nil {
		spans = append(spans, span{"■", style{regular(), b.em() * 3 / 2, *e.Swatch}}, span{" ", style{regular(), b.em(), dim}})
	}
	return paragraph(append(spans, span{e.Value, style{medium(), b.em(), bright}}), b.cardWidth(), captionLines, paper)
}

// fault draws a cell that failed, with as much of the reason as fits.
func (b Board) fault(reason string) *image.NRGBA {
	inset := b.em() / 2
	text := style{regular(), b.em(), faultInk}
	spans := []span{{"Failed: ", style{medium(), b.em(), bright}}, {reason, text}}
	words := paragraph(spans, max(b.Cell.X-2*inset, 1), max((b.Cell.Y-2*inset)/text.lineHeight(), 1), faultPaper)
	return imaging.PasteCenter(imaging.New(b.Cell.X, b.Cell.Y, faultPaper), words)
}

type direction bool

const across, down direction = true, false

// join sets pictures in a row or a column. Each paste copies its background, so it joins them by halves.
func join(d direction, gap int, pictures []*image.NRGBA) *image.NRGBA {
	if len(pictures) == 1 {
		return pictures[0]
	}
	first, second := join(d, gap, pictures[:len(pictures)/2]), join(d, gap, pictures[len(pictures)/2:])
	at := image.Pt(0, first.Rect.Dy()+gap)
	if d == across {
		at = image.Pt(first.Rect.Dx()+gap, 0)
	}
	size := first.Rect.Union(second.Rect.Add(at)).Size()
	return imaging.Paste(imaging.Paste(imaging.New(size.X, size.Y, paper), first, image.Point{}), second, at)
}
