package surface

import (
	"context"

	"github.com/texgraph/texgraph/internal/pix"
)

// Solid is a texture that has a value at every point in space.
type Solid struct {
	Outputs    []pix.Spec
	NewSampler func() Sampler // called once for each goroutine
}

// Sampler evaluates a solid. Its result is indexed by output, channel and point, and holds until
// the next call.
type Sampler func(ctx context.Context, points []Point) ([][][]float32, error)
