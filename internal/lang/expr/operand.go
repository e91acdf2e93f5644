package expr

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/texgraph/texgraph/internal/lang/colors"
)

// bareColor returns the color if the whole text is one without quotes, as YAML gives "#rrggbb".
func (r *reader) bareColor() *node {
	text := strings.TrimSpace(r.text)
	if lacksHash(text) {
		r.report(span(r.text, unicode.IsSpace), "a color starts with #", fmt.Sprintf(`write "#%s"`, text))
		return &node{}
	}
	if !strings.HasPrefix(text, "#") || 1+span(text[1:], isWordPart) < len(text) {
		return nil
	}
	return r.color(span(r.text, unicode.IsSpace), text)
}

// lacksHash reports whether text is hex digits as a color picker copies them, and no number or name.
func lacksHash(text string) bool {
	if len(text) != len("rrggbb") && len(text) != len("rrggbbaa") {
		return false
	}
	_, isHex := colors.ParseHex("#" + text)
	_, err := strconv.ParseFloat(text, 64)
	return isHex && err != nil && isDigit(rune(text[0]))
}

func (r *reader) color(offset int, text string) *node {
	rgba, ok := colors.ParseHex(text)
	if ok {
		return &node{kind: color, offset: offset, constant: rgba}
	}
	fix := `a color is "#rgb", "#rrggbb" or "#rrggbbaa", in hex digits`
	if _, ok := colors.ParseHex("#" + text); ok {
		fix = fmt.Sprintf(`write "#%s"`, text)
	} else if !strings.HasPrefix(text, "#") {
		fix = `quotes hold only colors, such as "#c89a5e"; a name or a number takes none`
	}
	r.report(offset, fmt.Sprintf("%q is not a color", shown(text)), fix)
	return &node{offset: offset}
}

// operand returns the node for a literal or a name.
func (r *reader) operand(t token) *node {
	switch {
	case t.class == quoted:
		return r.color(t.offset, t.text[1:len(t.text)-1])
	case t.class == numeral:
		return r.number(t)
	case t.isBool():
		return &node{kind: boolean, offset: t.offset, text: t.text}
	}
	n := &node{kind: name, offset: t.offset, text: t.text}
	if !r.seen[t.text] && !slices.Contains(r.bound, t.text) {
		if r.seen == nil {
			r.seen = map[string]bool{}
		}
		r.seen[t.text], r.free = true, append(r.free, n)
	}
	return n
}

// number rounds a numeral straight to float32, as rounding twice can change the last bit.
func (r *reader) number(t token) *node {
	text := t.text
	if strings.HasPrefix(text, "0x") {
		text += "p0"
	}
	x, err := strconv.ParseFloat(text, 32)
	if err != nil {
		r.report(t.offset, shown(t.text)+" is too large", "the largest number is about 3.4e38")
		return &node{offset: t.offset}
	}
	return &node{kind: number, offset: t.offset, constant: [4]float32{float32(x)}}
}
