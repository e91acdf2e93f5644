package eval

import (
	"errors"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Problem is one error or warning, with its place.
type Problem struct {
	File         string // empty if it lies in no file
	Line, Column int    // in characters, from 1; 0 if not known
	Warning      bool
	Message      string
	Fix          string // the likely fix; may be empty

	source *diag.Source // for the excerpt
}

// Error gives "file:line:column: message", then the source line, a caret and the likely fix.
func (p Problem) Error() string { return p.internal().Error() }

// Problems is the error of a faulty graph or option: all its problems, in order of place.
// With errors.As it gives the list, or the first Problem that is more than a warning.
type Problems []Problem

// Error prints the problems in order.
func (l Problems) Error() string {
	list := make(diag.List, len(l))
	for i, p := range l {
		list[i] = p.internal()
	}
	return list.Error()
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

func (p Problem) internal() diag.Problem {
	at := diag.Pos{Source: &diag.Source{Name: p.File}, Line: p.Line, Column: p.Column}
	if p.source != nil {
		at.Source.Text = p.source.Text
	}
	return diag.Problem{Pos: at, Warning: p.Warning, Message: p.Message, Fix: p.Fix}
}

func publicProblem(p diag.Problem) Problem {
	public := Problem{Line: p.Pos.Line, Column: p.Pos.Column, Warning: p.Warning, Message: p.Message, Fix: p.Fix}
	if source := p.Pos.Source; source != nil {
		public.File, public.source = source.Name, source
	}
	return public
}

// publicError turns located errors into Problems, and leaves any other as it is.
func publicError(err error) error {
	if !errors.As(err, new(diag.List)) && !errors.As(err, new(diag.Problem)) {
		return err
	}
	var problems Problems
	for _, p := range diag.From(err) {
		problems = append(problems, publicProblem(p))
	}
	return problems
}
