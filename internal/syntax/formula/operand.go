package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// bareColor returns the color if the whole text is one without quotes, as YAML gives "#rrggbb".
func (r *reader) bareColor() *Node {
	text := strings.TrimSpace(r.text)
	hashed := strings.HasPrefix(text, "#") && 1+prefixLength(text[1:], isWordPart) == len(text)
	if !hashed && !lacksHash(text) {
		return nil
	}
	start := prefixLength(r.text, unicode.IsSpace)
	at := Span{start, start + len(text)}
	if !hashed {
		r.report(at, "a color starts with #", fmt.Sprintf(`write "#%s"`, text))
		return &Node{Own: at, Whole: at}
	}
	return &Node{Kind: Color, Text: text, Own: at, Whole: at}
}

// lacksHash reports whether text is hex digits as a color picker copies them, and no number or name.
func lacksHash(text string) bool {
	if len(text) != len("rrggbb") && len(text) != len("rrggbbaa") {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return prefixLength(text, isHexDigit) == len(text) && err != nil && isDigit(rune(text[0]))
}

// operand returns the node for a literal or a name.
func (r *reader) operand(t token) *Node {
	switch {
	case t.class == quoted:
		return &Node{Kind: Color, Own: t.span(), Text: t.text[1 : len(t.text)-1]}
	case t.class == numeral:
		return r.number(t)
	case t.isBool():
		return &Node{Kind: Boolean, Own: t.span(), Text: t.text}
	}
	return &Node{Kind: Name, Own: t.span(), Text: t.text, Bound: slices.Contains(r.bound, t.text)}
}

// number rounds a numeral straight to float32, as rounding twice can change the last bit.
func (r *reader) number(t token) *Node {
	text := t.text
	if strings.HasPrefix(text, "0x") {
		text += "p0"
	}
	x, err := strconv.ParseFloat(text, 32)
	if err != nil {
		r.report(t.span(), Shown(t.text)+" is too large", "the largest number is about 3.4e38")
		return &Node{Own: t.span()}
	}
	return &Node{Kind: Number, Own: t.span(), Value: float32(x)}
}
