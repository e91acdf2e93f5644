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
	got, err := json.Marshal([]List{nil, {Warnf(at("", 2, 3), "odd")}})
	const want = `[[],[{"file":"a.yaml","line":2,"column":3,"severity":"warning","message":"odd","fix":""}]]`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestShorten(t *testing.T) {
	if got := Shorten("ééé", 3) + " " + Shorten("ééé", 2); got != "ééé éé..." {
		t.Errorf("got %s", got)
	}
}
