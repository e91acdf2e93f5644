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
	pos.Line, pos.Column = skip(pos.Line, pos.Column, text)
	return pos
}

func skip(line, column int, text string) (int, int) {
	if strings.IndexByte(text, '\n') >= 0 {
		line, column = line+strings.Count(text, "\n"), 1
		text = text[strings.LastIndexByte(text, '\n')+1:]
	}
	for len(text) >= 8 && text[0]|text[1]|text[2]|text[3]|text[4]|text[5]|text[6]|text[7] < utf8.RuneSelf {
		text, column = text[8:], column+8
	}
	return line, column + utf8.RuneCountInString(text)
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

func (c *cursor) moveTo(offset int) {
	for c.offset > offset {
		c.back()
	}
	if c.offset < offset {
		c.pos.Line, c.pos.Column = skip(c.pos.Line, c.pos.Column, c.pos.Source.Text[c.offset:offset])
		c.offset = offset
	}
}

// offsetOf returns the offset of a place, or of the line's or the file's end if it lies beyond.
func (c *cursor) offsetOf(line, column int) int {
	text := c.pos.Source.Text
	for c.offset > 0 && (c.pos.Line > line || c.pos.Line == line && c.pos.Column > column) {
		c.back()
	}
	for c.pos.Line < line && c.offset < len(text) {
		c.moveTo(min(lineEnd(text, c.offset)+1, len(text)))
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
