package common

import (
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
)

// StonesExample starts the examples that need a material.
const StonesExample = `
cells: {type: worley, dims: 2, scale: 6}
stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
`

// MaterialFields declares a material's maps as a kind's fields.
func MaterialFields() (fields []kind.Field) {
	for _, m := range material.Maps {
		fields = append(fields, kind.Field{Name: m.Name, Help: m.Help})
	}
	return fields
}
