package tone

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func pickKinds() []kind.Kind {
	return []kind.Kind{{
		Name:    "pick",
		Summary: "Gives one of several nodes, chosen by its name.",
		Help: "With choice: {param: NAME}, a param chooses between styles or whole materials. " +
			"The chosen node comes back with all its fields. The others are not computed.",
		Inputs: []kind.Input{
			{Name: "choice", Form: kind.Text, Help: "The name of the node to give, or {param: NAME} to take that from a param."},
			{Name: "from", Help: "A list of the names of nodes."},
		},
		Example: "clouds: {type: fbm}\ncells: {type: worley, dims: 2}\nchosen: {type: pick, choice: cells, from: [clouds, cells]}",
		Random:  true,
		Tiles:   true,
		Lower:   lowerPick,
	}}
}

func lowerPick(c *kind.Call) value.Record {
	choice, from := c.Text("choice"), c.Arg("from")
	if from == nil || from.Broken() || c.Failed() {
		return value.Record{}
	}
	items, _ := from.Items()
	menu := kind.Input{Name: "choice"}
	for _, item := range items {
		if item.Broken() {
			return value.Record{}
		}
		name, _ := item.Text()
		menu.Choices = append(menu.Choices, name)
	}
	if len(items) == 0 || slices.Contains(menu.Choices, "") {
		c.Fail(diag.Errorf(from.Pos(), "from must be a list of the names of nodes").WithFix("write [first, second]"))
		return value.Record{}
	}
	// Choices match in any case, but two nodes may differ in case alone.
	i := slices.Index(menu.Choices, choice)
	if i < 0 {
		i = menu.Match(choice)
	}
	if i < 0 {
		_, pos := c.Arg("choice").Text()
		c.Fail(menu.Unknown(pos, choice))
		return value.Record{}
	}
	return items[i].Record()
}
