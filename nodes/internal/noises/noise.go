package noises

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

// autoOctaves is how many octaves `octaves: auto` has before the fine ones fade.
const autoOctaves = 16

var (
	scaleInput    = kind.Input{Name: "scale", Default: "4", Help: "Cells for each unit of p: a number or a vector. A vec2 leaves w unscaled."}
	channelsInput = kind.Input{Name: "channels", Form: kind.Constant, Type: value.Number, Default: "1", Help: "How many independent noises, 1 to 4. More than one makes a vector."}

	noiseInputs = []kind.Input{
		scaleInput,
		{Name: "basis", Form: kind.Choice, Choices: []string{"gradient", "value"}, Help: "What each lattice point holds."},
		{Name: "fade", Form: kind.Choice, Choices: []string{"quintic", "cubic", "linear"}, Help: "The curve that blends lattice points."},
		channelsInput,
		{Name: "raw", Form: kind.Constant, Type: value.Bool, Default: "false", Help: "Give the plain signed value, not one within 0..1."},
	}

	sumInputs = slices.Concat(noiseInputs, []kind.Input{
		{Name: "octaves", Form: kind.Constant, Type: value.Number, Default: "5", Choices: []string{"auto"},
			Help: "How many noises to sum, 1 to 24. auto is 16, each fading to its mean as its cells shrink from 4 texels to 2."},
		{Name: "lacunarity", Type: value.Number, Default: "2", Help: "Each octave's frequency over the last one's."},
		{Name: "gain", Type: value.Number, Default: "0.5", Help: "Each octave's weight over the last one's."},
	})
)

func noiseKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "noise", Random: true, Tiles: true,
		Summary: "3D lattice noise at p · scale.",
		Help:    "Raw noise lies within -1..1, and otherwise the value is raw / 2 + 0.5. Gradient noise is 0 at every lattice point.",
		Inputs:  noiseInputs,
		Example: "blobs: {type: noise, scale: 8}",
		Lower:   func(c *kind.Call) value.Record { return lowerSum(c, noise.Sum{Octaves: 1}) },
	}, {
		Name: "fbm", Random: true, Tiles: true,
		Summary: "The 1/f sum of noise: clouds, terrain, stains.",
		Help: "The raw value is Σ gainᵏ · noiseₖ(lacunarityᵏ · p · scale). Octave 0 is noise with the same inputs; each later one has its own " +
			"seed and lattice offset. To lie within 0..1, a sum of several octaves is divided by √Σ gain²ᵏ (times 1.2 for value noise), " +
			"bent smoothly towards ±1 beyond ±0.75, halved and added to 0.5, so it keeps one octave's contrast and never clips.",
		Inputs:  sumInputs,
		Example: "clouds: {type: fbm, scale: 4, octaves: 7}",
		Lower:   func(c *kind.Call) value.Record { return lowerSum(c, octavesOf(c)) },
	}, {
		Name: "turbulence", Random: true, Tiles: true,
		Summary: "The 1/f sum of the absolute value of noise: smoke, flame, veins.",
		Help: "The raw value is fbm's sum over absolute values. To lie within 0..1, a sum of several octaves is divided by " +
			"0.23 Σ gainᵏ + 0.6 √Σ gain²ᵏ (0.37 and 0.72 for value noise) and bent smoothly towards 1 beyond 0.75.",
		Inputs:  sumInputs,
		Example: "smoke: {type: turbulence, scale: 4, octaves: 7}",
		Lower: func(c *kind.Call) value.Record {
			sum := octavesOf(c)
			sum.Turbulent = true
			return lowerSum(c, sum)
		},
	}}
}

// octavesOf reads the inputs that sums add to those of noise.
func octavesOf(c *kind.Call) noise.Sum {
	sum := noise.Sum{Octaves: autoOctaves, Lacunarity: c.Number("lacunarity"), Gain: c.Number("gain")}
	if c.Word("octaves") {
		q, _, _ := common.Lattice(c)
		var right, down [3]ir.Ref
		for axis, x := range q {
			right[axis], down[axis] = c.Slopes(x)
		}
		sum.Footprint = c.B.Max(fmath.Length(c.B, right[:]...), fmath.Length(c.B, down[:]...))
	} else {
		sum.Octaves = c.Whole("octaves", 1, limits.Octaves)
	}
	if gain, ok := c.B.Constant(sum.Gain); ok && !(gain >= 0) {
		c.Fail(c.Errorf("gain", "gain cannot be negative, and is %v", gain))
	}
	return sum
}

// lowerSum reads the inputs of noise, and returns the sum in each channel.
func lowerSum(c *kind.Call, sum noise.Sum) value.Record {
	q, _, period := common.Lattice(c)
	sum.Lattice = noise.Lattice{Basis: noise.Basis(c.Choice("basis")), Fade: noise.Fade(c.Choice("fade")), Period: period}
	if sum.Octaves == 1 {
		sum.Lacunarity, sum.Gain = ir.One, ir.One
	} else if period != (noise.Period{}) && !octavesTile(c, sum) {
		return value.Record{}
	}
	evaluate := sum.Unit
	if c.Flag("raw") {
		evaluate = sum.Raw
	}
	channels := make([]ir.Ref, c.Whole("channels", 1, 4))
	for i := range channels {
		seed := c.Seed()
		if i > 0 {
			seed = noise.Stream(c.B, seed, uint32(i))
		}
		channels[i] = evaluate(c.B, seed, q)
	}
	return value.Plain(value.Of(channels...))
}

// octavesTile reports whether every octave has a whole number of cells, and fails the call if not.
func octavesTile(c *kind.Call, sum noise.Sum) bool {
	lacunarity, ok := c.B.Constant(sum.Lacunarity)
	if !ok || lacunarity-lacunarity != 0 {
		c.Period("lacunarity", slices.IndexFunc(sum.Period[:], func(cells int) bool { return cells > 0 }), sum.Lacunarity)
		return false
	}
	c.Shapes("lacunarity", sum.Lacunarity, 1) // a fraction can tile too, but only at a few scales
	for _, cells := range sum.Period {
		for count, k := float64(cells), 1; k < sum.Octaves && count < kind.MaxPeriod; k++ {
			if count *= float64(lacunarity); count != math.Floor(count) || lacunarity <= 0 {
				c.Fail(c.Errorf("lacunarity", "a lacunarity of %v cannot tile: octave %d would have %.6g cells", lacunarity, k, count).
					WithFix("the nearest that always can is %v; use that, or say tile: false on this node", max(math.Round(float64(lacunarity)), 1)))
				return false
			}
		}
	}
	return true
}
