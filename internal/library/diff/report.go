package diff

import (
	"cmp"
	_ "embed" // for the page
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

//go:embed report.html
var pageText string

var page = sync.OnceValue(func() *template.Template { return template.Must(template.New("report").Parse(pageText)) })

// section is one graph, or one variant of it, on the page.
type section struct {
	Name, Status string
	Icon         template.URL
	Changed      []card
	Lone         []card // pictures that came or went
}

// card is one picture on the page.
type card struct {
	*Change
	Output, Status string
	Shown          *previews
	Scale          string // the top of the difference's ramp
}

// WriteReport writes a page that needs no other file and runs no script. It has pictures if the
// Result was made with Options.Pictures.
func (r *Result) WriteReport(w io.Writer) error {
	return page().Execute(w, struct {
		*Result
		Sections []*section
	}{r, r.sections()})
}

// sections puts the graphs with the largest changes first, and each one's base color, by which
// people know it.
func (r *Result) sections() (sections []*section) {
	named := map[string]*section{}
	add := func(status string, changes []*Change) {
		for _, change := range changes {
			p := change.pictures.newest()
			s := named[p.variant.name]
			if s == nil {
				s = &section{Name: cmp.Or(p.variant.name, r.After), Status: status}
				named[p.variant.name], sections = s, append(sections, s)
			}
			c := card{Change: change, Output: p.Name, Status: status, Shown: change.previews}
			if change.Amount != nil {
				c.Scale = levels(change.Amount.Max)
			}
			if status == "changed" {
				s.Changed = append(s.Changed, c)
			} else {
				s.Lone = append(s.Lone, c)
			}
		}
	}
	add("changed", slices.SortedFunc(slices.Values(r.Changed), byWeight))
	add("added", r.Added)
	add("removed", r.Removed)
	for _, s := range sections {
		slices.SortStableFunc(s.Changed, colorFirst)
		slices.SortStableFunc(s.Lone, colorFirst)
		for _, c := range slices.Concat(s.Changed, s.Lone) {
			if s.Icon == "" && c.Shown != nil {
				s.Icon = c.Shown.Icon
			}
			if c.Status != s.Status || len(c.pictures.newest().variant.pictures) != len(s.Lone) {
				s.Status = "changed"
			}
		}
	}
	return sections
}

func colorFirst(x, y card) int {
	rank := func(c card) int {
		switch {
		case c.Output == material.BaseColor:
			return 0
		case c.pictures.newest().Space == pix.SRGB:
			return 1
		}
		return 2
	}
	return cmp.Compare(rank(x), rank(y))
}
