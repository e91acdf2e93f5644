package eval

import (
	"errors"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Problem is one error or warning, with its range.
type Problem struct {
	File               string // empty if it lies in no file
	Line, Column       int    // in characters, from 1; 0 if not known
	EndLine, EndColumn int    // just past its last character
	Warning            bool
	Message            string
	Fix                string // the likely fix; may be empty
	Excerpt            string // the file's lines from Line to EndLine
}

// Error gives "file:line:column: message", then the excerpt with the range underlined, and the likely fix.
func (p Problem) Error() string { return diag.Unflatten(p).Error() }

// Problems is the error of a faulty graph or option: all its problems, in order of place.
// With errors.As it gives the list, or the first Problem that is more than a warning.
type Problems []Problem

// Error prints the problems in order.
func (l Problems) Error() string {
	return diag.PrintSome(len(l), func(i int) bool { return l[i].Warning }, func(i int) string { return l[i].Error() })
}

// Unwrap returns the problems that are more than warnings.
func (l Problems) Unwrap() []error {
	var errs []error
	for _, p := range l {
		if !p.Warning {
			errs = append(errs, p)
		}
	}
	return errs
}

// publicError turns located errors into Problems, and leaves any other as it is.
func publicError(err error) error {
	if !errors.As(err, new(diag.List)) && !errors.As(err, new(diag.Problem)) {
		return err
	}
	return Problems(diag.Flatten[Problem](diag.From(err)))
}
