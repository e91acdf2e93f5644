package yamlfile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	byteOrderMark = "\uFEFF"
	endOfFile     = "\x1A" // Ctrl-Z, which some Windows tools append
)

// encoding is how a file stores characters.
type encoding struct {
	unit   int // bytes in a code unit: 1, 2 or 4
	big    bool
	legacy bool // some bytes are not UTF-8, and are read as Windows-1252
}

// Decode returns a text file as UTF-8 with LF line ends. It reads UTF-8, UTF-16 and UTF-32, with
// or without a byte-order mark, and takes stray bytes for Windows-1252.
func Decode(data []byte) string {
	e := detect(data)
	data = data[e.marks(data):]
	var text string
	if e.unit == 1 && !e.legacy {
		text = string(data)
	} else {
		decoded := make([]byte, 0, len(data))
		for len(data) > 0 {
			r, size := e.next(data)
			decoded, data = utf8.AppendRune(decoded, r), data[size:]
		}
		text = string(decoded)
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return strings.TrimSuffix(text, endOfFile)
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
	return encoding{unit: 1, legacy: !utf8.Valid(data)}
}

// marks returns how many bytes of byte-order marks start data. A careless conversion leaves two.
func (e encoding) marks(data []byte) int {
	mark, length := e.encode(byteOrderMark), 0
	for bytes.HasPrefix(data[length:], mark) {
		length += len(mark)
	}
	return length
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

// encode stores text in e. For a legacy file, text should be ASCII.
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
