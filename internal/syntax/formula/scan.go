package formula

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type class uint8

// The classes of token.
const (
	symbol class = iota
	word
	numeral
	quoted
)

type token struct {
	class  class
	offset int
	text   string
}

func (t token) is(text string) bool { return t.class == symbol && t.text == text }

func (t token) isBool() bool { return t.text == "true" || t.text == "false" }

func (t token) span() Span { return Span{t.offset, t.end()} }

func (t token) end() int { return t.offset + len(t.text) }

// mostScanFaults bounds the messages for a text that is no expression at all.
const mostScanFaults = 10

const powFix = "write pow(x, y) for a power"

// foreignSymbols are other languages' operators and word processors' signs, longest first.
var foreignSymbols = []struct{ text, fix string }{
	{"===", "write =="}, {"!==", "write !="},
	{"**", powFix}, {"<>", "write !="}, {"=<", "write <="}, {"=>", "write >="}, {"~=", "write !="},
	{"/*", "a comment starts with // and runs to the end of the line"},
	{"^", powFix}, {"²", powFix}, {"³", powFix},
	{"=", "write == to compare; to name a value, make it a node or use cel.bind(name, value, body)"},
	{"&", "write &&"}, {"|", "write ||, or abs(x) for a size"},
	{"×", "write *"}, {"·", "write *"}, {"÷", "write /"},
	{"−", "write the plain minus -"}, {"–", "write the plain minus -"}, {"—", "write the plain minus -"},
	{"≤", "write <="}, {"≥", "write >="}, {"≠", "write !="}, {"π", "write pi"}, {"√", "write sqrt(x)"},
	{"°", "angles are in radians: write radians(degrees)"},
	{";", "an expression is one value, with no statements; commas separate arguments"},
	{"{", "group with ( ), and write a vector as [x, y]"},
	{"$", "write a param's or node's name as it is"},
}

// scan splits the text into tokens, and reports what can be no part of an expression.
func (r *reader) scan() {
	r.tokens = make([]token, 0, len(r.text)/3)
	for offset := 0; offset < len(r.text) && len(r.problems) < mostScanFaults; {
		offset += r.scanOne(offset)
	}
}

// scanOne reads what stands at offset, and returns its length.
func (r *reader) scanOne(offset int) int {
	rest := r.text[offset:]
	first, size := utf8.DecodeRuneInString(rest)
	emit := func(c class, length int) int {
		r.tokens = append(r.tokens, token{c, offset, rest[:length]})
		return length
	}
	switch {
	case unicode.IsSpace(first):
		return size
	case strings.HasPrefix(rest, "//"):
		return prefixLength(rest, func(c rune) bool { return c != '\n' })
	case isDigit(first), first == '.' && prefixLength(rest[1:], isDigit) > 0:
		return emit(numeral, numeralLength(rest))
	case isWordPart(first):
		if length := prefixLength(rest, isWordPart); rest[:length] != "in" {
			return emit(word, length)
		}
		r.report(Span{offset, offset + len("in")}, `"in" is not supported`, "write x == a || x == b")
		return len("in")
	case first == '"' || first == '\'':
		if length := strings.IndexByte(rest[1:], rest[0]); length >= 0 {
			return emit(quoted, length+2)
		}
		r.report(Span{offset, len(r.text)}, "this quote is never closed", `a color is written "#rrggbb"`)
		return len(rest)
	}
	if length := symbolLength(rest); length > 0 {
		return emit(symbol, length)
	}
	return r.stray(offset)
}

// stray reports what stands at offset and starts no token, and returns how much to pass over.
func (r *reader) stray(offset int) int {
	rest := r.text[offset:]
	for _, foreign := range foreignSymbols {
		if strings.HasPrefix(rest, foreign.text) {
			r.foreign(Span{offset, offset + len(foreign.text)}, foreign.text, foreign.fix)
			return len(foreign.text)
		}
	}
	refuse := func(length int, message, fix string) int {
		r.report(Span{offset, offset + length}, message, fix)
		return length
	}
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case first == '}' && strings.Contains(r.text[:offset], "{"):
		return size
	case isCurlyQuote(first):
		if inside := strings.IndexFunc(rest[size:], isCurlyQuote); inside >= 0 {
			_, closing := utf8.DecodeRuneInString(rest[size+inside:])
			size += inside + closing
		}
		return refuse(size, "these are curly quotes", `write straight ones: "`)
	case first == '#':
		length := 1 + prefixLength(rest[1:], isWordPart)
		if length == 1 {
			return refuse(prefixLength(rest, func(c rune) bool { return c != '\n' }), `unexpected "#"`, "within an expression, a comment starts with //")
		}
		return refuse(length, "a color within an expression needs quotes", fmt.Sprintf("write %q", Shown(rest[:length])))
	case unicode.IsLetter(first):
		length := prefixLength(rest, func(c rune) bool { return unicode.IsLetter(c) || isWordPart(c) })
		return refuse(length, fmt.Sprintf("a name cannot hold %q", first), "use the letters a to z, digits and _")
	}
	return refuse(size, fmt.Sprintf("unexpected character %q", first), "remove it")
}

// symbolLength returns the length of the operator or bracket that starts text, or 0.
func symbolLength(text string) int {
	if strings.IndexByte("+(),.[]?:", text[0]) >= 0 { // these start no longer symbol
		return 1
	}
	for _, foreign := range foreignSymbols {
		if len(foreign.text) > 1 && strings.HasPrefix(text, foreign.text) {
			return 0
		}
	}
	switch text[:min(2, len(text))] {
	case "==", "!=", "<=", ">=", "&&", "||":
		return 2
	}
	if strings.IndexByte("-*/%<>!", text[0]) >= 0 {
		return 1
	}
	return 0
}

// numeralLength returns the length of the number that starts text: 0x1f, 12, 1.5, .5, 5. or 1e-3.
func numeralLength(text string) int {
	if digits, ok := strings.CutPrefix(text, "0x"); ok && prefixLength(digits, isHexDigit) > 0 {
		return len("0x") + prefixLength(digits, isHexDigit)
	}
	length := prefixLength(text, isDigit)
	if strings.HasPrefix(text[length:], ".") && !strings.HasPrefix(text[length:], ".at") {
		length += 1 + prefixLength(text[length+1:], isDigit)
	}
	if rest := text[length:]; len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		marks := 1
		if rest[1] == '+' || rest[1] == '-' {
			marks++
		}
		if digits := prefixLength(rest[marks:], isDigit); digits > 0 {
			length += marks + digits
		}
	}
	return length
}

// prefixLength returns the length of text's longest prefix whose characters all pass a test.
func prefixLength(text string, test func(rune) bool) int {
	for i, c := range text {
		if !test(c) {
			return i
		}
	}
	return len(text)
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isHexDigit(c rune) bool { return isDigit(c) || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F' }

func isWordPart(c rune) bool {
	return isDigit(c) || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_'
}

func isCurlyQuote(c rune) bool { return strings.ContainsRune("“”‘’„«»", c) }
