package surface

import (
	"context"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Solid is a texture that has a value at every point in space.
type Solid struct {
	Outputs    []pix.Spec
	NewSampler func() Sampler // called once for each goroutine
}

// Sampler evaluates a solid. It returns each output as one row with a texel for each point, which
// holds until the next call.
type Sampler func(ctx context.Context, points []Point) ([]*pix.Image, error)
