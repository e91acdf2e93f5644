package diag

import "strings"

// Flat is a Problem in plain fields. The public API's Problem has the same ones.
type Flat = struct {
	File               string
	Line, Column       int
	EndLine, EndColumn int
	Warning            bool
	Message, Fix       string
	Excerpt            string
}

// Flatten returns problems as a public type. It reads each source once.
func Flatten[P ~Flat](list List) []P {
	lines, flat := map[*Source][]string{}, make([]P, len(list))
	for i, p := range list {
		f := Flat{File: p.Pos.file(), Line: p.Pos.Line, Column: p.Pos.Column, Warning: p.Warning, Message: p.Message, Fix: p.Fix}
		f.EndLine, f.EndColumn = p.Pos.End()
		if source := p.Pos.Source; source != nil && f.Line > 0 {
			if lines[source] == nil {
				lines[source] = strings.Split(source.Text, "\n")
			}
			all := lines[source]
			f.Excerpt = strings.Join(all[min(f.Line-1, len(all)):min(max(f.EndLine, f.Line), len(all))], "\n")
		}
		flat[i] = P(f)
	}
	return flat
}

// Unflatten returns what a Flat stands for. Its source has only the excerpt's lines.
func Unflatten(f Flat) Problem {
	source := &Source{Name: f.File}
	if f.Excerpt != "" {
		source.Text = strings.Repeat("\n", max(f.Line-1, 0)) + f.Excerpt
	}
	return Problem{Pos: Pos{source, f.Line, f.Column, f.EndLine, f.EndColumn}, Warning: f.Warning, Message: f.Message, Fix: f.Fix}
}
