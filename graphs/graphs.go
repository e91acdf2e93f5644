// Package graphs holds the graph files that are built into texgraph.
package graphs

import (
	"embed"
	"io/fs"
)

//go:embed nodes materials
var files embed.FS

// Materials returns the material library, one NAME.yaml a material.
func Materials() fs.FS { return folder("materials") }

// Nodes returns the node kinds that are written as graphs, one GROUP/NAME.yaml a kind.
func Nodes() fs.FS { return folder("nodes") }

func folder(name string) fs.FS {
	sub, _ := fs.Sub(files, name) // fails only for a malformed name
	return sub
}
