// Package diag holds located problems and prints them.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Source is a file's text, decoded to UTF-8 with LF line ends.
type Source struct {
	Name string
	Text string
}

// Pos is a range of a source, from its first character to just past its last. Lines and columns
// count characters from 1. A zero Line means the file as a whole, a zero Column the whole line, and
// a zero EndLine a point.
type Pos struct {
	Source             *Source
	Line, Column       int
	EndLine, EndColumn int
}

// To returns the range from p's start to that of end.
func (p Pos) To(end Pos) Pos {
	p.EndLine, p.EndColumn = end.Line, end.Column
	return p
}

// End returns the place just past the range. That of a point is the point.
func (p Pos) End() (line, column int) {
	if p.EndLine == 0 {
		return p.Line, p.Column
	}
	return p.EndLine, p.EndColumn
}

// File is the place of a problem that concerns a whole file, whose text is not at hand.
func File(name string) Pos { return Pos{Source: &Source{Name: name}} }

// String gives file:line:column of the start, less the parts that are not known.
func (p Pos) String() string {
	place := printable(p.file())
	if p.Line == 0 {
		return place
	}
	if place != "" {
		place += ":"
	}
	if p.Column == 0 {
		return fmt.Sprintf("%s%d", place, p.Line)
	}
	return fmt.Sprintf("%s%d:%d", place, p.Line, p.Column)
}

func (p Pos) file() string {
	if p.Source == nil {
		return ""
	}
	return p.Source.Name
}

// Problem is one error or warning.
type Problem struct {
	Pos     Pos
	Warning bool
	Message string
	Fix     string // the likely fix; may be empty
	Edit    Edit
}

// Edit is a fix that a program can make, by putting Text in place of the problem's range.
type Edit struct {
	Known bool
	Text  string
}

// Errorf makes an error at pos.
func Errorf(pos Pos, format string, args ...any) Problem {
	return Problem{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// Warnf makes a warning at pos.
func Warnf(pos Pos, format string, args ...any) Problem {
	return Problem{Pos: pos, Warning: true, Message: fmt.Sprintf(format, args...)}
}

// WithFix returns p with its likely fix set.
func (p Problem) WithFix(format string, args ...any) Problem {
	p.Fix = fmt.Sprintf(format, args...)
	return p
}

// WithEdit returns p with the text that should stand in place of its range.
func (p Problem) WithEdit(text string) Problem {
	p.Edit = Edit{Known: true, Text: text}
	return p
}

// List is every problem found, and is an error.
type List []Problem

// Add appends a problem.
func (l *List) Add(p Problem) { *l = append(*l, p) }

// HasErrors reports whether any problem is more than a warning.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(p Problem) bool { return !p.Warning })
}

// Sorted returns a copy in order of file and place, without duplicates. Problems at one place
// keep their order.
func (l List) Sorted() List {
	type identity struct {
		file, message string
		line, column  int
		warning       bool
	}
	seen := make(map[identity]bool, len(l))
	var sorted List
	for _, p := range l {
		id := identity{p.Pos.file(), p.Message, p.Pos.Line, p.Pos.Column, p.Warning}
		if !seen[id] {
			seen[id] = true
			sorted.Add(p)
		}
	}
	slices.SortStableFunc(sorted, func(a, b Problem) int {
		return cmp.Or(
			cmp.Compare(a.Pos.file(), b.Pos.file()),
			cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	return sorted
}

// Err returns the sorted list, warnings included, or nil if it holds no errors.
func (l List) Err() error {
	if !l.HasErrors() {
		return nil
	}
	return l.Sorted()
}

// From gives any error as a list: the problems that it wraps or joins, or else its text as one
// problem without a place.
func From(err error) List {
	if err == nil {
		return nil
	}
	var (
		list    List
		problem Problem
	)
	if !errors.As(err, &list) && !errors.As(err, &problem) {
		return List{{Message: err.Error()}}
	}
	var joined interface{ Unwrap() []error }
	switch {
	case errors.As(err, &joined):
		var all List
		for _, part := range joined.Unwrap() {
			all = append(all, From(part)...)
		}
		return all
	case errors.As(err, &list):
		return list
	}
	return List{problem}
}

// Misuse marks an error as the caller's, such as a preset that the graph lacks, and not a file's.
type Misuse struct{ Err error }

func (m Misuse) Error() string { return m.Err.Error() }
func (m Misuse) Unwrap() error { return m.Err }

// Misusef makes a Misuse without a place.
func Misusef(format string, args ...any) error { return Misuse{fmt.Errorf(format, args...)} }

// IsMisuse reports whether an error is, or holds, a Misuse.
func IsMisuse(err error) bool { return errors.As(err, new(Misuse)) }
