package diff

import (
	_ "embed" // for the page
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"sync"
)

//go:embed report.html
var pageText string

var page = sync.OnceValue(func() *template.Template { return template.Must(template.New("report").Parse(pageText)) })

// card is one change on the page.
type card struct {
	*Change
	Small                               bool
	Status                              string
	BeforeImage, AfterImage, Difference template.URL
	Scale                               string // the top of the difference's ramp
}

func dataURL(png []byte) template.URL {
	if png == nil {
		return ""
	}
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(png))
}

// WriteReport writes a page that needs no other file and runs no script. The largest changes come
// first. It has pictures if the Result was made with Options.Pictures.
func (r *Result) WriteReport(w io.Writer) error {
	var cards []card
	add := func(status string, changes []*Change) {
		for _, change := range slices.SortedFunc(slices.Values(changes), byWeight) {
			c := card{Change: change, Status: status}
			if p := change.previews; p != nil {
				c.BeforeImage, c.AfterImage, c.Difference = dataURL(p.before), dataURL(p.after), dataURL(p.difference)
				c.Small = p.small
			}
			if change.Amount != nil {
				c.Scale = levels(change.Amount.Max)
			}
			cards = append(cards, c)
		}
	}
	add("changed", r.Changed)
	add("added", r.Added)
	add("removed", r.Removed)
	return page().Execute(w, struct {
		*Result
		Cards []card
	}{r, cards})
}
