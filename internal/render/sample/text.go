package sample

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// ParsePoint reads two or three numbers, separated by spaces or by commas.
func ParsePoint(text string) (Point, error) {
	words := strings.Fields(text)
	if strings.Contains(text, ",") {
		words = strings.Split(text, ",")
	}
	var point Point
	for i, word := range words {
		word = strings.TrimSpace(word)
		x, err := strconv.ParseFloat(word, 32)
		switch {
		case strings.ContainsAny(word, " \t;") && strings.Contains(text, ","):
			return point, errors.New("separate the numbers by spaces or by commas, not both, and write decimals with a point")
		case errors.Is(err, strconv.ErrRange):
			return point, fmt.Errorf("%s is too large for a 32-bit number", diag.Shorten(word, 40))
		case err != nil:
			return point, fmt.Errorf("%q is not a number", diag.Shorten(word, 40))
		case i < len(point):
			point[i] = float32(x)
		}
	}
	if len(words) < 2 || len(words) > len(point) {
		return point, fmt.Errorf("a point has 2 or 3 numbers, not %d", len(words))
	}
	return point, nil
}

// ReadPoints reads a point a line, and passes over blank lines and # comments. It gives emit all
// that it has read before it waits for more, so a program can ask and be answered in turn. Name
// stands for the input in errors.
func ReadPoints(name string, input io.Reader, emit func([]Point) error) error {
	b := &batcher{input: input, emit: emit}
	lines := bufio.NewScanner(transform.NewReader(bufio.NewReaderSize(b, 64<<10), unicode.BOMOverride(transform.Nop)))
	lines.Split(anyLineEnd())
	at := diag.Pos{Source: &diag.Source{Name: name}, Line: 1}
	for ; lines.Scan() && b.failure == nil; at.Line++ {
		text, _, _ := strings.Cut(lines.Text(), "#")
		if strings.TrimSpace(text) == "" {
			continue
		}
		point, err := ParsePoint(text)
		if err != nil {
			return errors.Join(b.flush(), diag.Errorf(at, "%v", err).
				WithFix("%s\nwrite each point on its own line, as u v or u v w", diag.Shorten(lines.Text(), 120)))
		}
		b.pending = append(b.pending, point)
	}
	if err := b.flush(); err != nil {
		return err
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return diag.Errorf(at, "this line is too long to be a point")
	}
	return lines.Err()
}

// batcher emits the pending points whenever more input is needed.
type batcher struct {
	input   io.Reader
	emit    func([]Point) error
	pending []Point
	failure error
}

func (b *batcher) Read(data []byte) (int, error) {
	if err := b.flush(); err != nil {
		return 0, err
	}
	return b.input.Read(data)
}

func (b *batcher) flush() error {
	if len(b.pending) > 0 && b.failure == nil {
		b.failure = b.emit(b.pending)
	}
	b.pending = b.pending[:0]
	return b.failure
}

// anyLineEnd splits at LF, CRLF or CR, without waiting to see what follows a CR.
func anyLineEnd() bufio.SplitFunc {
	afterCR := false
	return func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		if afterCR && len(data) > 0 && data[0] == '\n' {
			advance, data = 1, data[1:]
		}
		if end := bytes.IndexAny(data, "\r\n"); end >= 0 {
			afterCR = data[end] == '\r'
			return advance + end + 1, data[:end], nil
		}
		if atEOF && len(data) > 0 {
			return advance + len(data), data, nil
		}
		return 0, nil, nil
	}
}

// AppendNumber appends the shortest text that reads back as the same float32.
func AppendNumber(text []byte, x float32) []byte {
	form := byte('f')
	if size := math.Abs(float64(x)); size != 0 && (size < 1e-4 || size >= 1e9) {
		form = 'e'
	}
	return strconv.AppendFloat(text, float64(x), form, -1, 32)
}
