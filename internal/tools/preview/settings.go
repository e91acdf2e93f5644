package preview

import (
	"fmt"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// settings is what the user has changed on the page.
type settings struct {
	Graph  string            `json:"graph"`
	Preset string            `json:"preset"`
	Set    map[string]string `json:"set"`
	Seed   *float64          `json:"seed"`
	Width  int               `json:"width"` // 0 is the graph's own
	Height int               `json:"height"`
}

// options checks the settings against a graph. A preset or param that it lacks is passed over,
// since an edit may just have removed it.
func (s *settings) options(p *panel) (compile.Options, error) {
	o := compile.Options{Width: s.Width, Height: s.Height}
	if s.Seed != nil {
		if math.Abs(*s.Seed) > math.MaxFloat32 {
			return o, fmt.Errorf("the seed %g is too large for a 32-bit number", *s.Seed)
		}
		o.Seed = new(float32(*s.Seed))
	}
	if min(s.Width, s.Height) < 0 || max(s.Width, s.Height) > limits.Side {
		return o, fmt.Errorf("the size %dx%d is out of range", s.Width, s.Height)
	}
	if slices.ContainsFunc(p.Presets, func(known preset) bool { return known.Name == s.Preset }) {
		o.Preset = s.Preset
	}
	for _, c := range p.Controls {
		text, isSet := s.Set[c.Name]
		if !isSet {
			continue
		}
		v, err := c.parse(text)
		if err != nil {
			return o, err
		}
		o.Set = append(o.Set, graphfile.Input{Name: c.Name, Value: v})
	}
	return o, nil
}

// parse reads a value from the page. A param that can name a file takes only the values that the
// graph or the command line gives it, so that the page cannot have other files read.
func (c *control) parse(text string) (*graphfile.Value, error) {
	if v := c.written[text]; v != nil {
		return v, nil
	}
	if c.Widget == menu {
		return nil, fmt.Errorf("on this page %s takes only the values in its menu; add others to the file", c.Name)
	}
	if c.Widget == words {
		return &graphfile.Value{Text: text}, nil
	}
	v, err := graphfile.ParseValue(c.Name, text)
	if err == nil && namesParam(v) {
		return nil, fmt.Errorf("on this page %s cannot take {param: NAME}; write the name alone", c.Name)
	}
	return v, err
}

// namesParam reports whether a value holds {param: NAME}.
func namesParam(v *graphfile.Value) bool {
	return v.Form == graphfile.ParamRef || slices.ContainsFunc(v.Items, namesParam)
}
