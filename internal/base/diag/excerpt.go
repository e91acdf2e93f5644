package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	excerptLength = 120 // characters shown of a source line
	excerptLines  = 5   // lines shown of a range; of a longer one, the middle is left out
)

// lines returns the lines of the source that the range touches, joined by line ends.
func (p Pos) lines() string {
	if p.Source == nil || p.Line < 1 {
		return ""
	}
	text := p.Source.Text
	for range p.Line - 1 {
		var found bool
		if _, text, found = strings.Cut(text, "\n"); !found {
			return ""
		}
	}
	last, _ := p.End()
	rest := text
	for line := p.Line; line <= max(last, p.Line) && rest != ""; line++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return strings.TrimSuffix(text[:len(text)-len(rest)], "\n")
}

// underlined returns the range's lines, each followed by one that marks its part of the range.
func (p Pos) underlined() (shown []string) {
	lines := strings.Split(p.lines(), "\n")
	for i, line := range lines {
		first, last := i == 0, i == len(lines)-1
		if len(lines) > excerptLines && i >= excerptLines-2 && !last {
			if i == excerptLines-2 {
				shown = append(shown, ellipsis)
			}
			continue
		}
		if line == "" {
			continue
		}
		from, to := 1+len(line)-len(strings.TrimLeft(line, " \t")), 1+utf8.RuneCountInString(line)
		if first {
			from = p.Column
		}
		if last {
			_, to = p.End()
		}
		text, before, within := excerpt(line, from, to)
		shown = append(shown, text)
		switch marks := strings.Repeat("~", within); {
		case p.Column == 0:
		case first:
			shown = append(shown, strings.Repeat(" ", before)+"^"+strings.TrimPrefix(marks, "~"))
		case within > 0:
			shown = append(shown, strings.Repeat(" ", before)+marks)
		}
	}
	return shown
}

// excerpt returns the part of a line around the columns from up to to, and how many terminal cells
// lie before and within them.
func excerpt(line string, from, to int) (text string, before, within int) {
	margin := max(excerptLength-max(to-from, 1), 0) / 2
	first := max(0, min(from-1-margin, utf8.RuneCountInString(line)-excerptLength))
	var b strings.Builder
	if first > 0 {
		b.WriteString(ellipsis)
		before = len(ellipsis)
	}
	column := 0
	for _, r := range line {
		if column++; column <= first {
			continue
		}
		if column > first+excerptLength {
			if b.WriteString(ellipsis); column < to {
				within += len(ellipsis)
			}
			break
		}
		r = harmless(r)
		b.WriteRune(r)
		if column < from {
			before += cells(r)
		} else if column < to {
			within += cells(r)
		}
	}
	return b.String(), before, within
}

func cells(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
