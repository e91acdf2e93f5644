package graphfile

import (
	"fmt"
	"math"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

var timesSigns = strings.NewReplacer("X", "x", "×", "x")

// ParseSize reads N, for which height is 0, or WxH.
func ParseSize(text string) (width, height int, err error) {
	var sides [2]int
	for i, part := range strings.SplitN(timesSigns.Replace(text), "x", len(sides)) {
		side, ok := yamlfile.ParseNumber(part)
		switch {
		case !ok || side != math.Floor(side):
			return 0, 0, fmt.Errorf("%q is not a size: it takes whole numbers, as in 1024 or 1024x512", text)
		case side < 1 || side > limits.Side:
			return 0, 0, fmt.Errorf("the size %q is out of range: a side is from 1 to %d", text, limits.Side)
		}
		sides[i] = int(side)
	}
	return sides[0], sides[1], nil
}

func (r *reader) size(n *yamlfile.Node) (width, height int, ok bool) {
	if n == nil || n.Kind == yamlfile.Invalid {
		return 0, 0, false
	}
	switch {
	case n.Kind == yamlfile.Scalar:
		width, height, err := ParseSize(n.Text)
		if err != nil {
			r.Report(diag.Errorf(n.Pos, "%v", err))
		}
		if height == 0 {
			height = width
		}
		return width, height, err == nil
	case len(n.Items) == 2:
		width, wide := r.Int(n.Items[0], "the width", 1, limits.Side)
		height, high := r.Int(n.Items[1], "the height", 1, limits.Side)
		return width, height, wide && high
	}
	problem := diag.Errorf(n.Pos, "size must be a whole number or [width, height]")
	if len(n.Items) == 3 {
		problem.Fix = "give a volume's depth with the key slices"
	}
	r.Report(problem)
	return 0, 0, false
}
