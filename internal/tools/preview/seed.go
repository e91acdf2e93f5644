package preview

import (
	"strconv"

	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// A render rounds its seed to a float32. The page and the file keep the digits that were typed.

// seed returns the command line's, or nil.
func (o *Options) seed() *float64 {
	if seed, ok := yamlfile.ParseNumber(o.SeedText); ok {
		return &seed
	}
	if rounded := o.Start.Compile.Seed; rounded != nil {
		return new(float64(*rounded))
	}
	return nil
}

func writtenSeed(g *graphfile.Graph) float64 {
	f := yamlfile.Parse(g.Source.Name, []byte(g.Source.Text))
	seed, _ := f.Number(f.Root.Get("seed"), "seed")
	return seed
}

func spellSeed(seed float64) string { return strconv.FormatFloat(seed, 'f', -1, 64) }

// withSeed returns a graph file with a new seed.
func withSeed(path string, data []byte, seed float64) ([]byte, error) {
	data, err := graphfile.SetSeed(data, float32(seed)) // which knows where a new key belongs
	if err != nil {
		return nil, err
	}
	return graphfile.Set(path, data, []string{"seed"}, spellSeed(seed))
}
