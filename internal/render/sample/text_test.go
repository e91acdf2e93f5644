package sample

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
)

func readAll(input io.Reader) (all []Point, err error) {
	err = ReadPoints("in", input, func(points []Point) error {
		all = append(all, points...)
		return nil
	})
	return all, err
}

func TestPointsAsPeopleSaveThem(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("0.5 -1\r\n2 3 4\r\n")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		"0.5 -1\n2 3 4\n", "0.5 -1\n2 3 4", "\ufeff0.5 -1\r\n2 3 4\r\n", "0.5 -1\r2 3 4\r", utf16,
		"# u v w\n\n  .5\t-1e0  # first\n \n+2 3.0 04\n\n", "0.5,-1\n2, 3, 4\n",
	} {
		for _, input := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := readAll(input); err != nil || !slices.Equal(got, []Point{{0.5, -1, 0}, {2, 3, 4}}) {
				t.Errorf("%q gives %v, %v", text, got, err)
			}
		}
	}
}

func TestBadLinesAreLocated(t *testing.T) {
	for line, want := range map[string]string{
		"1": "not 1", "1 2 3 4": "not 4", "u v": `"u" is not a number`, "1,,2": `"" is not a number`, "1e99 0": "too large",
		"0,5 1": "decimals with a point", "0,5;0,5": "decimals with a point", strings.Repeat("1", 100_000): "too long",
	} {
		got, err := readAll(iotest.OneByteReader(strings.NewReader("1 2\r\n\r\n" + line + "\r\n3 4\r\n")))
		if len(got) != 1 || err == nil || !strings.HasPrefix(err.Error(), "in:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q gives %v, %v; want the first point and %q", line, got, err, want)
		}
	}
}

func TestEachLineIsAnsweredBeforeTheNext(t *testing.T) {
	input, questions := io.Pipe()
	answers, enough := make(chan Point), errors.New("enough")
	go func() {
		for _, line := range []string{"1 2\n", "3 4\r", "\n5 6\n"} {
			_, _ = io.WriteString(questions, line)
			<-answers
		}
	}()
	err := ReadPoints("in", input, func(points []Point) error {
		if answers <- points[0]; points[0] == (Point{5, 6}) {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) {
		t.Errorf("got %v, want emit's error", err)
	}
}

func TestNumbersReadBackExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		x := math.Float32frombits(random.Uint32())
		text := string(AppendNumber(nil, x))
		if back, err := strconv.ParseFloat(text, 32); err != nil || float32(back) != x && !math.IsNaN(float64(x)) {
			t.Fatalf("%v is printed as %s", x, text)
		}
	}
	for x, want := range map[float32]string{0: "0", 0.1: "0.1", -2: "-2", 1e6: "1000000", 1e-7: "1e-07", 1.0 / 3: "0.33333334"} {
		if got := string(AppendNumber(nil, x)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
