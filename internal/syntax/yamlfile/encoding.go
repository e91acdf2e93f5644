package yamlfile

import (
	"bytes"
	"encoding/binary"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	endOfFile = "\x1A" // Ctrl-Z, which some Windows tools append
	nextLine  = 0x85
)

// zeroWidth holds the soft hyphen, the zero-width space, direction marks, the word joiner and the
// byte-order mark. It leaves out the joiners that some scripts need.
var zeroWidth = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x00AD, Hi: 0x00AD, Stride: 1}, {Lo: 0x200B, Hi: 0x200B, Stride: 1}, {Lo: 0x200E, Hi: 0x200F, Stride: 1},
	{Lo: 0x202A, Hi: 0x202E, Stride: 1}, {Lo: 0x2060, Hi: 0x2060, Stride: 1}, {Lo: 0x2066, Hi: 0x2069, Stride: 1},
	{Lo: 0xFEFF, Hi: 0xFEFF, Stride: 1},
}}

// encoding is how a file stores characters.
type encoding struct {
	unit int // bytes in a code unit: 1, 2 or 4
	big  bool
}

// Decode returns a text file as UTF-8 with LF line ends. It reads UTF-8, UTF-16 and UTF-32, with
// or without a byte-order mark, and takes stray bytes for Windows-1252. It undoes what pasting from
// a web page adds: zero-width characters go, and no-break spaces become plain ones.
func Decode(data []byte) string {
	if !slices.ContainsFunc(data, func(c byte) bool { return c >= utf8.RuneSelf || c < ' ' && c != '\n' }) {
		return string(data)
	}
	text := make([]byte, 0, len(data))
	var before, pending rune = ' ', -1
	flush := func(after rune) {
		if pending > unicode.MaxASCII && unicode.IsSpace(pending) && !meantAsWritten(before, pending, after) {
			pending = ' '
		}
		if pending >= 0 {
			text, before = utf8.AppendRune(text, pending), pending
		}
		pending = after
	}
	for _, r := range detect(data).characters(data) {
		flush(r)
	}
	flush(' ')
	return strings.TrimSuffix(string(text), endOfFile)
}

// meantAsWritten recognises an unusual space within a word, as in the names of macOS's screenshots.
func meantAsWritten(before, space, after rune) bool {
	inWord := func(r rune) bool { return unicode.In(r, unicode.L, unicode.Nd) }
	return unicode.Is(unicode.Zs, space) && inWord(before) && inWord(after)
}

// characters yields the byte offset in data of each character that Decode keeps.
func (e encoding) characters(data []byte) iter.Seq2[int, rune] {
	return func(yield func(int, rune) bool) {
		var previous rune
		for at := 0; at < len(data); {
			r, size := e.next(data[at:])
			kept := r
			switch {
			case r == '\r' && e.startsWith(data[at+size:], "\r\n"): // line ends that were converted twice
				kept = -1
			case r == '\r':
				kept = '\n'
			case r == '\n' && previous == '\r', r > unicode.MaxASCII && unicode.Is(zeroWidth, r):
				kept = -1
			case r != nextLine && (r >= 0x80 && r < 0xA0 || r == 0xFFFE || r == 0xFFFF || !utf8.ValidRune(r)):
				kept = utf8.RuneError
			}
			if kept >= 0 && !yield(at, kept) {
				return
			}
			previous, at = r, at+size
		}
	}
}

func (e encoding) startsWith(data []byte, prefix string) bool {
	for _, want := range prefix {
		if len(data) == 0 {
			return false
		}
		r, size := e.next(data)
		if r != want {
			return false
		}
		data = data[size:]
	}
	return true
}

// foreignLine returns the first line that seems to be in a code page other than Windows-1252, or 0.
// Western words seldom have three bytes in a row that are not ASCII. Comments do not count.
func foreignLine(data []byte) int {
	if utf8.Valid(data) || detect(data).unit > 1 {
		return 0
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		line, _, _ = bytes.Cut(line, []byte("# "))
		if utf8.Valid(line) {
			continue
		}
		run := 0
		for _, c := range line {
			if run++; c < utf8.RuneSelf {
				run = 0
			} else if run == 3 {
				return number
			}
		}
	}
	return 0
}

// detect goes by the byte-order mark or, as YAML prescribes, by the zeros around a first ASCII character.
func detect(data []byte) encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	var zeros [4]bool
	for i := range min(len(data), len(zeros)) {
		zeros[i] = data[i] == 0
	}
	switch {
	case starts("\xFF\xFE\x00\x00"), zeros == [4]bool{false, true, true, true}:
		return encoding{unit: 4}
	case starts("\x00\x00\xFE\xFF"), zeros == [4]bool{true, true, true, false}:
		return encoding{unit: 4, big: true}
	case starts("\xFF\xFE"), !zeros[0] && zeros[1]:
		return encoding{unit: 2}
	case starts("\xFE\xFF"), zeros[0] && !zeros[1]:
		return encoding{unit: 2, big: true}
	}
	return encoding{unit: 1}
}

func (e encoding) order() binary.ByteOrder {
	if e.big {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// next returns the first character of data, which must not be empty, and its length in bytes.
func (e encoding) next(data []byte) (r rune, size int) {
	switch {
	case len(data) < e.unit:
		return utf8.RuneError, len(data)
	case e.unit == 4:
		return rune(e.order().Uint32(data)), 4
	case e.unit == 2:
		r = rune(e.order().Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(e.order().Uint16(data[2:]))); pair != utf8.RuneError {
				return pair, 4
			}
		}
		return r, 2
	}
	if r, size = utf8.DecodeRune(data); r == utf8.RuneError && size == 1 {
		r = charmap.Windows1252.DecodeByte(data[0])
	}
	return r, size
}

// encode stores text in e.
func (e encoding) encode(text string) []byte {
	var data []byte
	switch e.unit {
	case 2:
		data, _ = binary.Append(nil, e.order(), utf16.Encode([]rune(text))) // fails only for other types
	case 4:
		data, _ = binary.Append(nil, e.order(), []rune(text))
	default:
		data = []byte(text)
	}
	return data
}
