package noises

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func ridgedKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "ridged", Random: true, Tiles: true,
		Summary: "The 1/f sum of noise folded into sharp crests: mountains, rock, wrinkles, lightning.",
		Help: "It is fbm with each octave's n replaced by 1.6 ((1 - |n|)² - m), where m, about the mean, is 0.58 (0.46 for value noise). " +
			"The sum is brought within 0..1 as fbm's is.",
		Inputs:  sumInputs,
		Example: "peaks: {type: ridged, scale: 3, octaves: 7}",
		Lower: func(c *kind.Call) value.Record {
			b, sum, mean := c.B, octavesOf(c), [2]float32{0.58, 0.46}[c.Choice("basis")]
			sum.Shape = func(n ir.Ref) ir.Ref {
				crest := b.Sub(ir.One, b.Abs(n))
				return b.Times(b.Plus(b.Mul(crest, crest), -mean), 1.6)
			}
			return lowerSum(c, sum)
		},
	}, {
		Name: "white_noise", Random: true, Tiles: true,
		Summary: "An independent random number within 0..1 for each cell of a grid: grain, speckle, mosaic.",
		Help:    "Its cells are set by scale, not by the picture's size, and are not antialiased. A layer of cells is centred on w = 0.",
		Inputs:  []kind.Input{{Name: "scale", Default: "256", Help: scaleInput.Help}, channelsInput},
		Example: "grain: {type: white_noise, scale: 48}",
		Lower:   lowerWhiteNoise,
	}}
}

func lowerWhiteNoise(c *kind.Call) value.Record {
	b := c.B
	q, _, period := common.Lattice(c)
	hash := period.CellHash(b, c.Seed(), [3]ir.Ref{b.Floor(q[0]), b.Floor(q[1]), fmath.Round(b, q[2])})
	channels := []ir.Ref{noise.Unit(b, hash)}
	for i := range c.Whole("channels", 1, 4) - 1 {
		channels = append(channels, noise.Unit(b, noise.Stream(b, hash, uint32(i))))
	}
	return value.Plain(value.Of(channels...))
}
