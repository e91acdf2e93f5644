package patterns

import (
	"crypto/sha256"
	"sync"

	"github.com/texgraph/texgraph/internal/lang/kind"
)

// gridPath names a test picture that needs no file.
const gridPath = "builtin:grid"

// gridFile draws 8 × 8 squares, redder to the right and greener downwards, each with a mark in its top left corner.
var gridFile = sync.OnceValue(func() *kind.File {
	const side, square = 256, 32
	data := make([]byte, 0, 3*side*side)
	for i := range side * side {
		x, y := i%side%square, i/side%square
		column, row := i%side/square, i/side/square
		color := [3]byte{byte(40 + 28*column), byte(40 + 28*row), byte(90 + 90*((column+row)%2))}
		switch {
		case min(x, y) == 0 || max(x, y) == square-1:
			color = [3]byte{24, 24, 24}
		case min(x, y) >= 4 && x+2*y < 24:
			color = [3]byte{255, 255, 255}
		}
		data = append(data, color[:]...)
	}
	return &kind.File{Name: "grid.256x256.rgb", Digest: sha256.Sum256(data), Read: func() ([]byte, error) { return data, nil }}
})
