package diag

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func at(text string, line, column int) Pos {
	return Pos{Source: &Source{Name: "a.yaml", Text: text}, Line: line, Column: column}
}

func messages(l List) []string {
	var texts []string
	for _, p := range l {
		texts = append(texts, p.Message)
	}
	return texts
}

func TestProblemText(t *testing.T) {
	for _, c := range []struct {
		problem Problem
		want    string
	}{
		{Errorf(at("x\nab: cd\ny", 2, 5), "bad %d", 1).WithFix("mend"), "a.yaml:2:5: bad 1\n    ab: cd\n        ^\n    mend"},
		{Warnf(at("ab", 1, 0), "odd"), "a.yaml:1: warning: odd\n    ab"},
		{Errorf(at("ab", 0, 0), "bad"), "a.yaml: bad"},
		{Errorf(at("ab", 9, 1), "bad"), "a.yaml:9:1: bad"},
		{Errorf(Pos{}, "bad"), "bad"},
		{Errorf(at("ab: cde f", 1, 5).To(at("", 1, 8)), "bad"), "a.yaml:1:5: bad\n    ab: cde f\n        ^~~"},
		{Errorf(at("a 木木 b", 1, 3).To(at("", 1, 5)), "bad"), "a.yaml:1:3: bad\n    a 木木 b\n      ^~~~"},
		{Errorf(at("a: b +\n\n  c d\ne", 1, 4).To(at("", 3, 4)), "bad"), "a.yaml:1:4: bad\n    a: b +\n       ^~~\n      c d\n      ~"},
		{Errorf(at("1\n2\n3\n4\n5\n6", 1, 1).To(at("", 6, 2)), "bad"), "a.yaml:1:1: bad\n    1\n    ^\n    2\n    ~\n    3\n    ~\n    ...\n    6\n    ~"},
		{Errorf(at("木e\u0301\tx", 1, 5), "bad"), "a.yaml:1:5: bad\n    木e\u0301 x\n        ^"},
		{Errorf(at("\x1B[2J\u202E", 1, 1), "a\x1B\nb:1: c"), "a.yaml:1:1: a\uFFFD\n    b:1: c\n    \uFFFD[2J\uFFFD\n    ^"},
	} {
		if got := c.problem.Error(); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestCaretPointsIntoALongLine(t *testing.T) {
	const length = 400
	for column := 1; column <= length; column++ {
		text := strings.Repeat("a", column-1) + "Z" + strings.Repeat("a", length-column)
		lines := strings.Split(Errorf(at(text, 1, column), "bad").Error(), "\n")
		if strings.Index(lines[1], "Z") != strings.Index(lines[2], "^") || len(lines[1]) > len(indent)+excerptLength+2*len(ellipsis) {
			t.Fatalf("column %d:\n%s\n%s", column, lines[1], lines[2])
		}
	}
}

func TestWarningsDoNotCrowdOutErrors(t *testing.T) {
	var l List
	for range 2 * printedProblems {
		l.Add(Warnf(Pos{}, "odd"))
	}
	if l.Err() != nil {
		t.Error("warnings alone are an error")
	}
	l.Add(Errorf(Pos{}, "bad"))
	want := strings.Repeat("warning: odd\n", printedProblems-1) + fmt.Sprintf("bad\nand %d more", printedProblems+1)
	if got := l.Error(); got != want || l.Err() == nil {
		t.Errorf("got %s", got)
	}
}

func TestSorted(t *testing.T) {
	other := Pos{Source: &Source{Name: "b.yaml"}, Line: 1}
	l := List{
		Errorf(other, "e"), Errorf(at("", 10, 1), "d"), Errorf(at("", 2, 7), "c"),
		Errorf(at("", 2, 7), "b"), Errorf(at("", 2, 7), "c"), Errorf(at("", 2, 3), "a"),
	}
	if got := messages(l.Sorted()); !slices.Equal(got, []string{"a", "c", "b", "d", "e"}) || l[0].Message != "e" {
		t.Errorf("got %v", got)
	}
}

func TestFrom(t *testing.T) {
	problem, list := Errorf(at("", 1, 1), "a"), List{Errorf(Pos{}, "b"), Errorf(Pos{}, "c")}
	for _, c := range []struct {
		err  error
		want []string
	}{
		{nil, nil},
		{fmt.Errorf("x: %w", errors.New("y")), []string{"x: y"}},
		{fmt.Errorf("x: %w", problem), []string{"a"}},
		{fmt.Errorf("x: %w", errors.Join(list, errors.New("y"), problem)), []string{"b", "c", "y", "a"}},
	} {
		if got := messages(From(c.err)); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestJSON(t *testing.T) {
	got, err := json.Marshal([]List{nil, {Warnf(at("", 2, 3), "odd"), Errorf(at("", 2, 3).To(at("", 4, 5)), "bad").WithEdit("")}})
	const want = `[[],[{"file":"a.yaml","line":2,"column":3,"end_line":2,"end_column":3,"severity":"warning","message":"odd","fix":"","replacement":null},` +
		`{"file":"a.yaml","line":2,"column":3,"end_line":4,"end_column":5,"severity":"error","message":"bad","fix":"","replacement":""}]]`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestShorten(t *testing.T) {
	if got := Shorten("ééé", 3) + " " + Shorten("ééé", 2); got != "ééé éé..." {
		t.Errorf("got %s", got)
	}
}

func TestARangeInALongLineIsUnderlinedAsFarAsItShows(t *testing.T) {
	for _, length := range []int{2, 100, excerptLength, 300} {
		text := strings.Repeat("a", 200) + strings.Repeat("Z", length) + strings.Repeat("a", 200)
		lines := strings.Split(Errorf(at(text, 1, 201).To(at("", 1, 201+length)), "bad").Error(), "\n")
		shown, marked := strings.Count(lines[1], "Z"), len(strings.TrimSpace(lines[2]))
		if length > excerptLength {
			marked -= len(ellipsis)
		}
		if shown != min(length, excerptLength) || marked != shown || strings.Index(lines[1], "Z") != strings.Index(lines[2], "^") {
			t.Errorf("a range of %d:\n%s\n%s", length, lines[1], lines[2])
		}
	}
}
