package yamlfile

import (
	"strings"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
)

func placeOf(source *diag.Source, offset int) diag.Pos {
	return advance(diag.Pos{Source: source, Line: 1, Column: 1}, source.Text[:offset])
}

// advance returns the place that lies just past text, if text starts at pos.
func advance(pos diag.Pos, text string) diag.Pos {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		pos.Line, pos.Column = pos.Line+strings.Count(text, "\n"), 1
		text = text[last+1:]
	}
	pos.Column += utf8.RuneCountInString(text)
	return pos
}

// rangeOf returns the range of text, if it starts at pos.
func rangeOf(pos diag.Pos, text string) diag.Pos { return pos.To(advance(pos, text)) }

// cursor converts between byte offsets and places. Moving forward costs only the distance moved,
// so a file that is one long line still reads in linear time.
type cursor struct {
	pos    diag.Pos
	offset int
}

func newCursor(source *diag.Source) cursor {
	return cursor{pos: diag.Pos{Source: source, Line: 1, Column: 1}}
}

func (c *cursor) posOf(offset int) diag.Pos {
	text := c.pos.Source.Text
	for c.offset > offset {
		c.back()
	}
	c.pos, c.offset = advance(c.pos, text[c.offset:offset]), offset
	return c.pos
}

// offsetOf returns the offset of a place, or of the line's or the file's end if it lies beyond.
func (c *cursor) offsetOf(line, column int) int {
	text := c.pos.Source.Text
	for c.offset > 0 && (c.pos.Line > line || c.pos.Line == line && c.pos.Column > column) {
		c.back()
	}
	for c.pos.Line < line && c.offset < len(text) {
		c.posOf(min(lineEnd(text, c.offset)+1, len(text)))
	}
	for c.pos.Column < column && c.offset < len(text) && text[c.offset] != '\n' {
		_, size := utf8.DecodeRuneInString(text[c.offset:])
		c.offset += size
		c.pos.Column++
	}
	return c.offset
}

// back moves one character toward the start.
func (c *cursor) back() {
	text := c.pos.Source.Text
	r, size := utf8.DecodeLastRuneInString(text[:c.offset])
	c.offset -= size
	c.pos.Column--
	if r == '\n' {
		c.pos.Line--
		c.pos.Column = 1 + utf8.RuneCountInString(text[lineStart(text, c.offset):c.offset])
	}
}
