package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// checker finds the faults of a tree that need no scope, and marks their nodes Faulty.
type checker struct {
	locate   formula.Locator
	problems diag.List
	defined  Definitions
	bound    []string // the function's params, and the names that enclosing folds give
}

func (c *checker) check(n *formula.Node) {
	switch n.Kind {
	case formula.Name:
		n.Bound = n.Bound || slices.Contains(c.bound, n.Text)
	case formula.Call:
		if c.defined[n.Text] == nil && strings.TrimPrefix(n.Text, "math.") == foldName {
			c.fold(n)
			return
		}
		if c.defined[n.Text] != nil || n.Text != hasName {
			c.call(n)
		} else if len(n.Args) != 1 || n.Args[0].Kind != formula.Field {
			c.refuse(n, c.locate.Fault(n.Whole, "has takes a named field", "write has(input.height)"))
		}
	case formula.Color:
		c.color(n)
	case formula.Method:
		fix := "the only method is .at(point)"
		if findFunction(n.Text) != nil || c.defined[n.Text] != nil {
			fix = fmt.Sprintf("write %s(x, ...), with the value as its first argument", n.Text)
		}
		c.refuse(n, c.locate.Fault(n.Own, fmt.Sprintf("unknown method %q", formula.Shown(n.Text)), fix))
	}
	for _, arg := range n.Args {
		c.check(arg)
	}
}

func (c *checker) refuse(n *formula.Node, problem diag.Problem) {
	n.Kind = formula.Faulty
	c.problems.Add(problem)
}

func (c *checker) call(n *formula.Node) {
	f := findFunction(n.Text)
	d := c.defined[n.Text]
	if d != nil {
		f = &function{name: d.Name, params: strings.Join(d.Params, ", "), least: len(d.Params), most: len(d.Params)}
	}
	switch {
	case d != nil && d.Faulty:
	case f == nil:
		c.refuse(n, c.suggestFunction(c.locate.Fault(n.Own, fmt.Sprintf("unknown function %q", formula.Shown(n.Text)), ""), strings.TrimPrefix(n.Text, "math.")))
	case len(n.Args) < f.least || len(n.Args) > f.most:
		c.refuse(n, c.locate.Fault(n.Whole, fmt.Sprintf("%s takes %s, not %d", n.Text, f.arity(), len(n.Args)), "write "+f.signature()))
	case len(n.Args) >= 3 && d == nil:
		c.colorUnits(f.name, n.Args[:3])
	}
}

func (c *checker) color(n *formula.Node) {
	if _, ok := colors.ParseHex(n.Text); ok {
		return
	}
	fix := `a color is "#rgb", "#rrggbb" or "#rrggbbaa", in hex digits`
	if _, ok := colors.ParseHex("#" + n.Text); ok {
		fix = fmt.Sprintf(`write "#%s"`, n.Text)
	} else if !strings.HasPrefix(n.Text, "#") {
		fix = `quotes hold only colors, such as "#c89a5e"; a name or a number takes none`
	}
	c.refuse(n, c.locate.Fault(n.Own, fmt.Sprintf("%q is not a color", formula.Shown(n.Text)), fix))
}

// colorUnits warns of a color written in other programs' units.
func (c *checker) colorUnits(function string, args []*formula.Node) {
	const brightest = 16 // above this, a level is more likely out of 255 than a strong light
	for i, arg := range args {
		switch x := arg.Value; {
		case function == "hsv" && i == 0 && x > 2:
			c.problems.Add(diag.Warnf(c.locate(arg.Own.Start, arg.Own.End), "hsv takes its hue in turns, from 0 to 1").WithFix("for degrees, write %g / 360", x))
			return
		case (function == "rgb" || function == "srgb") && x > brightest && x <= 255:
			c.problems.Add(diag.Warnf(c.locate(arg.Own.Start, arg.Own.End), "%s takes 1 as white, not 255", function).
				WithFix(`write "#rrggbb" or srgb([r, g, b] / 255); for a strong light, multiply a color`))
			return
		}
	}
}
