// Package diag holds located problems and prints them.
package diag

// Source is a file's text, decoded to UTF-8 with LF line ends.
type Source struct {
	Name string
	Text string
}

// Pos is a place in a source. Lines and columns count characters from 1; a zero Line means
// the file as a whole.
type Pos struct {
	Source       *Source
	Line, Column int
}

// Problem is one error or warning.
type Problem struct {
	Pos     Pos
	Warning bool
	Message string
	Fix     string // the likely fix; may be empty
}

// List is every problem found, and is an error.
type List []Problem
